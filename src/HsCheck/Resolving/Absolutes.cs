using HsCheck.Logic;
using HsCheck.Resources;

namespace HsCheck.Resolving;

/// <summary>
/// Takes <c>abs</c> out of a comparison of measures. It is the greater of its sum and that negated, so an upper bound on it needs
/// both cases, and a lower bound either.
/// </summary>
internal static class Absolutes
{
    public static Formula Split(MeasureComparison comparison) =>
        CountIn(comparison.Difference) <= Limits.Absolutes
            ? CasesOf(comparison)
            : throw comparison.Origin.Error($"this comparison is past the limit of {Limits.Absolutes} uses of abs");

    private static int CountIn(MeasureSum sum) => sum.Summands.Sum(each => each.Absolute is { } inner ? 1 + CountIn(inner) : 0);

    private static Formula CasesOf(MeasureComparison comparison)
    {
        (MeasureSum left, Comparator comparator, MeasureSum right) = (comparison.Left, comparison.Comparator, comparison.Right);
        if (Array.Find([.. left.Summands, .. right.Summands], each => each.Absolute is not null) is not { } first)
            return comparison;
        if (!comparator.IsOrdering())
        {
            return comparator == Comparator.Equal
                ? Joined(Connective.And, Case(Comparator.AtMost, 0), Case(Comparator.AtLeast, 0))
                : Joined(Connective.Or, Case(Comparator.Less, 0), Case(Comparator.Greater, 0));
        }

        bool raisesLeft = first.Factor.Sign >= 0 == Array.Exists(left.Summands, each => ReferenceEquals(each, first));
        return Joined(
            raisesLeft == comparator.Holds(0, 1) ? Connective.And : Connective.Or,
            Case(comparator, 1),
            Case(comparator, -1)
        );

        // The sign 0 keeps the abs.
        Formula Case(Comparator own, int sign) =>
            CasesOf(new MeasureComparison(comparison.Origin, Opened(left, sign), own, Opened(right, sign)));

        MeasureSum Opened(MeasureSum sum, int sign) =>
            new([.. sum.Summands.SelectMany(each => sign != 0 && ReferenceEquals(each, first) ? Scaled(each, sign) : [each])]);
    }

    private static Formula Joined(Connective connective, Formula one, Formula other) => Chain.Of(connective, [one, other]);

    private static IEnumerable<Summand> Scaled(Summand outer, int sign) =>
        outer.Absolute!.Summands.Select(inner =>
            outer.Unit is not null && inner.Unit is not null
                ? throw inner.Origin.Error("two times cannot be multiplied; leave one unit out")
                : inner with
                {
                    Factor = inner.Factor * outer.Factor * sign,
                    Unit = inner.Unit ?? outer.Unit,
                    Divisor = inner.Divisor ?? outer.Divisor,
                    HasPoint = inner.HasPoint || outer.HasPoint,
                }
        );
}
