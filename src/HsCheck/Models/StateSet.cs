namespace HsCheck.Models;

/// <summary>A set of states of one <see cref="StateSpace"/>. It never changes.</summary>
internal abstract class StateSet : IEquatable<StateSet>
{
    public abstract bool IsEmpty { get; }

    /// <summary>Whether it is a set of steps: it depends on an input, or on the next state.</summary>
    public virtual bool IsOnSteps => false;

    public static StateSet operator &(StateSet left, StateSet right) => left.Intersect(right);

    public static StateSet operator |(StateSet left, StateSet right) => left.Union(right);

    public static StateSet operator -(StateSet left, StateSet right) => left.Except(right);

    /// <summary>Whether it has a state that was picked, or for a set of steps a step.</summary>
    public abstract bool Contains(int state);

    public abstract bool Overlaps(StateSet other);

    public abstract bool Equals(StateSet? other);

    public sealed override bool Equals(object? obj) => Equals(obj as StateSet);

    public abstract override int GetHashCode();

    protected abstract StateSet Intersect(StateSet other);

    protected abstract StateSet Union(StateSet other);

    protected abstract StateSet Except(StateSet other);
}
