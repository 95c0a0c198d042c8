using HsCheck.Logic;

namespace HsCheck.Sentences;

/// <summary>The conjuncts of a claim, by what can be said of them before their stretch is over.</summary>
/// <param name="Limits">Once false, each stays false as the stretch grows.</param>
/// <param name="Goals">Once true, each stays true.</param>
/// <param name="Others">Only the whole stretch tells.</param>
internal sealed record ClaimParts(Formula[] Limits, Formula[] Goals, Formula[] Others)
{
    /// <summary>Those that are tested when the stretch is over.</summary>
    public Formula[] Final => [.. Goals, .. Others];

    /// <param name="claim">The claim.</param>
    /// <param name="isNeverNegative">Whether what a <c>sum</c> or an <c>integral</c> adds up is nowhere below 0.</param>
    public static ClaimParts Of(Formula claim, Func<Measure, bool> isNeverNegative)
    {
        (List<Formula> limits, List<Formula> goals, List<Formula> others) = ([], [], []);
        foreach (Claim part in new Claim(claim, true).Conjuncts(Language.Hs).SelectMany(Inequalities))
        {
            List<Formula> kind =
                IsLimit(part) ? limits
                : IsLimit(part.Denial) ? goals
                : others;
            kind.Add(part.Asserted);
        }

        return new ClaimParts([.. limits], [.. goals], [.. others]);

        bool IsLimit(Claim part) =>
            IsOfFirstState(part.Formula)
            || part switch
            {
                (Letter or StateTest { Scope: Scope.Every } or Edge, var value) => value,
                (StateTest { Scope: Scope.Some }, var value) => !value,
                (Tally tally, var value) => tally.Comparator.IsOrdering() && tally.Comparator.Holds(0, 1) == value,
                (MeasureComparison { Comparator: var order } comparison, var value) => order.IsOrdering()
                    && Grows(comparison.Difference, sign: order.Holds(0, 1) == value ? 1 : -1),
                (Chain { Connective: Connective.Implies, Operands: [.. var premises, var conclusion] }, true) => premises.All(
                    IsOfFirstState
                ) && Of(conclusion, isNeverNegative).Final is [],
                _ => false,
            };

        bool Grows(MeasureSum sum, int sign)
        {
            Summand[] moving = [.. sum.Summands.Where(each => !IsFixed(each)).OrderBy(each => each.Measure?.Kind)];
            return !sum.IsRatio
                && Array.TrueForAll(moving, each => each.Measure is not null)
                && moving switch
                {
                    [{ Measure.Kind: MeasureKind.Min } least] => least.Factor.Sign == -sign,
                    [{ Measure.Kind: MeasureKind.Min } least, { Measure.Kind: MeasureKind.Max } most] => most.Factor.Sign == sign
                        && least.Factor == -most.Factor,
                    [{ Measure: { Kind: not MeasureKind.Last } measure } only] => only.Factor.Sign == sign
                        && (measure.Kind is not (MeasureKind.Sum or MeasureKind.Integral) || isNeverNegative(measure)),
                    _ => false,
                };
        }
    }

    /// <summary>Says that what a measure adds up is below 0 in no state.</summary>
    public static Formula NeverNegative(Measure measure)
    {
        Input.Origin place = measure.Number!.Origin;
        var isNegative = new MeasureComparison(place, Measuring.SumOf(measure, place), Comparator.Less, new MeasureSum([]));
        return Writing.Always(Writing.If(Writing.Len(place, Comparator.Equal, 1), Writing.No(isNegative)));
    }

    /// <summary>Whether a formula's value on a stretch depends on nothing but its first state.</summary>
    public static bool IsOfFirstState(Formula formula) =>
        formula switch
        {
            Constant or StateTest { Scope: Scope.First } => true,
            MeasureComparison comparison => Array.TrueForAll(comparison.Difference.Summands, IsFixed),
            Not or Chain => formula.Operands.All(IsOfFirstState),
            _ => false,
        };

    private static bool IsFixed(Summand summand) =>
        summand.IsConstant || summand is { Measure.Kind: MeasureKind.First, Divisor: null };

    /// <summary>An equation is two bounds.</summary>
    private static IEnumerable<Claim> Inequalities(Claim part) =>
        part switch
        {
            (Tally { Comparator: Comparator.Equal } tally, true) => Both(order => new Tally(
                tally.Origin,
                tally.Expression,
                order,
                tally.Bound
            )),
            (MeasureComparison { Comparator: Comparator.Equal } sums, true) => Both(order => new MeasureComparison(
                sums.Origin,
                sums.Left,
                order,
                sums.Right
            )),
            _ => [part],
        };

    private static Claim[] Both(Func<Comparator, Formula> bound) =>
        [new(bound(Comparator.AtMost), true), new(bound(Comparator.AtLeast), true)];
}
