using HsCheck.Input;

namespace HsCheck.Logic;

/// <summary>The measures, by their words. Those before <see cref="Min"/> add something up over a track.</summary>
internal enum MeasureKind
{
    Len,
    Count,
    Duration,
    Elapsed,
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
/// <param name="Counted">The state expression in its braces. An average of one is written <c>share</c>.</param>
/// <param name="Number">Or the numeric expression there.</param>
internal sealed record Measure(MeasureKind Kind, Formula? Counted = null, Operand? Number = null)
{
    public bool IsSummed => Kind < MeasureKind.Min;

    /// <summary>Whether each state is weighted by how long it lasts.</summary>
    public bool IsTimed => Kind is MeasureKind.Duration or MeasureKind.Elapsed or MeasureKind.Integral;

    /// <summary>Whether it needs a value in just one state.</summary>
    public bool IsOfOneEnd => Kind is MeasureKind.First or MeasureKind.Last;

    public bool IsLength => Counted is null && Number is null;

    /// <summary>
    /// A state expression with its names, so that they are checked, and kept in a cone, as those of any atom are.
    /// </summary>
    public Formula? Probe { get; } =
        Counted
        ?? (
            Number is null
                ? null
                : new Comparison(Number.Origin, Number, Comparator.AtMost, new Literal(Number.Origin, Value.Of(0)))
        );

    /// <summary>Whether its numeric expression has a <c>/</c>.</summary>
    public bool HasQuotient => Number?.Nodes().Any(node => node is Arithmetic { Operator: ArithmeticOperator.Divide }) == true;

    public string Spell(Func<Formula, string> print) =>
        (Kind == MeasureKind.Avg && Counted is not null ? "share" : Kind.Spelling())
        + (IsLength ? "" : $"{{{(Counted is null ? Number!.ToString() : print(Counted))}}}");

    public override string ToString() => Spell(counted => counted.Brief);
}

/// <summary>A constant, perhaps times a measure, perhaps divided by <c>len</c>, <c>duration</c> or <c>elapsed</c>.</summary>
internal sealed record Summand(
    Origin Origin,
    Rational Factor,
    string? Unit = null,
    Measure? Measure = null,
    Measure? Divisor = null
)
{
    /// <summary>Whether a decimal went into its factor. That makes each <c>/</c> of its comparison exact.</summary>
    public bool HasPoint { get; init; }

    /// <summary>In place of a measure, the sum in an <c>abs</c>. A comparison is split into its cases before it is resolved.</summary>
    public MeasureSum? Absolute { get; init; }

    /// <summary>Whether it is a constant that was written with <c>%</c>.</summary>
    public bool IsPercentage { get; init; }

    public bool IsConstant => Measure is null && Divisor is null && Absolute is null;

    public bool IsRatio => Divisor is not null || Measure?.Kind == MeasureKind.Avg || Absolute?.IsRatio == true;

    public Summand Negated => this with { Factor = -Factor };
}

/// <summary>A sum of measures with constant factors.</summary>
internal sealed record MeasureSum(Summand[] Summands)
{
    public IEnumerable<Measure> Measures =>
        Summands
            .SelectMany(summand => (Measure?[])[summand.Measure, .. summand.Absolute?.Measures ?? [], summand.Divisor])
            .OfType<Measure>();

    public bool IsRatio => Summands.Any(summand => summand.IsRatio);

    public bool IsOverElapsed => Array.Exists(Summands, summand => summand.Divisor?.Kind == MeasureKind.Elapsed);

    /// <summary>The same sum of new measures, with other state expressions for the counted ones.</summary>
    public MeasureSum With(Func<Formula, Formula> counted) =>
        Map(old => new Measure(old.Kind, old.Counted is null ? null : counted(old.Counted), old.Number));

    /// <summary>The same sum with other measures above its divisors.</summary>
    public MeasureSum Map(Func<Measure, Measure> map) =>
        new(
            Array.ConvertAll(Summands, each =>
                each with
                {
                    Measure = each.Measure is null ? null : map(each.Measure),
                    Absolute = each.Absolute?.Map(map),
                }
            )
        );

    public MeasureSum Minus(MeasureSum other) => new([.. Summands, .. other.Summands.Select(summand => summand.Negated)]);

    /// <summary>A ratio is multiplied out, which leaves a sum only if all beside it is constant.</summary>
    public MeasureSum RequireLinear()
    {
        if (!IsRatio)
            return this;
        if (Array.Find(Summands, summand => !summand.IsRatio && !summand.IsConstant) is { } beside)
        {
            string what = Names.Cite($"{(object?)beside.Measure ?? $"abs({beside.Absolute})"}");
            throw beside.Origin.Error(
                $"an average or a ratio is compared with constants only, and {what} is none; write sums, as in sum{{x}} <= 5 * len"
            );
        }

        return
            IsOverElapsed && Array.Find(Summands, each => each.IsRatio && each.Divisor?.Kind != MeasureKind.Elapsed) is { } other
            ? throw other.Origin.Error("beside a ratio over elapsed, every other ratio must be over elapsed too")
            : this;
    }

    /// <summary>Beside a quotient a point has a meaning, so then just those stand that were written.</summary>
    public string Spell(Func<Formula, string> print, bool isBesideQuotient) =>
        string.Concat(
            Summands.Select(
                (summand, index) =>
                    index == 0 ? Spell(summand, print, isBesideQuotient)
                    : summand.Factor.Sign < 0 ? $" - {Spell(summand.Negated, print, isBesideQuotient)}"
                    : $" + {Spell(summand, print, isBesideQuotient)}"
            )
        );

    public override string ToString() => Spell(counted => counted.Brief, Measures.Any(measure => measure.HasQuotient));

    /// <summary>
    /// The point in a fraction keeps it from being read as a division of integers, as it is after <c>len</c> alone.
    /// </summary>
    private static string Spell(Summand summand, Func<Formula, string> print, bool isBesideQuotient)
    {
        Rational factor = summand.Factor;
        string constant = (isBesideQuotient, summand.HasPoint, factor) switch
        {
            (_, _, { Places: not null }) when summand is { IsPercentage: true, Unit: null } => $"{factor * 100}%",
            (true, true, { IsWhole: true }) => $"{factor}.0{summand.Unit}",
            (true, false, { IsWhole: false }) => $"{factor.Numerator}{summand.Unit} / {factor.Denominator}",
            (_, _, { Places: null }) => $"{factor.Numerator}{summand.Unit} / {factor.Denominator}.0",
            _ => $"{factor}{summand.Unit}",
        };
        string? scaled = summand.Absolute is { } inner
            ? $"abs({inner.Spell(print, isBesideQuotient)})"
            : summand.Measure?.Spell(print);
        string product = scaled switch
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

    public bool HasQuotient => Difference.Measures.Any(measure => measure.HasQuotient);

    internal override Shape Shape => Shape.Extended;

    internal override Formula With(Formula[] others)
    {
        Formula Other(Formula counted) => others[Array.IndexOf(Operands, counted)];
        return new MeasureComparison(Origin, left.With(Other), comparator, right.With(Other));
    }
}
