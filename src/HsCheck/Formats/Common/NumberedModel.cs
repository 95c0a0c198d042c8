using System.Text;
using HsCheck.Collections;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Listed;
using HsCheck.Resources;

namespace HsCheck.Formats.Common;

/// <summary>
/// Builds a PRISM or Storm model: states are numbers, and their facts come from the files beside the transitions.
/// </summary>
internal sealed class NumberedModel(string file, int stateCount, Budget budget)
{
    private readonly HashSet<string> _labels = [];
    private readonly HashSet<string> _booleans = [];
    private readonly int[] _labelOfState = budget.Allocate<int>(stateCount);
    private readonly List<int> _merged = [];

    public int StateCount => stateCount;

    public Labelling Labelling { get; } = new();

    /// <summary>Reads the file with the same stem and this extension, if there is one.</summary>
    public void ReadBeside(string extension, Action<LineReader> read)
    {
        if (SystemPath.Beside(file, extension) is not { } path)
            return;
        using Stream stream = InputFile.Open(path, budget);
        read(new LineReader(stream, path, budget));
    }

    /// <summary>
    /// Refuses a number of states that is out of all proportion to the file, before anything is allocated for it.
    /// </summary>
    public static void RequirePlausible(int stateCount, long transitions, LineReader lines)
    {
        if (stateCount > (2 * transitions) + Limits.UnmentionedStates)
        {
            throw lines.ErrorAtEnd(
                $"the model has {stateCount} states, "
                    + $"which for this file is past the limit of {Limits.UnmentionedStates} states that no line mentions"
            );
        }
    }

    public static string Name(ReadOnlySpan<byte> text) => Names.Normalize(Encoding.UTF8.GetString(text));

    /// <summary>The letter of a label. It takes that name from a Boolean variable that has it too.</summary>
    public int DeclareLabel(string name)
    {
        int letter = Labelling.Intern(new Fact(name));
        if (!_labels.Add(name) || !_booleans.Contains(name))
            return letter;
        for (int state = 0; state < stateCount; state++)
        {
            _merged.Clear();
            _merged.AddRange(Labelling.FactsOf(_labelOfState[state]));
            _merged.Remove(letter);
            _labelOfState[state] = Labelling.Intern(_merged);
        }

        return letter;
    }

    /// <summary>Adds a variable's value to some facts. A Boolean is also a letter, unless a label has its name.</summary>
    public void AddVariable(List<int> facts, string name, Value value)
    {
        facts.Add(Labelling.Intern(new Fact(name, value)));
        if (value.Text is not ("true" or "false"))
            return;
        _booleans.Add(name);
        if (!_labels.Contains(name) && Labelling.Intern(new Fact(name)) is var letter && value.Text == "true")
            facts.Add(letter);
    }

    public void AddFacts(int state, List<int> facts)
    {
        _merged.Clear();
        _merged.AddRange(Labelling.FactsOf(_labelOfState[state]));
        foreach (int fact in facts)
        {
            // A row may repeat a label.
            if (Labelling[fact].Value is not null || !_merged.Contains(fact))
                _merged.Add(fact);
        }

        _labelOfState[state] = Labelling.Intern(_merged);
    }

    /// <summary>The states with the label <c>init</c>.</summary>
    public BitSet LabelledInitial()
    {
        var initial = new BitSet(stateCount);
        int init = _labels.Contains("init") ? Labelling.FindLetter("init")!.Value : -1;
        for (int state = 0; state < stateCount; state++)
        {
            if (Labelling.FactsOf(_labelOfState[state]).Contains(init))
                initial.Add(state);
        }

        return initial;
    }

    public ListedModel Build(ModelFormat format, TransitionList transitions, BitSet initial, Weights weights) =>
        new(
            new ModelSource(file, format) { Warnings = weights.Warnings, ClashingNames = [.. _labels.Intersect(_booleans)] },
            transitions.ToGraph(stateCount, null, budget),
            initial,
            new NumberedStates(stateCount),
            Labelling,
            _labelOfState
        );
}
