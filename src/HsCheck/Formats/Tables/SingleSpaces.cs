namespace HsCheck.Formats.Tables;

/// <summary>The text of a table whose columns are aligned, with one space between cells and none around a line.</summary>
internal sealed class SingleSpaces(TextReader text, bool honoursQuotes) : TextReader
{
    private readonly char[] _raw = new char[1 << 14];
    private int _next;
    private int _end;
    private bool _isInLine;
    private bool _isQuoted;
    private bool _owesSpace;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        int count = 0;
        while (count < buffer.Length && (_next < _end || Fill()))
        {
            char character = _raw[_next];
            bool isLineEnd = character is '\n' or '\r';
            if (character is ' ' or '\t' && !_isQuoted)
            {
                (_owesSpace, _next) = (_isInLine, _next + 1);
            }
            else if (_owesSpace && !isLineEnd)
            {
                (buffer[count++], _owesSpace) = (' ', false);
            }
            else
            {
                (buffer[count++], _next, _owesSpace, _isInLine) = (character, _next + 1, false, !isLineEnd);
                _isQuoted ^= honoursQuotes && character == '"';
            }
        }

        return count;
    }

    private bool Fill()
    {
        (_next, _end) = (0, text.Read(_raw.AsSpan()));
        return _end > 0;
    }
}
