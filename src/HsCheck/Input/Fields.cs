using System.Buffers.Text;
using System.Text;

namespace HsCheck.Input;

/// <summary>Reads the current line of a numeric format field by field, in place.</summary>
internal ref struct Fields
{
    private readonly LineReader _lines;
    private readonly ReadOnlySpan<byte> _line;

    /// <summary>The fields in a range of the line, by default all of it.</summary>
    public Fields(LineReader lines, int start = 0, int? end = null)
    {
        _lines = lines;
        _line = lines.Line[..(end ?? lines.Line.Length)];
        Offset = Start = start;
        SkipSpace();
    }

    /// <summary>Where the next field starts.</summary>
    public int Offset { get; private set; }

    /// <summary>Where the field that was read last starts.</summary>
    public int Start { get; private set; }

    public readonly bool AtEnd => Offset == _line.Length;

    public readonly ReadOnlySpan<byte> Rest => _line[Offset..];

    /// <summary>Reads up to white space or one of the stop bytes.</summary>
    public ReadOnlySpan<byte> Next(string expected, ReadOnlySpan<byte> stops = default)
    {
        Start = Offset;
        while (!AtEnd && SpaceLength() == 0 && !stops.Contains(_line[Offset]))
            Offset++;
        ReadOnlySpan<byte> field = _line[Start..Offset];
        if (field.IsEmpty)
            throw Unexpected(expected);
        SkipSpace();
        return field;
    }

    /// <summary>Reads a whole number, 0 or more. One that overflows reads as the largest, which is past every limit.</summary>
    public long Natural(string expected, ReadOnlySpan<byte> stops = default)
    {
        ReadOnlySpan<byte> field = Next(expected, stops);
        if (field.ContainsAnyExceptInRange((byte)'0', (byte)'9'))
            throw Error($"expected {expected}, but found {Names.Cite(Encoding.UTF8.GetString(field))}");
        return Utf8Parser.TryParse(field, out long number, out _) ? number : long.MaxValue;
    }

    /// <summary>Reads a size that a header declares.</summary>
    public int Size(string things, int limit, ReadOnlySpan<byte> stops = default) =>
        Natural($"the number of {things}", stops) is var size && size <= limit
            ? (int)size
            : throw Error($"the header declares more than the limit of {limit} {things}");

    /// <summary>Reads the number of one of the model's states.</summary>
    public int State(int stateCount, ReadOnlySpan<byte> stops = default) =>
        Natural("a state's number", stops) is var state && state < stateCount
            ? (int)state
            : throw Error($"state {state} is out of range: the model has {stateCount} states, numbered from 0");

    public bool Take(char symbol)
    {
        if (AtEnd || _line[Offset] != symbol)
            return false;
        Start = Offset++;
        SkipSpace();
        return true;
    }

    public void Expect(char symbol)
    {
        if (!Take(symbol))
            throw Unexpected($"'{symbol}'");
    }

    public readonly void ExpectEnd()
    {
        if (!AtEnd)
            throw Unexpected("the end of the line");
    }

    /// <summary>An error at the field that was read last.</summary>
    public readonly InputException Error(string cause) => _lines.Error(Start, cause);

    public readonly InputException Unexpected(string expected) =>
        _lines.Error(
            Offset,
            !AtEnd ? $"expected {expected}, but found {Names.Cite(Encoding.UTF8.GetString(Rest))}"
                : _lines.LineIsTerminated ? $"expected {expected}, but the line ends"
                : $"expected {expected}, but the file ends: it is truncated"
        );

    private void SkipSpace()
    {
        while (!AtEnd && SpaceLength() is > 0 and var length)
            Offset += length;
    }

    private readonly int SpaceLength()
    {
        if (_line[Offset] is > (byte)' ' and < 0xC2)
            return 0;
        Rune.DecodeFromUtf8(Rest, out Rune rune, out int length);
        return Names.IsSpace(rune.Value) ? length : 0;
    }
}

internal static class DataLines
{
    /// <summary>Moves to the next line that is not blank.</summary>
    public static bool NextFilled(this LineReader lines)
    {
        while (lines.MoveNext())
        {
            if (!new Fields(lines).AtEnd)
                return true;
        }

        return false;
    }

    /// <summary>Moves to the next line that is neither blank nor a <c>#</c> comment.</summary>
    public static bool NextData(this LineReader lines)
    {
        while (lines.NextFilled())
        {
            if (new Fields(lines).Rest[0] != '#')
                return true;
        }

        return false;
    }

    /// <summary>The current line without the white space around it.</summary>
    public static string Trimmed(this LineReader lines) => Encoding.UTF8.GetString(lines.Line).Trim();
}
