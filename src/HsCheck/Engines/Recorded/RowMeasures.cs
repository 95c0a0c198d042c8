using System.Numerics;
using HsCheck.Collections;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Recordings;
using HsCheck.Resources;

namespace HsCheck.Engines.Recorded;

/// <summary>A set of stretches for each comparator and constant that a sum of measures is compared with.</summary>
internal delegate Stretches Comparer(Comparator comparator, Rational constant, bool value);

/// <summary>Turns sums of a recording's measures into <see cref="Gauge{T}"/>s.</summary>
internal sealed class RowMeasures(RecordedRun recording, RowExpressions expressions, Budget budget)
{
    private readonly int _count = recording.Count;
    private readonly TimeAxis _time = recording.Time;
    private readonly Dictionary<(Measure, bool IsTimed), Numbers> _values = [];
    private readonly Dictionary<Measure, Quotients> _quotients = [];
    private readonly Dictionary<Measure, RowSet> _lacking = [];

    private long DenominatorBits { get; init; } = budget.Tuning.CommonDenominatorBits;

    public TimeAxis Time => _time;

    private Comparer ElapsedAsRecorded => field ??= Compile([.. PartsOf(new Measure(MeasureKind.Elapsed), 1, isTimed: false)]);

    /// <summary>The time from a stretch's first row to the start of its last. No row can be added while a case is watched.</summary>
    public Stretches Elapsed(Comparator comparator, Rational bound, bool value)
    {
        Stretches recorded = ElapsedAsRecorded(comparator, bound, value);
        if (_time.WatchedUntil is not { } end || comparator.Holds(1, 0) == value)
            return recorded;
        BitSet isOver = _time.Starts.Where(comparator.Holds(0, 0) == value ? Comparator.Less : Comparator.AtMost, end - bound);
        return new AllOf([recorded, new WithinRecording(new RowSet(isOver, _count), _count)], budget);
    }

    /// <summary>An event lasts no time, so there <c>duration</c> is <c>elapsed</c>.</summary>
    public bool IsElapsed(Measure? measure) =>
        measure is { Kind: MeasureKind.Elapsed }
        || (_time.HasEvents && measure is { Kind: MeasureKind.Duration, IsLength: true });

    /// <summary>
    /// What a measure takes from each row: if timed, its number there times how long the row lasts. See <see cref="IsCut"/>.
    /// </summary>
    public Numbers ValuesOf(Measure measure, bool isTimed) =>
        _values.GetValueOrDefault((measure, isTimed))
        ?? (
            _values[(measure, isTimed)] = (measure, isTimed) switch
            {
                ({ IsLength: true }, true) => _time.Durations,
                (_, true) => ValuesOf(measure, isTimed: false).Times(_time.Durations),
                ({ Number: not null }, _) => Neutral(measure, QuotientsOf(measure).Lower),
                ({ Counted: { } counted }, _) => Neutral(measure, Numbers.Ones(expressions.Where(counted).Bits, _count)),
                _ => Numbers.Sum(_count, 1),
            }
        );

    /// <summary>The same, or where that is cut its upper bounds.</summary>
    public Numbers ValuesOf(Measure measure, bool isTimed, bool isUpper) =>
        isUpper && measure.HasQuotient && Neutral(measure, QuotientsOf(measure).Upper) is var upper
            ? (isTimed ? upper.Times(_time.Durations) : upper)
            : ValuesOf(measure, isTimed);

    /// <summary>The rows that lack a value for a measure. Of those with a state expression, only a share of events needs any.</summary>
    public RowSet Lacking(Measure measure) =>
        _lacking.GetValueOrDefault(measure)
        ?? (
            _lacking[measure] = new RowSet(
                measure.Number is not null || (_time.HasEvents && measure.Kind == MeasureKind.Avg)
                    ? expressions.Lacking(measure)
                    : new BitSet(_count),
                _count
            )
        );

    /// <summary>For each measure of a sum that lacks a value somewhere, the stretches on which it has one, or the others.</summary>
    /// <exception cref="InputException">It computes with an infinite value, or needs rows that last.</exception>
    public Stretches[] HavingValues(MeasureSum sum, bool value)
    {
        foreach (
            Summand summand in sum.Summands.Where(summand =>
                _time.HasEvents && summand.Measure is { IsTimed: true, IsLength: false }
            )
        )
        {
            string plain = summand.Measure!.Kind == MeasureKind.Integral ? "sum" : "count";
            throw summand.Origin.Error(
                $"{Names.Cite($"{summand.Measure}")} weighs each row by how long it lasts, and an event lasts no time; write {plain}{{{summand.Measure.Counted?.Brief ?? $"{summand.Measure.Number}"}}}, or read the rows with --rows signals"
            );
        }

        foreach (Measure measure in sum.Measures.Where(measure => measure.Number is not null))
        {
            bool isOneCell = measure is { IsSummed: false, Number: Reference } && sum.Measures.Count() == 1;
            foreach (Operand operand in isOneCell ? [] : measure.Number!.References())
                expressions.RequireFinite(operand);
        }

        return
        [
            .. sum
                .Measures.Where(measure => !measure.IsLength && !Lacking(measure).Bits.IsEmpty)
                .Select(Having)
                .OfType<Stretches>(),
        ];

        Stretches? Having(Measure measure) =>
            measure.IsOfOneEnd
                ? new EndingIn(
                    Lacking(measure).If(!value),
                    measure.Kind == MeasureKind.First ? Direction.Forward : Direction.Backward
                )
            : !_time.HasEvents ? new Meeting(Lacking(measure), !value)
            : measure.Kind == MeasureKind.Sum ? null
            : new Meeting(Lacking(measure).Complement, value);
    }

    public Rational FactorOf(Summand summand) => summand.Factor * _time.Per(summand.Unit, summand.Origin.Error);

    /// <summary>The stretches on which a sum compares so with 0, or the others. It must have all its values there.</summary>
    public Stretches Compare(MeasureSum sum, Comparator comparator, bool value)
    {
        if (!IsCut(sum))
            return CompareAsRead(sum, comparator, value);
        if (!comparator.IsOrdering())
        {
            bool isEqual = value == (comparator == Comparator.Equal);
            Stretches[] sides = [Compare(sum, Comparator.AtLeast, isEqual), Compare(sum, Comparator.AtMost, isEqual)];
            return isEqual ? new AllOf(sides, budget) : new AnyOf(sides, budget);
        }

        int favourable = comparator.Holds(1, 0) == value ? 1 : -1;
        return new Verified(
            CompareAsRead(sum, comparator, value, favourable),
            new(() => CompareAsRead(sum, comparator, value, -favourable)),
            range => Exactly(range).CompareAsRead(sum, comparator, value).Has(0, range.Length - 1)
        );
    }

    /// <summary>
    /// Whether a sum has quotients with too many denominators, so that its values are only lower bounds.
    /// </summary>
    public bool IsCut(MeasureSum sum) => sum.Measures.Any(measure => measure.HasQuotient && !QuotientsOf(measure).AreExact);

    /// <summary>What the constant ones among these summands add up to, in the recording's unit of time.</summary>
    public Rational ConstantOf(IEnumerable<Summand> summands) =>
        summands.Where(summand => summand.IsConstant).Aggregate((Rational)0, (all, summand) => all + FactorOf(summand));

    /// <summary>The same by those values, or by the bounds that make the sum greatest (1) or least (-1).</summary>
    public Stretches CompareAsRead(MeasureSum sum, Comparator comparator, bool value, int side = 0)
    {
        if (!sum.IsRatio)
        {
            Rational constant = ConstantOf(sum.Summands);
            Summand[] measured = Array.FindAll(sum.Summands, summand => !summand.IsConstant);
            if (measured is [var only] && IsElapsed(only.Measure) && FactorOf(only) is { Sign: not 0 } scale)
                return Elapsed(scale.Sign > 0 ? comparator : comparator.Swapped(), -constant / scale, value);
            return Compile([.. measured.SelectMany(each => PartsOf(each.Measure!, FactorOf(each), each.Measure!.IsTimed, side))])(
                comparator,
                -constant,
                value
            );
        }

        if (_time.HasEvents || sum.IsOverElapsed)
            return MultipliedOut(sum, comparator, value, side, byDuration: false);
        if (_time.Given is null || sum.Summands.All(summand => summand.IsConstant || summand.Divisor?.Kind == MeasureKind.Len))
            return MultipliedOut(sum, comparator, value, side, byDuration: false);
        if (Array.Find(sum.Summands, summand => summand.Divisor?.Kind == MeasureKind.Len) is { } stranger)
        {
            throw stranger.Origin.Error(
                "where rows last differently long, all ratios of a comparison must be over len, or all over duration"
            );
        }

        Stretches timed = MultipliedOut(sum, comparator, value, side, byDuration: true);
        if (!sum.Measures.Any(measure => measure.Kind == MeasureKind.Avg))
            return timed;

        // On a stretch that lasts no time, an average is the plain mean.
        var lasting = new RowSet(_time.Durations.Where(Comparator.Greater, 0), _count);
        var averages = new MeasureSum(Array.FindAll(sum.Summands, summand => summand.Divisor is null));
        return new AnyOf(
            [
                new AllOf([new Meeting(lasting, true), timed], budget),
                new AllOf(
                    [new Meeting(lasting, false), MultipliedOut(averages, comparator, value, side, byDuration: false)],
                    budget
                ),
            ],
            budget
        );
    }

    public Comparer Compile((MeasureKind Kind, Rational Factor, Numbers Values)[] parts)
    {
        parts = Array.FindAll(parts, part => part.Factor.Sign != 0);
        Rational unit = Rational.CommonUnit([.. parts.Select(part => part.Factor * part.Values.Unit)]);
        (MeasureKind Kind, BigInteger Factor, Numbers Values)[] whole = Array.ConvertAll(parts, part =>
            (part.Kind, (part.Factor * part.Values.Unit / unit).Numerator, part.Values)
        );
        BigInteger most = whole.Aggregate(BigInteger.One, (all, part) =>
            all + (BigInteger.Abs(part.Factor) * (1 + part.Values.Magnitude) * (part.Kind < MeasureKind.Min ? _count : 1))
        );
        Func<BigInteger, bool, Stretches> atLeast = Numbers.InWidthOf(4 * most, new Gauging(whole, _count, budget));
        return (comparator, constant, value) =>
        {
            (BigInteger least, BigInteger above) = (Clamped((constant / unit).Ceiling), Clamped((constant / unit).Floor + 1));
            return comparator switch
            {
                Comparator.AtLeast or Comparator.Less => atLeast(least, value == (comparator == Comparator.AtLeast)),
                Comparator.Greater or Comparator.AtMost => atLeast(above, value == (comparator == Comparator.Greater)),
                _ when value == (comparator == Comparator.Equal) => new AllOf(
                    [atLeast(least, true), atLeast(above, false)],
                    budget
                ),
                _ => new AnyOf([atLeast(least, false), atLeast(above, true)], budget),
            };
        };

        BigInteger Clamped(BigInteger threshold) => BigInteger.Clamp(threshold, -2 * most, 2 * most);
    }

    private Quotients QuotientsOf(Measure measure)
    {
        if (_quotients.TryGetValue(measure, out Quotients? known))
            return known;
        (Column top, Column bottom) = expressions.QuotientOf(measure);
        return _quotients[measure] = Quotients.Of(top.Values, bottom.Values, DenominatorBits, budget);
    }

    /// <summary>The measures of one stretch, without bounds. The row after it tells how long its last one lasts.</summary>
    public RowMeasures Exactly(RowRange range)
    {
        int[] rows = [.. Enumerable.Range(range.First, Math.Min(range.Length + 1, _count - range.First))];
        RecordedRun part = recording.Pick(rows, _time.Given?.Pick(rows));
        return new RowMeasures(part, new RowExpressions(part, expressions.Resolution, budget), budget)
        {
            DenominatorBits = long.MaxValue,
        };
    }

    /// <summary>An event without a value is left out, by giving it one that changes nothing.</summary>
    private Numbers Neutral(Measure measure, Numbers values)
    {
        if (!_time.HasEvents || measure.Kind == MeasureKind.Count || Lacking(measure).Bits is not { IsEmpty: false } lacking)
            return values;
        int sign =
            measure.Kind == MeasureKind.Min ? 1
            : measure.Kind == MeasureKind.Max ? -1
            : 0;
        return Numbers.Sum(
            _count,
            0,
            (1, values.Without(lacking)),
            (values.Unit * values.Magnitude * sign, Numbers.Ones(lacking, _count))
        );
    }

    private (MeasureKind, Rational, Numbers)[] PartsOf(Measure measure, Rational factor, bool isTimed, int side = 0) =>
        IsElapsed(measure)
            ? [(MeasureKind.Last, factor, _time.Starts), (MeasureKind.First, -factor, _time.Starts)]
            : [(measure.Kind, factor, ValuesOf(measure, isTimed, isUpper: side * factor.Sign > 0))];

    /// <summary>What all ratios of a sum are over, times a factor.</summary>
    private (MeasureKind, Rational, Numbers)[] Divisor(MeasureSum sum, Rational factor, bool byDuration)
    {
        Summand[] ratios = Array.FindAll(sum.Summands, summand => summand.IsRatio);
        BitSet?[] leftOut = Array.ConvertAll(ratios, ratio => IsElapsed(ratio.Divisor) ? (BitSet?)null
            : _time.HasEvents && ratio.Divisor is null ? Lacking(ratio.Measure!).Bits
            : new BitSet(_count));
        if (Array.FindIndex(leftOut, rows => !rows.Equals(leftOut[0])) is >= 0 and var stranger)
        {
            throw ratios[stranger]
                .Origin.Error(
                    "on events, all ratios of a comparison must be over the same time or the same rows; --where leaves out the rows that lack a value"
                );
        }

        return leftOut[0] is { IsEmpty: false } lacking
            ? [(MeasureKind.Count, factor, Numbers.Ones(BitSet.Full(_count) - lacking, _count))]
            : PartsOf(new Measure(leftOut[0] is null ? MeasureKind.Elapsed : MeasureKind.Len), factor, byDuration);
    }

    /// <summary>
    /// Where all rows last alike, a duration is a number of rows times that, so everything can be multiplied by <c>len</c>.
    /// </summary>
    private Stretches MultipliedOut(MeasureSum sum, Comparator comparator, bool value, int side, bool byDuration)
    {
        (Rational constant, Rational bound) = (0, 0);
        var parts = new List<(MeasureKind, Rational, Numbers)>();
        foreach (Summand summand in sum.Summands)
        {
            Rational factor =
                FactorOf(summand)
                / (!byDuration && summand.Divisor?.IsTimed == true && !IsElapsed(summand.Divisor) ? _time.Step : 1);
            if (summand.IsConstant)
            {
                bound += factor;
            }
            else if (summand.Measure is { } measure)
            {
                parts.AddRange(
                    PartsOf(measure, factor, measure.IsTimed || (byDuration && measure.Kind == MeasureKind.Avg), side)
                );
            }
            else
            {
                constant += factor;
            }
        }

        return Compile([.. parts, .. Divisor(sum, bound, byDuration)])(comparator, -constant, value);
    }

    private sealed class Gauging((MeasureKind Kind, BigInteger Factor, Numbers Values)[] parts, int count, Budget budget)
        : IIntegerWork<Func<BigInteger, bool, Stretches>>
    {
        public Func<BigInteger, bool, Stretches> In<T>()
            where T : struct, IBinaryInteger<T>
        {
            budget.Reserve(16L * count);
            (T[] starts, T[] ends, var extremes) = (Arrays.Create<T>(count), Arrays.Create<T>(count), new List<(T[], bool)>());
            foreach ((MeasureKind kind, BigInteger whole, Numbers numbers) in parts)
            {
                budget.Spend(count);
                (T factor, T[] values, T sum) = (T.CreateChecked(whole), numbers.As<T>(), T.Zero);
                T[] target = kind switch
                {
                    MeasureKind.First => starts,
                    MeasureKind.Min or MeasureKind.Max => Arrays.Create<T>(count),
                    _ => ends,
                };
                factor = kind == MeasureKind.First ? -factor : factor;
                for (int row = 0; row < count && kind < MeasureKind.Min; row++)
                {
                    starts[row] += sum;
                    ends[row] += sum += factor * values[row];
                }

                for (int row = 0; row < count && kind >= MeasureKind.Min; row++)
                    target[row] += factor * values[row];
                if (kind is MeasureKind.Min or MeasureKind.Max)
                    extremes.Add((target, kind == MeasureKind.Max == whole.Sign > 0));
            }

            var gauge = new Gauge<T>(starts, ends, [.. extremes], isUpward: true, budget);
            return (threshold, value) => gauge.Reaching(T.CreateChecked(threshold), value);
        }
    }
}
