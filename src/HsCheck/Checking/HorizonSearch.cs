using HsCheck.Diagrams;
using HsCheck.Engines;
using HsCheck.Logic;
using HsCheck.Models.Symbolic;
using HsCheck.Resolving;
using HsCheck.Resources;

namespace HsCheck.Checking;

/// <summary>
/// Looks for a failure among the states near the start, before all are found. The formula must be one that
/// <see cref="Safety.FailsFinitely"/>. The search for states and the formula's own engine take turns with growing allowances, so
/// a shallow bug costs about what its depth does, and a formula that holds loses a bounded share of the search.
/// </summary>
internal sealed class HorizonSearch(
    SymbolicStructure structure,
    Property property,
    Func<SymbolicStructure, EngineSet> enginesOn,
    Budget budget
)
{
    private const int Growth = 4;

    private readonly DiagramSpace _space = structure.Space;

    /// <summary>The engines that refuted the formula, and how; null once all states are found.</summary>
    public (EngineSet Engines, Outcome Outcome)? Run()
    {
        DiagramScope held = _space.Kernel.Scope.Child();
        Horizon? horizon = null;
        for (long turn = budget.Tuning.FirstHorizonTurn; !Explores(turn); turn *= Growth)
        {
            // A horizon that was too dear is tried again, since a farther one would only be dearer.
            horizon ??= held.Run(() => new Horizon(_space));
            DiagramScope attempt = held.Child();
            (EngineSet Engines, Outcome Outcome)? found = null;
            bool isFinished = budget.Attempt(Kernel.StepsPerResult * turn, () =>
                found = attempt.Run(() => Refute(horizon, turn))
            );
            if (found is not null)
                return found;
            (isFinished ? held : attempt).Dispose();
            horizon = isFinished ? null : horizon;
        }

        held.Dispose();
        return null;
    }

    private bool Explores(long turn)
    {
        budget.EnterPhase("finding the reachable states");
        return _space.System.ExploreFor(turn);
    }

    private (EngineSet Engines, Outcome Outcome)? Refute(Horizon horizon, long turn)
    {
        // Most horizons have no failure at all, and then nobody need ask which states have a fair run.
        (EngineSet engines, Outcome outcome) = Decide(horizon);
        if (outcome is Outcome.Refuted && property.Language != Language.Hs)
            (engines, outcome) = Decide(horizon with { FairnessWork = turn / 2 });
        if (outcome is not Outcome.Refuted refuted)
            return null;
        if (property.Language != Language.Hs || IsShortest(refuted.Refutation, horizon, engines.Problem.MinLength))
            return (engines, refuted);

        // A farther horizon settles it for a formula that looks inside. For any other, only all states would.
        bool givesUp = !property.LooksOnlyInside && turn >= budget.Tuning.OptionalWork;
        return givesUp ? (engines, new Outcome.Refuted(() => refuted.Refutation with { IsShortest = false })) : null;
    }

    /// <summary>
    /// Every shorter track lies within the horizon. It has its true value there, unless the formula looks out of it.
    /// </summary>
    private bool IsShortest(Refutation found, Horizon horizon, int minLength) =>
        found.Trace.States.Length <= (property.LooksOnlyInside ? Math.Max(minLength, horizon.Depth + 2) : minLength);

    private (EngineSet Engines, Outcome Outcome) Decide(Horizon horizon)
    {
        EngineSet engines = enginesOn(structure with { Horizon = horizon });
        return (engines, engines.Decide(property));
    }
}
