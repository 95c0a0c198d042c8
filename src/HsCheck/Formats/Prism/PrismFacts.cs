using System.Buffers.Text;
using System.Text;
using HsCheck.Collections;
using HsCheck.Formats.Common;
using HsCheck.Input;
using HsCheck.Logic;

namespace HsCheck.Formats.Prism;

/// <summary>Reads what PRISM says of each state: its variables (<c>.sta</c>) and its labels (<c>.lab</c>).</summary>
internal static class PrismFacts
{
    public static void ReadVariables(LineReader lines, NumberedModel model)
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
        while (PrismReader.NextInSection(lines))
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
                model.AddVariable(facts, names[i], value);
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

    /// <summary>Returns the states that are labelled <c>init</c>.</summary>
    public static BitSet ReadLabels(LineReader lines, NumberedModel model)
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
            if (!letters.TryAdd(index, model.DeclareLabel(NumberedModel.Name(fields.Rest[..length]))))
                throw fields.Error($"label {index} is declared twice");
            fields = new Fields(lines, fields.Offset + length + 1);
        }

        var listed = new BitSet(model.StateCount);
        var facts = new List<int>();
        while (PrismReader.NextInSection(lines))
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

            model.AddFacts(state, facts);
        }

        return model.LabelledInitial();
    }
}
