using HsCheck.Logic;
using HsCheck.Resources;

namespace HsCheck.Sentences;

/// <summary>Where all states last alike, a period is a number of them.</summary>
internal static class Steps
{
    /// <exception cref="InputException">It is no whole number of steps, or too many.</exception>
    public static int Of(Period period, TimeAmount every, int most = Limits.CountBound)
    {
        RequireUnit(period, every.Unit);
        Rational steps = period.Unit is null
            ? period.Number
            : period.Number * every.Per(period.Unit, period.Origin) / every.Number;
        return !steps.IsWhole ? throw period.Origin.Error($"with a state every {every}, {period} is no whole number of steps")
            : steps.Numerator > most ? throw period.Origin.Error($"{period} is past the limit of {most} steps")
            : (int)steps.Numerator;
    }

    /// <exception cref="InputException">Time has a unit, so a bare number could be either.</exception>
    public static void RequireUnit(Period period, string? unit)
    {
        if (unit is not null && period is { Unit: null, IsSteps: false })
        {
            throw period.Origin.Error(
                $"time has a unit here, so {period} could be two things; write {period}{unit} or {period} steps"
            );
        }
    }
}
