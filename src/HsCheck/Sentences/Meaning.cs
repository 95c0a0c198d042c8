using HsCheck.Input;
using HsCheck.Logic;
using static HsCheck.Sentences.Writing;

namespace HsCheck.Sentences;

/// <summary>
/// What a sentence means on a model: a formula of HS, in linear time and with non-strict semantics. It is made to be read.
/// <see cref="Obligations"/> says the same in a way that is cheap to decide.
/// </summary>
internal sealed class Meaning(Sentence sentence, Func<Measure, bool> isNeverNegative)
{
    private readonly Origin _place = sentence.Origin;
    private readonly Formula _s = sentence.Subject;

    private Formula OneState => Len(_place, Comparator.Equal, 1);

    private Formula False => new Constant(_place, false);

    public static Formula Of(Formula check, Func<Measure, bool> isNeverNegative) =>
        And([.. Sentence.In(check).Select(each => new Meaning(each.Sentence, isNeverNegative).Whole())]);

    /// <summary>The stretch is the beginning of an episode.</summary>
    private static Formula Begins(Formula state) => And(Each(state), Box(Relation.EBar, No(Each(state))));

    /// <summary>The episode goes no further.</summary>
    private static Formula Finishes(Formula state) => Box(Relation.BBar, No(Each(state)));

    private Formula Whole() =>
        sentence switch
        {
            MomentSentence moment => Always(If(And(OneState, Trigger(moment), Each(No(moment.Excuse))), Response(moment))),
            StretchSentence stretch => Of(stretch),
            _ => Of((RelationSentence)sentence),
        };

    private Formula Trigger(MomentSentence moment) =>
        moment.Trigger switch
        {
            Logic.Trigger.Upon => Begins(_s),
            Logic.Trigger.Initially => Box(Relation.EBar, False),
            _ => Each(_s),
        };

    private Formula Response(MomentSentence moment)
    {
        (Formula t, Formula v, Formula u) = (moment.Response, moment.Release, moment.Excuse);
        return moment.Timing switch
        {
            Timing.Now => Each(t),
            Timing.Next => Diamond(Relation.A, And(Len(_place, Comparator.Equal, 2), Last(Or(t, u)))),
            Timing.Within => Diamond(Relation.A, And(Elapsed(Comparator.AtMost), Last(Or(t, u)))),
            Timing.Eventually => Diamond(Relation.A, Last(Or(t, u))),
            Timing.For => Box(Relation.A, If(And(Lasts(Comparator.AtMost), Each(No(u))), Last(t))),
            Timing.Until => Box(Relation.A, If(Each(And(No(v), No(u))), Last(t))),
            Timing.UntilAndIncluding => Box(Relation.A, If(And(Each(No(u)), Box(Relation.B, Each(No(v)))), Last(t))),
            Timing.Earlier => Diamond(Relation.ABar, And(Len(_place, Comparator.Greater, 1), First(t))),
            Timing.WithinTheLast => Diamond(Relation.ABar, And(Elapsed(Comparator.AtMost), First(t))),
            Timing.ForTheLast => Diamond(Relation.ABar, And(Elapsed(Comparator.Equal), Box(Relation.B, Each(t)))),
        };
    }

    private Formula Of(StretchSentence stretch)
    {
        Formula claim = stretch.Kind == StretchKind.Lasts ? Lasts(((MeasureComparison)stretch.Claim).Comparator) : stretch.Claim;
        var parts = ClaimParts.Of(claim, isNeverNegative);
        (Formula limits, Formula goals, Formula others) = (And(parts.Limits), And(parts.Goals), And(parts.Others));
        Formula waiting = Box(Relation.E, Each(No(stretch.Release)));
        return stretch.Kind switch
        {
            StretchKind.While or StretchKind.Lasts => Growing(Begins(_s), Each(_s), Finishes(_s)),
            StretchKind.FromUntil => Growing(And(First(_s), waiting), waiting, Box(Relation.BBar, No(waiting))),
            StretchKind.InAny or StretchKind.FromFor => And(
                Always(If(And(First(_s), Lasts(Comparator.AtMost)), limits)),
                Always(If(And(First(_s), Lasts(Comparator.Equal)), And(parts.Final)))
            ),
            StretchKind.InAnyOrMore => Always(If(Lasts(Comparator.AtLeast), claim)),
            StretchKind.Overall => And(limits, Or(goals, Diamond(Relation.BBar, goals)), If(Box(Relation.BBar, False), others)),
        };

        Formula Growing(Formula begun, Formula goesOn, Formula isOver) =>
            And([
                Always(If(begun, limits)),
                .. parts.Goals.Select(goal => Always(If(And(OneState, begun), Diamond(Relation.A, And(goesOn, goal))))),
                Always(If(And(begun, isOver), others)),
            ]);
    }

    /// <summary>The episodes are related just if some stretch, which begins inside that of S, shows it.</summary>
    private Formula Of(RelationSentence related)
    {
        Formula t = related.Other;
        Formula sign = related.Relation switch
        {
            EpisodeRelation.LiesInside => Inside(_s, t),
            EpisodeRelation.Contains => Inside(t, _s),
            EpisodeRelation.LiesStrictlyInside => StrictlyInside(_s, t),
            EpisodeRelation.StrictlyContains => StrictlyInside(t, _s),
            EpisodeRelation.OverlapsTheStartOf => Overlap(_s, t),
            EpisodeRelation.OverlapsTheEndOf => Overlap(t, _s),
            EpisodeRelation.Meets => And(Len(_place, Comparator.Equal, 2), First(And(_s, No(t))), Last(And(t, No(_s)))),
            EpisodeRelation.Intersects => Each(And(_s, t)),
        };
        return Always(
            related.IsEach
                ? If(And(OneState, Begins(_s)), Diamond(Relation.A, And(Each(_s), Diamond(Relation.A, sign))))
                : No(sign)
        );

        Formula Inside(Formula inner, Formula outer) =>
            And(OneState, Begins(inner), Box(Relation.A, If(Each(inner), Each(outer))));

        static Formula StrictlyInside(Formula inner, Formula outer) =>
            And(Begins(inner), Finishes(inner), Diamond(Relation.DBar, Each(outer)));

        static Formula Overlap(Formula earlier, Formula later) =>
            And(Begins(later), Diamond(Relation.EBar, Each(earlier)), Finishes(earlier), Diamond(Relation.BBar, Each(later)));
    }

    private Formula Lasts(Comparator comparator) => Compared(MeasureKind.Duration, comparator, furtherStates: 0);

    private Formula Elapsed(Comparator comparator) => Compared(MeasureKind.Elapsed, comparator, furtherStates: 1);

    private Formula Compared(MeasureKind length, Comparator comparator, int furtherStates) =>
        sentence.Period is { Unit: null } steps
            ? Len(_place, comparator, Steps.Of(steps, TimeAmount.One) + furtherStates)
            : Measuring.Compare(sentence.Period!, length, comparator);
}
