using HsCheck.Evidence;

namespace HsCheck;

/// <summary>A true statement, that a subformula has a value on a track, and the statements that make it so.</summary>
public sealed class Explanation
{
    internal Explanation(Formula formula, bool value, IReadOnlyList<State> track) =>
        (Formula, Value, Track) = (formula, value, track);

    /// <summary>The subformula.</summary>
    public Formula Formula { get; }

    /// <summary>Its value on <see cref="Track"/>, or at <see cref="Step"/>.</summary>
    public bool Value { get; }

    /// <summary>The parent's track, or one that stands to it in <see cref="Relation"/>.</summary>
    public IReadOnlyList<State> Track { get; }

    /// <summary>
    /// For a track of its own, how it stands to the parent's: <c>B</c>, <c>~A</c> and so on, <c>;1</c>, <c>;2</c> or
    /// <c>sofar</c>.
    /// </summary>
    public string? Relation { get; internal init; }

    /// <summary>
    /// Inside braces, and in CTL and LTL: the index from 0 of the one state of the track that this node speaks of.
    /// </summary>
    public int? Step { get; internal init; }

    /// <summary>For an instance of a quantifier, its binding: <c>i = 2</c>.</summary>
    public string? Binding { get; private set; }

    /// <summary>The reasons. Letters, comparisons, true boxes and false diamonds have none.</summary>
    public IReadOnlyList<Explanation> Because { get; internal set; } = [];

    /// <summary>Whether reasons were left out because a limit was reached.</summary>
    public bool IsTruncated { get; internal set; }

    /// <summary>At a leaf, the reason in words: <c>e0 is lost at w3</c>.</summary>
    public string? Note => Remark?.Say(index => Track[index].Name);

    internal Remark? Remark { get; init; }

    /// <summary>Where the track starts in time, counted from the first state of the root's track.</summary>
    internal int Start { get; init; }

    internal Explanation Bound(string? binding)
    {
        Binding = binding;
        return this;
    }

    /// <summary>This node and all below it, parents first, each with its depth.</summary>
    internal IEnumerable<(Explanation Node, int Depth)> Flatten()
    {
        var pending = new Stack<(Explanation Node, int Depth)>([(this, 0)]);
        while (pending.TryPop(out (Explanation Node, int Depth) next))
        {
            yield return next;
            foreach (Explanation child in next.Node.Because.Reverse())
                pending.Push((child, next.Depth + 1));
        }
    }
}
