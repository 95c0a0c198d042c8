using System.Numerics;
using HsCheck.Resources;

namespace HsCheck.Logic;

/// <summary>In a model all states last alike, so a bound in time is one in steps.</summary>
internal static class TimedBounds
{
    /// <summary>The formula with bounds that count steps, and that have an end unless they start at 0.</summary>
    /// <exception cref="InputException">Time has no unit, or the bounds allow no step or too many.</exception>
    public static Formula InSteps(Formula formula, TimeAmount every)
    {
        if (!formula.Nodes(intoAtoms: true).Any(node => node is Temporal { Times: not null } or Temporal { Bounds: ( > 0, null) }))
            return formula;
        Formula counted = formula.Map(intoAtoms: false, node =>
            node is Temporal { Times: not null } timed ? timed.Within(StepsOf(timed, every)) : node
        );
        return Timed(counted) is { } left
            ? throw left.Origin.Error("inside braces, a bound counts steps and takes no unit")
            : counted.Map(intoAtoms: true, Closed);
    }

    /// <summary><c>p U[5,] q</c> is <c>p U[5,5] (p U q)</c>, and so for every operator and quantifier.</summary>
    private static Formula Closed(Formula node)
    {
        if (node is not Temporal { Bounds: ( > 0 and var low, null) } open)
            return node;
        Formula closed = open.Within(new Bounds(low, low)).With([.. open.Operands[..^1], open.Within(Bounds.Unbounded)]);
        closed.LetName = open.Brief;
        return closed;
    }

    private static Temporal? Timed(Formula formula) =>
        formula.Nodes(intoAtoms: true).OfType<Temporal>().FirstOrDefault(node => node.Times is not null);

    private static Bounds StepsOf(Temporal formula, TimeAmount every)
    {
        Rational Steps(TimeAmount bound) => bound.Number * every.Per(bound.Unit, formula.Origin) / every.Number;
        (TimeAmount earliest, TimeAmount? latest) = formula.Times!.Value;
        (BigInteger low, BigInteger? high) = (Steps(earliest).Ceiling, latest is null ? null : Steps(latest).Floor);
        return low > high ? throw formula.Origin.Error($"with a state every {every}, no step lies within these bounds")
            : (high ?? low) > Limits.TemporalBound
                ? throw formula.Origin.Error(
                    $"these bounds come to {high ?? low} steps, which is past the limit of {Limits.TemporalBound}"
                )
            : new Bounds((int)low, (int?)high);
    }
}
