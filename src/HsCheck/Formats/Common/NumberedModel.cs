using System.Text;
using HsCheck.Collections;
using HsCheck.Input;
using HsCheck.Models;
using HsCheck.Resources;

namespace HsCheck.Formats.Common;

/// <summary>Builds a PRISM or Storm model: states are numbers, and their facts come from the files beside the transitions.</summary>
internal sealed class NumberedModel(string file, int stateCount, Budget budget)
{
    private readonly int[] _labelOfState = budget.Allocate<int>(stateCount);
    private readonly List<int> _merged = [];

    public int StateCount => stateCount;

    public Labelling Labelling { get; } = new();

    /// <summary>Reads the file with the same stem and this extension, if there is one.</summary>
    public void ReadBeside(string extension, Action<LineReader> read)
    {
        if (Beside(file, extension) is not { } path)
            return;
        using Stream stream = InputFile.Open(path);
        read(new LineReader(stream, path, budget));
    }

    public static string? Beside(string file, string extension) =>
        new[] { extension, extension.ToUpperInvariant() }
            .Select(spelling => Path.ChangeExtension(file, spelling))
            .FirstOrDefault(File.Exists);

    /// <summary>Refuses a number of states that is out of all proportion to the file, before anything is allocated for it.</summary>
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

    public void AddFacts(int state, List<int> facts)
    {
        _merged.Clear();
        _merged.AddRange(Labelling.FactsOf(_labelOfState[state]));
        foreach (int fact in facts)
        {
            // Only a letter can come twice: as a label, and as a Boolean variable.
            if (Labelling[fact].Value is not null || !_merged.Contains(fact))
                _merged.Add(fact);
        }

        _labelOfState[state] = Labelling.Intern(_merged);
    }

    /// <summary>The states with the label <c>init</c>.</summary>
    public BitSet LabelledInitial()
    {
        var initial = new BitSet(stateCount);
        int init = Labelling.FindLetter("init") ?? -1;
        for (int state = 0; state < stateCount; state++)
        {
            if (Labelling.FactsOf(_labelOfState[state]).Contains(init))
                initial.Add(state);
        }

        return initial;
    }

    public ListedModel Build(ModelFormat format, TransitionList transitions, BitSet initial) =>
        new(
            new ModelSource(file, format),
            transitions.ToGraph(stateCount, null, budget),
            initial,
            new NumberedStates(stateCount),
            Labelling,
            _labelOfState
        );
}
