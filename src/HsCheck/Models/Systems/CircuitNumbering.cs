using HsCheck.Circuits;
using HsCheck.Models.Symbolic;
using HsCheck.Resources;
using HsCheck.Sat;

namespace HsCheck.Models.Systems;

/// <summary>
/// The numbering of a model of gates. A space may know only a cone of it, and a list of states knows no inputs. What a walk
/// lacks is found step by step on the whole circuit, which the cone of influence guarantees to be possible.
/// </summary>
/// <param name="valuations">The numbers.</param>
/// <param name="whole">The model's system.</param>
/// <param name="known">The latches and the inputs that the space's walks give values to.</param>
/// <param name="budget">The limits.</param>
internal sealed class CircuitNumbering(
    Valuations valuations,
    TransitionSystem whole,
    (int[] Latches, int[] Inputs) known,
    Budget budget
) : Numbering
{
    private readonly int[] _droppedLatches = [.. whole.Latches.Except(known.Latches)];
    private readonly int[] _droppedInputs = [.. whole.Inputs.Except(known.Inputs)];
    private readonly Dictionary<(Valuation Source, int Step, int Target), (Valuation Inputs, Valuation Target)> _completed = [];

    public override bool IsCut => _droppedLatches.Length > 0;

    private Stepper Stepper => field ??= new Stepper(whole, budget);

    public override Valuation ValuationOf(int state) => valuations.ValuationOf(state);

    public override int NumberOf(Valuation state) => valuations.NumberOf(state.Words);

    public override bool LookAlike(Valuation one, Valuation other) =>
        Array.TrueForAll(known.Latches, bit => one.Has(Slots.Now(bit)) == other.Has(Slots.Now(bit)));

    public override Trace TraceOf(Walk walk, int? first = null, long closingSteps = 0)
    {
        List<Valuation> states = [first is { } given ? ValuationOf(given) : Start(ValuationOf(walk.States[0]))],
            inputs = [];
        while (inputs.Count < walk.Steps.Length)
            Extend();
        if (walk.Loop is not { } loop)
            return new Trace([.. states], [.. inputs]);

        // The loop is gone round until the dropped variables repeat too. Each step depends only on its source and its place.
        var times = new Dictionary<(int Place, Valuation State), int>();
        long deadline = budget.Steps + closingSteps;
        for (int time = loop; time <= walk.States.Length || budget.Steps < deadline; time++)
        {
            if (time == states.Count)
                Extend();
            if (!times.TryAdd((walk.IndexAt(time), states[time]), time))
                return new Trace([.. states[..time]], [.. inputs[..time]], times[(walk.IndexAt(time), states[time])]);
            budget.Spend();
        }

        return new Trace([.. states[..(walk.States.Length + 1)]], [.. inputs[..walk.States.Length]]) { RepeatsFrom = loop };

        void Extend()
        {
            (int step, int next) = (walk.Steps[walk.IndexAt(inputs.Count)], walk.States[walk.IndexAt(inputs.Count + 1)]);
            if (!_completed.TryGetValue((states[^1], step, next), out (Valuation Inputs, Valuation Target) found))
                found = _completed[(states[^1], step, next)] = Complete(states[^1], ValuationOf(step), ValuationOf(next));
            inputs.Add(found.Inputs);
            states.Add(found.Target);
        }
    }

    protected override int NumberOfStep(Trace trace, int index) =>
        NumberOf(Valuation.OfStep(trace.States[index], trace.Inputs[index], trace.After(index)));

    private Valuation Start(Valuation partial) =>
        !IsCut
            ? partial
            : Stepper.Start(Stepper.Now(known.Latches, partial), Stepper.Now(_droppedLatches, default))
                ?? throw new InvalidOperationException("an initial state of a cone is part of none of the model");

    /// <summary>
    /// Dropped variables keep their values where they can, so that the trace shows little and its loop closes soon.
    /// </summary>
    private (Valuation Inputs, Valuation Target) Complete(Valuation source, Valuation step, Valuation target)
    {
        if (_droppedLatches.Length + _droppedInputs.Length == 0)
            return (Valuation.Of(known.Inputs.Select(Slots.Now).Where(step.Has)), target);
        (Valuation Inputs, Valuation Target)? found = Stepper.Step(
            source,
            Stepper.Now(known.Inputs, step).Concat(Stepper.Next(known.Latches, target)),
            Stepper.Next(_droppedLatches, source).Concat(Stepper.Now(_droppedInputs, default))
        );

        // Only a loop that was added to a deadlock is no step of the circuit, and replay checks that it is one of those.
        return found
            ?? (
                LookAlike(source, target) ? (default, source) : throw new InvalidOperationException("a step cannot be completed")
            );
    }
}
