using System.Runtime.InteropServices;
using HsCheck.Collections;
using HsCheck.Models.Listed;
using HsCheck.Resources;

namespace HsCheck.Engines.Descriptor;

/// <summary>
/// States in order of cost, where the cost is the length of the piece of initial track that leads there.
/// Each layer is derived from a previous one, and parent links through the layers give that piece back.
/// </summary>
internal sealed class AnchorLayer : IEquatable<AnchorLayer>
{
    private readonly int[] _states;
    private readonly int[] _costs;

    // An index in this layer, or the complement of one in the previous layer.
    private readonly int[] _parents;
    private readonly AnchorLayer? _previous;
    private readonly bool _stepsCount;
    private readonly bool _includesSources;
    private int? _hash;

    private AnchorLayer(int capacity, AnchorLayer? previous, bool stepsCount, bool includesSources)
    {
        (_states, _costs, _parents) = (new int[capacity], new int[capacity], new int[capacity]);
        (_previous, _stepsCount, _includesSources) = (previous, stepsCount, includesSources);
    }

    public int Count { get; private set; }

    private ReadOnlySpan<int> States => _states.AsSpan(0, Count);

    private ReadOnlySpan<int> Costs => _costs.AsSpan(0, Count);

    public static AnchorLayer Of(BitSet starts)
    {
        var layer = new AnchorLayer(starts.Count, null, stepsCount: true, includesSources: false);
        foreach (int state in starts)
            layer.Add(state, 1, ~0);
        return layer;
    }

    public int State(int index) => _states[index];

    public int Cost(int index) => _costs[index];

    public AnchorLayer Within(BitSet? allowed)
    {
        if (allowed is not { } set)
            return this;
        var layer = new AnchorLayer(Count, this, stepsCount: false, includesSources: true);
        for (int index = 0; index < Count; index++)
        {
            if (set.Contains(_states[index]))
                layer.Add(_states[index], _costs[index], ~index);
        }

        return layer;
    }

    /// <summary>
    /// The states one or more steps on, or zero or more. Merging the sources with the queue keeps it in order of cost.
    /// </summary>
    public AnchorLayer Spread(Graph graph, bool stepsCount, bool includeSources, Budget budget)
    {
        var next = new AnchorLayer(graph.StateCount, this, stepsCount, includeSources);
        BitSet seen = new(graph.StateCount),
            expanded = new(graph.StateCount);
        for (int source = 0, head = 0; source < Count || head < next.Count;)
        {
            bool takesSource = head == next.Count || (source < Count && _costs[source] <= next._costs[head]);
            (AnchorLayer from, int index) = takesSource ? (this, source++) : (next, head++);
            (int state, int cost, int parent) = (from._states[index], from._costs[index], takesSource ? ~index : index);
            if (takesSource && includeSources)
            {
                if (seen.Add(state))
                    next.Add(state, cost, parent);
                continue;
            }

            if (!expanded.Add(state))
                continue;
            if (index + (2 * Graph.PrefetchDistance) < from.Count)
                graph.Prefetch(from._states[index + Graph.PrefetchDistance], from._states[index + (2 * Graph.PrefetchDistance)]);
            ReadOnlySpan<int> successors = graph.Successors(state);
            budget.Spend(1 + successors.Length);
            foreach (int successor in successors)
            {
                if (seen.Add(successor))
                    next.Add(successor, stepsCount ? cost + 1 : cost, parent);
            }
        }

        return next;
    }

    /// <summary>The piece of initial track that the state's cost counts.</summary>
    public List<int> PathTo(int state)
    {
        var path = new List<int>();
        int index = States.IndexOf(state);
        for (AnchorLayer? layer = this; layer is not null;)
        {
            int parent = layer._parents[index];
            if (layer._stepsCount && (parent >= 0 || !layer._includesSources))
                path.Add(layer._states[index]);
            index = parent >= 0 ? parent : ~parent;
            layer = parent >= 0 ? layer : layer._previous;
        }

        path.Reverse();
        return path;
    }

    public bool Equals(AnchorLayer? other) =>
        ReferenceEquals(this, other)
        || (other is not null && States.SequenceEqual(other.States) && Costs.SequenceEqual(other.Costs));

    public override bool Equals(object? obj) => Equals(obj as AnchorLayer);

    public override int GetHashCode() =>
        _hash ??= (int)(Hashing.Of(MemoryMarshal.AsBytes(States)) + Hashing.Of(MemoryMarshal.AsBytes(Costs)));

    private void Add(int state, int cost, int parent)
    {
        (_states[Count], _costs[Count], _parents[Count]) = (state, cost, parent);
        Count++;
    }
}
