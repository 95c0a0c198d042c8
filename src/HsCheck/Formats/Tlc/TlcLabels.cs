using System.Text;
using HsCheck.Collections;
using HsCheck.Input;
using HsCheck.Models;

namespace HsCheck.Formats.Tlc;

/// <summary>Turns a TLC state, a list of <c>/\ x = v</c>, into a label. Each distinct <c>x = v</c> is parsed once.</summary>
internal sealed class TlcLabels(Labelling labelling)
{
    private readonly SequenceTable<byte> _assignments = new();
    private readonly List<(string Variable, int[] Facts)> _parsed = [];
    private readonly List<int> _facts = [];
    private readonly HashSet<string> _variables = [];
    private HashSet<string>? _expectedVariables;

    /// <exception cref="FormatException">The text is no state, or lacks variables that other states have.</exception>
    public int Read(ReadOnlySpan<byte> state)
    {
        _facts.Clear();
        _variables.Clear();

        // A value may wrap over indented lines, so a variable starts only where a line starts with the conjunction.
        state = state.StartsWith("/\\"u8) ? state[2..] : state;
        foreach (Range range in state.Split("\n/\\"u8))
        {
            int id = _assignments.Intern(state[range]);
            if (id == _parsed.Count)
                _parsed.Add(Parse(Names.Normalize(Encoding.UTF8.GetString(state[range]))));
            if (!_variables.Add(_parsed[id].Variable))
                throw new FormatException($"this state gives {Names.Cite(_parsed[id].Variable)} twice");
            _facts.AddRange(_parsed[id].Facts);
        }

        _expectedVariables ??= [.. _variables];
        if (!_variables.SetEquals(_expectedVariables))
        {
            throw new FormatException(
                "this state's variables differ from the first state's; dump without -difftrace and without an ALIAS"
            );
        }

        return labelling.Intern(_facts);
    }

    private (string Variable, int[] Facts) Parse(string assignment)
    {
        string[] sides = assignment.Split('=', 2, StringSplitOptions.TrimEntries);
        if (sides is not [{ Length: > 0 } variable, var text] || Names.BareLength(variable) != variable.Length)
            throw new FormatException($"expected a state such as '/\\ x = 1', but found {Names.Cite(assignment.Trim())}");
        var facts = new List<int>();
        Add(variable, TlaValue.Parse(text), facts);
        return (variable, [.. facts]);
    }

    private void Add(string path, TlaValue value, List<int> facts)
    {
        facts.Add(labelling.Intern(new Fact(path, value.Value)));
        if (value.Written is "TRUE" or "FALSE" && labelling.Intern(new Fact(path)) is var letter && value.Written == "TRUE")
            facts.Add(letter);
        foreach ((string step, TlaValue part) in value.Parts)
            Add(path + step, part, facts);
    }
}
