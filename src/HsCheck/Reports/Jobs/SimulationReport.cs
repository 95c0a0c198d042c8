using HsCheck.Checking;
using HsCheck.Evidence;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Output;
using HsCheck.Reports.Checks;
using HsCheck.Reports.Paths;
using HsCheck.Reports.Text;

namespace HsCheck;

/// <summary>What <see cref="Source.Simulate"/> found.</summary>
public sealed class SimulationReport : Report
{
    private readonly Simulation _simulation;
    private readonly string _model;
    private readonly ShownPath _path;

    // Why the path ends, unless it just has its length.
    private readonly string? _ending;

    internal SimulationReport(Simulation simulation, ModelSource model, int seed, Formula? until, CheckOptions options)
        : base(options)
    {
        (_simulation, _model, Seed, Warnings) = (simulation, model.File, seed, model.Warnings);
        var facts = new FactView(simulation.Mentions, options.Shown);
        _path = new ShownPath(Track, simulation.Path.Moves, facts, model.HasOpaqueNames)
        {
            Letters = simulation.Letters,
            Design = model.Design,
        };
        _ending = simulation.Stop switch
        {
            StopCause.DeadEnd => $"step {Track.Count} is a dead end: {DeadEnd.Cause(simulation.BlockingLines)} from there",
            StopCause.Until => $"{until!.Brief} is true at step {Track.Count}",
            _ => until is null ? null : $"{until.Brief} is true at no step; --steps allows a longer path",
        };
    }

    /// <summary>The states of the path.</summary>
    public IReadOnlyList<State> Track => _simulation.Path.Track;

    /// <summary>The seed that repeats it.</summary>
    public int Seed { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<ReportFormat> Formats => [.. base.Formats, ReportFormat.Vcd, ReportFormat.Csv];

    private string Headline => $"a random path of {Columns.Counted(Track.Count, "state")}, with --seed {Seed}";

    private protected override string? Summarise(ReportFormat format, string? path) =>
        EvidenceFiles.HoldsOnePath(format) ? Headline + (_ending is null ? "" : $"; {_ending}") : null;

    private protected override void Render(ReportFormat format, StreamWriter writer, TextStyle style)
    {
        switch (format)
        {
            case ReportFormat.Json:
                Json.Document(writer, WriteFields);
                break;
            case ReportFormat.Vcd:
                VcdDump.Write(_path, writer);
                break;
            case ReportFormat.Csv:
                CsvTable.Write(_path, writer);
                break;
            default:
                writer.WriteLine($"{Headline}:");
                new TextSteps(_path, writer, style, Options.Full).Write([]);
                if (_ending is not null)
                    writer.WriteLine(Names.Visible(_ending));
                break;
        }
    }

    private void WriteFields(Json json)
    {
        json.WriteNumber("schemaVersion", 1);
        json.WriteString("model", _model);
        json.WriteNumber("seed", Seed);
        json.WriteString("stop", _simulation.Stop.Spelling());
        json.Optional("message", _ending);
        if (_simulation.Stop == StopCause.DeadEnd)
            json.Array("lines", _simulation.BlockingLines, line => json.Write(Value.Of(line)));
        JsonReport.WritePath(json, _simulation.Path);
    }
}
