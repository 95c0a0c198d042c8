using System.Buffers;
using System.Text;
using HsCheck.Formats.Common;
using HsCheck.Input;

namespace HsCheck.Formats.Tlc;

internal enum DotToken
{
    Word,
    Quoted,
    Arrow,
    Symbol,
    End,
}

/// <summary>The tokens of a DOT file. Quoted text may span lines, and its escapes are undone.</summary>
internal sealed class DotScanner(LineReader lines)
{
    private static readonly SearchValues<byte> WordBytes = SearchValues.Create(
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_."u8
    );

    private readonly ArrayBufferWriter<byte> _text = new();
    private int _offset = int.MaxValue;

    public DotToken Token { get; private set; }

    public ReadOnlySpan<byte> Text => _text.WrittenSpan;

    public Place Place { get; private set; } = new(1, 0);

    public bool Is(char symbol) => Token == DotToken.Symbol && Text[0] == symbol;

    public bool Is(ReadOnlySpan<byte> word) => Token == DotToken.Word && Ascii.EqualsIgnoreCase(Text, word);

    public bool Take(char symbol)
    {
        bool found = Is(symbol);
        if (found)
            Advance();
        return found;
    }

    public void Advance()
    {
        _text.ResetWrittenCount();
        if (!SkipToToken())
        {
            (Token, Place) = (DotToken.End, new Place(Math.Max(lines.Number, 1), int.MaxValue));
            return;
        }

        Place = new Place(lines.Number, _offset);
        ReadOnlySpan<byte> rest = lines.Line[_offset..];
        if (rest[0] == '"')
        {
            ReadQuoted();
            return;
        }

        int sign = rest[0] == '-' ? 1 : 0;
        int word = rest[sign..].IndexOfAnyExcept(WordBytes) is >= 0 and var found ? found : rest.Length - sign;
        Rune.DecodeFromUtf8(rest, out _, out int symbol);
        (Token, int length) =
            word > 0 ? (DotToken.Word, sign + word)
            : rest.StartsWith("->"u8) ? (DotToken.Arrow, 2)
            : (DotToken.Symbol, symbol);
        _text.Write(rest[..length]);
        _offset += length;
    }

    public InputException Error(string cause) => new(cause, lines.Locate(Place.Line, Place.Offset));

    public InputException Unexpected(string expected) =>
        Error(
            Token == DotToken.End
                ? $"expected {expected}, but the file ends: it is truncated"
                : $"expected {expected}, but found {Names.Cite(Encoding.UTF8.GetString(Text))}"
        );

    private bool SkipToToken()
    {
        while (true)
        {
            if (
                _offset < lines.Line.Length
                && new Fields(lines, _offset) is { AtEnd: false } fields
                && !fields.Rest.StartsWith("//"u8)
                && !fields.Rest.StartsWith((byte)'#')
            )
            {
                _offset = fields.Offset;
                return true;
            }

            _offset = int.MaxValue;
            if (!lines.MoveNext())
                return false;
            _offset = 0;
        }
    }

    private void ReadQuoted()
    {
        Token = DotToken.Quoted;
        _offset++;
        while (true)
        {
            ReadOnlySpan<byte> rest = lines.Line[_offset..];
            int stop = rest.IndexOfAny((byte)'"', (byte)'\\');
            if (stop < 0 || rest[stop..] is [(byte)'\\'])
            {
                _text.Write(rest);
                _text.Write("\n"u8);
                _offset = 0;
                if (!lines.MoveNext())
                    throw Error("this quote is never closed: the file is truncated");
                continue;
            }

            _text.Write(rest[..stop]);
            _offset += stop + 1;
            if (rest[stop] == '"')
                return;
            _text.Write(
                rest[stop + 1] switch
                {
                    (byte)'n' => "\n"u8,
                    (byte)'"' or (byte)'\\' => rest.Slice(stop + 1, 1),
                    _ => rest.Slice(stop, 2),
                }
            );
            _offset++;
        }
    }
}
