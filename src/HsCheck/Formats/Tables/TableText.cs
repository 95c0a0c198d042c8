using System.Buffers;
using System.Text.Unicode;
using HsCheck.Formats.Recorded;
using HsCheck.Input;
using HsCheck.Resources;

namespace HsCheck.Formats.Tables;

/// <summary>
/// A table's characters in any encoding, without byte-order marks. A byte that is no UTF-8 is read as Windows-1252.
/// </summary>
internal sealed class TableText(Stream stream, string file, Budget budget) : TextReader
{
    private const int Chunk = 1 << 16;

    private readonly Utf8Source _source = new(stream, file, budget);
    private readonly byte[] _bytes = new byte[Chunk];
    private char[] _characters = new char[Chunk];
    private int _undecoded;
    private int _start;
    private int _end;
    private int _lineLength;

    public bool IsAtEnd { get; private set; }

    /// <summary>Whether any quote has been read, so that rows must be looked at for one that is left open.</summary>
    public bool HasQuotes { get; private set; }

    /// <summary>The start of the text, which is still there to be read.</summary>
    public string Head(Func<ReadOnlySpan<char>, bool> isEnough)
    {
        while (!IsAtEnd && !isEnough(_characters.AsSpan(0, _end)))
            Decode();
        return new string(_characters, 0, _end);
    }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        while (_start == _end && !IsAtEnd)
        {
            (_start, _end) = (0, 0);
            Decode();
        }

        int count = Math.Min(buffer.Length, _end - _start);
        _characters.AsSpan(_start, count).CopyTo(buffer);
        _start += count;
        return count;
    }

    private void Decode()
    {
        budget.Poll();
        int read = _source.Read(_bytes, _undecoded);
        IsAtEnd = read == 0;
        if (_characters.Length - _end < Chunk)
            Array.Resize(ref _characters, 2 * _characters.Length);
        Span<byte> rest = _bytes.AsSpan(0, _undecoded + read);
        int before = _end;
        while (true)
        {
            OperationStatus status = Utf8.ToUtf16(rest, _characters.AsSpan(_end), out int used, out int made, false, IsAtEnd);
            _end += made;
            rest = rest[used..];
            if (status != OperationStatus.InvalidData)
                break;
            _end += Decoding.Windows1252.GetChars(rest[..1], _characters.AsSpan(_end));
            rest = rest[1..];
        }

        rest.CopyTo(_bytes);
        _undecoded = rest.Length;
        Tidy(before);
    }

    private void Tidy(int start)
    {
        // DOS ends a file with Ctrl-Z.
        if (_characters.AsSpan(start.._end).IndexOfAny('\uFEFF', '\u001A') is >= 0 and var first)
        {
            int kept = start + first;
            foreach (char character in _characters.AsSpan(kept.._end))
            {
                if (character is not ('\uFEFF' or '\u001A'))
                    _characters[kept++] = character;
            }

            _end = kept;
        }

        Span<char> fresh = _characters.AsSpan(start.._end);
        HasQuotes = HasQuotes || fresh.Contains('"');
        _lineLength = fresh.LastIndexOfAny('\n', '\r') is >= 0 and var last ? fresh.Length - last : _lineLength + fresh.Length;
        if (_lineLength > Limits.RowLength)
            throw new CellFault($"this line is longer than the limit of {Limits.RowLength >> 20} million characters");
    }
}
