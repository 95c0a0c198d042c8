using HsCheck.Logic;
using static HsCheck.Sentences.Writing;

namespace HsCheck.Sentences;

internal sealed class MomentObligations(MomentSentence sentence, TimeAmount every) : Obligations(sentence, every)
{
    private readonly Formula _named = And(sentence.Subject, No(sentence.Excuse));
    private readonly Formula _unexcused = No(sentence.Excuse);
    private readonly Formula _unmet = No(sentence.Response);

    public override IEnumerable<Failure> Finite =>
        sentence.Timing switch
        {
            Timing.Now => Ahead(Any with { Has = Each(And(_named, _unmet)) }),
            Timing.Next => [.. Ahead(Matching(Named, Pattern.Step(Waiting))), .. Ahead(Matching(Named).AtDeadEnd)],
            Timing.Within => [.. Ahead(Pending with { Length = (Comparator.Greater, D) }), .. Ahead(Pending.AtDeadEnd)],
            Timing.Eventually => Ahead(Pending.AtDeadEnd),
            Timing.For => Ahead(Lost(And(), And()) with { Length = (Comparator.AtMost, D) }),
            Timing.Until => Ahead(Lost(No(sentence.Release), No(sentence.Release))),
            Timing.UntilAndIncluding => Ahead(Lost(No(sentence.Release), And())),
            Timing.Earlier => [Behind(Box(Relation.B, Each(_unmet))) with { IsFromStart = true }],
            Timing.WithinTheLast when D == 0 => Ahead(Any with { Has = Each(And(_named, _unmet)) }),
            Timing.WithinTheLast =>
            [
                Behind(Each(_unmet)) with
                {
                    IsFromStart = true,
                },
                Behind(Each(_unmet)) with
                {
                    Length = (Comparator.Greater, D),
                },
            ],
            Timing.ForTheLast =>
            [
                Behind(And()) with
                {
                    IsFromStart = true,
                    Length = (Comparator.AtMost, D),
                },
                Behind(And(First(_unmet), Len(Place, Comparator.Greater, 1))) with
                {
                    Length = (Comparator.AtMost, D + 1),
                },
            ],
        };

    public override IEnumerable<RunObligation> OnRuns
    {
        get
        {
            if (sentence.Timing != Timing.Eventually)
                return [];
            Formula comes = Ltl(TemporalOperator.F, Or(sentence.Response, sentence.Excuse));
            Formula trigger = sentence.Trigger == Trigger.Upon ? EpisodeBegins : S;
            return [new(sentence.Trigger == Trigger.Initially ? comes : Ltl(TemporalOperator.G, If(trigger, comes)), sentence)];
        }
    }

    public override IEnumerable<Failure> Tested => Ahead(Matching(Named));

    public override IEnumerable<Failure> Settled =>
        sentence.Timing switch
        {
            Timing.Next => Ahead(Matching(Named, Pattern.Step(sentence.Response))),
            Timing.Within or Timing.Eventually => Ahead(Matching(Pending.Steps!, Pattern.Step(sentence.Response))),
            Timing.For => Ahead(Matching(Named, Repeated(sentence.Response)) with { Length = (Comparator.AtLeast, D) }),
            Timing.Until or Timing.UntilAndIncluding => Ahead(
                Matching(
                    Pattern.Step(And(_named, No(sentence.Release))),
                    Repeated(sentence.Response),
                    Pattern.Step(sentence.Release)
                )
            ),
            _ => Tested,
        };

    /// <summary>In linear time, the stretches from a moment up to its answer, or back to it, and their beginnings.</summary>
    public Formula Waits =>
        sentence.Timing == Timing.Within
            ? And(First(_named), StartsAtTrigger, Box(Relation.B, Each(Waiting)))
            : And(
                Last(_named),
                Diamond(Relation.A, And(Len(Place, Comparator.Equal, 1), StartsAtTrigger)),
                Box(Relation.E, Each(_unmet))
            );

    /// <summary>The paths that fail a <c>within</c> whatever its bound is.</summary>
    public IEnumerable<Failure> Unanswered =>
        sentence.Timing == Timing.Within ? Ahead(Pending.AtDeadEnd) : [Behind(Each(_unmet)) with { IsFromStart = true }];

    private Formula StartsAtTrigger =>
        sentence.Trigger switch
        {
            Trigger.Upon => FollowsNoS,
            Trigger.Initially => Box(Relation.ABar, Len(Place, Comparator.Equal, 1)),
            _ => And(),
        };

    private Pattern Named => Pattern.Step(_named);

    private Formula Waiting => And(_unmet, _unexcused);

    private Failure Pending => Matching(Pattern.Step(And(_named, _unmet)), Repeated(Waiting));

    /// <summary>From the moment to the first state without the response, with a condition on the states before and one on that.</summary>
    private Failure Lost(Formula before, Formula then) =>
        Matching(
            Pattern.Of(
                PatternKind.Choice,
                Pattern.Step(And(_named, _unmet, then)),
                Sequence(Pattern.Step(And(_named, before)), Repeated(And(_unexcused, before)), Pattern.Step(And(Waiting, then)))
            )
        );

    /// <summary>A failure that begins with the moment, for just the states that the trigger names.</summary>
    private Failure[] Ahead(Failure failure) =>
        sentence.Trigger switch
        {
            Trigger.Upon => failure.AtEpisodeOf(S),
            Trigger.Initially => [failure with { IsFromStart = true }],
            _ => [failure],
        };

    /// <summary>A failure that ends with the moment. If it has just that state, it must be the whole path.</summary>
    private Failure Behind(Formula before)
    {
        Formula isFirst = Len(Place, Comparator.Equal, 1);
        Formula isNamed = sentence.Trigger switch
        {
            Trigger.Upon => Or(
                isFirst,
                new Match(
                    Place,
                    Sequence(Pattern.Of(PatternKind.Star, Pattern.Step(null)), Pattern.Step(No(S)), Pattern.Step(null))
                )
            ),
            Trigger.Initially => isFirst,
            _ => And(),
        };
        return Any with { Has = And(Last(_named), isNamed, before) };
    }
}
