using System.Text;
using HsCheck.Input;
using HsCheck.Resources;

namespace HsCheck.Formats.Vcd;

/// <summary>The words of a value change dump. Lines mean nothing in one, except to say where a word is.</summary>
internal sealed class VcdWords(Stream stream, string file, Budget budget)
{
    private readonly Utf8Source _source = new(stream, file, budget);
    private byte[] _buffer = new byte[1 << 17];
    private int _start;
    private int _length;
    private int _end;
    private int _line = 1;
    private long _lineStart;
    private long _dropped;

    /// <summary>The current word, valid until the next is read. It is empty at the end.</summary>
    public ReadOnlySpan<byte> Word => _buffer.AsSpan(_start, _length);

    public string Text => Encoding.UTF8.GetString(Word);

    public bool MoveNext()
    {
        (_start, _length) = (_start + _length, 0);
        for (; (_start < _end || Fill()) && _buffer[_start] <= ' '; _start++)
        {
            if (_buffer[_start] == '\n')
                (_line, _lineStart) = (_line + 1, _dropped + _start + 1);
        }

        do
        {
            ReadOnlySpan<byte> rest = _buffer.AsSpan((_start + _length).._end);
            int found = rest is [_, <= (byte)' ', ..] and [> (byte)' ', ..] ? 1 : rest.IndexOfAnyInRange((byte)0, (byte)' ');
            _length += found >= 0 ? found : rest.Length;
        } while (_start + _length == _end && Fill());
        if (_dropped + _start == 0 && Word.StartsWith("\uFEFF"u8))
            (_start, _length) = (3, _length - 3);
        return _length > 0 || (_start < _end && MoveNext());
    }

    /// <summary>Makes the next word this one again.</summary>
    public void Repeat() => _length = 0;

    /// <summary>
    /// The words up to the <c>$end</c> of the section that the current word opens. That may be glued to the word before it.
    /// </summary>
    public List<string> Section()
    {
        (string keyword, int line, List<string> words) = (Text, _line, []);
        while (!Word.EndsWith("$end"u8) || (keyword == "$var" && words.Count == 3))
        {
            if (!MoveNext())
                throw Error($"the file stops inside the {Names.Cut(keyword, 40)} of line {line}, which has no $end");
            bool isCode = keyword == "$var" && words.Count == 2 && !Word.SequenceEqual("$end"u8);
            if (Word.SequenceEqual("$end"u8))
                break;
            if (words.Count < 64)
                words.Add(Word.EndsWith("$end"u8) && !isCode ? Text[..^"$end".Length] : Text);
        }

        return words;
    }

    public InputException Error(string cause) =>
        new(cause, new SourceLocation(file, _line, (int)Math.Min(int.MaxValue, 1 + _dropped + _start - _lineStart), null));

    private bool Fill()
    {
        if (_end - _start > Limits.RowLength)
            throw Error($"this word is longer than the limit of {Limits.RowLength >> 20} million characters");
        byte[] next = _end - _start > _buffer.Length / 2 ? new byte[2 * _buffer.Length] : _buffer;
        _buffer.AsSpan(_start.._end).CopyTo(next);
        (_buffer, _dropped, _end, _start) = (next, _dropped + _start, _end - _start, 0);
        budget.Poll();
        int count = _source.Read(_buffer, _end);
        _end += count;
        return count > 0;
    }
}
