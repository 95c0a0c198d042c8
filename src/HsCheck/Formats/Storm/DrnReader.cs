using System.Text;
using HsCheck.Collections;
using HsCheck.Formats.Common;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Listed;
using HsCheck.Resources;

namespace HsCheck.Formats.Storm;

/// <summary>Reads Storm's direct encoding, <c>.drn</c>: a header of <c>@</c> sections, then each state with its actions.</summary>
internal sealed class DrnReader(LineReader lines, Budget budget)
{
    private const double WholeDistribution = 0.985;

    private readonly TransitionList _transitions = new(lines.File);
    private readonly Weights _weights = new(lines);
    private readonly Dictionary<string, byte[]> _placeholders = [];

    // Nothing is allocated for the header's count until the file has shown that many states.
    private readonly SequenceTable<byte> _descriptionTexts = new();
    private readonly List<(string[] Labels, string Valuation)> _descriptions = [];
    private readonly ChunkedList<int> _descriptionOfState = new();
    private string[] _labels = [];
    private int? _stateCount;
    private int? _declaredChoices;
    private bool _hasRates;
    private long _choices;
    private double? _lastSum;

    public ListedModel Read()
    {
        ReadHeader();
        int stateCount = _stateCount ?? throw lines.Error(0, "the header has no '@nr_states'");
        while (lines.NextFilled())
            ReadLine(stateCount);
        if (_descriptionOfState.Count < stateCount)
        {
            throw lines.ErrorAtEnd(
                $"the header declares {stateCount} states, but the file has {_descriptionOfState.Count}: it may be truncated"
            );
        }
        if (_declaredChoices is { } declared && declared != _choices)
            throw lines.ErrorAtEnd($"the header declares {declared} choices, but the file has {_choices}: it may be truncated");
        if (_lastSum is null or 0 || (!_hasRates && _lastSum < WholeDistribution))
            throw lines.ErrorAtEnd("the last state's transitions are not whole: the file looks truncated");

        NumberedModel model = Describe(stateCount);
        BitSet initial = model.LabelledInitial();
        return initial.IsEmpty
            ? throw lines.ErrorAtEnd("no state has the label 'init', so the model has no initial state")
            : model.Build(ModelFormat.Storm, _transitions, initial, _weights);
    }

    private void ReadHeader()
    {
        string section = "";
        while (section != "@model")
        {
            if (!lines.NextFilled())
                throw lines.ErrorAtEnd("expected '@model', but the file ends: it is truncated");
            string line = lines.Trimmed();
            if (line.StartsWith("//", StringComparison.Ordinal))
                continue;
            if (line[0] == '@')
            {
                section = line.Split(':')[0].TrimEnd();
                _hasRates |= section == "@type" && line.EndsWith("CTMC", StringComparison.OrdinalIgnoreCase);
            }
            else if (section == "@nr_states")
            {
                _stateCount = new Fields(lines).Size("states", Limits.States);
            }
            else if (section == "@nr_choices")
            {
                _declaredChoices = new Fields(lines).Size("choices", Limits.Transitions);
            }
            else if (section == "@placeholders" && line.Split(':', 2, StringSplitOptions.TrimEntries) is [var name, var meaning])
            {
                _placeholders[name] = Encoding.UTF8.GetBytes(meaning);
            }
            else if (section is not ("@parameters" or "@reward_models"))
            {
                throw lines.Error(0, $"expected a section such as '@type: DTMC', but found {Names.Cite(line)}");
            }
        }
    }

    private void ReadLine(int stateCount)
    {
        var fields = new Fields(lines);
        int state = (int)_descriptionOfState.Count - 1;
        if (fields.Rest.StartsWith("//"u8))
        {
            if (state >= 0 && lines.Trimmed() is ['/', '/', '[', .. var valuation, ']'])
                _descriptionOfState[state] = Description(valuation);
        }
        else if (fields.Rest.StartsWith("state"u8))
        {
            fields.Next("");
            if (fields.State(stateCount) != state + 1)
                throw fields.Error($"expected state {state + 1}: the states stand in order");
            (_labels, _lastSum) = (ReadLabels(fields), null);
            _descriptionOfState.Add(Description(""));
        }
        else if (state >= 0 && fields.Rest.StartsWith("action"u8))
        {
            (_choices, _lastSum) = (_choices + 1, 0);
        }
        else
        {
            int target = _lastSum is null ? throw fields.Unexpected("'state' or 'action'") : fields.State(stateCount, ":"u8);
            fields.Expect(':');
            ReadOnlySpan<byte> text = fields.Rest.TrimEnd(" \t"u8);
            if (text.StartsWith((byte)'$'))
            {
                text = _placeholders.GetValueOrDefault(Encoding.UTF8.GetString(text))
                    ?? throw fields.Unexpected("a placeholder that the header defines");
            }
            double weight = _weights.Of(
                text.Contains((byte)' ') ? text.ToArray().Where(character => character != ' ').ToArray() : text,
                fields.Offset
            );
            _lastSum += weight;
            if (weight > 0)
                _transitions.Add(state, target);
        }
    }

    /// <summary>Skips the exit rate, the observation and the rewards.</summary>
    private string[] ReadLabels(Fields fields)
    {
        var labels = new List<string>();
        while (!fields.AtEnd)
        {
            byte first = fields.Rest[0];
            if (first is not ((byte)'[' or (byte)'{' or (byte)'"'))
            {
                ReadOnlySpan<byte> word = fields.Next("a label");
                if (first != '!')
                    labels.Add(NumberedModel.Name(word));
                continue;
            }

            // Rewards may be intervals, whose brackets nest.
            int length =
                first == '[' ? ClosingBracket(fields.Rest) : fields.Rest[1..].IndexOf(first == '{' ? (byte)'}' : first) + 1;
            if (length <= 0)
                throw lines.Error(fields.Offset, $"this '{(char)first}' is not closed on its line");
            if (first == '"')
                labels.Add(NumberedModel.Name(fields.Rest[1..length]));
            fields = new Fields(lines, fields.Offset + length + 1);
        }

        return [.. labels];
    }

    private static int ClosingBracket(ReadOnlySpan<byte> text)
    {
        for (int index = 0, open = 0; index < text.Length; index++)
        {
            open += text[index] switch
            {
                (byte)'[' => 1,
                (byte)']' => -1,
                _ => 0,
            };
            if (open == 0)
                return index;
        }

        return -1;
    }

    private int Description(string valuation)
    {
        int number = _descriptionTexts.Intern(Encoding.UTF8.GetBytes($"{string.Join('\n', _labels)}\r{valuation}"));
        if (number == _descriptions.Count)
            _descriptions.Add((_labels, valuation));
        return number;
    }

    /// <summary>Labels, and the variables of a comment such as <c>//[x=1 &amp; !done]</c>.</summary>
    private NumberedModel Describe(int stateCount)
    {
        var model = new NumberedModel(lines.File, stateCount, budget);
        List<int>[] facts = [.. _descriptions.Select(description => description.Labels.Select(model.DeclareLabel).ToList())];
        foreach ((int index, (_, string valuation)) in _descriptions.Index())
        {
            foreach (
                string item in Names
                    .Normalize(valuation)
                    .Split('&', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            )
            {
                (string name, Value value) = item.Split('=', 2, StringSplitOptions.TrimEntries) switch
                {
                    [var variable, var text] => (variable, Value.Read(text, isQuoted: false) ?? Value.Of(text)),
                    _ => (item.TrimStart('!'), Value.Of(item[0] == '!' ? "false" : "true")),
                };
                model.AddVariable(facts[index], name, value);
            }
        }

        for (int state = 0; state < stateCount; state++)
            model.AddFacts(state, facts[_descriptionOfState[state]]);
        return model;
    }
}
