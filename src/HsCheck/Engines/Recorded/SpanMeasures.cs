using HsCheck.Collections;
using HsCheck.Logic;
using HsCheck.Recordings;

namespace HsCheck.Engines.Recorded;

/// <summary>A number for each span, as a fraction whose divisor is not negative. Without divisors they are all 1.</summary>
/// <param name="Tops">The dividends.</param>
/// <param name="Bottoms">The divisors.</param>
/// <param name="Lacking">The spans that have no value.</param>
internal sealed record SpanValues(Numbers Tops, Numbers? Bottoms, BitSet Lacking)
{
    public Rational? this[int span] =>
        Lacking.Contains(span) || Bottoms?.MultipleAt(span).IsZero == true ? (Rational?)null : Tops[span] / (Bottoms?[span] ?? 1);
}

/// <summary>Works out measures and claims for many <see cref="Spans"/> at once, from running sums.</summary>
internal sealed class SpanMeasures(StretchCompiler compiler, RowMeasures? exact = null)
{
    private readonly RowMeasures _rows = exact ?? compiler.Measures;
    private readonly TimeAxis _time = (exact ?? compiler.Measures).Time;
    private readonly Dictionary<Numbers, Numbers> _runningSums = [];

    /// <summary>Whether a formula is about the rows of a stretch, and not about its measures.</summary>
    public static bool NeedsWholeRows(Formula formula) => formula is Modality or Chop or Match;

    /// <summary>The spans on which a claim is true, and those on which it is false. On an empty window it may be neither.</summary>
    public (BitSet Holding, BitSet Failing) TruthOf(Formula claim, Spans spans)
    {
        Resources.DeepStack.Check();
        compiler.Budget.Spend(spans.Count);
        (int[] firsts, int[] lasts) = (spans.Firsts, spans.Lasts);
        switch (claim)
        {
            case Not not:
                (BitSet holding, BitSet failing) = TruthOf(not.Operand, spans);
                return (failing, holding);
            case Chain chain:
                return new Claim(chain, true)
                    .Operands()
                    .Select(operand => TruthOf(operand.Asserted, spans))
                    .Aggregate((left, right) => Joined(chain.Connective, left, right));
            case Constant constant:
                return Everywhere(_ => constant.Value);
            case Tally tally:
                MeasureSum counted = Measuring.SumOf(tally.Measure, tally.Origin);
                return Split(ValuesOf(counted, spans).Tops.Where(tally.Comparator, tally.Bound));
            case MeasureComparison comparison:
                return TruthOf(comparison, spans);
            case StateTest { Scope: Scope.First or Scope.Last } test:
                (RowSet ends, int[] rows) = (
                    compiler.Expressions.Where(test.Expression),
                    test.Scope == Scope.First ? firsts : lasts
                );
                return (
                    Spans.Where(spans.Count, span => firsts[span] <= lasts[span] && ends.Contains(rows[span])),
                    Spans.Where(spans.Count, span => firsts[span] <= lasts[span] && !ends.Contains(rows[span]))
                );
            case Atom and not Match:
                bool isSome = claim is StateTest { Scope: Scope.Some };
                RowSet deciding = compiler.Expressions.Where(claim).If(isSome);
                return Everywhere(span => deciding.Next(firsts[span]) <= lasts[span] == isSome);
            default:
                Stretches stretches = compiler.Of(claim, true);
                return Everywhere(span => stretches.Has(firsts[span], lasts[span]));
        }

        (BitSet, BitSet) Everywhere(Func<int, bool> holds) => Split(Spans.Where(spans.Count, holds));

        (BitSet, BitSet) Split(BitSet holding) => (holding, BitSet.Full(spans.Count) - holding);
    }

    /// <summary>Ratios over one divisor are multiplied out together. Quotients with too many denominators are cut to a side.</summary>
    public SpanValues ValuesOf(MeasureSum sum, Spans spans, int side = 0)
    {
        (int count, var lacking) = (spans.Count, new BitSet(spans.Count));
        compiler.Budget.Reserve(32L * count);
        _rows.HavingValues(sum, true);
        foreach (Measure measure in sum.Measures.Where(measure => !measure.IsLength))
            lacking.UnionWith(Lacking(measure, spans));

        Rational constant = _rows.ConstantOf(sum.Summands);
        Summand[] measured = Array.FindAll(sum.Summands, each => !each.IsConstant);
        if (!sum.IsRatio)
            return new SpanValues(Numbers.Sum(count, constant, Array.ConvertAll(measured, Scaled)), null, lacking);

        (Numbers? top, Numbers? bottom) = (null, null);
        foreach (
            Summand[] alike in measured.GroupBy(each => (object?)each.Divisor?.Kind ?? each).Select(group => group.ToArray())
        )
        {
            Numbers divisor = alike[0].Divisor is { } length ? Of(length, spans, 0) : WeightOf(alike[0].Measure!, spans);
            Numbers dividend = Numbers.Sum(count, 0, [.. alike.Select(Scaled), (top is null ? constant : 0, divisor)]);
            (top, bottom) = top is null
                ? (dividend, divisor)
                : (Numbers.Sum(count, 0, (1, top.Times(divisor)), (1, dividend.Times(bottom!))), bottom!.Times(divisor));
        }

        return new SpanValues(top!, bottom, spans.AreWindows ? lacking | bottom!.Where(Comparator.Equal, 0) : lacking);

        (Rational, Numbers) Scaled(Summand summand) =>
            (
                _rows.FactorOf(summand),
                summand.Measure is null ? Numbers.Sum(count, 1) : Of(summand.Measure, spans, side * summand.Factor.Sign)
            );
    }

    private static (BitSet, BitSet) Joined(
        Connective connective,
        (BitSet Holding, BitSet Failing) left,
        (BitSet Holding, BitSet Failing) right
    ) =>
        connective switch
        {
            Connective.And => (left.Holding & right.Holding, left.Failing | right.Failing),
            Connective.Iff => (
                (left.Holding & right.Holding) | (left.Failing & right.Failing),
                (left.Holding & right.Failing) | (left.Failing & right.Holding)
            ),
            _ => (left.Holding | right.Holding, left.Failing & right.Failing),
        };

    /// <summary>Without a value it is false, but in a window of events, or one in which no row begins, it is not tested.</summary>
    private (BitSet, BitSet) TruthOf(MeasureComparison comparison, Spans spans)
    {
        (MeasureSum sum, bool isCut) = (comparison.Difference, _rows.IsCut(comparison.Difference));
        SpanValues values = ValuesOf(sum, spans, isCut ? -1 : 0);
        BitSet holding = values.Tops.Where(comparison.Comparator, 0);
        BitSet nearTies = isCut
            ? values.Tops.Where(Comparator.AtMost, 0) & ValuesOf(sum, spans, 1).Tops.Where(Comparator.AtLeast, 0)
            : new BitSet(spans.Count);
        foreach (int span in nearTies - values.Lacking)
        {
            holding.Remove(span);
            if (comparison.Comparator.Holds(Exactly(sum, spans.Only(span)).Sign, 0))
                holding.Add(span);
        }

        BitSet untested =
            !spans.AreWindows ? new BitSet(spans.Count)
            : _time.HasEvents ? values.Lacking
            : values.Bottoms?.Where(Comparator.Equal, 0) ?? new BitSet(spans.Count);
        holding.ExceptWith(values.Lacking);
        return (holding, BitSet.Full(spans.Count) - holding - untested);
    }

    /// <summary>The dividend on one span, from just its rows, whose quotients are not cut.</summary>
    private Rational Exactly(MeasureSum sum, Spans span)
    {
        int first = span.Firsts[0];
        Spans moved = span with { Firsts = [0], Lasts = [span.Lasts[0] - first], OwnFirsts = [span.OwnFirsts[0] - first] };
        return span.Lasts[0] < first
            ? ValuesOf(sum, span).Tops[0]
            : new SpanMeasures(compiler, _rows.Exactly(new RowRange(first, span.Lasts[0]))).ValuesOf(sum, moved).Tops[0];
    }

    /// <summary>Events without a value are left out, so there it takes all of them to leave none.</summary>
    private BitSet Lacking(Measure measure, Spans spans)
    {
        RowSet lacking = _rows.Lacking(measure);
        (int[] firsts, int[] lasts) = (measure.Kind == MeasureKind.Sum ? spans.OwnFirsts : spans.Firsts, spans.Lasts);
        bool needsRow = !measure.IsSummed || measure.Kind == MeasureKind.Avg;
        if (_time.HasEvents ? !needsRow : lacking.Bits.IsEmpty)
            return new BitSet(spans.Count);
        int[] ends = measure.Kind == MeasureKind.First ? firsts : lasts;
        return Spans.Where(spans.Count, span => measure.IsOfOneEnd ? firsts[span] > lasts[span] || lacking.Contains(ends[span])
            : _time.HasEvents ? lacking.Complement.Next(firsts[span]) > lasts[span]
            : lacking.Next(firsts[span]) <= lasts[span]);
    }

    /// <summary>A measure's values, or for an average their dividends.</summary>
    private Numbers Of(Measure measure, Spans spans, int side)
    {
        compiler.Budget.Spend(4L * spans.Count);
        Numbers Values(bool isTimed = false) => _rows.ValuesOf(measure, isTimed, isUpper: side > 0);
        return measure.Kind switch
        {
            MeasureKind.Len => Lengths(spans.OwnFirsts, spans),
            MeasureKind.Duration when measure.IsLength => Difference(spans.Ends.Value, spans.Begins.Value),
            MeasureKind.Elapsed => Difference(_time.Starts.Pick(spans.Lasts), _time.Starts.Pick(spans.Firsts)),
            MeasureKind.Count or MeasureKind.Sum => Totals(Values(), spans.OwnFirsts, spans),
            MeasureKind.Duration or MeasureKind.Integral => Integrals(Values(), Values(isTimed: true), spans),
            MeasureKind.Avg when _time is { HasEvents: true } or { Given: null } => Totals(Values(), spans.Firsts, spans),
            MeasureKind.Avg => OrOverNoTime(
                Integrals(Values(), Values(isTimed: true), spans),
                () => Totals(Values(), spans.Firsts, spans),
                spans
            ),
            MeasureKind.Min or MeasureKind.Max => Ascending.Extremes(
                Values(),
                spans.Firsts,
                spans.Lasts,
                measure.Kind == MeasureKind.Max
            ),
            MeasureKind.First => Values().Pick(Array.ConvertAll(spans.Firsts, row => row < _time.Count ? row : -1)),
            MeasureKind.Last => Values().Pick(spans.Lasts),
        };
    }

    /// <summary>What an average is over.</summary>
    private Numbers WeightOf(Measure average, Spans spans) =>
        _time is { HasEvents: false, Given: not null }
            ? OrOverNoTime(Difference(spans.Ends.Value, spans.Begins.Value), () => Lengths(spans.Firsts, spans), spans)
        : _rows.Lacking(average) is { Bits.IsEmpty: false } lacking
            ? Totals(Numbers.Ones(lacking.Complement.Bits, _time.Count), spans.Firsts, spans)
        : Lengths(spans.Firsts, spans);

    /// <summary>Over no time, what is weighted by time is 0, and an average is the plain mean.</summary>
    private static Numbers OrOverNoTime(Numbers weighted, Func<Numbers> plain, Spans spans) =>
        !spans.AreWindows
        && Difference(spans.Ends.Value, spans.Begins.Value).Where(Comparator.Greater, 0) is var lasting
        && lasting.Count < spans.Count
            ? Numbers.Sum(spans.Count, 0, (1, weighted), (1, plain().Without(lasting)))
            : weighted;

    private static Numbers Difference(Numbers one, Numbers other) => Numbers.Sum(one.Count, 0, (1, one), (-1, other));

    private static Numbers<long> Lengths(int[] firsts, Spans spans)
    {
        long[] lengths = Arrays.Create<long>(spans.Count);
        for (int span = 0; span < lengths.Length; span++)
            lengths[span] = spans.Lasts[span] - firsts[span] + 1;
        return new Numbers<long>(lengths, 1, int.MaxValue);
    }

    private Numbers Totals(Numbers values, int[] firsts, Spans spans) =>
        (_runningSums.GetValueOrDefault(values) ?? (_runningSums[values] = values.RunningSums())).Between(firsts, spans.Lasts);

    /// <summary>A window of time loses what its first row has before it, and its last row after it.</summary>
    private Numbers Integrals(Numbers values, Numbers timed, Spans spans)
    {
        Numbers whole = Totals(timed, spans.Firsts, spans);
        if (!spans.AreWindows || _time.Given is not { } times)
            return whole;
        Numbers before = Difference(spans.Begins.Value, times.Pick(spans.Firsts));
        Numbers after = Difference(
            times.Pick(Array.ConvertAll(spans.Lasts, last => Math.Min(last + 1, _time.Count - 1))),
            spans.Ends.Value
        );
        return Numbers.Sum(spans.Count, 0, [(1, whole), .. Lost(before, spans.Firsts), .. Lost(after, spans.Lasts)]);

        (Rational, Numbers)[] Lost(Numbers lengths, int[] rows) =>
            lengths.Where(Comparator.NotEqual, 0).IsEmpty ? [] : [(-1, values.Pick(rows).Times(lengths))];
    }
}
