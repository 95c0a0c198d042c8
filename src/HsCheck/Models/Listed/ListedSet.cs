using HsCheck.Collections;

namespace HsCheck.Models.Listed;

/// <summary>A set of listed states.</summary>
internal sealed class ListedSet(BitSet bits) : StateSet
{
    private int? _hash;

    /// <summary>Shared, so not to be changed.</summary>
    public BitSet Bits => bits;

    public override bool IsEmpty => bits.IsEmpty;

    public override bool Contains(int state) => bits.Contains(state);

    public override bool Overlaps(StateSet other) => bits.Overlaps(other.Bits());

    public override bool Equals(StateSet? other) => other is ListedSet set && bits.Equals(set.Bits);

    public override int GetHashCode() => _hash ??= bits.GetHashCode();

    protected override StateSet Intersect(StateSet other) => new ListedSet(bits & other.Bits());

    protected override StateSet Union(StateSet other) => new ListedSet(bits | other.Bits());

    protected override StateSet Except(StateSet other) => new ListedSet(bits - other.Bits());
}

internal static class ListedSets
{
    /// <summary>The bits of a set of a <see cref="ListedSpace"/>.</summary>
    public static BitSet Bits(this StateSet set) => ((ListedSet)set).Bits;
}
