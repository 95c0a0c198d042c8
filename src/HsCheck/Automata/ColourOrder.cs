using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resources;

namespace HsCheck.Automata;

/// <summary>
/// An automaton is built for all sequences of colours, but the model lets only some colours follow each other. A run that could
/// accept only by breaking that order is dropped before the search, which costs one pass over the model instead of one for each state.
/// </summary>
internal static class ColourOrder
{
    /// <summary>A complete automaton that accepts the same tracks of the model.</summary>
    public static Automaton Prune(Automaton automaton, Graph model, Direction reading)
    {
        (Colouring colouring, Budget budget) = (automaton.Colouring, automaton.Effort.Budget);
        var adjacent = new PairSet(colouring.Count);
        var precedes = new TransitionList("the colours");
        for (int state = 0; state < model.StateCount; state++)
        {
            budget.Spend(1 + model.Successors(state).Length);
            foreach (int next in model.Successors(state))
            {
                (int earlier, int later) =
                    reading == Direction.Forward ? (colouring[state], colouring[next]) : (colouring[next], colouring[state]);
                if (adjacent.Add(later, earlier))
                    precedes.Add(later, earlier);
            }
        }

        // The colours form a small model of their own, in which the same flood finds the runs that can go on to acceptance.
        PairSet canContinue = Flood
            .FromAcceptance(precedes.ToGraph(colouring.Count, null, budget), Colouring.Discrete(colouring.Count), automaton)
            .Entered;
        return new TableAutomaton(
            colouring,
            automaton.Effort,
            [.. Enumerable.Range(0, automaton.StateCount).Select(automaton.Accepts)],
            (state, colour, successors) =>
            {
                foreach (int next in automaton.Step(state, colour))
                {
                    if (automaton.Accepts(next) || canContinue.Contains(next, colour))
                        successors.Add(next);
                }
            }
        );
    }
}
