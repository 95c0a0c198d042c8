using System.Text;
using HsCheck.Collections;
using HsCheck.Input;
using HsCheck.Models;
using HsCheck.Models.Listed;

namespace HsCheck.Formats.Tlc;

/// <summary>
/// Turns a TLC node into a label. An initial node has only a DOT label, so DOT labels are read throughout: an ALIAS changes
/// them and not the tooltips. Each distinct <c>x = v</c> is parsed once.
/// </summary>
internal sealed class TlcLabels(Labelling labelling, TlaDialect dialect)
{
    private readonly SequenceTable<byte> _spellings = new();
    private readonly List<Assignment> _assignments = [];
    private readonly Dictionary<int, Assignment[]> _assignmentsOfLabel = [];
    private readonly List<int> _facts = [];
    private HashSet<string>? _expectedVariables;

    /// <summary>Whether some label shows other values than its state has.</summary>
    public bool IsAliased { get; private set; }

    /// <summary>Reads a node. Under <c>-difftrace</c> its label has only what changed since the state before it.</summary>
    /// <exception cref="FormatException">The text is no state, or lacks variables that other states have.</exception>
    public int Read(ReadOnlySpan<byte> label, ReadOnlySpan<byte> tooltip, int? previousLabel)
    {
        Assignment[] shown = Split(label);
        _expectedVariables ??= [.. shown.Select(assignment => assignment.Variable)];
        if (!tooltip.IsEmpty && !tooltip.SequenceEqual(label))
        {
            Assignment[] raw = Split(tooltip);
            if (shown.Length < _expectedVariables.Count)
            {
                Assignment[] before =
                    previousLabel is { } known ? _assignmentsOfLabel[known]
                    : IsAliased ? []
                    : raw;
                shown =
                [
                    .. before.Select(old => Array.Find(shown, changed => changed.Variable == old.Variable) ?? old).Union(shown),
                ];
            }

            IsAliased |= !shown
                .Select(assignment => assignment.Meaning)
                .ToHashSet()
                .SetEquals(raw.Select(assignment => assignment.Meaning));
        }

        if (!_expectedVariables.SetEquals(shown.Select(assignment => assignment.Variable)))
        {
            throw new FormatException(
                "this state's variables differ from the first state's; dump without -difftrace and without an ALIAS"
            );
        }
        _facts.Clear();
        foreach (Assignment assignment in shown)
            _facts.AddRange(assignment.Facts ??= [.. FactsOf(assignment.Variable, assignment.Value)]);
        int number = labelling.Intern(_facts);
        _assignmentsOfLabel[number] = shown;
        return number;
    }

    private static Assignment Parse(string assignment)
    {
        string[] sides = assignment.Split('=', 2, StringSplitOptions.TrimEntries);
        if (sides is not [{ Length: > 0 } variable, var text] || Names.BareLength(variable) != variable.Length)
            throw new FormatException($"expected a state such as '/\\ x = 1', but found {Names.Cite(assignment.Trim())}");
        return new Assignment(variable, TlaParser.Parse(text));
    }

    private Assignment[] Split(ReadOnlySpan<byte> state)
    {
        if (state.IsEmpty && _expectedVariables is not null)
            return [];

        // A value may wrap over indented lines, so a variable starts only where a line starts with the conjunction.
        var assignments = new OrderedDictionary<string, Assignment>();
        state = state.StartsWith("/\\"u8) ? state[2..] : state;
        foreach (Range range in state.Split("\n/\\"u8))
        {
            int id = _spellings.Intern(state[range]);
            if (id == _assignments.Count)
                _assignments.Add(Parse(Names.Normalize(Encoding.UTF8.GetString(state[range]))));
            if (!assignments.TryAdd(_assignments[id].Variable, _assignments[id]))
                throw new FormatException($"this state gives {Names.Cite(_assignments[id].Variable)} twice");
        }

        return [.. assignments.Values];
    }

    private IEnumerable<int> FactsOf(string path, TlaValue value)
    {
        yield return labelling.Intern(dialect.FactOf(path, value));
        if (value.Written is "TRUE" or "FALSE" && labelling.Intern(new Fact(path)) is var letter && value.Written == "TRUE")
            yield return letter;
        foreach (int fact in value.Parts.SelectMany(pair => FactsOf(dialect.PathOf(path, pair.Step, pair.Key), pair.Part)))
            yield return fact;
    }

    private sealed class Assignment(string variable, TlaValue value)
    {
        public string Variable => variable;

        public TlaValue Value => value;

        public (string, string) Meaning => (variable, value.Identity);

        /// <summary>Made only for labels, so that a tooltip's values never enter the model.</summary>
        public int[]? Facts { get; set; }
    }
}
