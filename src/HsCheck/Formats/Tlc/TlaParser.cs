using System.Text;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Resources;

namespace HsCheck.Formats.Tlc;

/// <summary>Reads a value in any of the forms that TLC prints.</summary>
internal sealed class TlaParser
{
    private readonly string _text;
    private int _index;
    private int _depth;

    private TlaParser(string text) => _text = text;

    /// <exception cref="FormatException">The text is no value.</exception>
    public static TlaValue Parse(string text)
    {
        var parser = new TlaParser(text);
        TlaValue value = parser.Next();
        parser.SkipSpace();
        return parser._index == text.Length ? value : throw parser.Fault("the end of the value");
    }

    public static TlaValue? TryParse(string text)
    {
        try
        {
            return Parse(text);
        }
        catch (FormatException)
        {
            return null;
        }
    }

    private static string Joined(string separator, IEnumerable<TlaValue> values) =>
        string.Join(separator, values.Select(value => value.Written));

    /// <summary>A value, or several joined by operators on sets. TLC prints no parentheses around those.</summary>
    private TlaValue Next()
    {
        if (++_depth > Limits.ValueNesting)
            throw new FormatException($"a value nests deeper than the limit of {Limits.ValueNesting} levels");
        List<TlaValue> operands = [Operand()];
        var signs = new List<string>();
        while (Array.Find([@"\X", @"\cup", @"\union", @"\cap", @"\intersect", @"\"], Take) is { } sign)
        {
            signs.Add(sign);
            operands.Add(Operand());
        }

        _depth--;
        if (signs.Count == 0)
            return operands[0];
        string written =
            operands[0].Written + string.Concat(signs.Select((sign, index) => $" {sign} {operands[index + 1].Written}"));
        TlaValue set = signs.Distinct().ToArray() switch
        {
            [@"\X"] => TlaSets.Product([.. operands.Select((factor, index) => (TlaValue.Of(index + 1), factor))]),
            [@"\cup" or @"\union"] => TlaSets.Union(operands),
            [@"\cap" or @"\intersect"] => operands.Aggregate((left, right) => TlaSets.Filtered(left, right, keepsCommon: true)),
            [@"\"] when operands.Count == 2 => TlaSets.Filtered(operands[0], operands[1], keepsCommon: false),
            _ => TlaSets.Opaque(),
        };
        return set with { Written = written };
    }

    private TlaValue Operand()
    {
        if (Take("{"))
            return Set();
        if (Take("<<"))
            return Tuple();
        if (Take("["))
            return Bracketed();
        if (Take("("))
            return Parenthesised();
        return Take("\"") ? Text() : Named();
    }

    private TlaValue Set()
    {
        int start = _index - 1;
        if (IsWordBefore(@"\in"))
            return TlaSets.Opaque() with { Written = SkipOpaque(start, '}') };
        List<TlaValue> members = List(Next, ",", "}");
        return TlaSets.Listed(members) with { Written = $"{{{Joined(", ", members)}}}" };
    }

    private TlaValue Tuple()
    {
        List<TlaValue> items = List(Next, ",", ">>");
        return TlaValue.Function(
            $"<<{Joined(", ", items)}>>",
            [.. items.Select((item, index) => ($"[{index + 1}]", TlaValue.Of(index + 1), item))]
        );
    }

    /// <summary>A record, a set of records, a set of functions, or a function whose body TLC does not print.</summary>
    private TlaValue Bracketed()
    {
        int start = _index - 1;
        if (IsWordBefore(@"\in"))
            return new TlaValue(TlaKind.Function, SkipOpaque(start, ']'), "?") { Doubt = TlaDoubt.Opaque };
        if (Array.Find(["|->", ":"], IsWordBefore) is not { } sign)
        {
            (TlaValue domain, TlaValue range) = (Next(), After("->"));
            Expect("]");
            return TlaSets.Functions(domain, range) with { Written = $"[{domain.Written} -> {range.Written}]" };
        }

        List<(string Name, TlaValue Part)> fields = List(() => (Word(), After(sign)), ",", "]");
        string written =
            $"[{string.Join(", ", fields.Select(field => $"{field.Name}{(sign == ":" ? ":" : " |->")} {field.Part.Written}"))}]";
        return sign == ":"
            ? TlaSets.Product([.. fields.Select(field => (TlaValue.String(field.Name), field.Part))]) with
            {
                Written = written,
            }
            : TlaValue.Function(
                written,
                [.. fields.Select(field => ($".{field.Name}", TlaValue.String(field.Name), field.Part))]
            );
    }

    private TlaValue Parenthesised()
    {
        TlaValue first = Next();
        if (Take(")"))
            return first.Kind == TlaKind.Set ? first with { Written = $"({first.Written})" } : first;
        List<(TlaValue Key, TlaValue Part)> pairs = [(first, After(":>"))];
        while (Take("@@"))
            pairs.Add((Next(), After(":>")));
        Expect(")");

        // String keys lose their quotes, unless that would give two keys one path.
        bool clash = pairs.DistinctBy(pair => Unquoted(pair.Key)).Count() < pairs.Count;
        return TlaValue.Function(
            $"({string.Join(" @@ ", pairs.Select(pair => $"{pair.Key.Written} :> {pair.Part.Written}"))})",
            [.. pairs.Select(pair => ($"[{(clash ? pair.Key.Written : Unquoted(pair.Key))}]", pair.Key, pair.Part))]
        );

        static string Unquoted(TlaValue key) => key.Value.Text ?? key.Written;
    }

    private TlaValue Text()
    {
        int start = _index - 1;
        var content = new StringBuilder();
        for (; _index < _text.Length && _text[_index] != '"'; _index++)
        {
            // A model file cannot hold a carriage return, so that escape stays as it is written.
            if (_text[_index] == '\\' && ++_index < _text.Length)
            {
                content.Append(
                    _text[_index] switch
                    {
                        'n' => "\n",
                        't' => "\t",
                        'f' => "\f",
                        '"' => "\"",
                        '\\' => "\\",
                        var other => $"\\{other}",
                    }
                );
            }
            else if (_index < _text.Length)
            {
                content.Append(_text[_index]);
            }
        }

        if (_index >= _text.Length)
            throw new FormatException("a string in this state is not closed");
        return TlaValue.String(content.ToString()) with { Written = _text[start..++_index] };
    }

    /// <summary>An integer, a Boolean, a model value, an interval, or a set that a word constructs.</summary>
    private TlaValue Named()
    {
        string word = Word();
        if (word is "SUBSET" or "UNION")
        {
            // Nested as a value is, so that a long run of these words meets the limit.
            TlaValue set = ++_depth <= Limits.ValueNesting ? Operand() : Next();
            _depth--;
            string gap = word == "UNION" && set.Written.StartsWith('(') ? "" : " ";
            return (word == "SUBSET" ? TlaSets.Subsets(set) : TlaSets.Union(set.Members)) with
            {
                Written = word + gap + set.Written,
            };
        }

        if (word is "Seq" or "BSeq" && Take("("))
        {
            List<TlaValue> arguments = List(Next, ",", ")");
            TlaValue sequences = arguments switch
            {
                [var set] => TlaSets.Sequences(set),
                [var set, { Kind: TlaKind.Integer } longest] => TlaSets.Sequences(set, longest.Value.Number),
                _ => throw Fault("a set, and perhaps a length"),
            };
            return sequences with { Written = $"{word}({Joined(", ", arguments)})" };
        }

        if (Value.Read(word, isQuoted: false) is not { Text: null, Number: var low })
            return (TlaSets.Named(word) ?? new TlaValue(TlaKind.Word, word, word)) with { Written = word };
        if (!Take(".."))
            return TlaValue.Of(low);
        return Value.Read(Word(), isQuoted: false) is { Text: null, Number: var high }
            ? TlaSets.Interval(low, high) with
            {
                Written = $"{low}..{high}",
            }
            : throw Fault("an integer");
    }

    /// <summary>Skips to the bracket that closes the one at the start, and gives all of it on one line.</summary>
    private string SkipOpaque(int start, char close)
    {
        for (int open = 1; open > 0;)
        {
            if (_index == _text.Length)
                throw Fault($"'{close}'");
            char next = _text[_index++];
            if (next == '"')
                Text();
            else if (next == close)
                open--;
            else if (next == _text[start])
                open++;
        }

        return string.Join(' ', _text[start.._index].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
    }

    private bool IsWordBefore(string symbol)
    {
        int start = _index;
        SkipSpace();
        bool found = SkipWord() && Take(symbol) && !(symbol == @"\in" && Take("tersect"));
        _index = start;
        return found;
    }

    private bool SkipWord()
    {
        int start = _index;
        while (_index < _text.Length && (char.IsLetterOrDigit(_text[_index]) || _text[_index] == '_'))
            _index++;
        return _index > start;
    }

    private string Word()
    {
        string sign = Take("-") ? "-" : "";
        int start = _index;
        return SkipWord() ? sign + _text[start.._index] : throw Fault("a value");
    }

    private TlaValue After(string symbol)
    {
        Expect(symbol);
        return Next();
    }

    private void Expect(string symbol)
    {
        if (!Take(symbol))
            throw Fault($"'{symbol}'");
    }

    private List<T> List<T>(Func<T> item, string separator, string close)
    {
        var items = new List<T>();
        while (!Take(close))
            items.Add(items.Count == 0 || Take(separator) ? item() : throw Fault($"'{separator}' or '{close}'"));
        return items;
    }

    private bool Take(string symbol)
    {
        SkipSpace();
        bool found = _text.AsSpan(_index).StartsWith(symbol);
        _index += found ? symbol.Length : 0;
        return found;
    }

    private void SkipSpace() => _index = _text.Length - _text.AsSpan(_index).TrimStart().Length;

    private FormatException Fault(string expected) =>
        new($"cannot read the TLA+ value {Names.Cite(_text)}: expected {expected} after {_index} characters");
}
