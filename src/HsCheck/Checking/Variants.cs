using HsCheck.Collections;
using HsCheck.Recordings;
using HsCheck.Resources;

namespace HsCheck.Checking;

/// <summary>
/// Numbers the cases that a formula cannot tell apart, which process mining calls a variant. They have the same values, row by
/// row, in the columns that it names, and if it looks at times, the same ones from their first rows on.
/// </summary>
internal sealed class Variants
{
    private readonly CaseList _cases;
    private readonly (long[] Values, BitSet Missing)[] _columns;
    private readonly long[]? _times;
    private readonly bool _areTimesRelative;
    private readonly long[] _key;
    private readonly SequenceTable<long> _keys = new();
    private readonly Tuning _tuning;
    private long _keptValues;

    private Variants(CaseList cases, Column[] named, TimeAxis? time, Tuning tuning)
    {
        (_cases, _tuning, _key) = (cases, tuning, new long[tuning.LongestVariant]);
        _columns = Array.ConvertAll(named, column => (column.Values.As<long>(), column.Missing));
        (_times, _areTimesRelative) = (time?.Given?.As<long>(), time?.WatchedUntil is null);
    }

    /// <summary>Null if the values are too wide to compare quickly, or do not tell all.</summary>
    /// <param name="cases">The cases.</param>
    /// <param name="named">The columns that the formula names, with all rows.</param>
    /// <param name="time">The times of all rows, if they matter.</param>
    /// <param name="tuning">How much is remembered.</param>
    public static Variants? Of(CaseList cases, Column[] named, TimeAxis? time, Tuning tuning) =>
        Array.TrueForAll(named, column => column.Dates is null && IsNarrow(column.Values)) && IsNarrow(time?.Given)
            ? new Variants(cases, named, time, tuning)
            : null;

    /// <summary>The number of a case's variant; -1 if it is not remembered.</summary>
    public int NumberOf(int index)
    {
        ReadOnlySpan<int> rows = _cases.RowsOf(index);
        if (rows.Length * (_columns.Length + 1L) > _key.Length)
            return -1;
        int length = 0;
        foreach (int row in rows)
        {
            _key[length++] = _times is null ? 0 : _times[row] - (_areTimesRelative ? _times[rows[0]] : 0);
            foreach ((long[] values, BitSet missing) in _columns)
                _key[length++] = missing.Contains(row) ? long.MinValue : values[row];
        }

        int known = _keys.Find(_key.AsSpan(0, length));
        return known >= 0 || (_keptValues += length) > _tuning.VariantValues ? known : _keys.Intern(_key.AsSpan(0, length));
    }

    private static bool IsNarrow(Numbers? numbers) => numbers is null || numbers.Magnitude.GetBitLength() < 62;
}
