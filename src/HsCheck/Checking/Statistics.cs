using System.Numerics;
using HsCheck.Models;
using HsCheck.Resources;

namespace HsCheck.Checking;

/// <summary>
/// The size of a check. A step is about the work of following one transition. A size is null if the check did not find it
/// out.
/// </summary>
internal sealed record Statistics(BigInteger? States, BigInteger? Transitions, long Steps)
{
    public static Statistics Of(Model model, long steps, CheckOptions options)
    {
        Budget budget = options.NewBudget();
        try
        {
            StateSpace space = model.Open(model.Native, DeadlockPolicy.Keep, budget).Space;
            return space.IsExplored
                ? new Statistics(space.Count(space.All), model.CountTransitions(budget), steps)
                : new Statistics(null, null, steps);
        }
        catch (Exception fault) when (budget.AsLimit(fault) is not null)
        {
            return new Statistics(null, null, steps);
        }
    }
}
