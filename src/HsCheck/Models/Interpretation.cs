using HsCheck.Circuits;

namespace HsCheck.Models;

/// <summary>
/// What a model's own text says of plain valuations. It needs no state space, so replay can check an engine with it.
/// </summary>
internal abstract class Interpretation
{
    public abstract string NameOf(Valuation state);

    /// <summary>The state that this name would be, whether or not it can be reached; null if it is no such name.</summary>
    public abstract Valuation? StateNamed(string name);

    /// <summary>The same right after another state, or as a first one. That matters where states remember the one before.</summary>
    public virtual Valuation? StateNamed(string name, Valuation? after) => StateNamed(name);

    public abstract StateFacts FactsOf(Valuation state);

    /// <summary>What the model says of each step of a trace.</summary>
    public abstract Move[] MovesAlong(Trace trace);

    public abstract bool IsInitial(Valuation state);

    public abstract bool IsStep(Valuation source, Valuation inputs, Valuation target);

    /// <summary>Whether the state has no successor in the file.</summary>
    public abstract bool IsDeadEnd(Valuation state);

    /// <summary>An atom's value at an index of a trace, if the model has a way to tell that its sets do not come from.</summary>
    public virtual bool? SecondOpinion(Formula atom, Trace trace, int index) => null;
}
