using System.Text;
using HsCheck.Input;

namespace HsCheck.Formats.Aiger;

/// <summary>Reads the lines of numbers of an AIGER file, and the packed numbers of its binary gates.</summary>
internal sealed class AigerScanner(byte[] bytes, string file)
{
    private int _binaryFrom = int.MaxValue;

    public int Offset { get; private set; } = bytes.AsSpan().StartsWith("\uFEFF"u8) ? 3 : 0;

    public int Remaining => bytes.Length - Offset;

    /// <summary>The rest of the line, without its end.</summary>
    public ReadOnlySpan<byte> Line()
    {
        ReadOnlySpan<byte> rest = bytes.AsSpan(Offset);
        int length = rest.IndexOf((byte)'\n');
        Offset += length < 0 ? rest.Length : length + 1;
        return (length < 0 ? rest : rest[..length]).TrimEnd((byte)'\r');
    }

    public bool Skips(ReadOnlySpan<byte> word)
    {
        bool isThere = bytes.AsSpan(Offset).StartsWith(word);
        Offset += isThere ? word.Length : 0;
        return isThere;
    }

    /// <summary>A line with a count of numbers in a range.</summary>
    public int[] Numbers(int fewest, int most, string what)
    {
        if (Remaining == 0)
            throw Error(Offset, $"the file stops where {what} should be");
        int start = Offset;
        ReadOnlySpan<byte> line = Line();
        var numbers = new List<int>(most);
        foreach (Range word in line.SplitAny(" \t"u8))
        {
            if (line[word].IsEmpty)
                continue;
            if (line[word].ContainsAnyExceptInRange((byte)'0', (byte)'9') || numbers.Count == most)
            {
                throw Error(
                    start + word.Start.Value,
                    $"expected {what}, but found {Names.Cite(Encoding.UTF8.GetString(line[word][..Math.Min(line[word].Length, 100)]))}"
                );
            }

            numbers.Add(
                int.TryParse(line[word], out int number)
                    ? number
                    : throw Error(start + word.Start.Value, "this number is larger than any literal can be")
            );
        }

        if (numbers.Count < fewest)
            throw Error(start + line.Length, $"expected {what}, but the line ends");

        // A number that the file ends in may have lost digits.
        return bytes[Offset - 1] == '\n'
            ? [.. numbers]
            : throw Error(Offset, "the last line has no end, so the file may be cut short");
    }

    /// <summary>Seven bits in each byte, the lowest first.</summary>
    public int Packed(int gate)
    {
        _binaryFrom = Math.Min(_binaryFrom, Offset);
        long number = 0;
        for (int shift = 0; shift <= 28; shift += 7)
        {
            byte next = Remaining > 0 ? bytes[Offset++] : throw Error(Offset, $"the file stops inside gate {gate + 1}");
            number |= (long)(next & 0x7F) << shift;
            if (next < 0x80 && number <= int.MaxValue)
                return (int)number;
        }

        throw Error(Offset - 1, $"gate {gate + 1} has a number that is larger than any literal can be");
    }

    public SourceLocation Locate(int offset)
    {
        ReadOnlySpan<byte> before = bytes.AsSpan(0, offset);
        int start = before.LastIndexOf((byte)'\n') + 1;
        ReadOnlySpan<byte> line = bytes.AsSpan(start, Math.Min(bytes.Length - start, 200));
        string? text =
            offset >= _binaryFrom
                ? null
                : Encoding.UTF8.GetString(line.IndexOfAny("\r\n"u8) is >= 0 and var end ? line[..end] : line);
        return new SourceLocation(file, 1 + before.Count((byte)'\n'), 1 + offset - start, text);
    }

    /// <summary>The starts of some lines, in their order.</summary>
    public SourceLocation[] LocateAll(IEnumerable<int> offsets)
    {
        (int line, int counted) = (1, 0);
        return [.. offsets.Select(Next)];

        SourceLocation Next(int offset)
        {
            (line, counted) = (line + bytes.AsSpan(counted..offset).Count((byte)'\n'), offset);
            return new SourceLocation(file, line, 1, null);
        }
    }

    public InputException Error(int offset, string cause) =>
        new(offset >= _binaryFrom ? $"{cause}, at byte {offset}" : cause, Locate(offset));
}
