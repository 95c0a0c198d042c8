using HsCheck.Logic;

namespace HsCheck.Models.Symbolic;

/// <summary>
/// Emerson and Lei's fixpoint for fair cycles. A set is cut down in turn: to the states that have a successor in it, to those
/// that reach each set of justice inside it, and for each Streett pair to those that make no request or reach the response. A
/// fair cycle survives every cut. In a set that no cut changes, a component that leads to no other meets all justice and answers
/// each request that it makes, so it is fair.
/// </summary>
internal static class EmersonLei
{
    public static FairCore Core(DiagramSpace space, StateSet within, Acceptance acceptance)
    {
        // A request on steps is made by a step and not by its source, so it is those steps that go.
        while (true)
        {
            within = Fixpoint(space, within, acceptance);
            (StateSet Sources, StateSet Steps)[] unanswered =
            [
                .. from pair in acceptance.Compassion
                where pair.Request.IsOnSteps
                let sources = Meeting(space, within, pair.Request) - Reaching(space, within, pair.Response)
                where !sources.IsEmpty
                select (sources, pair.Request),
            ];
            if (unanswered.Length == 0)
                return new FairCore(space, within);
            space = space.Forbidding(unanswered, within);
        }
    }

    /// <summary>The states of a set that are in a condition, or that can take a step of it and stay in the set.</summary>
    private static StateSet Meeting(StateSpace space, StateSet set, StateSet condition) =>
        set & (condition.IsOnSteps ? space.Step(set, Direction.Backward, condition) : condition);

    private static StateSet Fixpoint(StateSpace space, StateSet fair, Acceptance acceptance)
    {
        // A cut to the states that meet a condition on steps may leave some whose step now leads outside.
        Cut[] cuts =
        [
            new(set => WithSuccessors(space, set), IsIdempotent: true),
            .. acceptance.Justice.Select(condition => new Cut(set => Reaching(space, set, condition), !condition.IsOnSteps)),
            .. from pair in acceptance.Compassion
            where !pair.Request.IsOnSteps
            select new Cut(set => Answered(space, set, pair), !pair.Response.IsOnSteps),
        ];
        using SetScope scope = space.OpenScope();
        for (int turn = 0, idle = 0; idle < cuts.Length && !fair.IsEmpty; turn = (turn + 1) % cuts.Length)
        {
            StateSet rest = cuts[turn].Apply(fair);
            if (rest.Equals(fair))
                idle++;
            else
                idle = cuts[turn].IsIdempotent ? 1 : 0;
            scope.KeepOnly(fair = rest);
        }

        return scope.Export(fair);
    }

    private static StateSet WithSuccessors(StateSpace space, StateSet set)
    {
        using SetScope scope = space.OpenScope();
        while ((set & space.Step(set, Direction.Backward)) is var rest && !rest.Equals(set))
            scope.KeepOnly(set = rest);
        return scope.Export(set);
    }

    private static StateSet Answered(StateSpace space, StateSet set, StreettPair pair) =>
        set.Overlaps(pair.Request) ? (set - pair.Request) | Reaching(space, set, pair.Response) : set;

    private static StateSet Reaching(StateSpace space, StateSet set, StateSet condition)
    {
        StateSet meeting = Meeting(space, set, condition);
        return meeting.Equals(set) ? set : space.Closure(meeting, Direction.Backward, set);
    }

    /// <param name="Apply">What it leaves of a set.</param>
    /// <param name="IsIdempotent">Whether it leaves its own result alone.</param>
    private sealed record Cut(Func<StateSet, StateSet> Apply, bool IsIdempotent);
}
