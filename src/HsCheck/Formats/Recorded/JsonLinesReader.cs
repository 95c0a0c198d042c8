using System.Text;
using System.Text.Json;
using HsCheck.Input;
using HsCheck.Recordings;
using HsCheck.Resources;

namespace HsCheck.Formats.Recorded;

/// <summary>
/// Reads one JSON object from each line. Nested keys are joined by dots, and the items of an array are numbered from 0.
/// </summary>
internal sealed class JsonLinesReader(RereadableFile file, RecordingBuilder table)
{
    private const int SampledLines = 20;

    private readonly Key _root = new("", 0);
    private readonly Dictionary<string, Leaf> _leaves = [];
    private char[] _characters = new char[256];
    private Func<Heading, Leaf> _declare = null!;
    private int _rows;

    public void Read()
    {
        Heading[] time = FindTime();
        string[] stamp = new string[2];
        TimeBuilder? times = time.Length == 0 ? null : table.NewTimes();
        times?.Mark = DecimalMark.Point;
        (_rows, _declare) = (0, heading => new Leaf(
            heading,
            table.Declare(heading),
            Array.FindIndex(time, each => each.Name == heading.Name)
        ));
        ReadLines(
            int.MaxValue,
            (leaf, text) =>
            {
                if (leaf.TimePart >= 0 && time.Length == 1 && times!.Count == _rows)
                    times.Add(text);
                else if (leaf.TimePart >= 0)
                    stamp[leaf.TimePart] = text.ToString();
            },
            () =>
            {
                if (times?.Count == _rows)
                    times.Add(stamp[0] is null || stamp[1] is null ? "" : $"{stamp[0]} {stamp[1]}");
                Array.Clear(stamp);
            }
        );
        foreach (Leaf leaf in _leaves.Values)
            leaf.Builder?.FillTo(_rows, keepsValue: false);
        string source = TimeColumns.Describe(time);
        table.Axis = () => times?.Build(source, TimeColumns.UnitIn(time[0].Name), null) ?? new TimeAxis(_rows, null, null);
    }

    /// <summary>Only a key that every one of the first lines has can be the time.</summary>
    private Heading[] FindTime()
    {
        var cells = new OrderedDictionary<Leaf, List<string>>();
        _declare = heading => new Leaf(heading, null, TimePart: 0);
        ReadLines(
            SampledLines,
            (leaf, text) =>
            {
                cells.TryAdd(leaf, []);
                cells[leaf].Add(text.ToString());
            },
            () => { }
        );
        ColumnSample[] samples =
        [
            .. from entry in cells
            where table.Reading.Timestamps is not null || 2 * entry.Value.Count > _rows
            select new ColumnSample(entry.Key.Heading, [.. entry.Value]),
        ];
        _root.Children.Clear();
        _leaves.Clear();
        return TimeColumns.Find(samples, table.Reading.Timestamps, cause => new InputException(
            cause,
            new SourceLocation(file.Name, 1, 1, null)
        ));
    }

    private void ReadLines(int most, Action<Leaf, ReadOnlySpan<char>> onTime, Action onRowEnd)
    {
        using Stream stream = file.Open();
        var lines = new LineReader(stream, file.Name, table.Budget) { LongestLine = Limits.RowLength };
        long bytes = 0;
        while (_rows < most && lines.MoveNext())
        {
            bytes += lines.Line.Length;
            if (lines.Line.Trim(" \t"u8).IsEmpty)
                continue;
            var json = new Utf8JsonReader(lines.Line, new JsonReaderOptions { AllowTrailingCommas = true });
            try
            {
                if (!json.Read() || json.TokenType != JsonTokenType.StartObject)
                    throw new CellFault("expected one JSON object on each line");
                ReadValue(ref json, _root, onTime);
                json.Read();
                onRowEnd();
                if (++_rows > Limits.Rows)
                    throw new CellFault(RecordingBuilder.TooManyRows);
            }
            catch (Exception fault) when (fault is CellFault or InvalidOperationException)
            {
                throw lines.Error(
                    (int)json.TokenStartIndex,
                    fault is CellFault ? fault.Message : "this text has an escape that is no character"
                );
            }
            catch (JsonException fault)
            {
                string cause = lines.LineIsTerminated
                    ? $"this line is no JSON object: {fault.Message.Split(". ")[0]}"
                    : "the last line is cut short, or is no JSON object";
                throw lines.Error((int)(fault.BytePositionInLine ?? 0), cause);
            }
        }

        if (most == SampledLines && stream.CanSeek)
            table.Capacity = (int)Math.Min(Limits.Rows, 1 + (stream.Length * _rows / Math.Max(bytes, 1)));
        if (_rows == 0)
            throw RecordingBuilder.NoRows(file.Name, lines.Number);
    }

    private void ReadValue(ref Utf8JsonReader json, Key key, Action<Leaf, ReadOnlySpan<char>> onTime)
    {
        if (json.TokenType is not (JsonTokenType.StartObject or JsonTokenType.StartArray))
        {
            Store(ref json, key.Leaf ??= LeafOf(key), onTime);
            return;
        }

        bool isObject = json.TokenType == JsonTokenType.StartObject;
        for (int place = 0; json.Read() && json.TokenType is not (JsonTokenType.EndObject or JsonTokenType.EndArray); place++)
        {
            Key child = isObject ? key.Field(ref json, place) : key.Child($"[{place}]");
            if (isObject)
                json.Read();
            ReadValue(ref json, child, onTime);
        }
    }

    /// <summary>A dotted key and a nested one may spell the same name.</summary>
    private Leaf LeafOf(Key key) =>
        _leaves.GetValueOrDefault(key.Name)
        ?? (_leaves[key.Name] = _declare(new Heading(key.Name, _leaves.Count, key.LeafStart)));

    private void Store(ref Utf8JsonReader json, Leaf leaf, Action<Leaf, ReadOnlySpan<char>> onTime)
    {
        if ((leaf.Builder is null && leaf.TimePart < 0) || json.TokenType == JsonTokenType.Null)
            return;
        if (json.TokenType is JsonTokenType.True or JsonTokenType.False && leaf.TimePart < 0)
        {
            BuilderFor(leaf)!.Add(json.TokenType == JsonTokenType.True);
            return;
        }

        if (_characters.Length < json.ValueSpan.Length)
            _characters = new char[2 * json.ValueSpan.Length];
        bool isString = json.TokenType == JsonTokenType.String;
        ReadOnlySpan<char> text = _characters.AsSpan(
            0,
            isString ? json.CopyString(_characters) : Encoding.UTF8.GetChars(json.ValueSpan, _characters)
        );
        if (leaf.TimePart >= 0)
            onTime(leaf, text.Trim());
        BuilderFor(leaf)?.Add(text);
    }

    /// <summary>Ready for this line's value.</summary>
    private ColumnBuilder? BuilderFor(Leaf leaf)
    {
        if (leaf.Builder?.Count > _rows)
            throw new CellFault($"this line has the key {Names.Cite(leaf.Heading.Name)} twice");
        leaf.Builder?.FillTo(_rows, keepsValue: false);
        return leaf.Builder;
    }

    /// <param name="Heading">Its name.</param>
    /// <param name="Builder">Its values, if they are wanted.</param>
    /// <param name="TimePart">Its place among the columns of the time, or -1.</param>
    private sealed record Leaf(Heading Heading, ColumnBuilder? Builder, int TimePart);

    private sealed class Key(string name, int leafStart)
    {
        // Most lines have their keys in the order of the line before.
        private readonly List<(byte[] Spelling, Key Key)> _lastAt = [];

        public string Name => name;

        public int LeafStart => leafStart;

        public Leaf? Leaf { get; set; }

        public Dictionary<string, Key> Children { get; } = [];

        public Key Field(ref Utf8JsonReader json, int place)
        {
            if (Children.Count > 0 && place < _lastAt.Count && json.ValueSpan.SequenceEqual(_lastAt[place].Spelling))
                return _lastAt[place].Key;
            if (Children.Count == 0)
                _lastAt.Clear();
            Key child = Child((name.Length > 0 ? "." : "") + Names.Normalize(json.GetString()!.Trim()));
            if (place == _lastAt.Count)
                _lastAt.Add(default);
            _lastAt[place] = (json.ValueSpan.ToArray(), child);
            return child;
        }

        public Key Child(string step) =>
            Children.GetValueOrDefault(step)
            ?? (Children[step] = new Key(name + step, step.StartsWith('.') ? name.Length + 1 : leafStart));
    }
}
