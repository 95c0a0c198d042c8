using HsCheck.Evidence.Recorded;
using HsCheck.Formats.Recorded;
using HsCheck.Input;
using HsCheck.Output;
using HsCheck.Recordings;
using HsCheck.Reports.Paths;

namespace HsCheck.Reports.Recorded;

/// <summary>A line of a table. One that stands for many rows has a single cell.</summary>
internal sealed record TableLine(string[] Cells, bool IsInside = false);

/// <summary>The rows around a stretch, with their times and the values that matter.</summary>
internal static class RowTable
{
    private const int RowsAround = 2;
    private const int RowsAtEachEnd = 3;
    private const int MostMarked = 6;
    private const int WidestCell = 40;
    private const int MostColumns = 12;

    /// <summary>Such as <c>rows 3–5, at 1.5 s, lasting 2 s</c>.</summary>
    public static string Describe(Rows rows, RowRange range) =>
        rows.Recording.Time is { Given: null, Unit: null }
            ? rows.Spell(range)
            : $"{rows.Spell(range)}, at {rows.Recording.Time.SpellStart(range.First)}, lasting {rows.Recording.Time.Spell(rows.Recording.Time.DurationOf(range.First, range.Last))}";

    public static string Describe(RecordedRun recording) => $"{Columns.Counted(recording.Count, "row")}, {recording.Time.Source}";

    /// <summary>The first line has the titles. The middle of a long stretch is folded, but for the marked rows.</summary>
    public static List<TableLine> Around(Rows rows, RowRange range, IEnumerable<int> marked, bool isFull)
    {
        (RecordedRun recording, Column[] columns) = (rows.Recording, [.. rows.Shown.Take(isFull ? int.MaxValue : MostColumns)]);
        bool isTimed = recording.Time is not { Given: null, Unit: null };
        IEnumerable<int> inside =
            isFull || range.Length <= (2 * RowsAtEachEnd) + 2
                ? Enumerable.Range(range.First, range.Length)
                :
                [
                    .. Enumerable.Range(range.First, RowsAtEachEnd),
                    .. Enumerable.Range(range.Last + 1 - RowsAtEachEnd, RowsAtEachEnd),
                ];
        int[] shown =
        [
            .. Enumerable
                .Range(range.First - RowsAround, RowsAround)
                .Concat(inside)
                .Concat(Enumerable.Range(range.Last + 1, RowsAround))
                .Concat(marked.Take(MostMarked))
                .Where(row => row >= 0 && row < recording.Count)
                .Distinct()
                .Order(),
        ];
        List<TableLine> lines = [new(Cells("row", "time", column => recording.Headings.TitleOf(column.Name)))];
        foreach ((int place, int row) in shown.Index())
        {
            if (place > 0 && row - shown[place - 1] is > 1 and var gap)
                lines.Add(new TableLine([$"… {Columns.Counted(gap - 1, "row")}"], row > range.First && row <= range.Last));
            lines.Add(
                new TableLine(
                    Cells($"{recording.NumberOf(row)}", recording.Time.SpellStart(row), column => column.TextAt(row) ?? ""),
                    row >= range.First && row <= range.Last
                )
            );
        }

        return lines;

        string[] Cells(string number, string time, Func<Column, string> cell) =>
            [
                number,
                .. isTimed ? [time] : (string[])[],
                .. columns.Select(column => Names.Cut(cell(column), isFull ? int.MaxValue : WidestCell)),
            ];
    }

    /// <summary>Writes lines in columns, with a bracket beside those that are inside.</summary>
    public static void Write(List<TableLine> lines, TextWriter writer, TextStyle style, bool endsInProse = false)
    {
        string[][] cells = [.. lines.Select(line => Array.ConvertAll(line.Cells, Names.Visible))];
        int[] widths =
        [
            .. cells[0]
                .Select(
                    (_, column) =>
                        cells
                            .Where(line => line.Length == cells[0].Length && !line[0].StartsWith('…'))
                            .Max(line => Columns.Width(line[column]))
                ),
        ];
        widths[^1] = endsInProse ? 0 : widths[^1];
        foreach ((int index, TableLine line) in lines.Index())
        {
            (bool opens, bool closes) = (
                index == 0 || !lines[index - 1].IsInside,
                index + 1 == lines.Count || !lines[index + 1].IsInside
            );
            string margin = !line.IsInside
                ? " "
                : (opens, closes) switch
                {
                    (true, true) => "╶",
                    (true, false) => "┌",
                    (false, true) => "└",
                    _ => "│",
                };
            string text = string.Join(
                    "  ",
                    cells[index]
                        .Select((cell, column) => new string(' ', Math.Max(0, widths[column] - Columns.Width(cell))) + cell)
                )
                .TrimEnd();
            writer.WriteLine($"  {margin} {(index == 0 || text.StartsWith('…') ? style.Dim(text) : text)}");
        }
    }

    public static void WriteHtml(List<TableLine> lines, TextWriter writer)
    {
        writer.Html($"<div class=\"table\"><table class=\"rows\">\n");
        foreach ((int index, TableLine line) in lines.Index())
        {
            writer.Html($"<tr class=\"{(line.IsInside ? "inside" : "outside")}\">");
            foreach (string cell in line.Cells)
            {
                string tag = index == 0 ? "th" : "td";
                writer.Html($"<{tag} colspan=\"{lines[0].Cells.Length / line.Cells.Length}\">{cell}</{tag}>");
            }

            writer.Html($"</tr>\n");
        }

        writer.Html($"</table></div>\n");
    }

    /// <summary>All rows of a stretch as comma-separated values, which are read back as a recording.</summary>
    public static void WriteCsv(RowTrack track, TextWriter writer)
    {
        (Rows rows, TimeAxis time) = (track.Rows, track.Rows.Recording.Time);
        string? title =
            time.Given is null ? null
            : time.Calendar is null && time.Unit is { } unit ? $"time [{unit}]"
            : "time";
        Column[] columns = [.. rows.Shown.Where(column => column.Name != title)];
        writer.WriteLine(
            string.Join(
                ',',
                new[] { title ?? TimeColumns.Untimed }.Concat(columns.Select(column => column.Name)).Select(CsvTable.Text)
            )
        );
        for (int row = track.Range.First; row <= track.Range.Last; row++)
        {
            writer.Write(title is null ? $"{row + 1}" : time.Calendar?.Invoke(time.StartOf(row)) ?? $"{time.StartOf(row)}");
            foreach (Column column in columns)
            {
                writer.Write(
                    $",{(column.TextAt(row) is var text && text is not null && column.Type == ColumnType.Text ? CsvTable.Text(text) : text)}"
                );
            }

            writer.WriteLine();
        }
    }
}
