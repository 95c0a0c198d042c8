using HsCheck.Logic;
using HsCheck.Resources;

namespace HsCheck.Formats.Smv.Syntax;

/// <summary>
/// SMV's expressions, by precedence climbing. A chain of <c>&amp;</c> or of <c>|</c> is one level deep, however long it is.
/// </summary>
internal sealed class PhraseParser(TokenStream tokens)
{
    private int _depth;
    private bool _isInPathBrackets;

    // Loosest first.
    private enum Level
    {
        Implies,
        Iff,
        Conditional,
        Or,
        And,
        Until,
        Comparison,
        In,
        Union,
        Range,
        Shift,
        Sum,
        Product,
        Concatenation,
        Unary,
    }

    public Phrase Expression() => Climb(Level.Implies);

    /// <summary>An end of a range.</summary>
    public Phrase Bound() => Climb(Level.Shift);

    /// <summary>A name with its fields and subscripts.</summary>
    public Phrase Path(string expected) =>
        Postfixed(tokens.Current.Start, Leaf(Form.Name, tokens.Current.Is("self") ? tokens.Advance() : tokens.Name(expected)));

    /// <summary>Counts one level of something that nests.</summary>
    public T Nested<T>(Func<T> parse)
    {
        if (++_depth > Limits.Nesting)
            throw TooDeep(tokens.Current.Start);
        DeepStack.Check();
        T result = parse();
        _depth--;
        return result;
    }

    private static Phrase Leaf(Form form, Token token) => new(form, token.Text, token.Start, (token.Start, token.End), []);

    private InputException TooDeep(int offset) =>
        tokens.Error(offset, $"this nests deeper than the limit of {Limits.Nesting} levels");

    private Level? LevelOf(Token token) =>
        token.Kind != TokenKind.Sign
            ? null
            : token.Text switch
            {
                "->" => Level.Implies,
                "<->" => Level.Iff,
                "?" => Level.Conditional,
                "|" or "xor" or "xnor" => Level.Or,
                "&" => Level.And,
                "U" or "V" or "S" or "T" when !_isInPathBrackets => Level.Until,
                "=" or "!=" or "<" or "<=" or ">" or ">=" => Level.Comparison,
                "in" => Level.In,
                "union" => Level.Union,
                ".." => Level.Range,
                "<<" or ">>" => Level.Shift,
                "+" or "-" => Level.Sum,
                "*" or "/" or "mod" => Level.Product,
                "::" => Level.Concatenation,
                _ => null,
            };

    private Phrase Make(Form form, string text, int at, int start, Phrase[] parts, Bounds bounds = default) =>
        new Phrase(form, text, at, (start, tokens.Previous.End), parts) { Bounds = bounds } is { Depth: <= Limits.Nesting } made
            ? made
            : throw TooDeep(at);

    private Phrase Climb(Level loosest) =>
        Nested(() =>
        {
            int start = tokens.Current.Start;
            Phrase left = Unary();
            while (LevelOf(tokens.Current) is { } level && level >= loosest)
            {
                Token sign = tokens.Advance();
                Bounds bounds = sign.Text is "U" or "S" ? Bracketed() : default;
                List<Phrase> parts = [left];
                if (level == Level.Conditional)
                {
                    parts.Add(Expression());
                    tokens.Expect(":");
                }

                do
                {
                    parts.Add(Climb(level is Level.Implies or Level.Conditional ? level : level + 1));
                } while (sign.Text is "&" or "|" or "union" && tokens.Take(sign.Text));
                left = Make(
                    level == Level.Until ? Form.Temporal : Form.Operator,
                    sign.Text,
                    sign.Start,
                    start,
                    [.. parts],
                    bounds
                );
            }

            return left;
        });

    private Phrase Unary()
    {
        Token first = tokens.Current;
        if (first.Kind != TokenKind.Sign)
            return Postfixed(first.Start, Primary());
        switch (first.Text)
        {
            case "!" or "-":
                tokens.Advance();
                return Make(Form.Operator, first.Text, first.Start, first.Start, [Climb(Level.Unary)]);
            case "+" when tokens.Peek().Kind == TokenKind.Number:
                tokens.Advance();
                return Primary();
            case "EX" or "AX" or "EF" or "AF" or "EG" or "AG" or "X" or "Y" or "Z":
                return Prefixed(tokens.Advance().Text, default);
            case "F" or "G" or "O" or "H":
                return Prefixed(tokens.Advance().Text, Bracketed());
            case "EBF" or "ABF" or "EBG" or "ABG":
                return Prefixed(tokens.Advance().Text.Remove(1, 1), BoundsBetween(".."));
            case "A" or "E":
                return PathUntil(tokens.Advance());
            default:
                return Postfixed(first.Start, Primary());
        }

        // A temporal operator covers a comparison, and no connective.
        Phrase Prefixed(string letters, Bounds bounds) =>
            Make(Form.Temporal, letters, first.Start, first.Start, [Climb(Level.Comparison)], bounds);
    }

    private Phrase PathUntil(Token quantifier)
    {
        if (!tokens.Take("["))
        {
            throw tokens.Error(
                quantifier.Start,
                $"'{quantifier.Text}' is a reserved word in SMV; it starts {quantifier.Text}[f U g], and cannot be a name"
            );
        }
        (bool outer, _isInPathBrackets) = (_isInPathBrackets, true);
        Phrase left = Expression();
        Bounds bounds =
            tokens.Take("U") ? default
            : tokens.Take("BU") ? BoundsBetween("..")
            : throw tokens.Unexpected("'U' or 'BU'");
        Phrase right = Expression();
        _isInPathBrackets = outer;
        tokens.Expect("]");
        return Make(Form.Temporal, quantifier.Text + "U", quantifier.Start, quantifier.Start, [left, right], bounds);
    }

    private Bounds Bracketed()
    {
        if (!tokens.Take("["))
            return default;
        Bounds bounds = BoundsBetween(",");
        tokens.Expect("]");
        return bounds;
    }

    private Bounds BoundsBetween(string separator)
    {
        (int at, int low) = (tokens.Current.Start, Steps());
        tokens.Expect(separator);
        return Steps() is var high && low <= high
            ? new Bounds(low, high)
            : throw tokens.Error(at, "these bounds are the wrong way round");

        int Steps()
        {
            Token number =
                tokens.Current.Kind == TokenKind.Number ? tokens.Advance() : throw tokens.Unexpected("a number of steps");
            return int.TryParse(number.Text, out int steps) && steps <= Limits.TemporalBound
                ? steps
                : throw tokens.Error(
                    number.Start,
                    $"this is past the limit of {Limits.TemporalBound} for the bounds of a temporal operator"
                );
        }
    }

    private Phrase Primary()
    {
        Token first = tokens.Current;
        bool opens =
            first.Kind is TokenKind.Name or TokenKind.Number or TokenKind.Word
            || (
                first.Kind == TokenKind.Sign
                && first.Text
                    is "TRUE"
                        or "FALSE"
                        or "self"
                        or "("
                        or "{"
                        or "["
                        or "case"
                        or "next"
                        or "signed"
                        or "unsigned"
                        or "init"
            );
        if (!opens)
            throw MeantAsName(first) is { } word ? tokens.Reserved(word) : tokens.Unexpected("an expression");
        tokens.Advance();
        return (first.Kind, first.Text) switch
        {
            (TokenKind.Number, _) => Leaf(Form.Number, first),
            (TokenKind.Word, _) => Leaf(Form.Word, first),
            (TokenKind.Name, _) when !tokens.Current.Is("(") => Leaf(Form.Name, first),
            (_, "self") => Leaf(Form.Name, first),
            (_, "TRUE" or "FALSE") => Leaf(Form.Truth, first),
            (_, "(") => Parenthesised(),
            (_, "{") => Listed(Form.Set, "}"),
            (_, "[") => Listed(Form.Array, "]"),
            (_, "case") => Case(first),
            _ => tokens.Take("(") ? Listed(Form.Call, ")") : throw tokens.Unexpected("'('"),
        };

        Phrase Listed(Form form, string close) =>
            Make(form, first.Text, first.Start, first.Start, [.. tokens.List(Expression, close)]);
    }

    /// <summary>An operator's word that stands where no operand is, or that no operand follows.</summary>
    private Token? MeantAsName(Token unexpected)
    {
        if (IsOperatorWord(unexpected))
            return unexpected;
        return unexpected.Kind != TokenKind.End && !tokens.AtSection && IsOperatorWord(tokens.Previous) ? tokens.Previous : null;

        static bool IsOperatorWord(Token token) =>
            token is { Kind: TokenKind.Sign, Text: [>= 'A' and <= 'Z', ..] and not ("TRUE" or "FALSE") }
            && !SmvLexer.Sections.Contains(token.Text);
    }

    private Phrase Parenthesised()
    {
        Phrase inner = Expression();
        tokens.Expect(")");
        return inner;
    }

    private Phrase Case(Token keyword)
    {
        var parts = new List<Phrase>();
        do
        {
            parts.Add(
                tokens.AtSection ? throw tokens.Error(keyword.Start, "this case is never closed with 'esac'") : Expression()
            );
            tokens.Expect(":");
            parts.Add(Expression());
            tokens.Expect(";");
        } while (!tokens.Take("esac"));
        return Make(Form.Case, keyword.Text, keyword.Start, keyword.Start, [.. parts]);
    }

    private Phrase Postfixed(int start, Phrase phrase)
    {
        while (true)
        {
            int at = tokens.Current.Start;
            if (phrase.IsPath && tokens.Take("."))
            {
                Token field = tokens.Current.Kind == TokenKind.Number ? tokens.Advance() : tokens.Name("a name");
                phrase = Make(Form.Field, field.Text, field.Start, start, [phrase]);
            }
            else if (tokens.Take("["))
            {
                Phrase[] parts = [phrase, Expression(), .. tokens.Take(":") ? [Expression()] : (Phrase[])[]];
                tokens.Expect("]");
                phrase =
                    parts.Length == 2 ? Make(Form.Index, "[]", at, start, parts) : Make(Form.Operator, "[:]", at, start, parts);
            }
            else
            {
                return phrase;
            }
        }
    }
}
