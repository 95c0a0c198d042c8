using HsCheck.Formats.Recorded;
using HsCheck.Recordings;

namespace HsCheck.Formats.Tables;

/// <summary>How a line starts.</summary>
internal enum Hash
{
    None,

    /// <summary>As <c>#12,open</c> and <c>#note</c> do.</summary>
    Tight,

    /// <summary>As <c># note</c> and <c>## note</c> do.</summary>
    Spaced,
}

/// <summary>A row of a table, with the line that it starts on.</summary>
internal sealed record TableRow(int Line, string Text, string[] Cells)
{
    public bool IsBlank { get; } = Array.TrueForAll(Cells, cell => cell.Length == 0);

    public Hash Hash => HashOf(Text);

    /// <summary>The number of cells up to the last that has content.</summary>
    public int UsedWidth => 1 + Array.FindLastIndex(Cells, cell => cell.Length > 0);

    public bool HasValue => Cells.Any(IsValue);

    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    public static Hash HashOf(ReadOnlySpan<char> line) =>
        line switch
        {
            ['#'] or ['#', ' ' or '#', ..] => Hash.Spaced,
            ['#', ..] => Hash.Tight,
            _ => Hash.None,
        };

    /// <summary>Whether a cell is a number, a truth value, a date or a time of day.</summary>
    public static bool IsValue(string cell) =>
        cell.Length > 0
        && (
            NumberText.IsNumber(cell)
            || ColumnBuilder.TruthOf(cell) is not null
            || DateText.Classify(cell, isExpected: cell.Contains(':')) != default
        );

    /// <summary>Whether a cell is text even among numbers.</summary>
    public static bool IsWord(string cell) => !MissingWords.IsUsual(cell) && Infinity.SignOf(cell) is null && !IsValue(cell);

    /// <summary>The row that a comment would be without its mark.</summary>
    public TableRow Uncommented(bool hasSpaces) =>
        Hash == Hash.None ? this
        : hasSpaces && Cells[0].Trim('#').Length == 0 ? this with { Cells = Cells[1..] }
        : this with { Cells = [Cells[0].TrimStart('#').Trim(), .. Cells[1..]] };
}
