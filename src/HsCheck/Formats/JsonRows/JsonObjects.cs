using System.Buffers;
using HsCheck.Input;
using HsCheck.Resources;

namespace HsCheck.Formats.JsonRows;

/// <summary>The text of a file's objects, one at a time.</summary>
internal abstract class JsonObjects
{
    /// <summary>The current object, valid until the next is read.</summary>
    public abstract ReadOnlySpan<byte> Current { get; }

    public abstract int Line { get; }

    public abstract bool MoveNext();

    /// <summary>An error at a byte of the current object.</summary>
    public abstract InputException Error(int offset, string cause);

    /// <summary>What to say if the current object is no JSON.</summary>
    public abstract string CauseOf(string syntaxError);
}

/// <summary>An object on each line.</summary>
internal sealed class ObjectsOnLines(Stream stream, string file, Budget budget) : JsonObjects
{
    public const string Cure =
        "hscheck reads an object on each line, or one array of objects, and jq -c '.KEY[]' takes the rows out of an object";

    private readonly LineReader _lines = new(stream, file, budget) { LongestLine = Limits.RowLength };

    public override ReadOnlySpan<byte> Current => _lines.Line;

    public override int Line => _lines.Number;

    public override bool MoveNext()
    {
        while (_lines.MoveNext())
        {
            if (Current is [> (byte)' ', ..] || !Current.Trim(" \t"u8).IsEmpty)
                return true;
        }

        return false;
    }

    public override InputException Error(int offset, string cause) => _lines.Error(offset, cause);

    public override string CauseOf(string syntaxError) =>
        !_lines.LineIsTerminated ? "the last line is cut short, or is no JSON object"
        : Current.TrimEnd(" \t"u8) is [.., (byte)'{' or (byte)'[' or (byte)',']
            ? $"this seems to be a JSON object of several lines; {Cure}"
        : $"this line is no JSON object: {syntaxError}";
}

/// <summary>The items of one array. They are cut at their brackets, so the file is never held whole.</summary>
internal sealed class ObjectsInArray(Stream stream, string file, Budget budget) : JsonObjects
{
    private static readonly SearchValues<byte> Structure = SearchValues.Create("{}[]\"\\"u8);

    private readonly Utf8Source _source = new(stream, file, budget);
    private byte[] _buffer = new byte[1 << 16];
    private int _start;
    private int _length;
    private int _end;
    private int _line = 1;
    private int _column = 1;
    private bool _isOpen;

    public override ReadOnlySpan<byte> Current => _buffer.AsSpan(_start, _length);

    public override int Line => _line;

    public override bool MoveNext()
    {
        Advance(_length);
        _length = 0;
        if (!_isOpen && NextSign() == 0xEF)
            Advance(3);
        bool isParted = NextSign() == (_isOpen ? ',' : '[');
        Advance(isParted ? 1 : 0);
        _isOpen = true;
        switch (NextSign())
        {
            case '{' when isParted:
                MeasureObject();
                return true;
            case ']':
                Advance(1);
                return NextSign() < 0 ? false : throw Error(0, "expected nothing after the array");
            case < 0:
                throw Error(0, "the file stops before the end of its array");
            default:
                throw Error(0, isParted ? "expected an object for each row of the array" : "expected ',' or ']' after an object");
        }
    }

    public override InputException Error(int offset, string cause)
    {
        (int line, int column) = PlaceOf(Math.Min(offset, _length));
        return new InputException(cause, new SourceLocation(file, line, column, null));
    }

    public override string CauseOf(string syntaxError) => $"this is no JSON object: {syntaxError}";

    private (int Line, int Column) PlaceOf(int offset) =>
        _buffer.AsSpan(_start, offset) is var before && before.LastIndexOf((byte)'\n') is >= 0 and var last
            ? (_line + before.Count((byte)'\n'), offset - last)
            : (_line, _column + offset);

    private void Advance(int count)
    {
        (_line, _column) = PlaceOf(count);
        _start += count;
    }

    /// <summary>The next byte that is no white space; -1 at the end.</summary>
    private int NextSign()
    {
        while ((_start < _end || Fill()) && _buffer[_start] <= ' ')
            Advance(1);
        return _start < _end ? _buffer[_start] : -1;
    }

    private void MeasureObject()
    {
        (int depth, bool isQuoted) = (0, false);
        do
        {
            int found;
            while (_start + _length >= _end || (found = _buffer.AsSpan((_start + _length).._end).IndexOfAny(Structure)) < 0)
            {
                if (!Fill())
                    throw Error(0, "the file stops inside this object");
            }

            byte sign = _buffer[_start + _length + found];
            _length += found + (sign == '\\' ? 2 : 1);
            isQuoted ^= sign == '"';
            depth += isQuoted
                ? 0
                : sign switch
                {
                    (byte)'{' or (byte)'[' => 1,
                    (byte)'}' or (byte)']' => -1,
                    _ => 0,
                };
        } while (depth > 0);
        RequireLength(_length);
    }

    private void RequireLength(int length)
    {
        if (length > Limits.RowLength)
            throw Error(0, $"this object is longer than the limit of {Limits.RowLength >> 20} MB");
    }

    private bool Fill()
    {
        RequireLength(_end - _start);
        byte[] next = _end - _start > _buffer.Length / 2 ? new byte[2 * _buffer.Length] : _buffer;
        _buffer.AsSpan(_start.._end).CopyTo(next);
        (_buffer, _end, _start) = (next, _end - _start, 0);
        budget.Poll();
        int count = _source.Read(_buffer, _end);
        _end += count;
        return count > 0;
    }
}
