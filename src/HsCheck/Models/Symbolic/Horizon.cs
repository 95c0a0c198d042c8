namespace HsCheck.Models.Symbolic;

/// <summary>
/// The states that the breadth-first search has seen so far, with the steps between them. Every path there is a path of the
/// model, so a failure that a finite path shows is a failure of the model.
/// </summary>
internal sealed record Horizon
{
    private readonly DiagramSpace _whole;

    public Horizon(DiagramSpace whole)
    {
        (DiagramSystem seen, Depth) = whole.System.SeenSoFar();
        (_whole, Space) = (whole, whole.With(seen));
    }

    /// <summary>Just some states, which are known to be reachable.</summary>
    public Horizon(DiagramSpace whole, StateSet states) =>
        (_whole, Space) = (whole, whole.With(whole.System.Between(states.Diagram(), (whole.Initial & states).Diagram())));

    public DiagramSpace Space { get; }

    /// <summary>It has every path of at most so many steps from an initial state.</summary>
    public int Depth { get; }

    /// <summary>
    /// The work for finding out which states have a fair run. Null takes it that all do, which is only a guess.
    /// </summary>
    public long? FairnessWork { get; init; }

    /// <summary>Whether every state of the model is known to have a run, if no fairness is asked for.</summary>
    public bool IsTotal => _whole.System.IsTotal;

    /// <summary>States that have a fair run in the model, and all that lead to them here. There may be others.</summary>
    public StateSet FairStates(Acceptance acceptance)
    {
        if (FairnessWork is not { } work || (acceptance.IsEveryRun && IsTotal))
            return Space.All;

        // What lies ahead of a state does not depend on whether it is reachable. If that is dear, cycles inside must do.
        StateSet? everywhere = null;
        DiagramSpace unexplored = _whole.With(_whole.System.Unexplored);
        _whole.Kernel.Attempt(work, () => everywhere = unexplored.FairStates(unexplored.All, acceptance));
        return everywhere is null ? Space.FairStates(Space.All, acceptance) : Space.All & everywhere;
    }

    /// <summary>
    /// A part of the model that has fair runs from a state, and its fair states; null if none is cheap to find.
    /// </summary>
    public (StateSpace Space, StateSet Fair)? RunsFrom(int state, Acceptance acceptance)
    {
        DiagramSystem onward = _whole.System.From(Space.Only(state).Diagram());
        (StateSpace, StateSet)? found = null;
        long firstTurn = _whole.Budget.Tuning.FirstHorizonTurn;
        _whole.Kernel.Attempt(Math.Max(firstTurn, _whole.Kernel.Work / 2), () =>
        {
            bool isComplete = false;
            for (long turn = Math.Max(1, firstTurn / 4); found is null && !isComplete; turn *= 2)
            {
                isComplete = onward.ExploreFor(turn);
                DiagramSpace near = _whole.With(isComplete ? onward : onward.SeenSoFar().System);
                if (near.FairStates(near.All, acceptance) is { IsEmpty: false } fair)
                    found = (near, fair);
            }
        });
        return found;
    }
}
