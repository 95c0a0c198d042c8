using HsCheck.Models;
using HsCheck.Models.Symbolic;
using HsCheck.Resolving;
using HsCheck.Terms;

namespace HsCheck.Engines.Runs;

/// <summary>
/// Linear time within a horizon, for HS that looks only inside its track. A track fails there as in branching time, if a run
/// goes on from it. Where no such run is cheap to find, the horizon shows nothing.
/// </summary>
internal sealed class HorizonRuns(SearchProblem problem, AutomataEngine branching, Horizon horizon, Acceptance acceptance)
    : IntervalEngine(problem)
{
    private bool _lacksRun;

    public override Outcome Decide(Property property) =>
        base.Decide(property) is var outcome && !_lacksRun ? outcome : new Outcome.Proved();

    public override FoundTrack? Find(Term term, StateSet starts)
    {
        if (branching.Find(term, starts) is not { } found)
            return null;
        if (horizon.RunsFrom(found.States[^1], acceptance) is var (space, fair))
        {
            return found with
            {
                Run = () =>
                    Walk.Along(horizon.Space, found.States)
                        .Then(new Lassos(space, acceptance).From(space.Only(found.States[^1]), fair)),
            };
        }

        _lacksRun = true;
        return null;
    }
}
