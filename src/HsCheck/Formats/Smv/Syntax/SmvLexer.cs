using System.Text;
using HsCheck.Input;

namespace HsCheck.Formats.Smv.Syntax;

internal enum TokenKind
{
    Name,
    Number,
    Word,

    /// <summary>A reserved word, or punctuation.</summary>
    Sign,

    /// <summary>A character that SMV has no use for. Only a property in PSL may have one.</summary>
    Stray,
    End,
}

/// <summary>A token. The text of a quoted name keeps its quotes, as it does in NuSMV.</summary>
internal readonly record struct Token(TokenKind Kind, string Text, int Start, int End)
{
    public bool Is(string sign) => Kind == TokenKind.Sign && Text == sign;
}

/// <summary>
/// Splits SMV text into tokens, one at a time. A name goes on over <c>-</c>, <c>$</c> and <c>#</c>, as far as it can.
/// </summary>
internal sealed class SmvLexer(SourceText source, int start = 0)
{
    public static readonly HashSet<string> Sections =
    [
        "MODULE",
        "VAR",
        "IVAR",
        "FROZENVAR",
        "DEFINE",
        "MDEFINE",
        "CONSTANTS",
        "ASSIGN",
        "INIT",
        "INVAR",
        "TRANS",
        "FAIRNESS",
        "JUSTICE",
        "COMPASSION",
        "SPEC",
        "CTLSPEC",
        "LTLSPEC",
        "INVARSPEC",
        "PSLSPEC",
        "COMPUTE",
        "ISA",
    ];

    private static readonly HashSet<string> Reserved =
    [
        .. Sections,
        .. "process array of boolean word signed unsigned case esac next init self TRUE FALSE mod union in xor xnor NAME IN".Split(
            ' '
        ),
        .. "EX AX EF AF EG AG E A BU EBF ABF EBG ABG X F G U V Y Z O H S T".Split(' '),
    ];

    private static readonly string[] Signs =
    [
        "<->",
        ":=",
        "::",
        "..",
        "->",
        "<=",
        ">=",
        "!=",
        "<<",
        ">>",
        .. "()[]{};:,.=<>+-*/!&|?".Select(sign => sign.ToString()),
    ];

    private readonly string _text = source.Text;
    private int _offset = start;

    /// <summary>The text between two offsets on one line, without its comments.</summary>
    public static string TextOf(SourceText source, int start, int end)
    {
        var lexer = new SmvLexer(source, start);
        var text = new StringBuilder();
        for (int previous = start; previous < end;)
        {
            Token token = lexer.Next();
            text.Append(token.Start > previous ? " " : "").Append(token.Text);
            previous = token.End;
        }

        return text.ToString();
    }

    public Token Next()
    {
        SkipSpace();
        int first = _offset;
        if (first == _text.Length)
            return new Token(TokenKind.End, "", _text.AsSpan().TrimEnd().Length, first);
        TokenKind kind = Scan();
        string text = _text[first.._offset];
        return new Token(
            kind == TokenKind.Name && Reserved.Contains(text) ? TokenKind.Sign : kind,
            text is ['"', ..] ? Names.Normalize(text) : text,
            first,
            _offset
        );
    }

    private TokenKind Scan()
    {
        ReadOnlySpan<char> rest = _text.AsSpan(_offset);
        if (char.IsAsciiLetter(rest[0]) || rest[0] == '_')
        {
            Skip(next => char.IsAsciiLetterOrDigit(next) || next is '_' or '$' or '#' or '-' or '\\');
            return TokenKind.Name;
        }

        if (char.IsAsciiDigit(rest[0]))
        {
            bool isWord = rest is ['0', 'u' or 's' or 'b' or 'B' or 'o' or 'O' or 'd' or 'D' or 'h' or 'H', ..];
            Skip(next => isWord ? char.IsAsciiLetterOrDigit(next) || next == '_' : char.IsAsciiDigit(next));
            return isWord ? TokenKind.Word : TokenKind.Number;
        }

        if (rest[0] == '"' && rest[1..].IndexOfAny('"', '\n') is > 0 and var length && rest[length + 1] == '"')
        {
            _offset += length + 2;
            return TokenKind.Name;
        }

        foreach (string sign in Signs)
        {
            if (!rest.StartsWith(sign))
                continue;
            _offset += sign.Length;
            return TokenKind.Sign;
        }

        _offset += char.IsHighSurrogate(rest[0]) && rest.Length > 1 ? 2 : 1;
        return TokenKind.Stray;
    }

    private void SkipSpace()
    {
        while (true)
        {
            Skip(next => Names.IsSpace(next));
            ReadOnlySpan<char> rest = _text.AsSpan(_offset);
            if (rest.StartsWith("--") || IsLineMarker(rest))
            {
                Skip(next => next != '\n');
            }
            else if (rest.StartsWith("/--"))
            {
                _offset += rest[3..].IndexOf("--/") is >= 0 and var length
                    ? length + 6
                    : throw source.Error(_offset, "this comment is never closed with --/");
            }
            else
            {
                return;
            }
        }
    }

    /// <summary>What the C preprocessor leaves behind: <c># 1 "before.smv"</c>. Errors keep the lines of this file.</summary>
    private bool IsLineMarker(ReadOnlySpan<char> rest) =>
        rest is ['#', ' ', >= '0' and <= '9', ..] && (_offset == 0 || _text[_offset - 1] == '\n');

    private void Skip(Func<char, bool> test)
    {
        while (_offset < _text.Length && test(_text[_offset]))
            _offset++;
    }
}
