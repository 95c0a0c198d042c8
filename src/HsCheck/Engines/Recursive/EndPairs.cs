using HsCheck.Collections;
using HsCheck.Logic;

namespace HsCheck.Engines.Recursive;

/// <summary>Every first state of one set, paired with every last state of another.</summary>
internal readonly record struct Band(BitSet Firsts, BitSet Lasts);

/// <summary>
/// A set of (first state, last state) pairs. First states with the same partners form one band, so the number of bands
/// depends on what the formula can tell apart and not on the size of the model. Bands are not empty, and share no first state.
/// </summary>
internal readonly struct EndPairs
{
    private readonly Band[]? _bands;

    private EndPairs(Band[] bands) => _bands = bands;

    private enum Operation
    {
        Union,
        Intersection,
        Difference,
    }

    public static EndPairs None => default;

    public ReadOnlySpan<Band> Bands => _bands;

    public bool IsEmpty => Bands.IsEmpty;

    public long Bytes => IsEmpty ? 0 : Bands.Length * (96 + (16L * Bands[0].Firsts.Words.Length));

    public static EndPairs operator |(EndPairs left, EndPairs right) =>
        left.IsEmpty ? right
        : right.IsEmpty ? left
        : Combine(left, right, Operation.Union);

    public static EndPairs operator &(EndPairs left, EndPairs right) =>
        left.IsEmpty || right.IsEmpty ? None : Combine(left, right, Operation.Intersection);

    public static EndPairs operator -(EndPairs left, EndPairs right) =>
        left.IsEmpty || right.IsEmpty ? left
        : left._bands == right._bands ? None
        : Combine(left, right, Operation.Difference);

    public static EndPairs Of(BitSet firsts, BitSet lasts) =>
        firsts.IsEmpty || lasts.IsEmpty ? None : new([new Band(firsts, lasts)]);

    /// <summary>The pairs for a reading in this direction: going backward, first and last change places.</summary>
    public EndPairs As(Direction direction)
    {
        if (direction == Direction.Forward)
            return this;
        EndPairs swapped = None;
        foreach (Band band in Bands)
            swapped |= Of(band.Lasts, band.Firsts);
        return swapped;
    }

    /// <summary>The states that are paired with themselves.</summary>
    public BitSet Diagonal(int stateCount)
    {
        var states = new BitSet(stateCount);
        foreach (Band band in Bands)
            states.UnionWith(band.Firsts & band.Lasts);
        return states;
    }

    private static EndPairs Combine(EndPairs left, EndPairs right, Operation operation)
    {
        if (left.Bands is [var one] && right.Bands is [var other] && one.Firsts.Equals(other.Firsts))
            return Of(one.Firsts, Apply(operation, one.Lasts, other.Lasts));
        var firstsOfLasts = new Dictionary<BitSet, BitSet>();
        foreach (Band band in left.Bands)
        {
            foreach (Band crossing in right.Bands)
            {
                if (band.Firsts.Overlaps(crossing.Firsts))
                    Add(band.Firsts & crossing.Firsts, Apply(operation, band.Lasts, crossing.Lasts));
            }
        }

        if (operation != Operation.Intersection)
            AddUnmatched(left, right);
        if (operation == Operation.Union)
            AddUnmatched(right, left);
        return new EndPairs([.. firstsOfLasts.Select(entry => new Band(entry.Value, entry.Key))]);

        void AddUnmatched(EndPairs pairs, EndPairs others)
        {
            foreach (Band band in pairs.Bands)
            {
                BitSet firsts = band.Firsts.Copy();
                foreach (Band crossing in others.Bands)
                    firsts.ExceptWith(crossing.Firsts);
                Add(firsts, band.Lasts);
            }
        }

        void Add(BitSet firsts, BitSet lasts)
        {
            if (!firsts.IsEmpty && !lasts.IsEmpty && !firstsOfLasts.TryAdd(lasts, firsts))
                firstsOfLasts[lasts].UnionWith(firsts);
        }
    }

    private static BitSet Apply(Operation operation, BitSet left, BitSet right) =>
        operation switch
        {
            Operation.Union => left | right,
            Operation.Intersection => left & right,
            _ => left - right,
        };
}
