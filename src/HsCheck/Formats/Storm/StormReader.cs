using HsCheck.Collections;
using HsCheck.Formats.Common;
using HsCheck.Input;
using HsCheck.Models;
using HsCheck.Models.Listed;
using HsCheck.Resources;

namespace HsCheck.Formats.Storm;

/// <summary>Reads Storm's explicit format: a <c>.tra</c> file that starts with the model type, and its <c>.lab</c>.</summary>
internal sealed class StormReader(LineReader lines, Budget budget)
{
    // The file has no counts. A last distribution this far short of 1 is the one sign that it was cut.
    private const double WholeDistribution = 0.985;

    private readonly TransitionList _transitions = new(lines.File);
    private readonly Weights _weights = new(lines);

    public static bool IsModelType(string word) => word.ToUpperInvariant() is "DTMC" or "CTMC" or "MDP" or "MA";

    /// <summary>Looks at the first line with content, and leaves it to be read again.</summary>
    public static bool Recognises(LineReader lines)
    {
        if (!lines.NextData())
            return false;
        lines.Repeat();
        return IsModelType(lines.Trimmed());
    }

    public ListedModel Read()
    {
        lines.NextData();
        string type = lines.Trimmed().ToUpperInvariant();
        if (type == "MA")
            throw lines.Error(0, "Markov automata (ma) are not supported; dtmc, ctmc and mdp are");
        var model = new NumberedModel(lines.File, ReadTransitions(hasChoices: type == "MDP", hasRates: type == "CTMC"), budget);
        BitSet? labelled = null;
        model.ReadBeside(".lab", labels => labelled = ReadLabels(labels, model));
        if (labelled is not { } initial)
        {
            throw new InputException(
                $"'{lines.File}' is a Storm model, which needs a .lab file beside it to name its initial states"
            );
        }

        return model.Build(ModelFormat.Storm, _transitions, initial, _weights);
    }

    /// <summary>Gives the model its labels, and returns the initial states.</summary>
    private static BitSet ReadLabels(LineReader lines, NumberedModel model)
    {
        if (!lines.NextFilled() || !new Fields(lines).Next("").SequenceEqual("#DECLARATION"u8))
            throw lines.Error(0, "expected '#DECLARATION', which starts a Storm .lab file");
        var declared = new SequenceTable<byte>();
        var letters = new List<int>();
        var words = new Fields(lines);
        words.Next("");
        while (true)
        {
            if (words.AtEnd)
            {
                words = lines.NextFilled()
                    ? new Fields(lines)
                    : throw lines.ErrorAtEnd("expected '#END', but the file ends: it is truncated");
            }
            ReadOnlySpan<byte> name = words.Next("a label");
            if (name.SequenceEqual("#END"u8) && words.AtEnd)
                break;
            if (declared.Intern(name) == letters.Count)
                letters.Add(model.DeclareLabel(NumberedModel.Name(name)));
        }

        var listed = new BitSet(model.StateCount);
        var facts = new List<int>();
        while (lines.NextFilled())
        {
            var fields = new Fields(lines);
            int state = fields.State(model.StateCount);
            if (!listed.Add(state))
                throw fields.Error($"state {state} is listed twice");
            for (facts.Clear(); !fields.AtEnd;)
            {
                ReadOnlySpan<byte> name = fields.Next("a label");
                facts.Add(
                    declared.Find(name) is >= 0 and var id
                        ? letters[id]
                        : throw fields.Error(
                            $"label {Names.Cite(NumberedModel.Name(name))} is not declared between #DECLARATION and #END"
                        )
                );
            }

            model.AddFacts(state, facts);
        }

        BitSet initial = model.LabelledInitial();
        if (initial.IsEmpty)
            throw lines.ErrorAtEnd("no state has the label 'init', so the model has no initial state");
        return initial;
    }

    /// <summary>Reads the transitions, and returns the number of states.</summary>
    private int ReadTransitions(bool hasChoices, bool hasRates)
    {
        int stateCount = 0;
        (int Source, long Choice, int Target) previous = (-1, -1, -1);
        double sum = 0;
        while (lines.NextData())
        {
            var fields = new Fields(lines);
            (int Source, long Choice, int Target) current = (
                State(ref fields),
                hasChoices ? fields.Natural("a choice's number") : 0,
                State(ref fields)
            );
            double weight = _weights.Next(ref fields);
            if (hasChoices && !fields.AtEnd)
                fields.Next("an action");
            fields.ExpectEnd();
            if (current == previous)
                throw lines.Error(0, "this transition is given twice");
            sum = weight + ((current.Source, current.Choice) == (previous.Source, previous.Choice) ? sum : 0);
            if (weight > 0)
                _transitions.Add(current.Source, current.Target);
            stateCount = Math.Max(stateCount, 1 + Math.Max(current.Source, current.Target));
            previous = current;
        }

        if (stateCount == 0)
            throw lines.ErrorAtEnd("the file has no transitions: it may be truncated");
        if (!hasRates && sum < WholeDistribution && (sum > 0 || !lines.LineIsTerminated))
        {
            throw lines.ErrorAtEnd(
                $"the last probabilities of state {previous.Source} sum to less than 1: the file looks truncated"
            );
        }

        NumberedModel.RequirePlausible(stateCount, lines.Number, lines);
        return stateCount;
    }

    private static int State(ref Fields fields) =>
        fields.Natural("a state's number") is < Limits.States and var state
            ? (int)state
            : throw fields.Error($"this number is past the limit of {Limits.States} states");
}
