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
}
