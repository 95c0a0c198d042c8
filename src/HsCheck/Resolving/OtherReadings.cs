using HsCheck.Input;
using HsCheck.Logic;

namespace HsCheck.Resolving;

/// <summary>
/// The places where a formula may have been meant otherwise. Each kind gives the formula as it would then be spelt, so that its
/// caution can wait until that is seen to have another result.
/// </summary>
internal sealed class OtherReadings(Schema schema)
{
    private readonly HashSet<Condition> _rounding = [];
    private readonly OrderedDictionary<Condition, List<Reference>> _clashes = [];

    public static bool HasDecimals(MeasureComparison comparison, Schema schema) =>
        Array.Exists(comparison.Difference.Summands, summand =>
            summand.HasPoint
            || (
                summand.Measure is { Number: not null, Probe: Condition probe }
                && new ConditionResolver(probe, schema).HasDecimals
            )
        );

    public void Note(Condition condition, ConditionResolver resolved)
    {
        bool orders =
            condition is Membership { Kind: MembershipKind.Range }
            || (condition is Comparison own && own.Comparator.IsOrdering());
        if (orders && resolved.MayRound)
            _rounding.Add(condition);
        if (resolved.Clashes.Count > 0)
            _clashes[condition] = resolved.Clashes;
    }

    public IEnumerable<(Warning Caution, Formula Formula)> Of(Formula formula)
    {
        if (formula.Nodes(intoAtoms: true).FirstOrDefault(node => Exact(node) != node) is { } rounding)
        {
            // A tally has its bound worked out, and shows no quotient.
            string written = rounding is Tally { WrittenBound: var bound } ? $"{bound}" : rounding.Opened;
            string rounded = written.Replace(" / ", " div ", StringComparison.Ordinal);
            string message =
                $"in {Cite(written)}, '/' rounds towards zero, and exact quotients would give another result; for those write {Cite(Exact(rounding).Opened)}, and to round write "
                + (rounding is MeasureComparison ? "div for '/' inside the braces" : Cite(rounded));
            yield return (Warning.Caution(WarningCodes.DivisionTruncates, message), formula.Map(intoAtoms: true, Exact));
        }

        if (_clashes.Count > 0 && _clashes.GetAt(0) is (var condition, [var name, ..]))
        {
            string comparator = ((condition as Comparison)?.Comparator ?? Comparator.Equal).Symbol();
            var swapped = new ConditionResolver(new Comparison(name.Origin, name, Comparator.Equal, condition.Left), schema);
            string asVariable = swapped.Tests() is [{ Right: Reference }]
                ? $"write {Cite($"{name} {comparator} {condition.Left}")}"
                : "rename it";
            string message =
                $"{Names.Cite(name.Name)} is both a variable and a value of {Names.Cite($"{condition.Left}")}, and is read as the value, which gives another result; for the value write {Cite($"{condition.Left} {comparator} {Names.Quote(name.Name)}")}, and for the variable {asVariable}";
            yield return (Warning.Caution(WarningCodes.NameClash, message), formula.Map(intoAtoms: true, OfVariables));
        }
    }

    private static string Cite(string text) => $"'{Names.Cut(text, 200)}'";

    /// <summary>A node with a decimal that makes its quotients exact, if it has any that round beside an ordering.</summary>
    private Formula Exact(Formula node)
    {
        Arithmetic? culprit = null;
        switch (node)
        {
            case Condition condition when _rounding.Contains(condition):
                Operand left = new Arithmetic(
                    node.Origin,
                    ArithmeticOperator.Times,
                    new Numeral(node.Origin, 1, "1.0"),
                    condition.Left
                );
                return condition.WithSides([left, .. condition.Sides[1..]]);
            case MeasureComparison { HasQuotient: true } sums when sums.Comparator.IsOrdering() && !HasDecimals(sums, schema):
                Summand[] right = sums.Right.With(same => same).Summands;
                return new MeasureComparison(
                    node.Origin,
                    sums.Left.With(same => same),
                    sums.Comparator,
                    new([right[0] with { HasPoint = true }, .. right[1..]])
                );
            case Tally { WrittenBound: Arithmetic bound } tally
                when tally.Comparator.IsOrdering()
                    && Arithmetic.Evaluate(bound, _ => null, ref culprit, Precision.Exact) is { } exact
                    && exact != tally.Bound:
                return new MeasureComparison(
                    node.Origin,
                    new([new(node.Origin, 1, Measure: tally.Measure)]),
                    tally.Comparator,
                    new([new(node.Origin, exact)])
                );
            default:
                return node;
        }
    }

    private Formula OfVariables(Formula node) =>
        node is Condition condition && _clashes.TryGetValue(condition, out List<Reference>? names)
            ? condition.Map(leaf =>
                leaf is Reference name && names.Contains(name)
                    ? new Reference(name.Origin, name.Name) { IsComputed = true }
                    : leaf
            )
            : node;
}
