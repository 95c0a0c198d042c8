using HsCheck.Circuits;
using HsCheck.Resources;

namespace HsCheck.Sat;

/// <summary>Finds demands that cannot be met together, though they can without any one of them.</summary>
internal static class MinimalConflict
{
    /// <summary>The keys of such demands, in order.</summary>
    /// <param name="circuit">The gates.</param>
    /// <param name="given">What holds in any case.</param>
    /// <param name="demands">Signals by their keys. All of them together contradict what is given.</param>
    /// <param name="budget">The limits.</param>
    public static int[] Of(Circuit circuit, IEnumerable<Signal> given, ILookup<int, Signal> demands, Budget budget)
    {
        var solver = new CircuitSolver(circuit, budget);
        solver.Require(given);
        List<int> needed = [];
        List<int> untried = Blamed([.. demands.Select(demand => demand.Key).OrderDescending()]) ?? [];
        while (untried is [var candidate, .. var rest])
        {
            List<int>? smaller = Blamed([.. needed, .. rest]);
            if (smaller is null)
                needed.Add(candidate);
            untried = smaller is null ? rest : [.. smaller.Except(needed)];
        }

        return [.. needed.Order()];

        // Null if the demands can be met.
        List<int>? Blamed(List<int> keys)
        {
            if (solver.Solve(keys.SelectMany(key => demands[key])) == Satisfiability.Satisfiable)
                return null;
            Func<Signal, bool> isInCore = solver.Core();
            return keys.FindAll(key => demands[key].Any(isInCore));
        }
    }
}
