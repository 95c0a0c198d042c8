using HsCheck.Checking;
using HsCheck.Formats.Aiger;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Output;

namespace HsCheck.Reports.Jobs;

/// <summary>What <c>info</c> says of a circuit. Its states are counted only if that is quick.</summary>
internal sealed class CircuitSummary(AigerModel model, Statistics sizes, CheckOptions options) : SummaryReport(options)
{
    private const int ListedNames = 100;

    private (string Name, int Count)[] Counts =>
        [
            ("inputs", model.File.Netlist.Inputs.Length),
            ("latches", model.File.Netlist.Latches.Length),
            ("outputs", model.File.Outputs.Length),
            ("constraints", model.File.Netlist.Constraints.Length),
            ("fairness", model.File.Fairness.Length),
            ("properties", model.Properties.Count),
        ];

    private protected override void WriteFields(Json json)
    {
        WriteSource(json, model.Source);
        json.WriteNumber("states", sizes.States);
        json.WriteNumber("transitions", sizes.Transitions);
        Array.ForEach(Counts, count => json.WriteNumber(count.Name, count.Count));
        if (model.Source.Design is { } design)
        {
            json.WriteString("top", design.Top);
            json.WriteString("clock", design.Clocks.FirstOrDefault());
        }

        json.Strings("letters", NamesOf(areNumbers: false));
        json.Strings("numbers", NamesOf(areNumbers: true));
    }

    private protected override void WriteText(TextWriter writer)
    {
        Row(writer, "model", $"{model.Source.File} ({model.Source.Format.Spelling()})");
        if (model.Source.Design is { } design)
        {
            WriteDesign(writer, design);
            return;
        }

        Row(writer, "states", sizes.States is null ? "too many to count quickly" : $"{sizes.States}");
        Array.ForEach(Counts, count => Row(writer, count.Name, $"{count.Count}"));
        Row(writer, "letters", Listed(NamesOf(areNumbers: false), FormulaPrinter.Spell, ListedNames));
        Row(writer, "numbers", Listed(NamesOf(areNumbers: true), FormulaPrinter.Spell, ListedNames));
    }

    private void WriteDesign(TextWriter writer, DesignShape design)
    {
        Row(writer, "top", design.Top);
        Row(
            writer,
            "clock",
            design.Clocks is [var clock, ..] ? $"{clock}, {(design.IsFallingEdge ? "falling" : "rising")} edge" : "none"
        );
        Row(
            writer,
            "latches",
            $"{model.File.Netlist.Latches.Length}, of which {model.File.Netlist.Latches.Count(latch => latch.Reset is null)} start with any value"
        );
        Row(writer, "assumptions", $"{model.File.Netlist.Constraints.Length + model.File.Fairness.Length}");
        Row(writer, "assertions", Listed([.. model.Properties.Where(each => !each.IsCover)], each => each.Name, ListedNames));
        Row(writer, "covers", Listed([.. model.Properties.Where(each => each.IsCover)], each => each.Name, ListedNames));
        Row(writer, "signals", Listed(design.Wires, Declaration, ListedNames));

        static string Declaration(DesignWire wire) =>
            $"{(wire.IsSigned ? "signed " : "")}{FormulaPrinter.Spell(wire.Name)}{(wire.HasRange ? $" [{wire.Left}:{wire.Right}]" : "")}";
    }

    private string[] NamesOf(bool areNumbers) =>
        [.. model.Signals.Where(name => name.IsNumber == areNumbers).Select(name => name.Name)];
}
