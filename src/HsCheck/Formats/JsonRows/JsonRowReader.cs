using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using HsCheck.Collections;
using HsCheck.Formats.Recorded;
using HsCheck.Input;
using HsCheck.Recordings;
using HsCheck.Resources;

namespace HsCheck.Formats.JsonRows;

/// <summary>
/// Reads a row from each JSON object. Nested keys are joined by dots, and the items of an array are numbered from 0.
/// </summary>
internal sealed class JsonRowReader(RereadableFile file, bool isArray, RecordingBuilder table)
{
    private const int SampledRows = 20;
    private const int MostLayouts = 8;

    private static readonly JsonReaderOptions Syntax = new() { AllowTrailingCommas = true, MaxDepth = Limits.ValueNesting + 1 };

    private readonly Key _root = new("", 0);
    private readonly Dictionary<string, Leaf> _leaves = [];
    private readonly NumberStyle _ofNumbers = new(DecimalMark.Point);
    private readonly List<(RowLayout Layout, Leaf[] Leaves)> _layouts = [];
    private readonly List<(Range Place, Leaf Leaf)> _parsed = [];
    private int _valueStart;
    private char[] _characters = new char[256];
    private Func<Heading, Leaf> _declare = null!;
    private int _rows;

    public void Read()
    {
        TimeChoice time = FindTime();
        Heading[] stamped = [.. time.Columns, .. time.Neighbours];
        TimeBuilder? times = TimeBuilder.For(time, _ofNumbers, table);
        var parts = new string?[stamped.Length];
        (_rows, table.Scope) = (0, table.Reading.Scope);
        _declare = heading => new Leaf(
            heading,
            table.Declare(heading),
            times is null ? -1 : Array.FindIndex(stamped, each => each.Name == heading.Name)
        );
        ReadRows(
            isSample: false,
            (leaf, text) =>
            {
                if (parts.Length == 1)
                    times!.Add(text);
                else
                    parts[leaf.TimePart] = text.ToString();
            },
            () =>
            {
                if (times?.Count == _rows)
                    AddJoined(times, parts, time.Columns.Length);
            }
        );
        foreach (Leaf leaf in _leaves.Values)
            leaf.Builder?.FillTo(_rows, keepsValue: false);
        table.Axis = () => times?.Build(time.Source) ?? new TimeAxis(_rows, null, null);
    }

    private static void AddJoined(TimeBuilder times, string?[] parts, int own)
    {
        string time = parts.AsSpan(0, own).Contains(null) ? "" : string.Join(' ', parts, 0, own);
        times.Add(time);
        for (int place = own; place < parts.Length; place++)
            times.Compare(place - own, time, parts[place]);
        Array.Clear(parts);
    }

    /// <summary>Only a key that most of the first rows have can be the time.</summary>
    private TimeChoice FindTime()
    {
        var cells = new OrderedDictionary<Leaf, List<string>>();
        _declare = heading => new Leaf(heading, null, timePart: 0);
        ReadRows(
            isSample: true,
            (leaf, text) => (cells.GetValueOrDefault(leaf) ?? (cells[leaf] = [])).Add(text.ToString()),
            () => { }
        );
        bool isNamedAsLines =
            file.Name.Contains(".jsonl", StringComparison.OrdinalIgnoreCase)
            || file.Name.Contains(".ndjson", StringComparison.OrdinalIgnoreCase);
        if (
            _rows == 1
            && !isArray
            && !isNamedAsLines
            && _leaves.Keys.FirstOrDefault(name => name.Contains("[1].", StringComparison.Ordinal)) is { } item
        )
        {
            throw Error(
                $"this is one JSON object, and its rows seem to be in {Names.Cite(item.Split('[')[0])}; {ObjectsOnLines.Cure}"
            );
        }

        ColumnSample[] samples =
        [
            .. from entry in cells
            where table.Reading.Timestamps is not null || 2 * entry.Value.Count > _rows
            select new ColumnSample(entry.Key.Heading, [.. entry.Value]),
        ];
        _root.Children.Clear();
        _leaves.Clear();
        _layouts.Clear();
        return table.ReadsTimes ? TimeColumns.Find(samples, table, Error) : TimeChoice.None;

        InputException Error(string cause) => new(cause, new SourceLocation(file.Name, 1, 1, null));
    }

    private void ReadRows(bool isSample, Action<Leaf, ReadOnlySpan<char>> onTime, Action onRowEnd)
    {
        using Stream stream = file.Open();
        JsonObjects objects = isArray
            ? new ObjectsInArray(stream, file.Name, table.Budget)
            : new ObjectsOnLines(stream, file.Name, table.Budget);
        (long bytes, int offered) = (0, 0);
        while (!(isSample && _rows == SampledRows) && objects.MoveNext())
        {
            ReadOnlySpan<byte> text = objects.Current;
            bytes += text.Length;
            try
            {
                _valueStart = 0;
                if (!table.Takes(offered++))
                    continue;
                if (!ReadByLayout(text, onTime))
                    Parse(text, objects, onTime);
                _valueStart = text.Length - 1;
                onRowEnd();
                _rows++;
            }
            catch (CellFault fault)
            {
                throw objects.Error(_valueStart, fault.Message);
            }
        }

        if (isSample && stream.CanSeek)
            table.Capacity = (int)Math.Min(Limits.Rows, 1 + (stream.Length * _rows / Math.Max(bytes, 1)));
        if (_rows == 0)
            throw RecordingBuilder.NoRows(file.Name, objects.Line);
    }

    private bool ReadByLayout(ReadOnlySpan<byte> text, Action<Leaf, ReadOnlySpan<char>> onTime)
    {
        foreach ((RowLayout layout, Leaf[] leaves) in CollectionsMarshal.AsSpan(_layouts))
        {
            if (!layout.Fits(text))
                continue;
            for (int place = 0; place < leaves.Length; place++)
            {
                (JsonTokenType type, int start, int length) = layout.Values[place];
                _valueStart = type == JsonTokenType.String ? start - 1 : start;
                if (Begins(leaves[place], type))
                    Store(leaves[place], type, Decoded(text.Slice(start, length)), onTime);
            }

            return true;
        }

        return false;
    }

    private void Parse(ReadOnlySpan<byte> text, JsonObjects objects, Action<Leaf, ReadOnlySpan<char>> onTime)
    {
        bool isRespelt = NonFinite.MayBeIn(text);
        var json = new Utf8JsonReader(isRespelt ? NonFinite.Respelt(text) : text, Syntax);
        _parsed.Clear();
        try
        {
            if (!json.Read() || json.TokenType != JsonTokenType.StartObject)
                throw new CellFault("expected one JSON object on each line");
            ReadValue(ref json, _root, onTime);
            json.Read();
        }
        catch (Exception fault) when (fault is CellFault or InvalidOperationException)
        {
            throw objects.Error(
                (int)json.TokenStartIndex,
                fault is CellFault ? fault.Message : "this text has an escape that is no character"
            );
        }
        catch (JsonException fault)
        {
            int offset = fault.LineNumber == 0 ? (int)(fault.BytePositionInLine ?? 0) : (int)json.BytesConsumed;
            throw objects.Error(offset, objects.CauseOf(fault.Message.Split(". ")[0]));
        }

        // A row that does not fit its own layout has a value that is not plain, and perhaps a layout that is known.
        if (
            !isRespelt
            && _layouts.Count < MostLayouts
            && new RowLayout(text, _parsed.ConvertAll(each => each.Place)) is var layout
            && layout.Fits(text)
        )
        {
            _layouts.Add((layout, [.. _parsed.Select(each => each.Leaf)]));
        }
    }

    private void ReadValue(ref Utf8JsonReader json, Key key, Action<Leaf, ReadOnlySpan<char>> onTime)
    {
        if (json.TokenType is not (JsonTokenType.StartObject or JsonTokenType.StartArray))
        {
            ReadScalar(ref json, key.Leaf ??= LeafOf(key), onTime);
            return;
        }

        if (json.CurrentDepth == Limits.ValueNesting)
            throw new CellFault($"this value is nested deeper than the limit of {Limits.ValueNesting} levels");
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

    private void ReadScalar(ref Utf8JsonReader json, Leaf leaf, Action<Leaf, ReadOnlySpan<char>> onTime)
    {
        _parsed.Add(((int)json.TokenStartIndex..(int)json.BytesConsumed, leaf));
        if (!Begins(leaf, json.TokenType))
            return;
        Arrays.Ensure(ref _characters, json.ValueSpan.Length);
        Store(
            leaf,
            json.TokenType,
            json.TokenType == JsonTokenType.String
                ? _characters.AsSpan(0, json.CopyString(_characters))
                : Decoded(json.ValueSpan),
            onTime
        );
    }

    /// <summary>Does what needs only a value's type, and tells whether its text is needed too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Begins(Leaf leaf, JsonTokenType type)
    {
        if ((leaf.Builder is null && leaf.TimePart < 0) || type == JsonTokenType.Null)
            return false;
        if (leaf.LastRow == _rows)
            throw Repeated(leaf);
        leaf.LastRow = _rows;
        if (leaf.Builder?.Count < _rows)
            leaf.Builder.FillTo(_rows, keepsValue: false);
        if (type is not (JsonTokenType.True or JsonTokenType.False) || leaf.TimePart >= 0)
            return true;
        leaf.Builder!.Add(type == JsonTokenType.True);
        return false;
    }

    private static CellFault Repeated(Leaf leaf) => new($"this row has the key {Names.Cite(leaf.Heading.Name)} twice");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<char> Decoded(ReadOnlySpan<byte> text)
    {
        Arrays.Ensure(ref _characters, text.Length);
        return _characters.AsSpan(
            0,
            Ascii.ToUtf16(text, _characters, out int length) == OperationStatus.Done
                ? length
                : Encoding.UTF8.GetChars(text, _characters)
        );
    }

    private void Store(Leaf leaf, JsonTokenType type, ReadOnlySpan<char> text, Action<Leaf, ReadOnlySpan<char>> onTime)
    {
        if (leaf.TimePart >= 0)
            onTime(leaf, text.Trim());
        if (leaf.Builder is not { } builder)
            return;
        if (type != JsonTokenType.String && text.EndsWith(NonFinite.Infinity))
            builder.AddInfinity(text[0] == '-' ? -1 : 1);
        else
            builder.Add(text, type == JsonTokenType.String ? builder.Style : _ofNumbers);
    }

    /// <param name="heading">Its name.</param>
    /// <param name="builder">Its values, if they are wanted.</param>
    /// <param name="timePart">Its place among the columns of the time, or -1.</param>
    private sealed class Leaf(Heading heading, ColumnBuilder? builder, int timePart)
    {
        public Heading Heading => heading;

        public ColumnBuilder? Builder => builder;

        public int TimePart => timePart;

        public int LastRow { get; set; } = -1;
    }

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
