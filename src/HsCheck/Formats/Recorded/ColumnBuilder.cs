using System.Numerics;
using HsCheck.Collections;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Recordings;
using HsCheck.Resources;

namespace HsCheck.Formats.Recorded;

/// <summary>A cell is wrong. The reader knows where it stands.</summary>
internal sealed class CellFault(string cause) : Exception(cause);

/// <summary>
/// Collects a column's cells. Its type is that of all of them, so one that turns out to be text has to be read again.
/// </summary>
/// <param name="name">Its name.</param>
/// <param name="isText">Whether an earlier reading found text.</param>
/// <param name="capacity">The rows to expect; null if only a summary is wanted.</param>
/// <param name="budget">The limits.</param>
internal sealed class ColumnBuilder(string name, bool isText, int? capacity, Budget budget)
{
    private const int SummaryChunk = 1 << 10;
    private const int SummarisedTexts = 1_024;

    private readonly NumbersBuilder _values = new(capacity ?? 0, budget);
    private readonly List<(int Start, int Length)> _gaps = [];
    private SequenceTable<char>? _codes;
    private ColumnBuilder? _asWritten;
    private ColumnType _type = isText ? ColumnType.Text : ColumnType.Empty;

    // A word for a missing or an infinite value is one only among numbers.
    private bool _hasWord;
    private bool _isMixed;
    private bool _lastIsMissing = true;
    private (Rational? Least, Rational? Greatest, long Missing, bool IsLetter) _summary = (null, null, 0, true);

    public NumberStyle Style { get; set; } = null!;

    /// <summary>Null if the user has named no spelling.</summary>
    public MissingWords? Missing { get; init; }

    /// <summary>Whether numbers are kept as they are written too, as ids must be.</summary>
    public bool KeepsSpelling { get; init; }

    public int Count { get; private set; }

    public bool KeepsValues => capacity is not null;

    public bool MustBeReadAsText => _isMixed || (_type == ColumnType.Empty && _hasWord);

    private IEnumerable<string> Texts => Enumerable.Range(0, _codes?.Count ?? 0).Select(code => _codes![code].ToString());

    public static bool? TruthOf(ReadOnlySpan<char> cell) =>
        cell.Equals("true", StringComparison.OrdinalIgnoreCase) ? true
        : cell.Equals("false", StringComparison.OrdinalIgnoreCase) ? false
        : null;

    /// <exception cref="CellFault">It is one number with a decimal comma, and another with a decimal point.</exception>
    public void Add(ReadOnlySpan<char> cell)
    {
        if (cell.IsEmpty)
            AddMissing();
        else
            Add(cell, Style);
    }

    /// <summary>A cell that is there, even if it is empty.</summary>
    public void Add(ReadOnlySpan<char> cell, NumberStyle style)
    {
        if (Missing?.Has(cell) == true)
            AddMissing();
        else if (_type == ColumnType.Text)
            AddText(cell);
        else if (style.TryShort(cell, out long digits, out int places))
            Add(digits, places);
        else if (TruthOf(cell) is { } truth)
            Add(truth);
        else
            AddUnusual(cell, style);
        if (KeepsSpelling && _type != ColumnType.Text)
            KeepSpelling(cell);
    }

    /// <summary>An infinity that the format itself calls a number.</summary>
    public void AddInfinity(int sign)
    {
        _type = _type == ColumnType.Text ? _type : ColumnType.Number;
        Add(sign > 0 ? "inf" : "-inf");
    }

    public void Add(bool truth)
    {
        if (_type == ColumnType.Text)
        {
            AddText(truth ? "true" : "false");
            return;
        }

        _type = _type == ColumnType.Empty ? ColumnType.Boolean : _type;
        Store(truth ? 1 : 0, 0);
    }

    public void Add(long digits, int places)
    {
        if (_type == ColumnType.Text)
        {
            Add((BigInteger)digits, places);
            return;
        }

        _type = ColumnType.Number;
        Store(digits, places);
    }

    public void Add(BigInteger digits, int places)
    {
        if (_type == ColumnType.Text)
        {
            AddText(new Rational(digits, BigInteger.Pow(10, places)).ToString());
            return;
        }

        _type = ColumnType.Number;
        _values.Add(digits, places);
        Stored(isMissing: false);
    }

    public void AddText(ReadOnlySpan<char> text)
    {
        if (_type != ColumnType.Text && (_type != ColumnType.Empty || _hasWord))
        {
            _isMixed = true;
            AddMissing();
            return;
        }

        _type = ColumnType.Text;
        _codes ??= new SequenceTable<char>();
        Store(capacity is not null || _codes.Count <= SummarisedTexts ? _codes.Intern(text) : 0, 0);
    }

    public void AddMissing()
    {
        NoteGap(1);
        _values.Add(0, 0);
        Stored(isMissing: true);
    }

    /// <summary>Gives the rows before one the last value again, or no value.</summary>
    public void FillTo(int row, bool keepsValue)
    {
        if (Count < row && !(keepsValue && Count > 0))
            AddMissing();
        if (row - Count is not (> 0 and var times))
            return;
        if (_lastIsMissing && capacity is not null)
            NoteGap(times);
        if (capacity is not null)
            _values.Repeat(times);
        _summary.Missing += _lastIsMissing ? times : 0;
        Count += times;
    }

    public Column Build()
    {
        var missing = new BitSet(_values.Count);
        foreach ((int start, int length) in _gaps)
        {
            for (int row = start; row < start + length; row++)
                missing.Add(row);
        }

        _asWritten?.FillTo(Count, keepsValue: false);
        return new Column(name, _type, _values.Build(), missing)
        {
            Texts = [.. Texts.Select(Names.Normalize)],
            AsWritten = _type == ColumnType.Number ? _asWritten?.Build() : null,
        };
    }

    public ColumnSummary Summarise()
    {
        Fold();
        (Rational? least, Rational? greatest, long missing, bool isLetter) = _summary;
        bool isNumeric = _type is ColumnType.Boolean or ColumnType.Number;
        return new ColumnSummary(_type, least, greatest, missing, isLetter && isNumeric, [.. Texts])
        {
            Mark = _type == ColumnType.Number && !_values.Build().Unit.IsWhole ? Style.Mark : null,
        };
    }

    private void KeepSpelling(ReadOnlySpan<char> lastCell)
    {
        _asWritten ??= new ColumnBuilder(name, isText: true, capacity, budget);
        _asWritten.FillTo(Count - 1, keepsValue: false);
        _asWritten.AddText(lastCell);
    }

    private void AddUnusual(ReadOnlySpan<char> cell, NumberStyle style)
    {
        if (style.Read(cell) is var (digits, places))
        {
            Add(digits, places);
        }
        else if (MissingWords.IsUsual(cell))
        {
            _hasWord = true;
            AddMissing();
        }
        else if (Infinity.SignOf(cell) is { } sign)
        {
            (_hasWord, _type) = (true, _type == ColumnType.Boolean ? ColumnType.Number : _type);
            _values.Add(sign * Infinity.Value, 0);
            Stored(isMissing: false);
        }
        else
        {
            AddText(cell);
        }
    }

    private void Store(long digits, int places)
    {
        _values.Add(digits, places);
        Stored(isMissing: false);
    }

    private void Stored(bool isMissing)
    {
        (Count, _lastIsMissing) = (Count + 1, isMissing);
        if (isMissing)
            _summary.Missing++;
        if (capacity is null && _values.Count == SummaryChunk)
            Fold();
    }

    private void NoteGap(int length)
    {
        if (_gaps is [.., var (start, before)] && start + before == _values.Count)
            _gaps[^1] = (start, before + length);
        else
            _gaps.Add((_values.Count, length));
    }

    /// <summary>Takes the values so far into the summary, and forgets them.</summary>
    private void Fold()
    {
        if (
            _type != ColumnType.Text
            && Build() is var chunk
            && (BitSet.Full(_values.Count) - chunk.Missing).ToArray() is [_, ..] present
        )
        {
            Numbers values = chunk.Values.Pick(present);
            (Rational least, Rational greatest) = (
                values.Extreme(0, present.Length - 1, isGreatest: false),
                values.Extreme(0, present.Length - 1, isGreatest: true)
            );
            _summary.Least = (_summary.Least - least)?.Sign < 0 ? _summary.Least : least;
            _summary.Greatest = (_summary.Greatest - greatest)?.Sign > 0 ? _summary.Greatest : greatest;
            _summary.IsLetter &= chunk.AsLetter() is not null;
        }

        _values.Clear();
        _gaps.Clear();
    }
}
