using HsCheck.Logic;

namespace HsCheck.Models.Symbolic;

/// <summary>
/// Emerson and Lei's fixpoint for fair cycles. A set is cut down in turn to the states that have a successor in it, and to
/// those that reach each condition inside it. No cut loses a fair state, and a set that none of them changes has only fair
/// ones.
/// </summary>
internal static class EmersonLei
{
    public static StateSet FairStates(StateSpace space, StateSet within, IReadOnlyList<StateSet> conditions)
    {
        StateSet fair = within;
        int cuts = conditions.Count + 1;
        for (int turn = 0, idle = 0; idle < cuts && !fair.IsEmpty; turn++)
        {
            StateSet rest = turn % cuts == 0 ? WithSuccessors(space, fair) : Reaching(space, fair, conditions[(turn % cuts) - 1]);

            // A cut to the states that meet a condition on steps may leave some whose step now leads outside.
            bool isSettled = turn % cuts == 0 || !conditions[(turn % cuts) - 1].IsOnSteps;
            (idle, fair) = (
                rest.Equals(fair) ? idle + 1
                : isSettled ? 1
                : 0,
                rest
            );
        }

        return fair;
    }

    private static StateSet WithSuccessors(StateSpace space, StateSet set)
    {
        for (StateSet? before = null; !set.Equals(before);)
            (before, set) = (set, set & space.Step(set, Direction.Backward));
        return set;
    }

    private static StateSet Reaching(StateSpace space, StateSet set, StateSet condition)
    {
        StateSet meeting = set & (condition.IsOnSteps ? space.Step(set, Direction.Backward, condition) : condition);
        return meeting.Equals(set) ? set : space.Closure(meeting, Direction.Backward, set);
    }
}
