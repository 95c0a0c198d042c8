using System.Text;
using HsCheck.Input;
using Sprache;

namespace HsCheck.Logic.Parsing;

/// <summary>A name and where it stood. A quoted name is never a keyword or a <c>let</c>.</summary>
internal readonly record struct NameToken(string Text, bool IsQuoted, int Offset, int End, bool IsComputed = false);

/// <summary>The front of a modality, such as <c>[~A]</c>.</summary>
internal readonly record struct ModalityToken(Relation Relation, bool IsBox);

/// <summary>The words and symbols of formulas and specs. Each parser skips the white space that follows its token.</summary>
internal static class Tokens
{
    public static readonly Parser<int> Offset = input => Result.Success(input.Position, input);

    public static readonly Parser<bool> Space = input => Result.Success(true, Skip(input, 0));

    public static readonly Parser<bool> End = input => input.AtEnd ? Result.Success(true, input) : Fail<bool>(input);

    public static readonly Parser<NameToken> Name = input =>
    {
        ReadOnlySpan<char> rest = Rest(input);
        bool isQuoted = rest.StartsWith('"');
        string text = "";
        int length = isQuoted ? Names.ReadQuoted(rest, out text) : Names.PathLength(rest);
        if (length < 0)
            throw new SyntaxFault(input.Position + ~length, Names.QuotingFault(length));
        if (length == 0)
            return Fail<NameToken>(input);
        text = isQuoted ? text : Names.Normalize(rest[..length].ToString());
        return Result.Success(new NameToken(text, isQuoted, input.Position, input.Position + length), Skip(input, length));
    };

    /// <summary>Digits with an optional minus, as text: the caller knows which range they must fit.</summary>
    public static readonly Parser<string> Integer = input =>
    {
        ReadOnlySpan<char> rest = Rest(input);
        int sign = rest.StartsWith('-') ? 1 : 0;
        int digits = rest[sign..].IndexOfAnyExceptInRange('0', '9') is >= 0 and var found ? found : rest.Length - sign;
        return digits == 0 ? Fail<string>(input) : Result.Success(rest[..(sign + digits)].ToString(), Skip(input, sign + digits));
    };

    public static readonly Parser<Connective> Connective = Symbol(
            Logic.Connective.And,
            "&&",
            "&",
            "∧",
            @"/\",
            @"\wedge",
            @"\land"
        )
        .Or(Keyword("and").Return(Logic.Connective.And))
        .Or(Symbol(Logic.Connective.Or, "||", "|", "∨", @"\/", @"\vee", @"\lor"))
        .Or(Keyword("or").Return(Logic.Connective.Or))
        .Or(Symbol(Logic.Connective.Chop, ";"))
        .Or(Symbol(Logic.Connective.Implies, "->", "=>", "→", "⇒", "⟶", "⟹", @"\to", @"\rightarrow", @"\Rightarrow", @"\implies"))
        .Or(Symbol(Logic.Connective.Iff, "<->", "<=>", "↔", "⇔", "⟷", "⟺", @"\leftrightarrow", @"\Leftrightarrow", @"\iff"))
        .OnlyAt(@"&|/\;-=<aAoO∧∨→⇒⟶⟹↔⇔⟷⟺");

    /// <summary>A comparison sign that is not the start of a connective.</summary>
    public static readonly Parser<Comparator> Comparator = Symbol(Logic.Comparator.AtMost, "<=", "≤", @"\leq", @"\le")
        .Or(Symbol(Logic.Comparator.AtLeast, ">=", "≥", @"\geq", @"\ge"))
        .Or(Symbol(Logic.Comparator.NotEqual, "!=", "≠", @"\neq", @"\ne"))
        .Or(Symbol(Logic.Comparator.Equal, "==", "="))
        .Or(Symbol(Logic.Comparator.Less, "<"))
        .Or(Symbol(Logic.Comparator.Greater, ">"))
        .Except(Connective)
        .OnlyAt(@"<>=!\≤≥≠");

    public static readonly Parser<ModalityToken> Modality = ModalityIn(Symbol("<"), Symbol(">"), isBox: false)
        .Or(ModalityIn(Symbol("["), Symbol("]"), isBox: true))
        .Or(
            ModalityIn(
                Symbol(true, "⟨", "\u2329", "\u3008", @"\langle"),
                Symbol(true, "⟩", "\u232A", "\u3009", @"\rangle"),
                isBox: false
            )
        )
        .OnlyAt("<[\\⟨\u2329\u3008");

    /// <summary>The first alternative that succeeds. Failures carry no words, so none are merged.</summary>
    public static Parser<T> FirstOf<T>(params Parser<T>[] alternatives) =>
        input =>
        {
            foreach (Parser<T> alternative in alternatives)
            {
                if (alternative(input) is { WasSuccessful: true } result)
                    return result;
            }

            return Fail<T>(input);
        };

    /// <summary>
    /// Tries a parser only at one of some characters. Failing costs garbage, and each collection walks the whole stack, so
    /// without this, deep nesting would take quadratic time.
    /// </summary>
    public static Parser<T> OnlyAt<T>(this Parser<T> parser, string starts) =>
        input => !input.AtEnd && starts.Contains(input.Current, StringComparison.Ordinal) ? parser(input) : Fail<T>(input);

    public static IInput Advance(IInput input, int length)
    {
        for (int skipped = 0; skipped < length; skipped++)
            input = input.Advance();
        return input;
    }

    /// <summary>Enough of the text at an offset to tell its first token.</summary>
    public static IInput Peek(string text, int offset)
    {
        ReadOnlySpan<char> rest = text.AsSpan(offset).TrimStart();
        return Skip(new Sprache.Input(rest[..Math.Min(rest.Length, 32)].ToString()), 0);
    }

    /// <summary>The length of the <c>40%</c> that starts a text; 0 if none does. In <c>7%2</c> the sign was meant as an operator.</summary>
    public static int PercentageLength(ReadOnlySpan<char> text) =>
        TimeAmount.NumberLength(text) is > 0 and var digits
        && text[digits..].StartsWith('%')
        && Names.WordEnd(text, digits + 1) == digits + 1
            ? digits + 1
            : 0;

    public static Parser<bool> Symbol(string spelling) => Symbol(true, spelling);

    public static Parser<T> Symbol<T>(T value, params string[] spellings) =>
        input =>
        {
            foreach (string spelling in spellings)
            {
                if (StartsWithSymbol(Rest(input), spelling))
                    return Result.Success(value, Skip(input, spelling.Length));
            }

            return Fail<T>(input);
        };

    /// <summary>The keyword as it was written.</summary>
    public static Parser<string> Keyword(string word) =>
        input =>
            StartsWithKeyword(Rest(input), word)
                ? Result.Success(Rest(input)[..word.Length].ToString(), Skip(input, word.Length))
                : Fail<string>(input);

    /// <summary>Whether the word, in any letter case, starts the text. It may touch a box, as in <c>not[A]p</c>.</summary>
    public static bool StartsWithKeyword(ReadOnlySpan<char> text, string word) =>
        text.StartsWith(word, StringComparison.OrdinalIgnoreCase)
        && (Names.BareLength(text) == word.Length || IsBoxAt(text[word.Length..]));

    /// <summary>
    /// Commits to a parser: its failure is the user's error, so the grammar never backtracks over a subformula.
    /// </summary>
    public static Parser<T> Expected<T>(this Parser<T> parser, string what) =>
        input =>
            parser(input) is { WasSuccessful: true } result
                ? result
                : throw SyntaxHints.Unexpected(input.Source, input.Position, what);

    /// <summary>Whether a box starts the text, so that the brackets are no key of a path.</summary>
    private static bool IsBoxAt(ReadOnlySpan<char> text) =>
        text.StartsWith('[') && text.IndexOf(']') is > 0 and var close && RelationNamed(text[1..close].ToString()) is not null;

    private static Parser<ModalityToken> ModalityIn(Parser<bool> open, Parser<bool> close, bool isBox) =>
        RelationName()
            .Contained(open, close)
            .Select(RelationNamed)
            .Then(relation => relation is { } known ? Parse.Return(new ModalityToken(known, isBox)) : Fail<ModalityToken>);

    private static Parser<string> RelationName()
    {
        Parser<string> word = Name.Where(name => !name.IsQuoted).Select(name => name.Text);
        Parser<string> braced = word.Contained(Symbol("{"), Symbol("}"));
        return Symbol(true, "~", @"\overline", @"\bar").Then(_ => braced.Or(word).Select(name => "~" + name)).Or(word);
    }

    /// <summary>A LaTeX command ends only where its letters do.</summary>
    private static bool StartsWithSymbol(ReadOnlySpan<char> text, string symbol) =>
        text.StartsWith(symbol)
        && !(symbol is ['\\', >= 'A', ..] && text.Length > symbol.Length && char.IsAsciiLetter(text[symbol.Length]));

    private static Relation? RelationNamed(string name)
    {
        string plain = new StringBuilder(name).Replace("Ā", "Ai").Replace("Ē", "Ei").Replace("Ō", "Oi").ToString();
        (char letter, int inverse) = plain switch
        {
            [var only] => (only, 0),
            ['~', var second] => (second, 1),
            [var first, .. "i" or "bar" or "\u0304" or "\u0305"] => (first, 1),
            _ => (' ', 0),
        };
        return Relations.Letters.IndexOf(letter, StringComparison.Ordinal) is >= 0 and var index
            ? (Relation)((2 * index) + inverse)
            : null;
    }

    public static ReadOnlySpan<char> Rest(IInput input) => input.Source.AsSpan(input.Position);

    public static IResult<T> Fail<T>(IInput input) => Failure<T>.Shared;

    private static IInput Skip(IInput input, int length)
    {
        do
        {
            input = Advance(input, length);
        } while ((length = SpaceLength(Rest(input))) > 0);

        return input;
    }

    /// <summary>White space, or LaTeX that only lays a formula out.</summary>
    private static int SpaceLength(ReadOnlySpan<char> text) =>
        text switch
        {
            [] => 0,
            ['$', ..] => 1,
            ['\\', ',' or ';' or '!' or ' ', ..] => 2,
            ['\\', ..] when StartsWithSymbol(text, @"\left") => 5,
            ['\\', ..] when StartsWithSymbol(text, @"\right") => 6,
            _ => Names.IsSpace(text[0]) ? 1 : 0,
        };

    /// <summary>No failure is ever reported, so one serves for all places.</summary>
    private static class Failure<T>
    {
        public static readonly IResult<T> Shared = Result.Failure<T>(new Sprache.Input(""), "", []);
    }
}
