using System.Buffers.Text;
using System.Text;

namespace HsCheck.Models.Formats;

/// <summary>Reads PRISM's explicit models: <c>.tra</c> with <c>.sta</c> and <c>.lab</c> beside it, or all three in one <c>.pexp</c>.</summary>
internal sealed class PrismReader(LineReader lines, Budget budget)
{
    private BitSet? _labelledInitial;

    public KripkeStructure Read()
    {
        var transitions = new PrismTransitions(lines);
        transitions.Read();
        var model = new NumberedModel(lines.File, transitions.StateCount, budget);
        bool hasSections = false;
        while (lines.NextFilled())
        {
            // The section of transitions ended at a heading. Rewards are skipped.
            hasSections = true;
            if (Heading(lines) == "States")
                ReadVariables(lines, model);
            else if (Heading(lines) == "Labels")
                ReadLabels(lines, model);
            else if (Heading(lines) == "Transitions")
                throw lines.Error(0, "a second section of transitions; a file holds one model");
        }

        if (Path.GetExtension(lines.File).Equals(".pexp", StringComparison.OrdinalIgnoreCase))
        {
            if (_labelledInitial is null)
            {
                throw lines.ErrorAtEnd(
                    "the '# Labels' section, which names the initial states, is missing: the file may be truncated"
                );
            }
        }
        else if (!hasSections)
        {
            model.ReadBeside(".sta", variables => ReadVariables(variables, model));
            model.ReadBeside(".lab", labels => ReadLabels(labels, model));
        }

        return model.Build(ModelFormat.Prism, transitions.List, Initial(BitSet.Of(model.StateCount, [.. transitions.Initial])));
    }

    /// <summary>Moves to the next line with data; false at the end, or before the heading of another section.</summary>
    public static bool NextInSection(LineReader lines)
    {
        while (lines.NextFilled())
        {
            if (new Fields(lines).Rest[0] != '#')
                return true;
            if (Heading(lines) is not null)
            {
                lines.Repeat();
                break;
            }
        }

        return false;
    }

    private static string? Heading(LineReader lines) =>
        lines.Trimmed().Split((char[]?)null, 3, StringSplitOptions.RemoveEmptyEntries) switch
        {
            ["#", "States" or "Labels" or "Observations"] and [_, var title] => title,
            ["#", "Transitions"] or ["#", "Transitions", ['(', ..]] => "Transitions",
            ["#", "Reward", _] or ["#", "State" or "Transition", "rewards"] => "Rewards",
            _ => null,
        };

    private static void ReadVariables(LineReader lines, NumberedModel model)
    {
        if (!lines.NextData() || lines.Trimmed() is not ['(', .. var list, ')'])
            throw lines.Error(0, "expected the names of the variables, as in (x,y)");
        string[] names =
        [
            .. list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Select(Names.Normalize),
        ];
        if (names.Distinct().Count() < names.Length)
            throw lines.Error(0, "a variable is named twice");
        var listed = new BitSet(model.StateCount);
        var facts = new List<int>();
        while (NextInSection(lines))
        {
            var fields = new Fields(lines);
            int state = StartOfRow(ref fields, listed, model);
            fields.Expect('(');
            facts.Clear();
            for (int i = 0; i < names.Length; i++)
            {
                if (i > 0)
                    fields.Expect(',');
                ReadOnlySpan<byte> text = fields.Next("a value", ",)"u8);
                bool isTrue = text.SequenceEqual("true"u8),
                    isBoolean = isTrue || text.SequenceEqual("false"u8);
                Value value =
                    isBoolean ? Value.Of(isTrue ? "true" : "false")
                    : Utf8Parser.TryParse(text, out long number, out int length) && length == text.Length ? Value.Of(number)
                    : throw fields.Error(
                        $"expected an integer, true or false, but found {Names.Cite(Encoding.UTF8.GetString(text))}"
                    );
                facts.Add(model.Labelling.Intern(new Fact(names[i], value)));
                if (isBoolean && model.Labelling.Intern(new Fact(names[i])) is var letter && isTrue)
                    facts.Add(letter);
            }

            fields.Expect(')');
            fields.ExpectEnd();
            model.AddFacts(state, facts);
        }

        if (listed.Count < model.StateCount)
        {
            throw lines.ErrorAtEnd(
                $"the model has {model.StateCount} states, but only {listed.Count} have values: the file may be truncated"
            );
        }
    }

    private static int StartOfRow(ref Fields fields, BitSet listed, NumberedModel model)
    {
        int state = fields.State(model.StateCount, ":"u8);
        if (!listed.Add(state))
            throw fields.Error($"state {state} is listed twice");
        fields.Expect(':');
        return state;
    }

    private void ReadLabels(LineReader lines, NumberedModel model)
    {
        const string Declaration = "labels such as 0=\"init\" 1=\"deadlock\"";
        if (!lines.NextData())
            throw lines.ErrorAtEnd($"expected {Declaration}, but the file ends");
        var letters = new Dictionary<long, int>();
        for (var fields = new Fields(lines); !fields.AtEnd;)
        {
            long index = fields.Natural(Declaration, "="u8);
            fields.Expect('=');
            fields.Expect('"');
            int length = fields.Rest.IndexOf((byte)'"');
            if (length < 0)
                throw fields.Error(Names.UnclosedQuote);
            if (!letters.TryAdd(index, model.Labelling.Intern(new Fact(NumberedModel.Name(fields.Rest[..length])))))
                throw fields.Error($"label {index} is declared twice");
            fields = new Fields(lines, fields.Offset + length + 1);
        }

        int init = model.Labelling.FindLetter("init") ?? -1;
        BitSet listed = new(model.StateCount),
            initial = new(model.StateCount);
        var facts = new List<int>();
        while (NextInSection(lines))
        {
            var fields = new Fields(lines);
            int state = StartOfRow(ref fields, listed, model);
            facts.Clear();
            while (!fields.AtEnd || (facts.Count == 0 && !lines.LineIsTerminated))
            {
                facts.Add(
                    letters.TryGetValue(fields.Natural("a label's number"), out int letter)
                        ? letter
                        : throw fields.Error("no label has this number")
                );
            }

            if (facts.Contains(init))
                initial.Add(state);
            model.AddFacts(state, facts);
        }

        _labelledInitial = initial;
    }

    private BitSet Initial(BitSet dashed)
    {
        if (_labelledInitial is not { } labelled)
        {
            if (dashed.IsEmpty)
                dashed.Add(0);
            return dashed;
        }

        if (labelled.IsEmpty && dashed.IsEmpty)
            throw new InputException($"'{lines.File}' has no initial state: its labels give no state the label 'init'");
        if (!labelled.IsEmpty && !dashed.IsEmpty && !labelled.Equals(dashed))
            throw new InputException($"the '-' lines of '{lines.File}' and its label 'init' name different initial states");
        return labelled | dashed;
    }
}
