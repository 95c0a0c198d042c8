using System.Numerics;
using HsCheck.Evidence;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Systems;
using HsCheck.Output;
using HsCheck.Resources;

namespace HsCheck.Reports.Jobs;

/// <summary>
/// What <c>info</c> says of a model, as it is in its file: before any loop is added. Names are spelt as formulas need them.
/// </summary>
internal sealed class ModelSummary : SummaryReport
{
    private const int ListedStates = 8;
    private const int ListedNames = 100;
    private const int ListedValues = 16;
    private const int LongestValue = 80;

    private readonly Model _model;
    private readonly BigInteger _states;
    private readonly BigInteger? _transitions;
    private readonly (string Name, BigInteger Count, string[] Examples)[] _sets;
    private readonly (string Way, int[] Lines)? _deadEnd;
    private readonly string[] _letters;
    private readonly (string Name, string Section, string? Type)[] _declarations;

    // The values are null where there are too many to list.
    private readonly (string Name, string? Type, Value[]? Values)[] _variables;

    public ModelSummary(Model model, Budget budget, CheckOptions options)
        : base(options)
    {
        bool isFull = options.Full;
        Structure structure = model.Open(DeadlockPolicy.Keep, budget);
        (StateSpace space, Vocabulary vocabulary) = ((StateSpace)structure.Space, structure.Vocabulary);
        (_model, _states, _transitions) = (model, space.Count(space.All), model.CountTransitions(budget));
        _sets =
        [
            Summary("initial", space.Initial),
            Summary("unreachable", space.All - space.Reachable),
            Summary("deadlocks", structure.Deadlocks),
        ];
        _deadEnd = DeadEnd.Nearest(structure, budget) is var (trace, lines) ? (Way.Describe(structure, trace), lines) : null;
        (_letters, _declarations) = ([.. vocabulary.Letters], [.. vocabulary.Declarations]);
        _variables =
        [
            .. from variable in _declarations.Length > 0
                ? _declarations
                : vocabulary.Variables.Select(name => (Name: name, Section: "VAR", Type: (string?)null))
            where variable.Section == "VAR"
            select (
                variable.Name,
                variable.Type,
                vocabulary
                    .ValuesIn(variable.Name, space.All)
                    ?.OrderBy(value => value.Text, StringComparer.Ordinal)
                    .ThenBy(value => value.Number)
                    .ToArray()
            ),
        ];

        (string, BigInteger, string[]) Summary(string name, StateSet set)
        {
            bool hasNames = !model.Source.HasOpaqueNames || (isFull && model.Native == Representation.Listed);
            return (
                name,
                space.Count(set),
                hasNames
                    ?
                    [
                        .. space
                            .Members(set)
                            .Take(isFull ? int.MaxValue : ListedStates)
                            .Select(structure.NameOf)
                            .Select(Names.Spell),
                    ]
                    : []
            );
        }
    }

    private protected override void WriteFields(Json json)
    {
        WriteSource(json, _model.Source);
        json.WriteNumber("states", _states);
        json.WriteNumber("transitions", _transitions);
        Array.ForEach(_sets, set => json.WriteNumber(set.Name, set.Count));
        if (_model.Source.FileCounts is var (states, transitions))
        {
            json.WriteNumber("fileStates", states);
            json.WriteNumber("fileTransitions", transitions);
        }

        if (_deadEnd is var (way, lines))
        {
            json.Object("deadEnd", () =>
            {
                json.WriteString("way", way);
                json.Array("lines", lines, line => json.Write(Value.Of(line)));
            });
        }

        json.Strings("letters", _letters);
        json.Object("variables", () =>
            Array.ForEach(_variables, variable => json.Array(variable.Name, variable.Values ?? [], json.Write))
        );
        if (_model.Source.Format != ModelFormat.Smv)
            return;
        json.Object("types", () => Array.ForEach(_declarations, name => json.Optional(name.Name, name.Type)));
        json.Strings("inputs", Declared("IVAR"));
        json.Strings("defines", Declared("DEFINE"));
        json.WriteNumber("properties", _model.Properties.Count);
    }

    private protected override void WriteText(TextWriter writer)
    {
        string own = _model.Source.FileCounts is var (states, transitions)
            ? $", with {states} states and {transitions} transitions of its own"
            : "";
        Row(writer, "model", $"{_model.Source.File} ({_model.Source.Format.Spelling()}{own})");
        Row(writer, "states", $"{_states}");
        Row(writer, "transitions", _transitions is null ? "too many to count" : $"{_transitions}");
        foreach ((string name, BigInteger count, string[] examples) in _sets)
        {
            Row(
                writer,
                name,
                examples.Length == 0
                    ? $"{count}"
                    : $"{count} ({string.Join(", ", examples)}{(count > examples.Length ? $", and {count - examples.Length} more" : "")})"
            );
        }
        if (_deadEnd is var (way, lines))
            Row(writer, "dead end", lines.Length > 0 ? $"{way}, where {DeadEnd.Cause(lines)}" : way);
        Row(writer, "letters", Listed(_letters, FormulaPrinter.Spell, ListedNames));
        if (_model.Source.Format == ModelFormat.Smv)
        {
            Row(writer, "inputs", Listed(Declared("IVAR"), FormulaPrinter.Spell, ListedNames));
            Row(writer, "defines", Listed(Declared("DEFINE"), FormulaPrinter.Spell, ListedNames));
            Row(
                writer,
                "properties",
                $"{_model.Properties.Count}, with {Columns.Counted(_model.Justice.Count + _model.Compassions.Count, "fairness condition")}"
            );
        }

        Row(writer, "variables", _variables.Length > 0 ? $"{_variables.Length}" : "none");
        foreach ((string name, string? type, Value[]? values) in _variables)
        {
            writer.WriteLine(
                Names.Visible($"  {FormulaPrinter.Spell(name)}: {(values is null ? $"many values of {type}" : Describe(values))}")
            );
        }
    }

    private string[] Declared(string section) =>
        [.. _declarations.Where(name => name.Section == section).Select(name => name.Name)];

    private string Describe(Value[] values) =>
        !Options.Full && values.Length > ListedValues && values[^1].Text is null
            ? $"{values.Length} integers from {values[0]} to {values[^1]}"
            : Listed(values, value => Options.Full ? value.ToString() : Names.Cut(value.ToString(), LongestValue), ListedValues);
}
