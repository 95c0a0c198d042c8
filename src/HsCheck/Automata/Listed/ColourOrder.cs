using HsCheck.Models.Listed;
using HsCheck.Resources;

namespace HsCheck.Automata.Listed;

/// <summary>
/// An automaton is built for all sequences of colours, but the model lets only some colours follow each other. The colours
/// form a small model of their own, and a run that cannot accept there is dropped before the search. That costs one pass over
/// the model instead of one for each automaton state.
/// </summary>
internal static class ColourOrder
{
    /// <summary>A complete automaton that accepts the same tracks, given which colours can be read one after the other.</summary>
    public static Automaton Prune(Automaton automaton, IEnumerable<(int Earlier, int Later)> adjacent)
    {
        (int count, Budget budget) = (automaton.Colouring.Count, automaton.Effort.Budget);
        var steps = new TransitionList("the colours");
        foreach ((int earlier, int later) in adjacent)
            steps.Add(earlier, later);
        (Graph follows, Colouring own) = (steps.ToGraph(count, null, budget), ListedColouring.Discrete(count, budget));

        // One that is too large for a table is built as far as the colours take it.
        Flooded? built = automaton.IsComplete ? null : Flood.Run(follows, automaton, own, [Automaton.Start], null);
        IPairs canContinue = Flood
            .Run(follows.Reverse(budget), new ReversedAutomaton(automaton, own), own, automaton.AcceptingStates(), built?.Read)
            .Entered;
        return new TableAutomaton(
            automaton.Colouring,
            automaton.Effort,
            [.. Enumerable.Range(0, automaton.StateCount).Select(automaton.Accepts)],
            (state, colour, successors) =>
            {
                bool isReached = state == Automaton.Start || built?.Entered.Contains(state, colour) != false;
                foreach (int next in isReached ? automaton.Step(state, colour) : [])
                {
                    if (automaton.Accepts(next) || canContinue.Contains(next, colour))
                        successors.Add(next);
                }
            }
        );
    }
}
