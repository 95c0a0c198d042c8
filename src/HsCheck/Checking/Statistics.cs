using System.Numerics;
using HsCheck.Models;
using HsCheck.Models.Systems;

namespace HsCheck.Checking;

/// <summary>
/// The size of a check. A step is about the work of following one transition. A size is null if the check did not find it
/// out.
/// </summary>
internal sealed record Statistics(BigInteger? States, BigInteger? Transitions, long Steps)
{
    public Plan? Plan { get; init; }

    public static Statistics Of(Model model, long steps, CheckOptions options)
    {
        return model.Use(() => options.NewBudget(), budget =>
        {
            var sizes = new Statistics(null, null, steps);
            try
            {
                // The check may have needed only a part of the model, and the rest is counted if that is cheap.
                StateSets? space = null;
                if (
                    budget.Attempt(4 * budget.Tuning.OptionalWork, () =>
                        _ = (space = model.Open(DeadlockPolicy.Keep, budget).Space).All
                    )
                )
                {
                    sizes = sizes with { States = space!.Count(space.All), Transitions = model.CountTransitions(budget) };
                }
            }
            catch (Exception fault) when (budget.AsLimit(fault) is not null) { }

            return sizes;
        });
    }
}
