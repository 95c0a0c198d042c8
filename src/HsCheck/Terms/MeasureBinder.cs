using System.Numerics;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resources;

namespace HsCheck.Terms;

/// <summary>Gives measures their values in a model, and brings a sum of them to whole numbers.</summary>
internal sealed class MeasureBinder(StateExpressions expressions, StateSpace space, TimeAmount every)
{
    private static readonly BigInteger Largest = BigInteger.Pow(10, Limits.MeasureDigits);

    private readonly Dictionary<Measure, Levels> _values = [];

    public static InputException Overflow(Origin place) =>
        place.Error(
            $"in whole numbers this overflows the limit of {Limits.MeasureDigits} digits; use smaller factors, or fewer decimals"
        );

    /// <summary>What a measure sees in each state that has a value for it.</summary>
    public Levels ValuesOf(Measure measure)
    {
        if (_values.TryGetValue(measure, out Levels? known))
            return known;
        if (measure.Number is { } number)
            return _values[measure] = ValuesOf(number);
        StateSet counted = measure.Counted is null ? space.All : expressions.States(measure.Counted);
        return _values[measure] = Levels.Of([new Level(1, counted), new Level(0, space.All - counted)]);
    }

    /// <summary>The states that lack a value.</summary>
    public StateSet Lacking(Measure measure) => ValuesOf(measure).All.Aggregate(space.All, (rest, level) => rest - level.States);

    /// <summary>
    /// What multiplies a summand's plain measure, with <c>len</c> for any divisor: a state lasts the same everywhere.
    /// </summary>
    public Rational FactorOf(Summand summand) =>
        summand.Factor * every.Per(summand.Unit, summand.Origin) * Lasting(summand.Measure) / Lasting(summand.Divisor);

    public Rational Lasting(Measure? measure) => measure?.IsTimed == true ? every.Number : 1;

    /// <summary>A sum is <c>Weighting / Scale + Constant</c>. A ratio is that divided by <c>len</c>.</summary>
    public (Weighting Weighting, Rational Scale, Rational Constant) Bind(MeasureSum sum)
    {
        var length = new Measure(MeasureKind.Len);
        (Measure? Measure, Rational Factor)[] parts =
        [
            .. sum.Summands.Select(summand => (sum.IsRatio && !summand.IsRatio ? length : summand.Measure, FactorOf(summand))),
        ];
        Rational constant = parts.Where(part => part.Measure is null).Aggregate((Rational)0, (all, part) => all + part.Factor);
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
        StateSet present = comparison.Difference.Measures.Aggregate(space.All, (rest, measure) => rest - Lacking(measure));
        return terms.And(
            terms.Atom(new Throughout(terms.Proposition(present))),
            terms.Compare(comparison.Comparator, atLeast, greater)
        );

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

        if (weights.Least >= 0 && selections.Length == 0)
        {
            if (threshold <= 0 || weights.Greatest == 0)
                return threshold <= 0 ? terms.True : terms.False;
            if (weights.Greatest == 1 && threshold <= Limits.CountBound + 1)
                return terms.Atom(new AtLeast(terms.Proposition(weights.All[0].States), (int)threshold));
        }

        return terms.Atom(inequality);
    }

    private static Levels RequireFew(Levels levels, Origin place) =>
        levels.All.Count <= Limits.MeasureValues ? levels : throw TooMany(place);

    private static InputException TooMany(Origin place) =>
        place.Error(
            $"this has more distinct values than the limit of {Limits.MeasureValues}; measure it more coarsely, as in sum{{x / 100}}"
        );

    /// <summary>
    /// By bisection with the model's own comparisons, so that names, subscripts and errors are as in any condition.
    /// </summary>
    private Levels ValuesOf(Operand number)
    {
        var levels = new List<Level>();
        Split(AtMost(-1), long.MinValue, -1);
        Split(expressions.States(Measure.Compared(number, Comparator.AtLeast, 0)), 0, long.MaxValue);
        return Levels.Of(levels);

        StateSet AtMost(long bound) => expressions.States(Measure.Compared(number, Comparator.AtMost, bound));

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
