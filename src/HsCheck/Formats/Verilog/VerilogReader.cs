using System.Text.Json;
using System.Text.RegularExpressions;
using HsCheck.Circuits;
using HsCheck.Formats.Aiger;
using HsCheck.Input;
using HsCheck.Models;
using HsCheck.Resources;

namespace HsCheck.Formats.Verilog;

/// <summary>Reads Verilog and SystemVerilog. Yosys parses, elaborates and flattens; what a cycle means is settled here.</summary>
internal static partial class VerilogReader
{
    // The cells without any output that have no bearing on a design.
    private static readonly string[] Inert = ["$scopeinfo", "$print"];

    public static bool IsNamed(string path) => Path.GetExtension(path).ToUpperInvariant() is ".V" or ".SV";

    /// <summary>A file of another format may have such a name too.</summary>
    public static bool Recognises(string path) =>
        IsNamed(path) && SystemPath.IsFile(path) && File.ReadLines(SystemPath.Of(path)).Any(Start().IsMatch);

    /// <exception cref="InputException">
    /// Yosys is missing or refuses the design, or it has what a step for each cycle would lose.
    /// </exception>
    public static DesignModel Read(string file, Elaboration options, Budget budget)
    {
        string[] files = [.. options.Sources.Prepend(file).DistinctBy(SystemPath.Identity)];
        Array.ForEach(files, each => InputFile.Open(each, budget).Dispose());
        budget.EnterPhase($"running Yosys on {Path.GetFileName(file)}");
        try
        {
            using var yosys = new Yosys(files, options, budget);
            string top = options.Top ?? yosys.FindTop();
            (var design, var text) = (new FlatDesign(yosys.Flatten(top), budget), new DesignText(file, yosys.NameOf));
            text.RefuseBindings(yosys.Log);
            IEnumerable<Warning> unused =
                from macro in options.Macros.Keys
                where !text.Mentions(macro, yosys.FilesRead)
                select new Warning(WarningCodes.OptionUnused, $"--define {macro} has no effect: no source has that name")
                {
                    IsCaution = true,
                };
            var source = new ModelSource(file, ModelFormat.Verilog)
            {
                Warnings = [.. yosys.Warnings, .. unused],
                OtherFiles = [.. yosys.FilesRead.Select(yosys.NameOf)],
            };
            budget.EnterPhase($"reading {Path.GetFileName(file)}");
            return DeepStack.Run(() => CircuitOf(design, top, source, text, budget).AsModel(budget));
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or JsonException)
        {
            throw new InputException($"cannot take '{file}' through Yosys: {InputFile.CauseOf(fault) ?? fault.Message}");
        }
    }

    private static DesignCircuit CircuitOf(FlatDesign design, string top, ModelSource source, DesignText text, Budget budget)
    {
        if (
            design.Cells.Find(cell => cell.Outputs is [] && Statements.KindOf(cell) is null && !Inert.Contains(cell.Type)) is
            { } foreign
        )
        {
            throw text.Unsupported(foreign);
        }

        var drivers = new Drivers(design, text);
        var clock = Clocking.Of(design, drivers, text);
        var signals = new NetSignals(design, drivers, clock, text, budget);
        string[] clocks = [.. from wire in design.Named where wire.Nets is [var net] && net == clock?.Net select wire.Name];
        AigerName[] names = NamesOf(design, drivers, signals, clocks);
        ILookup<StatementKind?, Statement> statements = new Statements(design, drivers, signals, text)
            .Read()
            .ToLookup(each => each.Kind is StatementKind.Assume or StatementKind.Fair ? each.Kind : (StatementKind?)null);
        signals.Netlist.Constraints.AddRange(
            statements[StatementKind.Assume].Select(each => !each.Applies | each.Holds).Where(demand => !demand.IsTrue)
        );
        Signal[] fairness = [.. statements[StatementKind.Fair].Select(each => IsServed(each, signals.Netlist))];
        var shape = new DesignShape(
            top,
            Array.ConvertAll(design.Named, wire => wire.Shape),
            clocks,
            clock?.IsFallingEdge == true
        );
        return new DesignCircuit(source with { Design = shape }, signals.Finish(), names, [.. statements[null]], fairness)
        {
            Slices = signals.Slices(),
        };
    }

    /// <summary>True when no <c>s_eventually</c> of a statement is still waiting.</summary>
    private static Signal IsServed(Statement promise, NetlistBuilder netlist)
    {
        if (promise.Applies.IsTrue)
            return promise.Holds;
        Signal waits = netlist.Latch();
        return !netlist.SetNext(waits, (waits | promise.Applies) - promise.Holds);
    }

    /// <summary>
    /// A state shows the ports and the registers, each under one name. A word of a memory wins over a bit of that name.
    /// </summary>
    private static AigerName[] NamesOf(FlatDesign design, Drivers drivers, NetSignals signals, string[] clocks)
    {
        HashSet<int> shown = [];
        AigerName[] whole = Array.ConvertAll(design.Named, wire => new AigerName(
            wire.Name,
            Array.ConvertAll(wire.Nets, net => signals[net]),
            IsNumber: wire.Nets.Length > 1
        )
        {
            IsSigned = wire.Shape.IsSigned,
            IsOwn = IsShown(wire),
        });
        IEnumerable<AigerName> bits =
            from each in design.Named.Zip(whole)
            where each.First.Shape.HasRange
            from bit in each.Second.Bits.Index()
            select new AigerName($"{each.First.Name}[{each.First.Shape.BitAt(bit.Index)}]", [bit.Item], IsNumber: false);
        return [.. whole.Concat(bits).DistinctBy(name => name.Name)];

        bool IsShown(Wire wire) =>
            (wire.IsPort || wire.IsRegister || drivers[wire.Nets[0]]?.Type is "$anyconst" or "$anyseq")
            && !clocks.Contains(wire.Name)
            && (AddsNets(wire) || wire.IsPort);

        bool AddsNets(Wire wire)
        {
            int known = shown.Count;
            shown.UnionWith(wire.Nets);
            return shown.Count > known;
        }
    }

    [GeneratedRegex(@"\bend(module|package|interface)\b|^\s*(`(include|define|timescale)\b|module\s+\w+\s*([(#;]|$))")]
    private static partial Regex Start();
}
