using System.Collections;

namespace HsCheck.Recordings;

/// <summary>The cases of a recording. They may be millions, so each is put together only when it is asked for.</summary>
/// <param name="whole">All rows.</param>
/// <param name="ids">The id of each case; null if the whole is the only one.</param>
/// <param name="rows">The rows of all cases, one case after the other.</param>
/// <param name="starts">Where in those each case starts, and at last their number.</param>
internal sealed class CaseList(RecordedRun whole, IReadOnlyList<string>? ids, int[] rows, int[] starts)
    : IReadOnlyList<RecordedRun>
{
    public RecordedRun Whole => whole;

    public int Count => ids?.Count ?? 1;

    public int RowCount => ids is null ? whole.Count : rows.Length;

    public RecordedRun this[int index] => ids is null ? whole : whole.Only([.. RowsOf(index)]) with { Case = ids[index] };

    public static CaseList Of(RecordedRun only) => new(only, null, [], []);

    public string? IdOf(int index) => ids?[index];

    /// <summary>For one of several cases, its rows in the whole.</summary>
    public ReadOnlySpan<int> RowsOf(int index) => rows.AsSpan(starts[index]..starts[index + 1]);

    /// <summary>The same, where the rows that were read have other places in the file.</summary>
    public CaseList NumberedAs(int[] places) =>
        new(
            whole with
            {
                FileRows = whole.FileRows is { } own ? Array.ConvertAll(own, row => places[row]) : places,
            },
            ids,
            rows,
            starts
        );

    public IEnumerator<RecordedRun> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
