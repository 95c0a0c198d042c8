namespace HsCheck.Models;

/// <summary>
/// A space together with a monitor that reads it. A state is a pair of a model state and the monitor's state before reading
/// it.
/// </summary>
internal abstract class Product
{
    public abstract StateSpace Space { get; }

    /// <summary>The pairs whose model state is in a set. A set of steps stays one.</summary>
    public abstract StateSet Lift(StateSet states);

    /// <summary>The model states of some pairs.</summary>
    public abstract StateSet Lower(StateSet pairs);

    public abstract int Lower(int pair);

    /// <summary>One of some pairs that has a model state. There must be one.</summary>
    public abstract int Above(int state, StateSet pairs);
}

/// <summary>A space whose states are those of the model, as if beside a monitor of one state.</summary>
internal sealed class SameStates(StateSpace space) : Product
{
    public override StateSpace Space => space;

    public override StateSet Lift(StateSet states) => states;

    public override StateSet Lower(StateSet pairs) => pairs;

    public override int Lower(int pair) => pair;

    public override int Above(int state, StateSet pairs) => state;
}
