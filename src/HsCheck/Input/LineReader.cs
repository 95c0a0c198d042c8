using System.Text;
using System.Text.Unicode;
using HsCheck.Collections;
using HsCheck.Resources;

namespace HsCheck.Input;

/// <summary>
/// Streams any text file as lines of valid UTF-8, whatever its encoding and line ends. Every reader goes through it.
/// A line that is not UTF-8 is read as Windows-1252.
/// </summary>
internal sealed class LineReader(Stream stream, string file, Budget budget)
{
    private const int LargestRead = 1 << 20;

    // A pipe cannot be read again, so its start is kept for the errors that are found only at the end.
    private const int KeptPipeBytes = 4 << 20;

    private readonly Utf8Source _source = new(stream, file, budget);
    private readonly List<byte[]> _keptPipe = [];
    private byte[] _buffer = new byte[4096];
    private int _start;
    private int _end;
    private long _bytesRead;
    private bool _ended;
    private bool _bufferIsAscii;
    private bool _repeat;
    private ArraySegment<byte> _line = ArraySegment<byte>.Empty;

    public string File => file;

    public int LongestLine { get; init; } = Limits.LineBytes;

    /// <summary>The number of the current line, from 1.</summary>
    public int Number { get; private set; }

    /// <summary>The current line, valid until the next one is read.</summary>
    public ReadOnlySpan<byte> Line => _line;

    /// <summary>False if the current line is the last and has no line end, as in a file that was cut short.</summary>
    public bool LineIsTerminated { get; private set; }

    /// <summary>False once an error in an earlier line has rewound the stream.</summary>
    public bool CanContinue { get; private set; } = true;

    public bool MoveNext()
    {
        if (_repeat)
        {
            _repeat = false;
            return true;
        }

        int length = 0;
        while (true)
        {
            int found = _buffer.AsSpan((_start + length).._end).IndexOfAny((byte)'\n', (byte)'\r');
            length = found >= 0 ? length + found : _end - _start;

            // A CR that ends the buffer may be half of a CRLF.
            if (_ended || (found >= 0 && (_start + length + 1 < _end || _buffer[_start + length] == '\n')))
                break;
            Fill();
        }

        if (_start == _end)
            return false;
        RequireLength(length);
        LineIsTerminated = _start + length < _end;
        _line = new ArraySegment<byte>(_buffer, _start, length);
        _start += _line.Count;
        _start +=
            !LineIsTerminated ? 0
            : _buffer.AsSpan(_start, _end - _start).StartsWith("\r\n"u8) ? 2
            : 1;
        Number++;
        budget.Spend(1 + (_line.Count >> 3));
        if (!_bufferIsAscii || !LineIsTerminated)
            Repair();
        return true;
    }

    /// <summary>Makes the next <see cref="MoveNext"/> stay on the current line.</summary>
    public void Repeat() => _repeat = true;

    /// <summary>An error at a byte of the current line.</summary>
    public InputException Error(int offset, string cause) => new(cause, Locate(Math.Max(Number, 1), offset));

    /// <summary>An error after the last line.</summary>
    public InputException ErrorAtEnd(string cause) => Error(int.MaxValue, cause);

    /// <summary>A byte of any line read so far. This may rewind the stream, so reading must be over.</summary>
    public SourceLocation Locate(int line, int offset)
    {
        if (line == Number && _start > 0)
        {
            ReadOnlySpan<byte> before = Line[..Math.Min(offset, Line.Length)];
            return new SourceLocation(
                file,
                line,
                Encoding.UTF8.GetString(before).EnumerateRunes().Count() + 1,
                Encoding.UTF8.GetString(Line)
            );
        }

        CanContinue = false;
        if (stream.CanSeek)
            stream.Position = 0;
        var again = new LineReader(
            stream.CanSeek ? stream : new MemoryStream([.. _keptPipe.SelectMany(bytes => bytes)]),
            file,
            budget
        );
        while (again.Number < line && again.MoveNext()) { }

        return again.Number == line && again._start > 0
            ? again.Locate(line, offset)
            : new SourceLocation(file, line, offset == int.MaxValue ? 1 : offset + 1, null);
    }

    private void Repair()
    {
        if (Line.StartsWith("\uFEFF"u8))
            _line = _line[3..];

        // DOS ends a file with Ctrl-Z.
        if (!LineIsTerminated && Line.EndsWith((byte)0x1A))
            _line = _line[..^1];
        if (!Utf8.IsValid(Line))
            _line = Encoding.UTF8.GetBytes(Decoding.Windows1252.GetString(Line));
    }

    private void RequireLength(int length)
    {
        if (length > LongestLine)
            throw TooLong();
    }

    private InputException TooLong() =>
        new($"this line is longer than the limit of {LongestLine >> 20} MB", new SourceLocation(file, Number + 1, 1, null));

    private void Fill()
    {
        int rest = _end - _start;
        RequireLength(rest);
        if (_buffer.Length - _end < Utf8Source.MinimumRoom)
        {
            bool grows = _buffer.Length < LargestRead || rest > _buffer.Length / 2;
            byte[] next = grows ? budget.Allocate<byte>(_buffer.Length * 2) : _buffer;
            _buffer.AsSpan(_start, rest).CopyTo(next);
            (_buffer, _start, _end) = (next, 0, rest);
        }

        budget.Poll();
        int count = _source.Read(_buffer, _end);
        if (!stream.CanSeek && _bytesRead < KeptPipeBytes)
            _keptPipe.Add(_buffer[_end..(_end + count)]);
        _bytesRead += count;
        _ended = count == 0;
        _bufferIsAscii = Ascii.IsValid(_buffer.AsSpan((_bufferIsAscii ? _end : _start)..(_end + count)));
        _end += count;
    }
}
