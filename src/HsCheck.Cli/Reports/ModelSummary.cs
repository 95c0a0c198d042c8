using HsCheck.Collections;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;

namespace HsCheck.Cli.Reports;

/// <summary>What <c>info</c> says of a model, as it is in its file: before any loop is added. Names are spelt as formulas need them.</summary>
internal sealed class ModelSummary(ListedModel model, BitSet unreachable, bool isFull)
{
    private const int ListedStates = 8;
    private const int ListedNames = 100;
    private const int ListedValues = 16;
    private const int LongestValue = 80;

    public void WriteJson(StreamWriter writer) => Json.Document(writer, json =>
        {
            json.WriteNumber("schemaVersion", 1);
            json.WriteString("model", model.Source.File);
            json.WriteString("format", model.Source.Format.Spelling());
            json.WriteNumber("states", model.StateCount);
            json.WriteNumber("transitions", model.TransitionCount);
            json.WriteNumber("initial", model.Initial.Count);
            json.WriteNumber("deadlocks", model.DeadlockStates.Count);
            json.WriteNumber("unreachable", unreachable.Count);
            if (model.Source.FileCounts is var (states, transitions))
            {
                json.WriteNumber("fileStates", states);
                json.WriteNumber("fileTransitions", transitions);
            }

            json.Strings("letters", model.Letters);
            json.Object("variables", () =>
            {
                foreach (string variable in model.Labelling.Variables)
                    json.Array(variable, ValuesOf(variable), json.Write);
            });
        });

    public void WriteText(StreamWriter writer)
    {
        string own = model.Source.FileCounts is var (states, transitions)
            ? $", with {states} states and {transitions} transitions of its own"
            : "";
        Row("model", $"{model.Source.File} ({model.Source.Format.Spelling()}{own})");
        Row("states", $"{model.StateCount}");
        Row("transitions", $"{model.TransitionCount}");
        Row("initial", Counted(model.Initial));
        Row("unreachable", Counted(unreachable));
        Row("deadlocks", Counted(model.DeadlockStates));
        Row("letters", model.Letters.Any() ? Listed([.. model.Letters], FormulaPrinter.Spell, ListedNames) : "none");
        Row("variables", model.Labelling.Variables.Any() ? $"{model.Labelling.Variables.Count()}" : "none");
        foreach (string variable in model.Labelling.Variables)
            writer.WriteLine(Names.Visible($"  {FormulaPrinter.Spell(variable)}: {Describe(ValuesOf(variable))}"));

        void Row(string name, string value) => writer.WriteLine($"{name, -13}{Names.Visible(value)}");
    }

    private Value[] ValuesOf(string variable) =>
        [
            .. model
                .Labelling.ValuesOf(variable)
                .OrderBy(value => value.Text, StringComparer.Ordinal)
                .ThenBy(value => value.Number),
        ];

    private string Describe(Value[] values) =>
        !isFull && values.Length > ListedValues && values[^1].Text is null
            ? $"{values.Length} integers from {values[0]} to {values[^1]}"
            : Listed(values, value => isFull ? value.ToString() : Names.Cut(value.ToString(), LongestValue), ListedValues);

    private string Counted(BitSet states) =>
        states.IsEmpty || (model.Source.HasOpaqueNames && !isFull)
            ? $"{states.Count}"
            : $"{states.Count} ({Listed(states.ToArray(), state => Names.Spell(model.NameOf(state)), ListedStates)})";

    private string Listed<T>(T[] items, Func<T, string> show, int most) =>
        string.Join(", ", items.Take(isFull ? items.Length : most).Select(show))
        + (!isFull && items.Length > most ? $", and {items.Length - most} more" : "");
}
