using HsCheck.Collections;
using HsCheck.Models.Listed;
using HsCheck.Resources;

namespace HsCheck.Automata;

/// <summary>
/// Shrinks an automaton after each step of its construction, where that is affordable. One whose table over all colour
/// sequences would be large is left as it is, to be built only as far as the model's tracks take it.
/// </summary>
internal sealed class Shrinker(Tuning tuning)
{
    public Automaton Shrink(Automaton automaton, bool partsAreComplete = true)
    {
        if (!automaton.Complete(partsAreComplete ? tuning.TableEffort : tuning.TableEffort / tuning.QuickTry))
            return automaton;
        TableAutomaton trimmed = Trim(automaton);
        if (trimmed.IsDeterministic)
            return Minimiser.Minimise(trimmed);
        int tolerated = Math.Max(tuning.AlwaysDeterministic, tuning.DeterministicGrowth * trimmed.StateCount);
        var subsets = new SubsetAutomaton(trimmed, complement: false);
        return
            subsets.Complete(tuning.TableEffort, maxStates: 16 * tolerated)
            && Minimiser.Minimise(subsets) is var minimal
            && minimal.StateCount <= tolerated
            ? minimal
            : trimmed;
    }

    /// <summary>Drops the states from which nothing is accepted.</summary>
    private static TableAutomaton Trim(Automaton automaton)
    {
        Budget budget = automaton.Effort.Budget;
        var backwards = new TransitionList("an automaton");
        foreach ((int from, _, int to) in automaton.Transitions())
            backwards.Add(to, from);
        BitSet accepting = BitSet.Of(automaton.StateCount, automaton.AcceptingStates());
        BitSet live = backwards.ToGraph(automaton.StateCount, null, budget).Reach(accepting, budget).UnionWith(accepting);
        int[] kept = [Automaton.Start, .. live.ToArray().Where(state => state != Automaton.Start)];
        var number = new int[automaton.StateCount];
        for (int i = 0; i < kept.Length; i++)
            number[kept[i]] = i;
        return new TableAutomaton(
            automaton.Colouring,
            automaton.Effort,
            Array.ConvertAll(kept, accepting.Contains),
            (state, colour, successors) =>
            {
                foreach (int next in automaton.Step(kept[state], colour))
                {
                    if (live.Contains(next))
                        successors.Add(number[next]);
                }
            }
        );
    }
}
