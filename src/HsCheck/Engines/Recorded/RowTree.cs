using System.Numerics;
using HsCheck.Recordings;

namespace HsCheck.Engines.Recorded;

/// <summary>A search for the nearest row with a high, or a low, value: among all rows, or among those of a set.</summary>
internal sealed class RowTree<T>
    where T : struct, INumber<T>
{
    private readonly RowSet? _among;
    private readonly int[]? _members;
    private readonly RangeTree<T> _tree;

    public RowTree(T[] values, bool isGreatest, RowSet? among)
    {
        (_among, _members) = (among, among?.Bits.ToArray());
        _tree = new RangeTree<T>(_members is null or [] ? values : Array.ConvertAll(_members, row => values[row]), isGreatest);
    }

    /// <inheritdoc cref="RangeTree{T}.Seek"/>
    public int Seek(int low, int high, T bound, bool isLowest) =>
        _among is null || low > high ? _tree.Seek(low, high, bound, isLowest)
        : _tree.Seek(_among.CountBefore(low), _among.CountBefore(high + 1) - 1, bound, isLowest) is >= 0 and var place
            ? _members![place]
        : Stretches.None;
}
