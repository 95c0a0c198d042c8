using System.Text;
using HsCheck.Evidence.Doubts;
using HsCheck.Formats;
using HsCheck.Formats.Aiger;
using HsCheck.Models;
using HsCheck.Models.Listed;
using HsCheck.Models.Systems;
using HsCheck.Output;
using HsCheck.Reductions;
using HsCheck.Specs;

namespace HsCheck.Reports.Jobs;

/// <summary>A model as <c>.kripke</c> text or as a DOT graph.</summary>
internal sealed class GraphConversion(ListedStructure structure, ReportFormat own, CheckOptions options) : Report(options)
{
    public override IReadOnlyList<ReportFormat> Formats => [own];

    public static GraphConversion Of(Model model, ReportFormat format, CheckOptions options)
    {
        // Loops that a check would add are written out, so that verdicts stay. Other deadlocks are kept: drawing helps to find
        // them.
        bool leavesAsWritten = options.Deadlocks is null && model.Source.DefaultDeadlocks == DeadlockPolicy.Error;
        return model.Use(options.NewBudget, budget =>
        {
            ListedStructure listed = model.OpenListed(leavesAsWritten ? DeadlockPolicy.Keep : options.Deadlocks, budget);
            listed = leavesAsWritten ? listed with { Policy = DeadlockPolicy.Error } : listed;
            return new GraphConversion(listed, format, options)
            {
                Warnings = [.. model.Source.Warnings, .. Pitfalls.Deadlocks(listed) ?? []],
            };
        });
    }

    private protected override void Render(ReportFormat format, StreamWriter writer, TextStyle style)
    {
        if (format == ReportFormat.Dot)
            ModelWriter.WriteDot(structure, writer);
        else
            ModelWriter.WriteKripke(structure, writer);
    }
}

/// <summary>A circuit: as text, but in binary in a file that is not named <c>.aag</c>.</summary>
internal sealed class CircuitConversion(AigerCircuit circuit, CheckOptions options) : Report(options)
{
    public override IReadOnlyList<ReportFormat> Formats => [ReportFormat.Aiger];

    private protected override void Render(ReportFormat format, StreamWriter writer, TextStyle style) =>
        writer.Write(Encoding.UTF8.GetString(AigerWriter.Bytes(circuit, isBinary: false)));

    private protected override OutputFile[] FilesAt(string path, ReportFormat format) =>
        path.EndsWith(".aag", StringComparison.OrdinalIgnoreCase)
            ? base.FilesAt(path, format)
            : [new(path, stream => stream.Write(AigerWriter.Binary(circuit)))];
}

/// <summary>A SAT or QBF instance as a model. It is saved under a stem, together with its spec.</summary>
internal sealed class InstanceConversion(Reduction reduction, CheckOptions options) : Report(options)
{
    public override IReadOnlyList<ReportFormat> Formats => [ReportFormat.Kripke];

    public static string[] FilesOf(string stem) => [$"{stem}.kripke", stem + SpecFile.Extension];

    private protected override void Render(ReportFormat format, StreamWriter writer, TextStyle style) =>
        reduction.WriteModel(writer);

    private protected override OutputFile[] FilesAt(string path, ReportFormat format) =>
        [.. base.FilesAt(FilesOf(path)[0], format), new(FilesOf(path)[1], Content(format, reduction.WriteSpec))];

    private protected override string? Summarise(ReportFormat format, string? path) =>
        path is null ? null : $"wrote {string.Join(" and ", FilesOf(path))}";
}
