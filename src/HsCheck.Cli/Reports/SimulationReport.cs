using HsCheck.Checking;
using HsCheck.Cli.Reports.Text;
using HsCheck.Cli.Terminal;
using HsCheck.Cli.Traces;
using HsCheck.Evidence;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;

namespace HsCheck.Cli.Reports;

/// <summary>What <c>simulate</c> prints.</summary>
internal sealed class SimulationReport(Simulation simulation, ModelSource model, int seed, Formula? until, NameFilter? shown)
{
    private readonly ShownPath _path = new(
        simulation.Path.Track,
        simulation.Path.Moves,
        new FactView(simulation.Mentions, shown),
        model.HasOpaqueNames
    )
    {
        Letters = simulation.Letters,
    };

    public string Headline => $"a random path of {Columns.Counted(_path.Track.Count, "state")}, with --seed {seed}";

    /// <summary>Why the path ends, unless it just has its length.</summary>
    public string? Ending =>
        simulation.Stop switch
        {
            StopCause.DeadEnd => $"step {_path.Track.Count} is a dead end: {DeadEnd.Cause(simulation.BlockingLines)} from there",
            StopCause.Until => $"{until!.Brief} is true at step {_path.Track.Count}",
            _ => until is null ? null : $"{until.Brief} is true at no step; --steps allows a longer path",
        };

    public void Write(SimulationFormat format, StreamWriter writer, Style style, bool isFull)
    {
        switch (format)
        {
            case SimulationFormat.Json:
                Json.Document(writer, WriteFields);
                break;
            case SimulationFormat.Vcd:
                VcdDump.Write(_path, writer);
                break;
            case SimulationFormat.Csv:
                CsvTable.Write(_path, writer);
                break;
            default:
                writer.WriteLine($"{Headline}:");
                new TextSteps(_path, writer, style, isFull).Write([]);
                if (Ending is { } ending)
                    writer.WriteLine(Names.Visible(ending));
                break;
        }
    }

    private void WriteFields(Json json)
    {
        json.WriteNumber("schemaVersion", 1);
        json.WriteString("model", model.File);
        json.WriteNumber("seed", seed);
        json.WriteString("stop", simulation.Stop.Spelling());
        json.Optional("message", Ending);
        if (simulation.Stop == StopCause.DeadEnd)
            json.Array("lines", simulation.BlockingLines, line => json.Write(Value.Of(line)));
        JsonReport.WritePath(json, simulation.Path);
    }
}
