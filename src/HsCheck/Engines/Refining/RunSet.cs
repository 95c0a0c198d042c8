using HsCheck.Logic;
using HsCheck.Models;

namespace HsCheck.Engines.Refining;

/// <summary>The runs of linear time: the fair infinite paths, and the paths that stop at an end.</summary>
internal sealed class RunSet(StateSpace space, Acceptance acceptance, StateSet ends)
{
    public Acceptance Acceptance => acceptance;

    public StateSet Ends => ends;

    /// <summary>The states that have a run.</summary>
    public StateSet Viable => field ??= ends.IsEmpty ? Endless : Endless | space.Closure(ends, Direction.Backward, space.All);

    private StateSet Endless => field ??= space.FairStates(space.All, acceptance);

    /// <summary>The same runs, with a monitor beside them.</summary>
    public RunSet In(Product product) => new(product.Space, acceptance.Map(product.Lift), product.Lift(ends) & product.Space.All);

    /// <summary>Those that also meet a set again and again, or else stop in another.</summary>
    public RunSet Meeting(StateSet recurring, StateSet stops) =>
        new(space, acceptance with { Justice = [recurring, .. acceptance.Justice] }, ends & stops);

    /// <summary>A run that begins with a walk, whose last state must have one.</summary>
    public Walk Completing(Walk walk)
    {
        if (walk.Loop is not null)
            return walk;
        StateSet last = space.Only(walk.States[^1]);
        return walk.Then(
            last.Overlaps(Endless)
                ? new Lassos(space, acceptance).From(last, Endless)
                : Walk.Along(space, space.ShortestPath(last, ends, space.All)!)
        );
    }
}
