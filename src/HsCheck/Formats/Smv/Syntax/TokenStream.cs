using HsCheck.Input;
using HsCheck.Resources;

namespace HsCheck.Formats.Smv.Syntax;

/// <summary>The tokens of an SMV file, with the words for a syntax error.</summary>
internal sealed class TokenStream
{
    private readonly SourceText _source;
    private readonly SmvLexer _lexer;
    private readonly Budget _budget;

    public TokenStream(SourceText source, Budget budget)
    {
        (_source, _lexer, _budget) = (source, new SmvLexer(source), budget);
        Current = _lexer.Next();
    }

    public Token Current { get; private set; }

    public Token Previous { get; private set; } = new(TokenKind.End, "", 0, 0);

    public bool AtSection =>
        Current.Kind == TokenKind.End || (Current.Kind == TokenKind.Sign && SmvLexer.Sections.Contains(Current.Text));

    /// <summary>
    /// Between two declarations, whether a section starts. Hints for NuSMV's abstraction are sections too, but their words may
    /// also be names, so a declaration of that name wins.
    /// </summary>
    public bool AtSectionOrHint =>
        AtSection
        || (Current is { Kind: TokenKind.Name, Text: "PRED" or "MIRROR" } && Peek().Text is not (":" or ":=" or "[" or "."));

    /// <summary>The token after the current one.</summary>
    public Token Peek() => new SmvLexer(_source, Current.End).Next();

    public Token Advance()
    {
        _budget.Spend(8);
        (Previous, Current) = (Current, _lexer.Next());
        return Previous;
    }

    public bool Take(string sign)
    {
        bool found = Current.Is(sign);
        if (found)
            Advance();
        return found;
    }

    public Token Expect(string sign) => Current.Is(sign) ? Advance() : throw Unexpected($"'{sign}'");

    public Token Name(string expected)
    {
        if (Current.Kind == TokenKind.Sign && char.IsLetter(Current.Text[0]) && !AtSection)
            throw Reserved(Current);
        return Current.Kind == TokenKind.Name ? Advance() : throw Unexpected(expected);
    }

    /// <summary>Items between commas, up to a closing sign.</summary>
    public List<T> List<T>(Func<T> item, string close, bool mayBeEmpty = false)
    {
        var items = new List<T>();
        while (!((items.Count > 0 || mayBeEmpty) && Take(close)))
            items.Add(items.Count == 0 || Take(",") ? item() : throw Unexpected($"',' or '{close}'"));
        return items;
    }

    public InputException Error(int offset, string cause) => _source.Error(offset, cause);

    public InputException Reserved(Token word) =>
        Error(word.Start, $"'{word.Text}' is a reserved word in SMV, so it cannot be a name");

    public InputException Unexpected(string expected)
    {
        if (Current.Kind == TokenKind.End)
            return Error(Current.Start, $"expected {expected}, but the file ends");
        ReadOnlySpan<char> rest = _source.Text.AsSpan(Current.Start);
        string? foreign = rest switch
        {
            ['#', ..] =>
                $"{Names.Cite(rest[..Names.WordEnd(rest, 1)].ToString())} is for the C preprocessor, which hscheck does not run; pass the file through cpp -P first",
            ['@', ..] =>
                $"{Names.Cite(rest[..Names.WordEnd(rest, 1)].ToString())} belongs to nuXmv's timed models, which are not finite",
            ['.', >= '0' and <= '9', ..] when Previous.Kind == TokenKind.Number =>
                "real numbers belong to nuXmv; hscheck checks finite models, as NuSMV does",
            _ => null,
        };

        // A missing semicolon is noticed on the next line, but belongs to this one.
        bool isAtLineEnd = expected == "';'" && _source.Text.AsSpan(Previous.End..Current.Start).Contains('\n');
        return Error(
            foreign is null && isAtLineEnd ? Previous.End : Current.Start,
            foreign ?? $"expected {expected}, but found {Names.Cite(Current.Text)}{Hint(rest)}"
        );
    }

    private string Hint(ReadOnlySpan<char> rest) =>
        (Previous.Text, Current.Text) switch
        {
            ("/", "*" or "/") => "; SMV's comments start with --",
            _ when rest is ['/', '*' or '/', ..] => "; SMV's comments start with --",
            ("&", "&") or ("|", "|") or ("=", "=") => $"; SMV writes a single '{Current.Text}'",
            (_, "W" or "R") => "; SMV has U and V, and neither W nor R",
            (_, "\"") => $"; {Names.UnclosedQuote}",
            (_, "\0") => "; this does not look like a text file",
            (_, [var dash]) when Names.IsDash(dash) => Names.DashHint,
            _ when SmvLexer.Sections.Contains(Previous.Text.ToUpperInvariant()) && Previous.Kind == TokenKind.Name =>
                $"; keywords are in capitals, as in {Previous.Text.ToUpperInvariant()}",
            _ => "",
        };
}
