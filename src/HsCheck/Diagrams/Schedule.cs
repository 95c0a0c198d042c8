namespace HsCheck.Diagrams;

/// <summary>
/// A conjunction that is never built. A set meets its parts one by one, and each slot is quantified as soon as no later part
/// mentions it. The order is greedy: next comes the part that retires the most slots and brings in the fewest.
/// </summary>
internal sealed class Schedule
{
    private readonly Kernel _kernel;
    private readonly List<(Bdd Part, Bdd Retired)> _stages = [];

    /// <summary>
    /// A schedule that quantifies some slots out of sets, which may mention those that are <paramref name="present"/>.
    /// </summary>
    public Schedule(Kernel kernel, IReadOnlyList<Bdd> parts, IReadOnlyCollection<int> quantified, Func<int, bool> present)
    {
        _kernel = kernel;
        List<(Bdd Part, int[] Support)> ordered = Ordered(
            kernel,
            parts.Count > 0 ? parts : [kernel.True],
            [.. quantified],
            present
        );
        Dictionary<int, int> lastUse = quantified.ToDictionary(slot => slot, _ => 0);
        foreach ((int index, (_, int[] support)) in ordered.Index())
        {
            foreach (int slot in support.Where(lastUse.ContainsKey))
                lastUse[slot] = index;
        }

        ILookup<int, int> retired = lastUse.ToLookup(entry => entry.Value, entry => entry.Key);
        _stages.AddRange(ordered.Select((entry, index) => (entry.Part, kernel.Cube(retired[index]))));
    }

    /// <summary>Joins neighbours in that order into fewer parts, as long as those stay small.</summary>
    public static List<Bdd> Clusters(Kernel kernel, IReadOnlyList<Bdd> parts, HashSet<int> quantified, Func<int, bool> present)
    {
        using DiagramScope scope = kernel.OpenScope();
        var clusters = new List<Bdd>();
        int limit = kernel.Budget.Tuning.ClusterNodes;
        foreach ((Bdd part, _) in Ordered(kernel, parts, quantified, present))
        {
            Bdd? joined = null;
            if (clusters is [.., var last] && kernel.Size(last) <= limit && kernel.Size(part) <= limit)
                kernel.Attempt(8L * limit, () => joined = last & part);
            if (joined is not null && kernel.Size(joined) <= limit)
                clusters[^1] = joined;
            else
                clusters.Add(part);
            scope.KeepOnly(clusters);
        }

        return clusters.ConvertAll(scope.Export);
    }

    public Bdd Apply(Bdd set)
    {
        using DiagramScope scope = _kernel.OpenScope();
        foreach ((Bdd part, Bdd retired) in _stages)
            scope.KeepOnly(set = _kernel.AndExists(set, part, retired));
        return scope.Export(set);
    }

    private static List<(Bdd Part, int[] Support)> Ordered(
        Kernel kernel,
        IReadOnlyList<Bdd> parts,
        HashSet<int> quantified,
        Func<int, bool> present
    )
    {
        List<(Bdd Part, int[] Support)> waiting = [.. parts.Select(part => (part, kernel.Support(part)))];
        if (waiting.Count == 1)
            return waiting;
        var ordered = new List<(Bdd Part, int[] Support)>();
        int[] uses = new int[2 * kernel.VariableCount];
        bool[] isLive = new bool[uses.Length],
            retires = new bool[uses.Length];
        foreach (int slot in waiting.SelectMany(entry => entry.Support))
            (uses[slot], isLive[slot], retires[slot]) = (uses[slot] + 1, present(slot), quantified.Contains(slot));
        while (waiting.Count > 0)
        {
            int best = 0;
            double bestGain = double.NegativeInfinity;
            for (int index = 0; index < Math.Min(waiting.Count, kernel.Budget.Tuning.PartsCompared); index++)
            {
                double gain = 0;
                foreach (int slot in waiting[index].Support)
                    gain += (retires[slot] ? 1.0 / uses[slot] : 0) - (isLive[slot] ? 0 : 1);
                kernel.Budget.Spend(waiting[index].Support.Length);
                if (gain > bestGain)
                    (best, bestGain) = (index, gain);
            }

            foreach (int slot in waiting[best].Support)
                (uses[slot], isLive[slot]) = (uses[slot] - 1, true);
            ordered.Add(waiting[best]);
            waiting.RemoveAt(best);
        }

        return ordered;
    }
}
