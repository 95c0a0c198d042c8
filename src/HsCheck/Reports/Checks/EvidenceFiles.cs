using HsCheck.Checking;
using HsCheck.Evidence.Recorded;
using HsCheck.Input;
using HsCheck.Output;
using HsCheck.Reports.Paths;
using HsCheck.Reports.Recorded;
using HsCheck.Specs;

namespace HsCheck.Reports.Checks;

/// <summary>The files that a check has to itself: its path as CSV or VCD, and its certificate.</summary>
internal static class EvidenceFiles
{
    private const int LongestStem = 60;

    public static bool HoldsOnePath(ReportFormat? format) => format is ReportFormat.Vcd or ReportFormat.Csv;

    /// <exception cref="InputException">A report that the options ask for cannot be written.</exception>
    public static void RequireUsable(CheckOptions options, IEnumerable<string> inputs)
    {
        (ReportFormat? Format, string? Path)[] outputs =
        [
            (options.Format, options.Output),
            .. options.Reports.Select(each => ((ReportFormat?)each.Format, each.Path)),
        ];
        var taken = new HashSet<string>();
        foreach ((ReportFormat? format, string? path) in outputs)
        {
            if (path is null || (HoldsOnePath(format) && OutputFiles.NamesDirectory(path)))
                continue;
            OutputFiles.RequireUsable(path, inputs);
            if (!taken.Add(Path.GetFullPath(SystemPath.Of(path))))
                throw new InputException($"two reports would go to '{path}'; give each a file of its own");
        }
    }

    public static string Whereabouts(int paths, string? output) =>
        paths == 0 ? "there is no path, so nothing was written; --witness gives one to a check that holds"
        : output is null ? "the path is on standard output"
        : paths == 1 && !SystemPath.IsDirectory(output) ? $"the path is in {output}"
        : $"{Columns.Counted(paths, "path")} in the directory {output}";

    public static (string Name, Action<StreamWriter> Write)[] Paths(
        IReadOnlyList<CheckOutcome> outcomes,
        ReportFormat format,
        NameFilter? shown
    ) =>
        [
            .. from entry in outcomes.Index()
            let path = entry.Item.Result is { } result ? ShownPath.Of(result, shown) : null
            where path is not null
            select ($"{StemOf(outcomes, entry.Index)}.{format.Spelling()}", Writer(path, format)),
        ];

    /// <summary>
    /// The files of one check, with those that an earlier run may have left for it, and the outcome with their paths.
    /// </summary>
    public static (OutputFile[] Files, CheckOutcome Noted) Certificate(
        IReadOnlyList<CheckOutcome> outcomes,
        int index,
        string directory
    )
    {
        string stem = Path.Combine(directory, StemOf(outcomes, index));
        (string model, string proof, string trace) = ($"{stem}.model.aig", $"{stem}.witness.aig", $"{stem}.trace");
        if (outcomes[index].Result?.Certificate is not { } certificate)
            return ([new(model, null), new(proof, null), new(trace, null)], outcomes[index]);
        (string witness, string stale) = certificate.IsTrace ? (trace, proof) : (proof, trace);
        OutputFile[] files =
        [
            new(model, stream => stream.Write(certificate.Model.Span)),
            new(witness, stream => stream.Write(certificate.Witness.Span)),
            new(stale, null),
        ];
        return (files, outcomes[index] with { CertificatePaths = (model, witness) });
    }

    public static Action<StreamWriter> Writer(ShownPath path, ReportFormat format) =>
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
    public static string StemOf(string title, int index, int count)
    {
        string spaced = string.Concat(title.Select(each => char.IsAsciiLetterOrDigit(each) || each == '_' ? each : ' '));
        string number = $"{index + 1}".PadLeft($"{count}".Length, '0');
        string stem = string.Join('-', [number, .. spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
        return stem[..Math.Min(stem.Length, LongestStem)];
    }

    private static string StemOf(IReadOnlyList<CheckOutcome> outcomes, int index) =>
        StemOf(outcomes[index].Check.Title, index, outcomes.Count);
}
