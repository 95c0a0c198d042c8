using HsCheck.Formats.Recorded;
using HsCheck.Input;
using HsCheck.Models;
using HsCheck.Recordings;

namespace HsCheck.Reports.Paths;

/// <summary>A path as comma-separated values.</summary>
internal static class CsvTable
{
    public static void Write(ShownPath path, TextWriter writer)
    {
        List<PathColumn> columns = PathTable.Of(path);
        // Read back as a recording, a variable such as 'time' must not pass for the time of the rows.
        if (columns.Exists(column => TimeColumns.MayPassForTime(column.Name)))
            columns[0] = columns[0] with { Name = TimeColumns.Untimed };
        writer.WriteLine(string.Join(',', columns.Select(column => Text(column.Name))));
        for (int row = 0; row < path.Track.Count; row++)
            writer.WriteLine(string.Join(',', columns.Select(column => Cell(column, row))));
    }

    /// <summary>Several paths in one table, with a column <c>run</c> that <c>--case</c> tells them apart by.</summary>
    public static void WriteTogether((string Name, ShownPath Path)[] paths, TextWriter writer)
    {
        List<PathColumn>[] tables = Array.ConvertAll(paths, each => PathTable.Of(each.Path));
        string[] names = [.. tables.SelectMany(table => table.Skip(1)).Select(column => column.Name).Distinct()];
        string run = Enumerable.Range(0, names.Length + 1).Select(marks => "run" + new string('_', marks)).Except(names).First();
        writer.WriteLine(string.Join(',', ((string[])[TimeColumns.Untimed, run, .. names]).Select(Text)));
        foreach (((string name, ShownPath path), List<PathColumn> table) in paths.Zip(tables))
        {
            PathColumn?[] columns = Array.ConvertAll(names, wanted => table.Find(column => column.Name == wanted));
            for (int row = 0; row < path.Track.Count; row++)
            {
                writer.WriteLine(
                    string.Join(
                        ',',
                        [$"{row + 1}", Text(name), .. columns.Select(column => column is null ? "" : Cell(column, row))]
                    )
                );
            }
        }
    }

    /// <summary>A spreadsheet runs text that starts like a formula, unless an apostrophe goes first.</summary>
    public static string Text(string text) => Text(text, mayPassForValue: false);

    private static string Text(string text, bool mayPassForValue)
    {
        string shown = Names.Visible(text);
        if (shown.TrimStart() is ['=' or '+' or '-' or '@', ..])
            shown = $"'{shown}";
        bool needsQuotes = mayPassForValue || shown.Length == 0 || shown.AsSpan().ContainsAny(",;\" ");
        return needsQuotes ? $"\"{shown.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : shown;
    }

    /// <summary>Among numbers, a word such as <c>none</c> is read back as itself only if it is in quotes.</summary>
    private static string Word(string text) => Text(text, MissingWords.IsUsual(text) || Infinity.SignOf(text) is not null);

    private static string Cell(PathColumn column, int row) =>
        column.Cells[row] switch
        {
            null => "",
            Fact truth when column.IsBoolean => PathColumn.TruthOf(truth) == true ? "true" : "false",
            Fact number when number.IsDecimal || number.Number is not null => number.Shown,
            Fact text => Word(text.Value!.Value.Text!),
        };
}
