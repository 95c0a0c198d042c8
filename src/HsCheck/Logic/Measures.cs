using HsCheck.Input;

namespace HsCheck.Logic;

/// <summary>The measures, by their words. Those before <see cref="Min"/> add something up over a track.</summary>
internal enum MeasureKind
{
    Len,
    Count,
    Duration,
    Sum,
    Integral,
    Avg,
    Min,
    Max,
    First,
    Last,
}

/// <summary>Something that gives a track a number.</summary>
/// <param name="Kind">Its word.</param>
/// <param name="Counted">The state expression in its braces.</param>
/// <param name="Number">Or the numeric expression there.</param>
internal sealed record Measure(MeasureKind Kind, Formula? Counted = null, Operand? Number = null)
{
    public bool IsSummed => Kind < MeasureKind.Min;

    /// <summary>Whether each state is weighted by how long it lasts.</summary>
    public bool IsTimed => Kind is MeasureKind.Duration or MeasureKind.Integral;

    public bool IsLength => Counted is null && Number is null;

    /// <summary>
    /// A state expression with its names, so that they are checked, and kept in a cone, as those of any atom are.
    /// </summary>
    public Formula? Probe { get; } = Counted ?? (Number is null ? null : Compared(Number, Comparator.AtMost, 0));

    public static Comparison Compared(Operand number, Comparator comparator, long bound) =>
        new(number.Origin, number, comparator, new Literal(number.Origin, Value.Of(bound)));

    public string Spell(Func<Formula, string> print) =>
        Kind.Spelling() + (IsLength ? "" : $"{{{(Counted is null ? Number!.ToString() : print(Counted))}}}");

    public override string ToString() => Spell(counted => counted.Brief);
}

/// <summary>A constant, perhaps times a measure, perhaps divided by <c>len</c> or <c>duration</c>.</summary>
internal sealed record Summand(
    Origin Origin,
    Rational Factor,
    string? Unit = null,
    Measure? Measure = null,
    Measure? Divisor = null
)
{
    public bool IsConstant => Measure is null && Divisor is null;

    public bool IsRatio => Divisor is not null || Measure?.Kind == MeasureKind.Avg;

    public Summand Negated => this with { Factor = -Factor };
}

/// <summary>A sum of measures with constant factors.</summary>
internal sealed record MeasureSum(Summand[] Summands)
{
    public IEnumerable<Measure> Measures =>
        Summands.SelectMany(summand => new[] { summand.Measure, summand.Divisor }).OfType<Measure>();

    public bool IsRatio => Summands.Any(summand => summand.IsRatio);

    public MeasureSum Minus(MeasureSum other) => new([.. Summands, .. other.Summands.Select(summand => summand.Negated)]);

    /// <summary>A ratio is multiplied out, which leaves a sum only if all beside it is constant.</summary>
    public MeasureSum RequireLinear() =>
        IsRatio && Array.Find(Summands, summand => !summand.IsRatio && !summand.IsConstant) is { } beside
            ? throw beside.Origin.Error(
                $"an average or a ratio is compared with constants only, and {Names.Cite($"{beside.Measure}")} is none; write sums, as in sum{{x}} <= 5 * len"
            )
            : this;

    public string Spell(Func<Formula, string> print) =>
        string.Concat(
            Summands.Select(
                (summand, index) =>
                    index == 0 ? Spell(summand, print)
                    : summand.Factor.Sign < 0 ? $" - {Spell(summand.Negated, print)}"
                    : $" + {Spell(summand, print)}"
            )
        );

    public override string ToString() => Spell(counted => counted.Brief);

    /// <summary>
    /// The point in a fraction keeps it from being read as a division of integers, as it is after <c>len</c> alone.
    /// </summary>
    private static string Spell(Summand summand, Func<Formula, string> print)
    {
        Rational factor = summand.Factor;
        string constant = factor.Places is null
            ? $"{factor.Numerator}{summand.Unit} / {factor.Denominator}.0"
            : $"{factor}{summand.Unit}";
        string product = summand.Measure?.Spell(print) switch
        {
            null => constant,
            var measure when constant is "1" or "-1" => constant[..^1] + measure,
            var measure => $"{constant} * {measure}",
        };
        return summand.Divisor is null ? product : $"{product} / {summand.Divisor}";
    }
}

/// <summary>
/// A comparison of two sums of measures. One of <c>len</c> or <c>count</c> alone with an integer is a <see cref="Tally"/>.
/// </summary>
internal sealed class MeasureComparison(Origin origin, MeasureSum left, Comparator comparator, MeasureSum right)
    : Atom(origin, [.. left.Measures.Concat(right.Measures).Select(measure => measure.Probe).OfType<Formula>()])
{
    public MeasureSum Left => left;

    public Comparator Comparator => comparator;

    public MeasureSum Right => right;

    public MeasureSum Difference { get; } = left.Minus(right).RequireLinear();

    internal override Shape Shape => Shape.Extended;
}
