using HsCheck.Cli.Reports;
using HsCheck.Cli.Reports.Recorded;
using HsCheck.Cli.Terminal;
using HsCheck.Cli.Traces;
using HsCheck.Evidence.Recorded;
using HsCheck.Input;
using HsCheck.Specs;

namespace HsCheck.Cli.Commands;

/// <summary>The formats that hold one path each: to a file or standard output, or with several into a directory.</summary>
internal static class PathFiles
{
    private const int LongestStem = 60;

    public static bool Takes(ReportFormat format) => format is ReportFormat.Vcd or ReportFormat.Csv;

    public static bool IsDirectory(string? output) =>
        !Output.IsStandardOutput(output) && (Path.EndsInDirectorySeparator(output!) || SystemPath.IsDirectory(output!));

    /// <summary>Writes the paths of a report, and says in a few words what became of them.</summary>
    public static string Write(Report report, ReportFormat format, string? output)
    {
        (string Name, Action<StreamWriter> Write)[] paths =
        [
            .. from entry in report.Outcomes.Index()
            let path = entry.Item.Result is { } result ? ShownPath.Of(result, report.Shown) : null
            where path is not null
            select ($"{StemOf(entry.Index, entry.Item, report.Outcomes.Count)}.{format.Spelling()}", Writer(path, format)),
        ];
        if (paths.Length == 0)
            return "there is no path, so nothing was written; --witness gives one to a check that holds";
        if (paths.Length == 1 && !IsDirectory(output))
        {
            Output.Write(output, paths[0].Write);
            return Output.IsStandardOutput(output) ? "the path is on standard output" : $"the path is in {output}";
        }

        if (Output.IsStandardOutput(output))
        {
            throw new InputException(
                $"there are {paths.Length} paths, and {format.Spelling()} holds one; name a directory with --output, or choose a check with --only"
            );
        }

        Output.CreateDirectory(output!);
        Output.WriteFiles([.. paths.Select(path => (Path.Combine(output!, path.Name), path.Write))]);
        return $"{Columns.Counted(paths.Length, "path")} in the directory {output}";
    }

    private static Action<StreamWriter> Writer(ShownPath path, ReportFormat format) =>
        (path.Track, format) switch
        {
            (RowTrack, ReportFormat.Vcd) => throw new InputException(
                "VCD is written for the paths of models; a recording's rows keep their times with --format csv"
            ),
            (RowTrack rows, _) => writer => RowTable.WriteCsv(rows, writer),
            (_, ReportFormat.Vcd) => writer => VcdDump.Write(path, writer),
            _ => writer => CsvTable.Write(path, writer),
        };

    /// <summary>The check's number keeps the names apart, whatever is left of its title.</summary>
    public static string StemOf(int index, CheckOutcome outcome, int count)
    {
        string spaced = string.Concat(
            outcome.Check.Title.Select(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_' ? letter : ' ')
        );
        string stem = string.Join(
            '-',
            [
                $"{index + 1}".PadLeft($"{count}".Length, '0'),
                .. spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries),
            ]
        );
        return stem[..Math.Min(stem.Length, LongestStem)];
    }
}
