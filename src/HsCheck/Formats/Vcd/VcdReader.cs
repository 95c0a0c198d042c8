using System.Numerics;
using System.Text;
using HsCheck.Collections;
using HsCheck.Formats.Recorded;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Recordings;
using HsCheck.Resources;

namespace HsCheck.Formats.Vcd;

/// <summary>
/// Reads a value change dump. Each time that the file names is a row, and values before the first are at time 0.
/// </summary>
internal sealed class VcdReader(Stream stream, string file, RecordingBuilder table)
{
    private readonly VcdWords _words = new(stream, file, table.Budget);
    private readonly NumbersBuilder _times = new(table.Capacity, table.Budget);
    private readonly List<VcdSignal> _waiting = [];
    private VcdHeader _header = null!;
    private VcdColumns _columns = null!;
    private (BigInteger Digits, int Places) _now;
    private byte[] _value = new byte[256];
    private bool _hasValues;

    // The section of restated values that is open.
    private string? _dump;

    private IEnumerable<VcdSignal> AllSignals => _columns.Signals.SelectMany(signals => signals ?? []);

    public void Read()
    {
        try
        {
            (_header = new VcdHeader(_words)).Read();
            table.Scope = _header.IsPath ? null : table.Reading.Scope;
            table.Foresee(rehearsal => new VcdColumns(rehearsal, _header.Codes.Count).Declare(_header.Variables, _header.Clock));
            _columns = new VcdColumns(table, _header.Codes.Count);
            _columns.Declare(_header.Variables, _header.Clock);
            while (_words.MoveNext())
                Take(_words.Word);
        }
        catch (CellFault fault)
        {
            throw _words.Error(fault.Message);
        }

        if (_dump is not null)
            throw _words.Error($"the file stops inside a {_dump}, which has no $end");
        if (_times.Count == 0)
        {
            BeginRow(
                _hasValues ? (0, 0) : throw _words.Error("this recording has no rows: the file stops after its declarations")
            );
        }

        EndRow();
        foreach (VcdSignal signal in AllSignals)
            signal.FillTo(_times.Count);
        (table.Axis, table.OwnClock, table.IsWaveform) = (Axis, _header.Clock, !_header.IsPath);
        if (_header.IsPath && table.Reading.Scope is not null)
            table.Log.Unused("--scope", "a path that hscheck wrote has its model's names without a scope around them");
    }

    private TimeAxis Axis()
    {
        (Rational scale, string? unit) = (_header.Timescale.Number, table.Reading.TimeUnit ?? _header.Timescale.Unit);
        if (table.Reading.Timestamps is not (null or "none"))
            throw new InputException($"--timestamps: '{file}' is VCD, which has its own times; only --timestamps none applies");
        if (_header.IsPath || table.Reading.Timestamps is not null)
            return new TimeAxis(_times.Count, null, null);
        if (_header.Timescale.Unit is { } own && own != unit)
        {
            throw new InputException(
                $"--time-unit {unit} contradicts the file, whose timescale is {_header.Timescale}; leave it out"
            );
        }

        Numbers times = Numbers.Sum(_times.Count, _header.TimeZero * scale, (scale, _times.Build()));
        return new TimeAxis(_times.Count, times, unit)
        {
            Source = _header.Timescale.Unit is null ? "no timescale" : $"timescale {_header.Timescale}",
            ShownUnit = ((string[])["ms", "us", "ns", "ps"]).FirstOrDefault(AreAllWholeIn),
        };

        bool AreAllWholeIn(string coarser) =>
            unit is not null
            && TimeAmount.Ratio(coarser, unit) is { IsWhole: true } ratio
            && ratio != 1
            && !times.MultipleAt(times.Count - 1).IsZero
            && (ratio / times.Unit).Numerator is var step
            && Enumerable.Range(0, times.Count).All(row => (times.MultipleAt(row) % step).IsZero);
    }

    private void Take(ReadOnlySpan<byte> word)
    {
        switch ((char)word[0])
        {
            case '#':
                Advance(word[1..]);
                break;
            case '$':
                Command(_words.Text);
                break;
            case '0'
            or '1'
            or 'x'
            or 'X'
            or 'z'
            or 'Z'
            or 'u'
            or 'U'
            or 'w'
            or 'W'
            or 'l'
            or 'L'
            or 'h'
            or 'H'
            or '-' when word.Length > 1:
                Change(word[..1], word[1..]);
                break;
            case 'b' or 'B' or 'r' or 'R' or 's' or 'S' or '0' or '1' or 'x' or 'X' or 'z' or 'Z':
                Arrays.Ensure(ref _value, word.Length);
                word.CopyTo(_value);
                Change(
                    _value.AsSpan(0, word.Length),
                    _words.MoveNext()
                        ? _words.Word
                        : throw new CellFault("the file stops after a value, before the code of its signal")
                );
                break;
            default:
                throw new CellFault($"expected a time or a change of value, but found {Names.Cite(_words.Text)}");
        }
    }

    private void Advance(ReadOnlySpan<byte> digits)
    {
        (BigInteger Digits, int Places) time =
            !digits.IsEmpty && digits[0] >= '0' && long.TryParse(digits, out long whole)
                ? (whole, 0)
                : NumberText.Read(Encoding.UTF8.GetString(digits), DecimalMark.Point)
                    ?? throw new CellFault($"expected a time, but found {Names.Cite(_words.Text)}");
        int order =
            _times.Count == 0 ? 1
            : time.Places == _now.Places ? time.Digits.CompareTo(_now.Digits)
            : (Exact(time) - Exact(_now)).Sign;
        if (order < 0)
            throw new CellFault($"time goes back, from {Exact(_now)} to {Exact(time)}");
        _dump = null;
        if (_times.Count == 0 && _hasValues && time.Digits > 0)
            BeginRow((0, 0));
        if (order > 0)
            BeginRow(time);

        static Rational Exact((BigInteger Digits, int Places) number) => new(number.Digits, BigInteger.Pow(10, number.Places));
    }

    private void BeginRow((BigInteger Digits, int Places) time)
    {
        if (_times.Count > 0)
            EndRow();
        if (_times.Count == Limits.Rows)
            throw new CellFault(RecordingBuilder.TooManyRows);
        _now = time;
        _times.Add(time.Digits, time.Places);
    }

    private void EndRow()
    {
        _waiting.ForEach(signal => signal.Commit(_times.Count - 1));
        _waiting.Clear();
    }

    private void Command(string keyword)
    {
        if (keyword is not ("$dumpvars" or "$dumpall" or "$dumpon" or "$dumpoff" or "$end"))
        {
            _words.Section();
            return;
        }

        _dump = keyword == "$end" ? null : keyword;

        if (keyword is not ("$dumpoff" or "$dumpon"))
            return;
        foreach (VcdSignal signal in AllSignals.Where(signal => !signal.IsEvent))
            Waiting(signal).Hide(keyword == "$dumpoff");
    }

    private void Change(ReadOnlySpan<byte> value, ReadOnlySpan<byte> code)
    {
        int number = _header.Codes.Find(code);
        if (number < 0)
        {
            throw new CellFault(
                $"no $var declares the code {Names.Cite(Encoding.UTF8.GetString(code))}; the file may be cut short"
            );
        }

        _hasValues = true;
        foreach (VcdSignal signal in _columns.Signals[number].AsSpan())
        {
            if (!(signal.IsEvent && _dump is not null))
                Waiting(signal).Set(value);
        }
    }

    private VcdSignal Waiting(VcdSignal signal)
    {
        if (!signal.IsWaiting)
            _waiting.Add(signal);
        return signal;
    }
}
