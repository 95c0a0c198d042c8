using HsCheck.Input;

namespace HsCheck.Logic;

/// <summary>The D of a sentence: <c>200ms</c>, <c>4 steps</c>, or a bare number.</summary>
internal sealed record Period(Origin Origin, Rational Number, string? Unit)
{
    /// <summary>If it counts steps, its word for one: <c>step</c> or <c>cycle</c>.</summary>
    public string? Step { get; init; }

    public bool IsSteps => Step is not null;

    public override string ToString() =>
        IsSteps ? $"{Number} {Step}{(Number == 1 ? "" : "s")}"
        : Number.IsWhole ? $"{Number}{Unit}"
        : $"{new Quantity(Number, Unit, HasPoint: true)}";
}

/// <summary>
/// A requirement in words. It names instances, which are moments, episodes or windows of a run, and claims something of each.
/// </summary>
internal abstract class Sentence(Origin origin, Period? period, params Formula[] operands) : Formula(origin, operands)
{
    public Period? Period => period;

    /// <summary>The state expression that its instances begin with.</summary>
    public Formula Subject => Operands[0];

    internal override Shape Shape => Shape.Extended with { Languages = Language.Sentence };

    /// <summary>The sentences of a check, each with the instance of its quantifiers, such as <c>i = 2</c>.</summary>
    public static IEnumerable<(Sentence Sentence, string? Binding)> In(Formula check) =>
        check is Sentence sentence
            ? [(sentence, null)]
            : from part in check.Operands.Index()
              let own = ((Chain)check).Quantification?.Instances[part.Index]
              from inner in In(part.Item)
              select (inner.Sentence, own is null || inner.Binding is null ? own ?? inner.Binding : $"{own}, {inner.Binding}");

    /// <summary>The constant that makes it hardest to meet in the place of an operand; null if neither does.</summary>
    public bool? WorstValueOf(int operand) =>
        (this, operand) switch
        {
            (MomentSentence { Trigger: Trigger.Whenever }, 0) or (MomentSentence { Trigger: Trigger.Never }, 1) => true,
            (MomentSentence, > 0) or (StretchSentence, 2) => false,
            _ => null,
        };

    /// <summary>The same with another period. One without a period stays as it is.</summary>
    public virtual Sentence For(Period other) => this;

    /// <summary>Its text, from that of its operands.</summary>
    public abstract string Spell(Func<Formula, string> print);
}

internal enum Trigger
{
    Whenever,
    Upon,
    Initially,

    /// <summary>It names each state, and its response is what must not hold there.</summary>
    Never,
}

internal enum Timing
{
    Now,
    Next,
    Within,
    Eventually,
    For,
    Until,
    UntilAndIncluding,
    Earlier,
    WithinTheLast,
    ForTheLast,
}

/// <summary>
/// <c>TRIGGER, T TIMING unless U</c>. Its operands are S, T, what ends an <c>until</c>, and U, with constants for those it lacks.
/// </summary>
internal sealed class MomentSentence(Origin origin, Trigger trigger, Timing timing, Period? period, Formula[] operands)
    : Sentence(origin, period, operands)
{
    /// <summary>The words of each <see cref="Timing"/>.</summary>
    public static readonly string[] TimingWords =
    [
        "",
        "next",
        "within",
        "eventually",
        "for",
        "until",
        "until and including",
        "earlier",
        "within the last",
        "for the last",
    ];

    public Trigger Trigger => trigger;

    public Timing Timing => timing;

    public Formula Response { get; } = trigger == Trigger.Never ? new Claim(operands[1], false).Asserted : operands[1];

    public Formula Release => Operands[2];

    public Formula Excuse => Operands[3];

    public bool HasExcuse => Excuse is not Constant { Value: false };

    public override string Spell(Func<Formula, string> print)
    {
        string?[] words =
        [
            trigger switch
            {
                Trigger.Never => "never",
                Trigger.Initially => "initially,",
                _ => $"{trigger.Spelling()} {print(Subject)},",
            },
            print(Operands[1]),
            TimingWords[(int)timing],
            timing is Timing.Until or Timing.UntilAndIncluding ? print(Release) : Period?.ToString(),
            HasExcuse ? $"unless {print(Excuse)}" : null,
        ];
        return string.Join(' ', words.Where(word => !string.IsNullOrEmpty(word)));
    }

    public override Sentence For(Period other) => new MomentSentence(Origin, trigger, timing, other, Operands);

    internal override Formula With(Formula[] others) => new MomentSentence(Origin, trigger, timing, Period, others);
}

internal enum StretchKind
{
    While,
    Lasts,
    FromUntil,
    FromFor,
    InAny,
    InAnyOrMore,
    Overall,
}

/// <summary>A claim about episodes or windows. Its operands are S, T and C, with constants for those it lacks.</summary>
internal sealed class StretchSentence(Origin origin, StretchKind kind, Period? period, Comparator comparator, Formula[] operands)
    : Sentence(origin, period, operands)
{
    /// <summary>How <c>lasts</c> goes on.</summary>
    public static readonly (Comparator Comparator, string Words)[] Lasting =
    [
        (Comparator.AtMost, "at most"),
        (Comparator.AtLeast, "at least"),
        (Comparator.Equal, "exactly"),
        (Comparator.Less, "less than"),
        (Comparator.Greater, "more than"),
    ];

    public StretchKind Kind => kind;

    /// <summary>The state that ends a stretch <c>from … until</c>.</summary>
    public Formula Release => Operands[1];

    public Formula Claim { get; } =
        kind != StretchKind.Lasts
            ? operands[2]
            : Measuring.Compare(period!, period!.IsSteps ? MeasureKind.Len : MeasureKind.Duration, comparator);

    public bool HasEpisodes => kind is StretchKind.While or StretchKind.Lasts;

    public bool HasWindows => kind is StretchKind.FromFor or StretchKind.InAny;

    public static string WordsOf(Comparator comparator) => Array.Find(Lasting, each => each.Comparator == comparator).Words;

    /// <summary>The same instances with another claim.</summary>
    public StretchSentence Claiming(Formula claim) =>
        new(Origin, HasEpisodes ? StretchKind.While : kind, Period, default, [Subject, Release, claim]);

    public override string Spell(Func<Formula, string> print) =>
        kind switch
        {
            StretchKind.While => $"while {print(Subject)}, {print(Claim)}",
            StretchKind.Lasts => $"{print(Subject)} lasts {WordsOf(comparator)} {Period}",
            StretchKind.FromUntil => $"from {print(Subject)} until {print(Release)}, {print(Claim)}",
            StretchKind.FromFor => $"from {print(Subject)} for {Period}, {print(Claim)}",
            StretchKind.InAny => $"in any {Period}, {print(Claim)}",
            StretchKind.InAnyOrMore => $"in any {Period} or more, {print(Claim)}",
            StretchKind.Overall => $"overall, {print(Claim)}",
        };

    public override Sentence For(Period other) => new StretchSentence(Origin, kind, other, comparator, Operands);

    internal override Formula With(Formula[] others) => new StretchSentence(Origin, kind, Period, comparator, others);
}

internal enum EpisodeRelation
{
    LiesInside,
    LiesStrictlyInside,
    Contains,
    StrictlyContains,
    OverlapsTheStartOf,
    OverlapsTheEndOf,
    Meets,
    Intersects,
}

/// <summary><c>each S RELATION T</c>, or <c>no S RELATION T</c>.</summary>
internal sealed class RelationSentence(Origin origin, bool isEach, EpisodeRelation relation, Formula[] operands)
    : Sentence(origin, null, operands)
{
    public bool IsEach => isEach;

    public EpisodeRelation Relation => relation;

    public Formula Other => Operands[1];

    public static string WordsOf(EpisodeRelation relation) => relation.Spelling().Replace('-', ' ');

    public override string Spell(Func<Formula, string> print) =>
        $"{(isEach ? "each" : "no")} {print(Subject)} {WordsOf(relation)} {print(Other)}";

    internal override Formula With(Formula[] others) => new RelationSentence(Origin, isEach, relation, others);
}

/// <summary>True in a state that has no successor. Only the translation of a sentence has it.</summary>
internal sealed class DeadEndTest(Origin origin) : Atom(origin);

/// <summary>Comparisons that are made, and not written.</summary>
internal static class Measuring
{
    public static MeasureSum SumOf(Measure measure, Origin place) => new([new Summand(place, 1, Measure: measure)]);

    /// <summary><c>len</c>, <c>duration</c> or <c>elapsed</c> beside a period.</summary>
    public static MeasureComparison Compare(Period period, MeasureKind length, Comparator comparator) =>
        new(
            period.Origin,
            SumOf(new Measure(length), period.Origin),
            comparator,
            new MeasureSum([new Summand(period.Origin, period.Number, period.Unit)])
        );
}
