using HsCheck.Models;
using HsCheck.Models.Listed;
using HsCheck.Models.Symbolic;
using HsCheck.Terms;

namespace HsCheck.Engines.Weighing;

/// <summary>One of Bellman and Ford's rounds: for each state, the weight of its heaviest path of so many states to an end.</summary>
internal abstract class Round
{
    /// <summary>A weight that moves with all others, if a constant is added to them. Null if no state has a path.</summary>
    public abstract long? Base { get; }

    /// <summary>The same for rounds that differ only by a constant.</summary>
    public abstract int ShapeHash { get; }

    /// <summary>The greatest weight of a start; null if none has a path.</summary>
    public abstract long? GreatestAtStart { get; }

    /// <summary>The numbers that it stores one by one.</summary>
    public abstract int Values { get; }

    /// <summary>The round for paths of one state.</summary>
    /// <param name="weights">Those of the states.</param>
    /// <param name="live">The states that paths may use.</param>
    /// <param name="starts">The states whose paths are wanted.</param>
    /// <param name="ends">Those where a path may end, with a weight that it then gets besides.</param>
    public static Round First(Weights weights, StateSet live, StateSet starts, Levels ends) =>
        weights.Product.Space is ListedSpace listed
            ? ListedRound.First(listed, weights, live, starts, ends)
            : DiagramRound.First((DiagramSpace)weights.Product.Space, weights, live, starts, ends);

    /// <summary>The round for one state more.</summary>
    public abstract Round Next();

    /// <summary>Lets a later round take over its memory. It must not be used again.</summary>
    public virtual void Drop() { }

    public abstract bool HasShapeOf(Round other);

    /// <summary>Gives a test that takes rounds one by one, and tells if some state is heavier than in all that it had before.</summary>
    public abstract Func<Round, bool> NewRecordKeeper();

    public abstract StateSet StartsWithAtLeast(long weight);

    /// <summary>The successor of a state that is heaviest in this round. It must have one with a path.</summary>
    public abstract int HeaviestAfter(int state);

    /// <summary>The weight of a state alone.</summary>
    public abstract long WeightOf(int state);
}
