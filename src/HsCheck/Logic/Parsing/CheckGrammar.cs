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
    /// <summary>Each pair of parentheses reads its text again, so a faulty formula is not opened to any depth.</summary>
    private const int DeepestSentence = 32;

    private Parser<Formula> Sentence => field ??= sentences().Sentence;

    public IResult<Formula> Check(IInput input)
    {
        (IResult<Formula>? read, InputException? asFormula) = context.Try(formula, input);
        return read ?? Sentences(asFormula!, depth: 0)(Space(input).Remainder);
    }

    private Parser<Formula> Sentences(InputException asFormula, int depth) =>
        input =>
            BinderGrammar.QuantifierHead(input) is { WasSuccessful: true, Value.IsUniversal: var isUniversal }
                ? Quantified(input, isUniversal, Sentences(asFormula, depth))
            : depth < DeepestSentence && InParentheses(input) is [_, ..] parts
                ? Joined(input, parts, Sentences(asFormula, depth + 1))
            : One(input, asFormula);

    private IResult<Formula> Quantified(IInput input, bool isUniversal, Parser<Formula> body)
    {
        IResult<Formula> all = binders.Quantifier(() => body)(input);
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

    private IResult<Formula> Joined(IInput input, List<Range> parts, Parser<Formula> sentences)
    {
        Parser<Formula> inner = Space.Then(_ => sentences);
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

        // A letter may be named as a sentence starts, so the reading that got further has the error.
        InputException fault =
            asSentence is not null && PlaceOf(asSentence).CompareTo(PlaceOf(asFormula)) >= 0 ? asSentence : asFormula;
        throw !context.IsProbing && NearMisses.HintFor(Rest(input).ToString(), IsSentence) is { } hint
            ? new InputException((fault == asFormula ? fault.Cause : fault.Cause.Split("; ")[0]) + hint, fault.Location)
            : fault;

        static (int?, int?) PlaceOf(InputException error) => (error.Location?.Line, error.Location?.Column);
    }

    private bool IsSentence(string text)
    {
        Parser<Formula> elsewhere = input => Result.Success(context.Parse(Sentence.Expected("a sentence"), text, 0), input);
        return context.In(new SourceText("", text), () => context.Try(elsewhere, new Sprache.Input("")).Result is not null);
    }
}
