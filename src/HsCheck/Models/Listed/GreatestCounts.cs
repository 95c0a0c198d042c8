using HsCheck.Collections;
using HsCheck.Resources;

namespace HsCheck.Models.Listed;

/// <summary>
/// The most marked states on a path from each state. All of a component's members have the same count, which is infinite if
/// it has a cycle through a marked one.
/// </summary>
internal static class GreatestCounts
{
    /// <summary>The states of a set with a path inside it that has at least so many marked ones.</summary>
    public static BitSet AtLeast(int enough, Graph graph, BitSet marked, BitSet within, Budget budget)
    {
        // Counts stop at enough. Outside the set, and in the component that is being settled, they are 0.
        int[] counts = budget.Allocate<int>(graph.StateCount);
        var high = new BitSet(graph.StateCount);
        Components.Visit(graph, within, budget, (members, isCycle) =>
        {
            (int onward, bool isMarked) = (0, false);
            foreach (int member in members)
            {
                isMarked |= marked.Contains(member);
                foreach (int next in graph.Successors(member))
                    onward = Math.Max(onward, counts[next]);
            }

            int count = !isMarked ? onward : isCycle ? enough : Math.Min(onward + 1, enough);
            foreach (int member in members)
            {
                counts[member] = count;
                if (count == enough)
                    high.Add(member);
            }
        });
        return high;
    }
}
