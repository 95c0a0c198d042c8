using HsCheck.Input;
using Sprache;
using static HsCheck.Logic.Parsing.Tokens;

namespace HsCheck.Logic.Parsing;

/// <summary>The grammar of sentences. Each part between their words is read by itself, by the grammar of formulas.</summary>
internal sealed class SentenceGrammar
{
    private const string APeriod = "a time such as 200ms, or a number of steps such as 4 steps";

    private static readonly Parser<bool> Comma = Symbol(",").Expected("','");

    private readonly ParseContext _context;
    private readonly Parser<Formula> _state;
    private readonly Parser<Formula> _claim;
    private readonly Parser<Quantity> _constant;

    /// <param name="context">The context.</param>
    /// <param name="state">A whole state expression.</param>
    /// <param name="formula">A whole formula.</param>
    /// <param name="constant">A number or a time.</param>
    public SentenceGrammar(ParseContext context, Parser<Formula> state, Parser<Formula> formula, Parser<Quantity> constant)
    {
        (_context, _constant) = (context, constant);
        _state = Part(state, input => SentenceWords.EndOfPart(input.Source, input.Position))
            .Select(Languages.RequireState)
            .Select(state => state is { HasCtl: true } and not Atom ? new StateTest(state.Origin, Scope.Every, state) : state);
        _claim = Part(formula, input => input.Source.Length);
        Sentence =
            from offset in Offset
            from sentence in FirstOf(
                Lasting(context.At(offset)),
                Moment(context.At(offset)),
                Stretch(context.At(offset)),
                Relation(context.At(offset))
            )
            from end in End.Expected("the end of the sentence")
            select sentence;
    }

    /// <summary>It fails without an error on text that does not start as a sentence does.</summary>
    public Parser<Formula> Sentence { get; }

    private static Parser<bool> Words(string words) =>
        words.Split(' ').Aggregate(Parse.Return(true), (before, word) => before.Then(_ => Keyword(word)).Return(true));

    private static Parser<T> OneOf<T>(IEnumerable<T> values, Func<T, string> wordsOf) =>
        FirstOf([
            .. values.OrderByDescending(value => wordsOf(value).Length).Select(value => Words(wordsOf(value)).Return(value)),
        ]);

    private static Parser<T> OrElse<T>(Parser<T> parser, T absent) => FirstOf(parser, Parse.Return(absent));

    private Parser<Formula> Part(Parser<Formula> whole, Func<IInput, int> endOf) =>
        input =>
            input.Source[input.Position..endOf(input)] is { Length: > 0 } text
                ? Result.Success(
                    _context.Parse(whole, text.TrimEnd(), _context.At(input.Position).Offset),
                    Advance(input, text.Length)
                )
                : throw SyntaxHints.Unexpected(input.Source, input.Position, "a condition");

    private Parser<Period> Period(bool mayBeZero = false)
    {
        Parser<Quantity> number = input =>
            PercentageLength(Rest(input)) == 0 && _context.Try(_constant, input).Result is { } found
                ? found
                : Fail<Quantity>(input);
        Parser<string?> steps = OneOf(["steps", "step", "cycles", "cycle"], word => word)
            .Select(string? (word) => word.TrimEnd('s'));
        return from offset in Offset
               from amount in number.Expected(APeriod)
               from step in OrElse(steps, null)
               select Checked(new Period(_context.At(offset), amount.Number, amount.Unit) { Step = step });

        Period Checked(Period period) =>
            period switch
            {
                _ when _context.IsTrial => period,
                { IsSteps: true } and ({ Unit: not null } or { Number.IsWhole: false }) => throw period.Origin.Error(
                    "steps are counted by a whole number, without a unit"
                ),
                _ when period.Number.Sign < (mayBeZero ? 0 : 1) => throw period.Origin.Error(
                    $"this time must be {(mayBeZero ? "0 or more" : "above 0")}"
                ),
                _ => period,
            };
    }

    private Parser<Formula> Moment(Origin place)
    {
        (Formula truth, Formula absent) = (new Constant(place, true), new Constant(place, false));
        Parser<Formula> excuse = OrElse(Keyword("unless").Then(_ => _state), absent);
        Parser<Formula> never =
            from word in Keyword("never")
            from forbidden in _state
            from unless in excuse
            select new MomentSentence(place, Trigger.Never, Timing.Now, null, [truth, forbidden, absent, unless]);
        Parser<Formula> triggered =
            from trigger in OneOf([Trigger.Whenever, Trigger.Upon, Trigger.Initially], trigger => trigger.Spelling())
            from subject in trigger == Trigger.Initially ? Parse.Return(truth) : _state
            from comma in Comma
            from response in _state
            from timing in OrElse(OneOf(Enum.GetValues<Timing>()[1..], each => MomentSentence.TimingWords[(int)each]), Timing.Now)
            from period in timing switch
            {
                Timing.Within or Timing.WithinTheLast => Period(mayBeZero: true),
                Timing.For or Timing.ForTheLast => Period(),
                _ => Parse.Return<Period?>(null),
            }
            from release in timing is Timing.Until or Timing.UntilAndIncluding ? _state : Parse.Return(absent)
            from unless in excuse
            select new MomentSentence(place, trigger, timing, period, [subject, response, release, unless]);
        return FirstOf(never, triggered);
    }

    private Parser<Formula> Stretch(Origin place)
    {
        (Formula truth, Formula absent) = (new Constant(place, true), new Constant(place, false));
        Parser<Formula> From(Formula subject) =>
            FirstOf(
                    Keyword("until").Then(_ => _state).Then(release => Claiming(StretchKind.FromUntil, subject, release, null)),
                    Keyword("for").Then(_ => Period()).Then(period => Claiming(StretchKind.FromFor, subject, absent, period))
                )
                .Expected("'until' or 'for'");
        Parser<Formula> inAny =
            from words in Words("in any")
            from period in Period()
            from kind in OrElse(Words("or more").Return(StretchKind.InAnyOrMore), StretchKind.InAny)
            from sentence in Claiming(kind, truth, absent, period)
            select sentence;
        return FirstOf(
            Keyword("while").Then(_ => _state).Then(subject => Claiming(StretchKind.While, subject, absent, null)),
            Keyword("from").Then(_ => _state).Then(From),
            inAny,
            Keyword("overall").Then(_ => Claiming(StretchKind.Overall, truth, absent, null))
        );

        Parser<Formula> Claiming(StretchKind kind, Formula subject, Formula release, Period? period) =>
            from comma in Comma
            from claim in _claim
            select new StretchSentence(place, kind, period, default, [subject, release, SentenceClaims.Of(claim, kind)]);
    }

    private Parser<Formula> Lasting(Origin place)
    {
        Parser<Formula> sentence =
            from subject in _state
            from word in Keyword("lasts")
            from bound in OneOf(StretchSentence.Lasting, each => each.Words)
                .Expected("'at most', 'at least', 'exactly', 'less than' or 'more than'")
            from period in Period()
            let absent = new Constant(place, false)
            select new StretchSentence(place, StretchKind.Lasts, period, bound.Comparator, [subject, absent, absent]);
        return input =>
            StartsWithKeyword(input.Source.AsSpan(SentenceWords.EndOfPart(input.Source, input.Position)), "lasts")
                ? sentence(input)
                : Fail<Formula>(input);
    }

    private Parser<Formula> Relation(Origin place) =>
        from isEach in FirstOf(Keyword("each").Return(true), Keyword("no").Return(false))
        from subject in _state
        from relation in OneOf(Enum.GetValues<EpisodeRelation>(), RelationSentence.WordsOf)
            .Expected("a relation such as 'lies inside', 'contains', 'meets' or 'intersects'")
        from other in _state
        select new RelationSentence(place, isEach, relation, [subject, other]);
}
