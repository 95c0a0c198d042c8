using HsCheck.Circuits;

namespace HsCheck.Models;

/// <summary>
/// Goes between the numbers that a <see cref="StateSpace"/> gives its states and the valuations of the whole model.
/// </summary>
internal abstract class Numbering
{
    /// <summary>Whether the space leaves out variables, which <see cref="TraceOf"/> then finds values for.</summary>
    public virtual bool IsCut => false;

    public abstract Valuation ValuationOf(int state);

    public abstract int NumberOf(Valuation state);

    /// <summary>A path of the whole model that looks like this walk to the space.</summary>
    /// <param name="walk">The walk.</param>
    /// <param name="first">The state of the whole model to start in. Without one, a cut space needs the walk to be initial.</param>
    /// <param name="closingSteps">The work that a cut space may spend on making a lasso close on the whole model.</param>
    public abstract Trace TraceOf(Walk walk, int? first = null, long closingSteps = 0);

    /// <summary>Whether the space cannot tell two states apart.</summary>
    public virtual bool LookAlike(Valuation one, Valuation other) => one == other;

    /// <summary>The trace in numbers, which sets can be asked about. One that repeats becomes a lasso.</summary>
    public Walk WalkOf(Trace trace)
    {
        int[] steps = [.. Enumerable.Range(0, trace.Inputs.Length).Select(index => NumberOfStep(trace, index))];
        int[] states = Array.ConvertAll(trace.States, NumberOf);
        return trace.RepeatsFrom is { } start ? new Walk(states[..^1], steps, start) : new Walk(states, steps, trace.Loop);
    }

    protected abstract int NumberOfStep(Trace trace, int index);
}

/// <summary>The numbering of a model that lists its states, where a valuation is a number and steps have no inputs.</summary>
internal sealed class OwnNumbering : Numbering
{
    public override Valuation ValuationOf(int state) => Valuation.OfNumber(state);

    public override int NumberOf(Valuation state) => state.Number;

    public override Trace TraceOf(Walk walk, int? first = null, long closingSteps = 0) =>
        new(Array.ConvertAll(walk.States, ValuationOf), new Valuation[walk.Steps.Length], walk.Loop);

    protected override int NumberOfStep(Trace trace, int index) => trace.States[index].Number;
}
