using System.Numerics;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resources;

namespace HsCheck.Terms;

/// <summary>Gives measures their values in a model, and brings a sum of them to whole numbers.</summary>
internal sealed class MeasureBinder(StateExpressions expressions, StateSets space, TimeAmount every)
{
    private static readonly BigInteger Largest = BigInteger.Pow(10, Limits.MeasureDigits);

    private readonly Dictionary<Measure, (Levels Values, Rational Unit)> _values = [];

    public static InputException Overflow(Origin place) =>
        place.Error(
            $"in whole numbers this overflows the limit of {Limits.MeasureDigits} digits; use smaller factors, or fewer decimals"
        );

    /// <summary>What a measure sees in each state that has a value for it, in multiples of its <see cref="UnitOf"/>.</summary>
    public Levels ValuesOf(Measure measure) => Measured(measure).Values;

    /// <summary>Takes a measure's values from the same model in another form, where they are cheaper to find.</summary>
    public void Borrow(Measure measure, MeasureBinder other, Func<StateSet, StateSet> translate) =>
        _values[measure] = (other.ValuesOf(measure).Move(translate), other.Measured(measure).Unit);

    /// <summary>The states that lack a value.</summary>
    public StateSet Lacking(Measure measure) => ValuesOf(measure).All.Aggregate(space.All, (rest, level) => rest - level.States);

    /// <summary>
    /// What multiplies a summand's plain measure, with <c>len</c> for any divisor: a state lasts the same everywhere.
    /// </summary>
    public Rational FactorOf(Summand summand) =>
        summand.Factor * every.Per(summand.Unit, summand.Origin) * UnitOf(summand.Measure) / UnitOf(summand.Divisor);

    /// <summary>What one of a measure's values stands for. It takes in how long a state lasts.</summary>
    public Rational UnitOf(Measure? measure) =>
        (measure?.IsTimed == true ? every.Number : 1) * (measure?.Number is null ? 1 : Measured(measure).Unit);

    /// <summary>A sum is <c>Weighting / Scale + Constant</c>. A ratio is that divided by <c>len</c>, or over <c>elapsed</c> by one less.</summary>
    public (Weighting Weighting, Rational Scale, Rational Constant) Bind(MeasureSum sum)
    {
        var length = new Measure(sum.IsOverElapsed ? MeasureKind.Elapsed : MeasureKind.Len);
        (Measure? Measure, Rational Factor)[] parts =
        [
            .. sum.Summands.Select(summand => (sum.IsRatio && !summand.IsRatio ? length : summand.Measure, FactorOf(summand))),
        ];
        Rational constant = parts.Where(part => part.Measure is null).Aggregate((Rational)0, (all, part) => all + part.Factor);
        constant = parts
            .Where(part => part.Measure?.Kind == MeasureKind.Elapsed)
            .Aggregate(constant, (all, part) => all - part.Factor);
        parts = Array.FindAll(parts, part => part.Measure is not null && part.Factor.Sign != 0);
        Rational scale = Rational.CommonDenominator(parts.Select(part => part.Factor));
        scale /= BigInteger.Max(
            1,
            parts.Aggregate(BigInteger.Zero, (all, part) =>
                BigInteger.GreatestCommonDivisor(all, (part.Factor * scale).Numerator)
            )
        );
        Origin place = sum.Summands[0].Origin;
        (Levels weights, List<Selection> selections, BigInteger bound) = (Levels.Of([new Level(0, space.All)]), [], 0);
        foreach ((Measure? measure, Rational factor) in parts)
        {
            Levels values = Levels.Of([.. ValuesOf(measure!).All, new Level(0, Lacking(measure!))]);
            BigInteger whole = (factor * scale).Numerator;
            bound += BigInteger.Abs(whole) * BigInteger.Max(1, BigInteger.Max(values.Greatest, -(BigInteger)values.Least));
            if (bound > Largest)
                throw Overflow(place);
            space.Budget.Spend((long)space.SetCost * weights.All.Count * values.All.Count);
            if (measure!.IsSummed)
                weights = RequireFew(weights.Plus(values.Map(value => value * (long)whole)), place);
            else
                selections.Add(Weighting.Times(new Selection(measure.Kind, values), (long)whole));
        }

        long common =
            selections.Count > 0
                ? 1
                : (long)
                    BigInteger.Max(
                        1,
                        weights.All.Aggregate(BigInteger.Zero, (all, level) => BigInteger.GreatestCommonDivisor(all, level.Value))
                    );
        return (new Weighting(weights.Map(weight => weight / common), [.. selections]), scale / common, constant);
    }

    public Term Bind(MeasureComparison comparison, TermTable terms)
    {
        (Weighting weighting, Rational scale, Rational constant) = Bind(comparison.Difference);
        Rational bound = -constant * scale;
        (Term atLeast, Term greater) = (AtLeast(bound.Ceiling), AtLeast(bound.Floor + 1));
        return terms.And([
            .. comparison
                .Difference.Measures.GroupBy(measure => measure.IsOfOneEnd ? measure.Kind : MeasureKind.Sum)
                .Select(HaveValues),
            terms.Compare(comparison.Comparator, atLeast, greater),
        ]);

        Term HaveValues(IGrouping<MeasureKind, Measure> measures)
        {
            Proposition present = terms.Proposition(measures.Aggregate(space.All, (rest, measure) => rest - Lacking(measure)));
            return terms.Atom(
                measures.Key == MeasureKind.Sum || present == terms.Everywhere
                    ? new Throughout(present)
                    : new AtEnd(present, measures.Key == MeasureKind.First ? Direction.Forward : Direction.Backward)
            );
        }

        Term AtLeast(BigInteger threshold) =>
            BigInteger.Abs(threshold) > Largest + 1
                ? throw Overflow(comparison.Origin)
                : TermOf(new Inequality(weighting, (long)threshold, comparison), terms);
    }

    private static Term TermOf(Inequality inequality, TermTable terms)
    {
        ((Levels weights, Selection[] selections), long threshold) = (inequality.Weighting, inequality.Threshold);
        if (weights is { Greatest: <= 0, Least: < 0 })
        {
            return TermOf(
                inequality with
                {
                    Weighting = inequality.Weighting.Times(-1),
                    Threshold = 1 - threshold,
                },
                terms
            ).Negation;
        }

        if (
            weights.Greatest == 0
            && (threshold > inequality.Weighting.GreatestSelected || threshold <= inequality.Weighting.LeastSelected)
        )
        {
            return threshold <= inequality.Weighting.LeastSelected ? terms.True : terms.False;
        }

        if (weights.Least >= 0 && selections.Length == 0)
        {
            if (threshold <= 0)
                return terms.True;
            if (weights.Greatest == 1 && threshold <= Limits.CountBound + 1)
                return terms.Atom(new AtLeast(terms.Proposition(weights.All[0].States), (int)threshold));
        }

        return terms.Atom(inequality);
    }

    private static Levels RequireFew(Levels levels, Origin place) =>
        levels.All.Count <= Limits.MeasureValues ? levels : throw TooMany(place);

    private static InputException TooMany(Origin place) =>
        place.Error(
            $"this has more distinct values than the limit of {Limits.MeasureValues}; measure it more coarsely, as in sum{{x div 100}}"
        );

    private (Levels Values, Rational Unit) Measured(Measure measure)
    {
        if (_values.TryGetValue(measure, out (Levels, Rational) known))
            return known;
        if (measure.Number is not null)
            return _values[measure] = Quotients((Condition)measure.Probe!);
        StateSet counted = measure.Counted is null ? space.All : expressions.States(measure.Counted);
        return _values[measure] = (Levels.Of([new Level(1, counted), new Level(0, space.All - counted)]), 1);
    }

    /// <summary>Each value of the top with each of the bottom, over their common denominator.</summary>
    private (Levels Values, Rational Unit) Quotients(Condition probe)
    {
        // A measure has no guard, so it must be defined in every state.
        _ = expressions.States(probe);
        Levels tops = Bisect(probe, test => test.Left);
        if (expressions.Atoms.IsWhole(probe))
            return (tops, 1);
        IReadOnlyList<Level> bottoms = Bisect(probe, test => test.Divisor!).All;
        space.Budget.Spend((long)space.SetCost * tops.All.Count * bottoms.Count);
        (Rational Value, StateSet States)[] values =
        [
            .. from top in tops.All
            from bottom in bottoms
            where top.States.Overlaps(bottom.States)
            select (new Rational(top.Value, bottom.Value), top.States & bottom.States),
        ];
        BigInteger common = Rational.CommonDenominator(values.Select(each => each.Value));
        return values.Any(each => BigInteger.Abs((each.Value * common).Numerator) > Largest)
            ? throw Overflow(probe.Origin)
            : (
                RequireFew(
                    Levels.Of(values.Select(each => new Level((long)(each.Value * common).Numerator, each.States))),
                    probe.Origin
                ),
                new Rational(1, common)
            );
    }

    /// <summary>With the model's own comparisons, so that subscripts and missing values are as in any condition.</summary>
    private Levels Bisect(Condition probe, Func<ValueTest, Operand> numberOf)
    {
        (var levels, Operand number, StateSet present) = (
            new List<Level>(),
            probe.Left,
            Where(Comparator.AtLeast, 1, test => test.Left) | Where(Comparator.AtMost, 0, test => test.Left)
        );
        Split(present & AtMost(-1), long.MinValue, -1);
        Split(present - AtMost(-1), 0, long.MaxValue);
        return Levels.Of(levels);

        StateSet AtMost(long bound) => Where(Comparator.AtMost, bound, numberOf);

        StateSet Where(Comparator comparator, long bound, Func<ValueTest, Operand> side) =>
            space.All
            & expressions
                .Atoms.TruthOf(probe, test =>
                    test with
                    {
                        Left = side(test),
                        Comparator = comparator,
                        Right = new Literal(probe.Origin, Value.Of(bound)),
                    }
                )
                .Holds;

        void Split(StateSet states, long low, long high)
        {
            if (states.IsEmpty)
                return;
            if (BigInteger.Min(BigInteger.Abs(low), BigInteger.Abs(high)) > Largest)
                throw Overflow(number.Origin);
            if (low == high)
            {
                levels.Add(levels.Count < Limits.MeasureValues ? new Level(low, states) : throw TooMany(number.Origin));
                return;
            }

            // An open end is approached by doubling, since most values are small.
            long middle =
                high == long.MaxValue ? 2 * low
                : low == long.MinValue ? (2 * high) - 1
                : low + ((high - low) / 2);
            space.Budget.Spend(space.SetCost);
            StateSet lower = states & AtMost(middle);
            Split(lower, low, middle);
            Split(states - lower, middle + 1, high);
        }
    }
}
