using HsCheck.Checking;
using HsCheck.Formats.Aiger;
using HsCheck.Input;
using HsCheck.Logic;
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
        json.Strings("letters", NamesOf(areNumbers: false));
        json.Strings("numbers", NamesOf(areNumbers: true));
    }

    private protected override void WriteText(TextWriter writer)
    {
        Row(writer, "model", $"{model.Source.File} ({model.Source.Format.Spelling()})");
        Row(writer, "states", sizes.States is null ? "too many to count quickly" : $"{sizes.States}");
        Array.ForEach(Counts, count => Row(writer, count.Name, $"{count.Count}"));
        Row(writer, "letters", Listed(NamesOf(areNumbers: false), FormulaPrinter.Spell, ListedNames));
        Row(writer, "numbers", Listed(NamesOf(areNumbers: true), FormulaPrinter.Spell, ListedNames));
    }

    private string[] NamesOf(bool areNumbers) =>
        [.. model.Signals.Where(name => name.IsNumber == areNumbers).Select(name => name.Name)];
}
