using System.Numerics;
using HsCheck.Resources;

namespace HsCheck.Logic;

/// <summary>In a model all states last alike, so a bound in time is one in steps.</summary>
internal static class TimedBounds
{
    /// <exception cref="InputException">Time has no unit, or the bounds allow no step or too many.</exception>
    public static Formula InSteps(Formula formula, TimeAmount every)
    {
        if (Timed(formula) is null)
            return formula;
        Formula counted = formula.Map(intoAtoms: false, node =>
            node is Temporal { Times: not null } timed
                ? new Temporal(timed.Origin, timed.Quantifier, timed.Operator, StepsOf(timed, every), timed.Operands)
                : node
        );
        return Timed(counted) is { } left
            ? throw left.Origin.Error("inside braces, a bound counts steps and takes no unit")
            : counted;
    }

    private static Temporal? Timed(Formula formula) =>
        formula.Nodes(intoAtoms: true).OfType<Temporal>().FirstOrDefault(node => node.Times is not null);

    private static Bounds StepsOf(Temporal formula, TimeAmount every)
    {
        Rational Steps(TimeAmount bound) => bound.Number * every.Per(bound.Unit, formula.Origin) / every.Number;
        (BigInteger low, BigInteger high) = (Steps(formula.Times!.Value.Low).Ceiling, Steps(formula.Times.Value.High).Floor);
        return low > high ? throw formula.Origin.Error($"with a state every {every}, no step lies within these bounds")
            : high > Limits.TemporalBound
                ? throw formula.Origin.Error(
                    $"these bounds come to {high} steps, which is past the limit of {Limits.TemporalBound}"
                )
            : new Bounds((int)low, (int)high);
    }
}
