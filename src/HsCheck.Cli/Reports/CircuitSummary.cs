using HsCheck.Checking;
using HsCheck.Formats.Aiger;
using HsCheck.Input;
using HsCheck.Logic;

namespace HsCheck.Cli.Reports;

/// <summary>What <c>info</c> says of a circuit. Its states are counted only if that is quick.</summary>
internal sealed class CircuitSummary(AigerModel model, Statistics sizes, bool isFull) : ISummary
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

    public void WriteJson(StreamWriter writer) => Json.Document(writer, json =>
        {
            json.WriteNumber("schemaVersion", 1);
            json.WriteString("model", model.Source.File);
            json.WriteString("format", model.Source.Format.Spelling());
            json.WriteNumber("states", sizes.States);
            json.WriteNumber("transitions", sizes.Transitions);
            Array.ForEach(Counts, count => json.WriteNumber(count.Name, count.Count));
            json.Strings("letters", NamesOf(areNumbers: false));
            json.Strings("numbers", NamesOf(areNumbers: true));
        });

    public void WriteText(StreamWriter writer)
    {
        Row("model", $"{model.Source.File} ({model.Source.Format.Spelling()})");
        Row("states", sizes.States is null ? "too many to count quickly" : $"{sizes.States}");
        Array.ForEach(Counts, count => Row(count.Name, $"{count.Count}"));
        Row("letters", Listed(NamesOf(areNumbers: false)));
        Row("numbers", Listed(NamesOf(areNumbers: true)));

        void Row(string name, string value) => writer.WriteLine($"{name,-13}{Names.Visible(value)}");
    }

    private string[] NamesOf(bool areNumbers) =>
        [.. model.Signals.Where(name => name.IsNumber == areNumbers).Select(name => name.Name)];

    private string Listed(string[] names) =>
        ModelSummary.Enumeration(names, FormulaPrinter.Spell, isFull ? int.MaxValue : ListedNames);
}
