using System.Buffers;
using System.Text;
using HsCheck.Formats.Common;
using HsCheck.Input;

namespace HsCheck.Formats.Kripke;

/// <summary>The tokens of one line of a <c>.kripke</c> file. Plain ASCII names are scanned in place, with vectors.</summary>
internal ref struct KripkeScanner(LineReader lines)
{
    private static readonly SearchValues<byte> WordBytes = SearchValues.Create(
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_'"u8
    );

    private static readonly SearchValues<byte> NameEnds = SearchValues.Create(" \t,{}=#\">"u8);

    private readonly ReadOnlySpan<byte> _line = lines.Line;

    public int Offset { get; set; }

    /// <summary>Whether the last name read was in quotes.</summary>
    public bool WasQuoted { get; private set; }

    public readonly ReadOnlySpan<byte> Rest => _line[Offset..];

    public readonly Place Place => new(lines.Number, Offset);

    /// <summary>Skips white space and commas; false at the end of the line or at a comment.</summary>
    public bool SkipSeparators()
    {
        while (Offset < _line.Length)
        {
            byte next = _line[Offset];
            if (next is (byte)' ' or (byte)',')
            {
                Offset++;
                continue;
            }

            if (next is >= (byte)'0' and < 0x80)
                return next != ';' || !IsClosingSemicolon();
            Rune.DecodeFromUtf8(Rest, out Rune rune, out int length);
            if (!Names.IsSpace(rune.Value))
                return next != '#' && !Rest.StartsWith("//"u8);
            Offset += length;
        }

        return false;
    }

    public bool TakeArrow() => Take("->"u8) || Take("→"u8);

    public bool Take(ReadOnlySpan<byte> symbol)
    {
        bool found = Rest.StartsWith(symbol);
        Offset += found ? symbol.Length : 0;
        return found;
    }

    /// <summary>Reads a name, unquoted and in NFC.</summary>
    public ReadOnlySpan<byte> Name(string expected)
    {
        ReadOnlySpan<byte> rest = Rest;
        int length = rest.IndexOfAnyExcept(WordBytes) is >= 0 and var found ? found : rest.Length;
        if (length == 0 || (length < rest.Length && rest[length] is >= 0x80 or (byte)'.' or (byte)'['))
            return UnusualName(expected);
        WasQuoted = false;
        Offset += length;
        return rest[..length];
    }

    public readonly InputException Unexpected(string expected)
    {
        if (Rest.IsEmpty || Rest[0] == '#' || Rest.StartsWith("//"u8))
            return lines.Error(Offset, $"expected {expected}, but the line ends");
        Rune.DecodeFromUtf8(Rest, out Rune rune, out _);
        string hint = rune.Value switch
        {
            0 => "; this does not look like a text file",
            '“' or '”' or '„' => "; use plain double quotes",
            _ when Names.IsDash(rune.Value) => Names.DashHint,
            '-' or '→' when Rest.StartsWith("->"u8) || rune.Value == '→' =>
                "; a line has one state, then one arrow, then its successors",
            '{' or '}' or '=' => "",
            _ when Names.IsNameRune(rune) => "",
            _ => "; a name with such characters goes in double quotes",
        };
        return lines.Error(Offset, $"expected {expected}, but found {Names.Cite(rune.ToString())}{hint}");
    }

    private readonly bool IsClosingSemicolon() =>
        new Fields(lines, Offset + 1).Rest is [] or [(byte)'#', ..] or [(byte)'/', (byte)'/', ..];

    private ReadOnlySpan<byte> UnusualName(string expected)
    {
        WasQuoted = Rest.StartsWith((byte)'"');
        ReadOnlySpan<byte> window = Rest[
            ..(
                WasQuoted ? QuotedLength(Rest)
                : Rest.IndexOfAny(NameEnds) is >= 0 and var end ? end
                : Rest.Length
            )
        ];
        Span<char> text = window.Length <= 256 ? stackalloc char[window.Length] : new char[window.Length];
        text = text[..Encoding.UTF8.GetChars(window, text)];
        string name = "";
        int length = WasQuoted ? Names.ReadQuoted(text, out name) : Names.BareLength(text);
        if (length < 0)
        {
            throw lines.Error(Offset + Encoding.UTF8.GetByteCount(text[..~length]), Names.QuotingFault(length));
        }

        if (length == 0)
            throw Unexpected(expected);
        ReadOnlySpan<byte> written = window[..Encoding.UTF8.GetByteCount(text[..length])];
        Offset += written.Length;
        return WasQuoted ? Encoding.UTF8.GetBytes(name)
            : Ascii.IsValid(written) ? written
            : Encoding.UTF8.GetBytes(Names.Normalize(text[..length].ToString()));
    }

    private static int QuotedLength(ReadOnlySpan<byte> text)
    {
        int index = 1;
        while (index < text.Length && text[index] != '"')
            index += text[index] == '\\' ? 2 : 1;
        return Math.Min(index + 1, text.Length);
    }
}
