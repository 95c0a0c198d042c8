using HsCheck.Logic;
using static HsCheck.Sentences.Writing;

namespace HsCheck.Sentences;

internal sealed class StretchObligations : Obligations
{
    private readonly StretchSentence _sentence;
    private readonly TimeAmount _every;

    public StretchObligations(StretchSentence sentence, TimeAmount every, Func<Measure, bool> isNeverNegative)
        : base(sentence, every)
    {
        (_sentence, _every) = (sentence, every);
        Parts = ClaimParts.Of(
            sentence.Kind == StretchKind.Lasts ? Len(Place, ((MeasureComparison)sentence.Claim).Comparator, D) : sentence.Claim,
            isNeverNegative
        );
    }

    public ClaimParts Parts { get; }

    public override IEnumerable<Failure> Finite =>
        _sentence.Kind switch
        {
            StretchKind.InAny or StretchKind.FromFor =>
            [
                .. Parts.Limits.Select(limit => Window(Comparator.AtMost, No(limit))),
                .. Parts.Final.Select(part => Window(Comparator.Equal, No(part))),
            ],
            StretchKind.InAnyOrMore => Parts.Limits.Concat(Parts.Final).Select(part => Window(Comparator.AtLeast, No(part))),
            StretchKind.Overall =>
            [
                .. Parts.Limits.Select(limit => Any with { Has = No(limit), IsFromStart = true }),
                .. Parts.Final.Select(part => Any.AtDeadEnd with { Has = No(part), IsFromStart = true }),
            ],
            _ => [.. Parts.Limits.SelectMany(Exceeding), .. Parts.Final.Where(part => !MayBalance(part)).SelectMany(Lacking)],
        };

    public override IEnumerable<RunObligation> OnRuns =>
        IsBounded
            ? []
            :
            [
                .. from part in Parts.Others
                where _sentence.Kind != StretchKind.Overall && MayBalance(part)
                select new RunObligation(Always(If(Whole, part)), _sentence.Claiming(part), IsEndless: false)
                {
                    Over = Starting(Breaking(part) with { After = Closing }),
                },
                .. from goal in Parts.Goals
                where LengthOf(goal) is null
                select new RunObligation(Reaching(goal), _sentence.Claiming(goal))
                {
                    Waiting = goal is StateTest { Scope: Scope.Some }
                        ? null
                        : Starting(Breaking(goal) with { IsFromStart = _sentence.Kind == StretchKind.Overall }),
                },
            ];

    public override IEnumerable<Failure> Tested =>
        _sentence.Kind == StretchKind.InAnyOrMore || (IsBounded && Parts.Limits is []) ? Settled : [Any with { Has = First(S) }];

    public override IEnumerable<Failure> Settled =>
        IsBounded ? [Window(Comparator.AtLeast, And())]
        : _sentence.Kind == StretchKind.Overall ? [Any.AtDeadEnd with { IsFromStart = true }]
        : [Matching(Steps) with { After = Closing }];

    public override (Formula NoEscape, Formula Part)? Escape =>
        AllEnd is { } allEnd && Parts.Others is [var part, ..] ? (allEnd, part) : null;

    /// <summary>In LTL, that each of its stretches ends; null if each must.</summary>
    public Formula? AllEnd => IsBounded ? null : Ends(new Constant(Place, false));

    /// <summary>In linear time, the beginnings of its stretches.</summary>
    public Formula Begun =>
        _sentence.Kind switch
        {
            StretchKind.While or StretchKind.Lasts => And(Each(S), FollowsNoS),
            StretchKind.FromUntil => new Match(Place, Steps),
            StretchKind.InAny or StretchKind.FromFor => And(First(S), Len(Place, Comparator.AtMost, D)),
            StretchKind.InAnyOrMore => Len(Place, Comparator.AtLeast, D),
            StretchKind.Overall => Box(Relation.ABar, Len(Place, Comparator.Equal, 1)),
        };

    /// <summary>In linear time, its stretches that are over.</summary>
    public Formula Whole =>
        _sentence.Kind == StretchKind.InAnyOrMore ? Begun
        : IsBounded ? And(First(S), Len(Place, Comparator.Equal, D))
        : And(Begun, Box(Relation.A, If(Len(Place, Comparator.Equal, 2), Last(Closing))));

    private bool IsBounded => _sentence.HasWindows || _sentence.Kind == StretchKind.InAnyOrMore;

    /// <summary>What holds in the state after a stretch.</summary>
    private Formula Closing => _sentence.HasEpisodes ? No(S) : _sentence.Release;

    private Pattern Steps =>
        _sentence.HasEpisodes ? Repeated(S, PatternKind.Plus) : Sequence(Pattern.Step(S), Repeated(No(Closing)));

    /// <summary>A sum that rises and falls is decided on one stretch, and not in a chop.</summary>
    private bool MayBalance(Formula part) =>
        Parts.Others.Contains(part)
        && part.Nodes(intoAtoms: false)
            .OfType<MeasureComparison>()
            .Any(each => each.Difference.Measures.Any(sum => sum is { IsSummed: true, IsLength: false }));

    private Failure Window(Comparator length, Formula fault) => Any with { Has = And(First(S), fault), Length = (length, D) };

    private Failure[] Starting(Failure failure) => _sentence.HasEpisodes ? failure.AtEpisodeOf(S) : [failure];

    /// <summary>If a part of an episode breaks a limit, so does the episode, unless the limit speaks of its first state.</summary>
    private Failure[] Exceeding(Formula limit)
    {
        bool usesFirst = limit
            .Nodes(intoAtoms: false)
            .Any(node =>
                node is StateTest { Scope: Scope.First }
                || (node as MeasureComparison)?.Difference.Measures.Any(each => each.IsOfOneEnd) == true
            );
        Failure failure =
            LengthOf(limit) is null && _sentence.HasEpisodes ? Any with { Has = And(Each(S), No(limit)) } : Breaking(limit);
        return usesFirst ? Starting(failure) : [failure];
    }

    private IEnumerable<Failure> Lacking(Formula part) =>
        Starting(Breaking(part) with { After = Closing }).Concat(Starting(Breaking(part).AtDeadEnd));

    private Failure Breaking(Formula part) =>
        LengthOf(part) is var (comparator, bound)
            ? Matching(Steps) with
            {
                Length = (comparator.Negated(), bound),
            }
            : Matching(Steps) with
            {
                Has = No(part),
            };

    /// <summary>A part that says only how long the stretch is, as a bound on its states.</summary>
    private (Comparator Comparator, int Bound)? LengthOf(Formula part)
    {
        if (part is Tally { Expression: null } tally)
            return (tally.Comparator, tally.Bound);
        if (
            part
                is not MeasureComparison
                {
                    Left.Summands: [{ Measure: { IsLength: true } length, Divisor: null, Unit: null } left],
                    Right.Summands: [{ IsConstant: true } right],
                } comparison
            || left.Factor != 1
        )
        {
            return null;
        }

        Rational states = right.Factor * _every.Per(right.Unit, right.Origin) / (length.IsTimed ? _every.Number : 1);
        return states is { IsWhole: true, Sign: >= 0 } && states.Numerator <= Resources.Limits.CountBound
            ? (comparison.Comparator, (int)states.Numerator + (length.Kind == MeasureKind.Elapsed ? 1 : 0))
            : null;
    }

    /// <summary>A stretch that ends has been tested as a finite path, so here it is enough that it ends.</summary>
    private Formula Reaching(Formula goal)
    {
        if (goal is StateTest { Scope: Scope.Some } some)
            return Ends(some.Expression);
        Formula isOver = _sentence.HasEpisodes ? Some(Closing) : Diamond(Relation.E, Last(Closing));
        return Always(If(And(Len(Place, Comparator.Equal, 1), Begun), Diamond(Relation.A, Or(goal, isOver))));
    }

    /// <summary>In LTL: each stretch ends, or comes to some state.</summary>
    private Formula Ends(Formula state) =>
        _sentence.Kind switch
        {
            StretchKind.Overall => Ltl(TemporalOperator.F, state),
            StretchKind.FromUntil => Ltl(
                TemporalOperator.G,
                If(And(S, No(state)), Ltl(TemporalOperator.X, Ltl(TemporalOperator.F, Or(state, Closing))))
            ),
            _ => Ltl(TemporalOperator.G, If(Is(state, false) ? S : EpisodeBegins, Ltl(TemporalOperator.F, Or(state, Closing)))),
        };
}
