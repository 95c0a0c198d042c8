using HsCheck.Formats.Recorded;

namespace HsCheck.Formats.Tables;

/// <summary>
/// Which columns have values rather than text, as the last of the sampled rows show. Only those can tell a row from a title or
/// from units.
/// </summary>
internal sealed class ColumnKinds
{
    private const int LatestRows = 3;

    // More add no evidence, and a table may have a million.
    private const int MostColumns = 64;

    private readonly int _width;

    public ColumnKinds(TableRow[] rows, int width)
    {
        TableRow[] latest = [.. rows.Where(row => !row.IsBlank && row.Cells.Length == width).Skip(1).TakeLast(LatestRows)];
        _width = Math.Min(width, MostColumns);
        Typed = [.. Enumerable.Range(0, width).Where(HasValues).Take(MostColumns)];

        bool HasValues(int column) =>
            latest.Count(row => TableRow.IsValue(row[column])) is > 0 and var values
            && (
                values > latest.Count(row => TableRow.IsWord(row[column]))
                || (TableRow.IsValue(latest[^1][column]) && 2 * values >= latest.Length)
            );
    }

    public int[] Typed { get; }

    /// <summary>
    /// Whether a row is surely data: its first column of values has no word, and the values are no fewer than the words.
    /// </summary>
    public bool StartsData(TableRow row) =>
        !TableRow.IsWord(row[Typed[0]])
        && Typed.Count(column => TableRow.IsValue(row[column])) >= Math.Max(1, WordsForValues(row).Length);

    /// <summary>Whether a row has no word where values belong.</summary>
    public bool Fits(TableRow row) => WordsForValues(row) is [];

    public string[] WordsForValues(TableRow row) => [.. Typed.Select(column => row[column]).Where(TableRow.IsWord)];

    /// <summary>What a row has in the columns of text.</summary>
    public string[] Texts(TableRow row) =>
        [.. Enumerable.Range(0, _width).Except(Typed).Select(column => row[column]).Where(cell => !MissingWords.IsUsual(cell))];
}
