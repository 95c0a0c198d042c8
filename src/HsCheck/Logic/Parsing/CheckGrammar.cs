using HsCheck.Input;
using Sprache;
using static HsCheck.Logic.Parsing.Tokens;

namespace HsCheck.Logic.Parsing;

/// <summary>
/// What a whole check is: a formula, or else a sentence, perhaps under <c>forall</c>. The formula comes first, so no word of a
/// sentence is reserved.
/// </summary>
internal sealed class CheckGrammar(
    ParseContext context,
    BinderGrammar binders,
    Parser<Formula> formula,
    Func<SentenceGrammar> sentences
)
{
    private Parser<Formula> Sentence => field ??= sentences().Sentence;

    public IResult<Formula> Check(IInput input)
    {
        (IResult<Formula>? read, InputException? asFormula) = context.Try(formula, input);
        return read ?? Sentences(asFormula!)(Space(input).Remainder);
    }

    private Parser<Formula> Sentences(InputException asFormula) =>
        input =>
            BinderGrammar.QuantifierHead(input) is { WasSuccessful: true, Value.IsUniversal: var isUniversal }
                ? Quantified(input, isUniversal, asFormula)
            : InParentheses(input) is [_, ..] parts ? Joined(input, parts, asFormula)
            : One(input, asFormula);

    private IResult<Formula> Quantified(IInput input, bool isUniversal, InputException asFormula)
    {
        IResult<Formula> all = binders.Quantifier(() => Sentences(asFormula))(input);
        return isUniversal
            ? all
            : throw context
                .At(input.Position)
                .Error("a sentence stands under forall only; 'exists' may stand in its conditions, in parentheses");
    }

    /// <summary>The insides of <c>(…) &amp; (…)</c>, if that is all of the text. A quantifier is written out so.</summary>
    private List<Range> InParentheses(IInput input)
    {
        var parts = new List<Range>();
        while (Rest(input).StartsWith('(') && context.AfterClosing(input.Source, input.Position) is { } end)
        {
            parts.Add((input.Position + 1)..(end - 1));
            input = Space(Advance(input, end - input.Position)).Remainder;
            if (input.AtEnd)
                return parts;
            if (Symbol("&")(input) is not { WasSuccessful: true } sign)
                break;
            input = sign.Remainder;
        }

        return [];
    }

    private IResult<Formula> Joined(IInput input, List<Range> parts, InputException asFormula)
    {
        Parser<Formula> inner = Space.Then(_ => Sentences(asFormula));
        Formula[] all =
        [
            .. parts.Select(part =>
                context.Nested(input.Position, () =>
                    context.Parse(inner, input.Source[part].TrimEnd(), context.At(part.Start.Value).Offset)
                )
            ),
        ];
        return Result.Success(Chain.Of(Logic.Connective.And, all), Advance(input, Rest(input).Length));
    }

    private IResult<Formula> One(IInput input, InputException asFormula)
    {
        (IResult<Formula>? read, InputException? asSentence) = context.Try(Sentence, input);
        if (read is not null)
        {
            read.Value.Origin = context.Between(input, read.Remainder);
            return read;
        }

        InputException fault = asSentence ?? asFormula;
        throw !context.IsProbing && NearMisses.HintFor(Rest(input).ToString(), IsSentence) is { } hint
            ? new InputException((asSentence is null ? fault.Cause : fault.Cause.Split("; ")[0]) + hint, fault.Location)
            : fault;
    }

    private bool IsSentence(string text)
    {
        Parser<Formula> elsewhere = input => Result.Success(context.Parse(Sentence.Expected("a sentence"), text, 0), input);
        return context.In(new SourceText("", text), () => context.Try(elsewhere, new Sprache.Input("")).Result is not null);
    }
}
