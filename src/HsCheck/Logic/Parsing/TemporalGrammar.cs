using HsCheck.Input;
using HsCheck.Resources;
using Sprache;
using static HsCheck.Logic.Parsing.Tokens;

namespace HsCheck.Logic.Parsing;

/// <summary>The front of a temporal operator, such as <c>AG</c> or <c>U[1,5]</c>.</summary>
internal readonly record struct TemporalToken(Origin Origin, PathQuantifier Quantifier, TemporalOperator Operator, Bounds Bounds)
{
    public (TimeAmount Low, TimeAmount? High)? Times { get; init; }

    public Formula Apply(params Formula[] operands) =>
        new Temporal(Origin, Quantifier, Operator, Bounds, operands) { Times = Times };
}

/// <summary>
/// The words of CTL and LTL. One is an operator only before an operand, where a letter of that name could not stand.
/// </summary>
internal sealed class TemporalGrammar(ParseContext context, OperandGrammar operands, Parser<Quantity> constant)
{
    public const string UnaryStarts = "[<□◇◊XFGYZOHAE";

    private static readonly Parser<bool> OperandStart = Symbol(
            true,
            "(",
            "{",
            "[",
            "!",
            "~",
            "¬",
            "\"",
            "⊤",
            "⊥",
            "<>",
            "□",
            "◇",
            "◊",
            "∀",
            "∃",
            @"\neg",
            @"\lnot",
            @"\top",
            @"\bot"
        )
        .Except(Tokens.Comparator.Except(Symbol("<>")))
        .Or(Tokens.Modality.Return(true))
        .Or(Name.Except(Tokens.Connective).Return(true));

    public Parser<TemporalToken> Unary =>
        input =>
        {
            if (
                Symbol(TemporalOperator.G, "[]", "□").Or(Symbol(TemporalOperator.F, "<>", "◇", "◊"))(input) is
                { WasSuccessful: true } sign
            )
            {
                return Token(input, sign.Remainder, PathQuantifier.None, sign.Value);
            }
            (string word, IInput rest) = WordAt(input);
            bool isOperator =
                word is ['X' or 'F' or 'G' or 'Y' or 'Z' or 'O' or 'H'] or ['A' or 'E', 'X' or 'F' or 'G']
                && OperandFollows(rest);
            return isOperator
                ? Token(
                    input,
                    rest,
                    word.Length == 1 ? PathQuantifier.None : QuantifierOf(word),
                    Enum.Parse<TemporalOperator>(word[^1..])
                )
                : Fail<TemporalToken>(input);
        };

    /// <summary>
    /// <c>always</c>, which gives true, or <c>sometime</c>. A <c>let</c> of that name wins, and before a minus the word is a
    /// variable.
    /// </summary>
    public Parser<bool> Within =>
        input =>
            Keyword("always").Or(Keyword("sometime"))(input) is { WasSuccessful: true, Value: var word, Remainder: var rest }
            && !context.Names.ContainsKey(word)
            && rest is { AtEnd: false, Current: not '-' }
            && (Names.PathLength(input.Source.AsSpan(input.Position)) == word.Length || IsBoxBeforeOperand(rest))
            && OperandFollows(rest)
                ? Result.Success(word[0] is 'a' or 'A', rest)
                : Fail<bool>(input);

    /// <summary>An operator between two operands.</summary>
    public Parser<TemporalToken> Binary =>
        input =>
            !context.StopsAtUntil && WordAt(input) is (['U' or 'V' or 'R' or 'W' or 'S' or 'T'] word, var rest)
                ? Token(input, rest, PathQuantifier.None, word == "R" ? TemporalOperator.V : Enum.Parse<TemporalOperator>(word))
                : Fail<TemporalToken>(input);

    /// <summary><c>A[f U g]</c> and <c>E[f U g]</c>, also with W or V.</summary>
    public Parser<Formula> Until(Func<Parser<Formula>> formula)
    {
        Parser<Formula> first = input =>
        {
            context.StopsAtUntil = true;
            IResult<Formula> result = formula()(input);
            context.StopsAtUntil = false;
            return result;
        };
        Parser<TemporalToken> middle = Binary.Where(token => token.Operator < TemporalOperator.Y).Expected("'U', as in A[f U g]");
        Parser<(Formula Left, TemporalToken Token, Formula Right)> content =
            from left in first
            from token in middle
            from right in formula()
            select (left, token, right);
        return input =>
            WordAt(input) is (("A" or "E") and var word, { AtEnd: false, Current: '[' } rest)
            && Names.PathLength(input.Source.AsSpan(input.Position)) == 1
                ? context
                    .Bracketed("[", () => content, "]")
                    .Select(parts =>
                        (parts.Token with { Origin = context.At(input.Position), Quantifier = QuantifierOf(word) }).Apply(
                            parts.Left,
                            parts.Right
                        )
                    )(rest)
                : Fail<Formula>(input);
    }

    private static PathQuantifier QuantifierOf(string word) => word[0] == 'A' ? PathQuantifier.All : PathQuantifier.Exists;

    /// <summary>
    /// A short word that is a name by itself or touches a box, and what follows it. Anything else reads as no word.
    /// </summary>
    private static (string Word, IInput After) WordAt(IInput input)
    {
        ReadOnlySpan<char> text = input.Source.AsSpan(input.Position);
        int length = Names.WordEnd(text[..Math.Min(text.Length, 5)], 0);
        if (length is 0 or > 3)
            return ("", input);
        IInput rest = Space(Advance(input, length)).Remainder;
        return Names.PathLength(text) == length || IsBoxBeforeOperand(rest) ? (text[..length].ToString(), rest) : ("", input);
    }

    private static bool IsBoxBeforeOperand(IInput input) =>
        Tokens.Modality(input) is { WasSuccessful: true } box && OperandFollows(box.Remainder);

    /// <summary>
    /// Operands and infix words alternate, so in <c>G U p</c> the G is a letter, and in <c>G U &amp; p</c> the U is.
    /// </summary>
    private static bool OperandFollows(IInput input)
    {
        bool isNegated = false;
        for (
            ;
            WordAt(input) is ("U" or "V" or "R" or "W" or "S" or "T" or "in" or "mod" or "div" or "xor", var rest);
            input = rest
        )
        {
            isNegated = !isNegated;
        }

        bool isSigned = input.Source.AsSpan(input.Position - 1) is [' ', '-', var next, ..] && char.IsLetterOrDigit(next);
        return isNegated != (isSigned || OperandStart(input).WasSuccessful);
    }

    /// <summary>Bounds such as <c>[0,1.5s]</c> or <c>[T,]</c>, of which at least one has a unit. The other may borrow it.</summary>
    private (TimeAmount Low, TimeAmount? High, IInput After)? TimesAt(IInput input)
    {
        const int Longest = 200;
        ReadOnlySpan<char> text = Rest(input)[..Math.Min(Rest(input).Length, Longest)];
        if (
            text is not ['[', ..]
            || text[..(text.IndexOf(']') + 1)] is var inside && (!inside.Contains(',') || inside.Trim("[0123456789, ]").IsEmpty)
        )
        {
            return null;
        }

        Parser<(Quantity Low, Quantity? High)> pair =
            from open in Symbol("[")
            from low in constant
            from comma in Symbol(",")
            from high in Symbol("]").Return<bool, Quantity?>(null).Or(constant.Then(Symbol("]").Return))
            select (low, high);
        if (
            context.Try(pair, input).Result is not { Value: var (first, second) } found
            || (first.Unit ?? second?.Unit) is not { } unit
        )
        {
            return null;
        }

        var earliest = new TimeAmount(first.Number, first.Unit ?? unit);
        TimeAmount? latest = second is null ? null : new(second.Number, second.Unit ?? unit);
        if (earliest.Number.Sign < 0)
            throw new SyntaxFault(input.Position, $"a bound is 0 or more, and not {earliest}");
        return latest is null || (latest.Number - (earliest.Number * TimeAmount.Ratio(earliest.Unit!, latest.Unit!))).Sign >= 0
            ? (earliest, latest, found.Remainder)
            : throw new SyntaxFault(input.Position, $"the bounds [{earliest},{latest}] are the wrong way round");
    }

    private IResult<TemporalToken> Token(IInput start, IInput rest, PathQuantifier quantifier, TemporalOperator kind)
    {
        var token = new TemporalToken(context.At(start.Position), quantifier, kind, Bounds.Unbounded);
        (TimeAmount Low, TimeAmount? High, IInput After)? times = TimesAt(rest);
        if (times is null && Symbol("[").Then(_ => operands.Number).Then(_ => Symbol(","))(rest) is { WasSuccessful: false })
            return Result.Success(token, rest);
        if (
            kind
            is not (
                TemporalOperator.F
                or TemporalOperator.G
                or TemporalOperator.U
                or TemporalOperator.O
                or TemporalOperator.H
                or TemporalOperator.S
            )
        )
        {
            throw new SyntaxFault(rest.Position, $"{kind} takes no bounds; F, G, U, O, H and S do");
        }

        if (times is var (earliest, latest, after))
            return Result.Success(token with { Times = (earliest, latest) }, after);
        Parser<int> bound = operands.NaturalUpTo(operands.Number, Limits.TemporalBound, "the bounds of a temporal operator");
        Parser<TemporalToken> bounded =
            from low in bound
            from comma in Symbol(",")
            from high in Symbol("]")
                .Preview()
                .Then(end => end.IsDefined ? Parse.Return<int?>(null) : bound.Select(steps => (int?)steps))
            select !(low > high)
                ? token with
                {
                    Bounds = new Bounds(low, high),
                }
                : throw new SyntaxFault(rest.Position, $"the bounds [{low},{high}] are the wrong way round");
        return context.Bracketed("[", () => bounded, "]")(rest);
    }
}
