using System.Text;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Resources;

namespace HsCheck.Formats.Tlc;

/// <summary>A value as TLC prints it.</summary>
/// <param name="Written">Its text on one line, the same however TLC wrapped it.</param>
/// <param name="Value">What a formula compares with: an integer, a string's content, or else the written text.</param>
/// <param name="Parts">The fields of a record, tuple or function, each with its step of a path: <c>.f</c> or <c>[1]</c>.</param>
internal sealed record TlaValue(string Written, Value Value, IReadOnlyList<(string Step, TlaValue Part)> Parts)
{
    /// <exception cref="FormatException">The text is no value.</exception>
    public static TlaValue Parse(string text) => new Parser(text).Whole();

    private static TlaValue Composite(
        string open,
        IEnumerable<string> items,
        string separator,
        string close,
        params (string, TlaValue)[] parts
    )
    {
        string written = open + string.Join(separator, items) + close;
        return new TlaValue(written, Value.Of(written), parts);
    }

    private sealed class Parser(string text)
    {
        private int _index;
        private int _depth;

        public TlaValue Whole()
        {
            TlaValue value = Next();
            SkipSpace();
            return _index == text.Length ? value : throw Fault("the end of the value");
        }

        private TlaValue Next()
        {
            if (++_depth > Limits.ValueNesting)
                throw new FormatException($"a value nests deeper than the limit of {Limits.ValueNesting} levels");
            TlaValue value =
                Take("{") ? Set()
                : Take("<<") ? Tuple()
                : Take("[") ? Record()
                : Take("(") ? Function()
                : Take("\"") ? Text()
                : Scalar();
            _depth--;
            return value;
        }

        private TlaValue Set() => Composite("{", List(Next, ",", "}").Select(item => item.Written), ", ", "}");

        private TlaValue Tuple()
        {
            List<TlaValue> items = List(Next, ",", ">>");
            return Composite(
                "<<",
                items.Select(item => item.Written),
                ", ",
                ">>",
                [.. items.Select((item, i) => ($"[{i + 1}]", item))]
            );
        }

        private TlaValue Record()
        {
            List<(string Name, TlaValue Part)> fields = List(() => (Word(), After("|->")), ",", "]");
            return Composite(
                "[",
                fields.Select(field => $"{field.Name} |-> {field.Part.Written}"),
                ", ",
                "]",
                [.. fields.Select(field => ($".{field.Name}", field.Part))]
            );
        }

        private TlaValue Function()
        {
            List<(TlaValue Key, TlaValue Part)> pairs = List(() => (Next(), After(":>")), "@@", ")");

            // String keys lose their quotes, unless that would give two keys one path.
            bool clash = pairs.DistinctBy(pair => Unquoted(pair.Key)).Count() < pairs.Count;
            return Composite(
                "(",
                pairs.Select(pair => $"{pair.Key.Written} :> {pair.Part.Written}"),
                " @@ ",
                ")",
                [.. pairs.Select(pair => ($"[{(clash ? pair.Key.Written : Unquoted(pair.Key))}]", pair.Part))]
            );

            static string Unquoted(TlaValue key) => key.Value.Text ?? key.Written;
        }

        private TlaValue Text()
        {
            int start = _index - 1;
            var content = new StringBuilder();
            for (; _index < text.Length && text[_index] != '"'; _index++)
            {
                // A model file cannot hold a carriage return, so that escape stays as it is written.
                if (text[_index] == '\\' && ++_index < text.Length)
                {
                    content.Append(
                        text[_index] switch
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
                else if (_index < text.Length)
                {
                    content.Append(text[_index]);
                }
            }

            if (_index >= text.Length)
                throw new FormatException("a string in this state is not closed");
            return new TlaValue(text[start..++_index], Value.Of(content.ToString()), []);
        }

        /// <summary>An integer, a Boolean, a model value, or an interval <c>a..b</c>.</summary>
        private TlaValue Scalar()
        {
            string word = Word();
            word = Take("..") ? $"{word}..{Word()}" : word;
            return new TlaValue(word, Value.Read(word, isQuoted: false) ?? Value.Of(word), []);
        }

        private string Word()
        {
            string sign = Take("-") ? "-" : "";
            int start = _index;
            while (_index < text.Length && (char.IsLetterOrDigit(text[_index]) || text[_index] == '_'))
                _index++;
            return _index > start ? sign + text[start.._index] : throw Fault("a value");
        }

        private TlaValue After(string symbol) => Take(symbol) ? Next() : throw Fault($"'{symbol}'");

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
            bool found = text.AsSpan(_index).StartsWith(symbol);
            _index += found ? symbol.Length : 0;
            return found;
        }

        private void SkipSpace() => _index = text.Length - text.AsSpan(_index).TrimStart().Length;

        private FormatException Fault(string expected) =>
            new($"cannot read the TLA+ value {Names.Cite(text)}: expected {expected} after {_index} characters");
    }
}
