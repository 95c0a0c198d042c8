using System.Numerics;
using HsCheck.Collections;
using HsCheck.Logic;
using HsCheck.Resources;

namespace HsCheck.Models.Listed;

/// <summary>A graph as a state space. Each operation takes time linear in the graph, or less.</summary>
internal sealed class ListedSpace(Graph graph, BitSet initial, Budget budget) : StateSpace(budget)
{
    // A lasso is asked for right after the fair states, and the same search has found its cycles.
    private FairSearch? _lastSearch;

    public Graph Graph => graph;

    public override StateSet All { get; } = new ListedSet(BitSet.Full(graph.StateCount));

    public override StateSet None { get; } = new ListedSet(new BitSet(graph.StateCount));

    public override StateSet Initial { get; } = new ListedSet(initial);

    public override int SetCost => BitSet.WordsFor(graph.StateCount);

    public override StateSet Reachable => field ??= Closure(Initial, Direction.Forward, All);

    public override StateSpace Reversed => field ??= new ListedSpace(Along(Direction.Backward), Initial.Bits(), Budget);

    /// <summary>The transitions as a reading in this direction follows them.</summary>
    public Graph Along(Direction direction) => direction == Direction.Forward ? graph : graph.Reverse(Budget);

    public override Product Within(StateSet states) =>
        new ListedProduct(graph, (Initial & states).Bits(), [0], (_, _) => [0], Budget, states.Bits());

    public override BigInteger Count(StateSet set) => set.Bits().Count;

    public override bool Has(int state) => state < graph.StateCount;

    public override StateSet Only(int state) => new ListedSet(BitSet.Of(graph.StateCount, state));

    public override StateSet SetOf(IEnumerable<int> states) => new ListedSet(BitSet.Of(graph.StateCount, [.. states]));

    public override int Pick(StateSet set, int? near = null) =>
        near is { } state && set.Contains(state) ? state : set.Bits().First;

    public override IEnumerable<int> Members(StateSet set) => set.Bits().ToArray();

    public override StateSet Step(StateSet set, Direction direction, StateSet? along = null)
    {
        Budget.Spend(SetCost);
        var reached = new ListedSet(
            Along(direction).Step((direction == Direction.Forward && along is not null ? set & along : set).Bits(), Budget)
        );
        return direction == Direction.Backward && along is not null ? reached & along : reached;
    }

    public override StateSet Closure(StateSet set, Direction direction, StateSet within) =>
        set.IsEmpty
            ? set
            : new ListedSet(
                Along(direction).Reach(set.Bits(), Budget, within.Bits()).IntersectWith(within.Bits()).UnionWith(set.Bits())
            );

    public override int[]? ShortestPath(StateSet sources, StateSet targets, StateSet through) =>
        graph.ShortestPath(sources.Bits(), targets.Bits(), through.Bits(), Budget);

    public override StateSet FairStates(StateSet within, Acceptance acceptance) =>
        acceptance.IsEveryRun && within.Equals(All) && graph.Deadlocks().IsEmpty ? within : Search(within, acceptance).Fair;

    public override FairCore FairCycles(StateSet fair, Acceptance acceptance)
    {
        bool isKnown = _lastSearch is { } last && last.Fair == fair && last.Acceptance == acceptance;
        return new FairCore(this, (isKnown ? _lastSearch! : Search(fair, acceptance)).OnCycles);
    }

    public override LongestPaths LongestPathsIn(StateSet within, int enough) => new ListedLongestPaths(this, within.Bits());

    public override StateSet Meeting(StateSet marked, int times, StateSet within) =>
        new ListedSet(GreatestCounts.AtLeast(times, graph, marked.Bits(), within.Bits(), Budget));

    public override bool HasTransition(int source, int target) => graph.HasTransition(source, target);

    public override bool HasStepInside(StateSet set)
    {
        foreach (int state in set.Bits())
        {
            Budget.Spend(1 + graph.Successors(state).Length);
            if (Next(state, Direction.Forward, set) >= 0)
                return true;
        }

        return false;
    }

    public override int Next(int state, Direction direction, StateSet among)
    {
        BitSet bits = among.Bits();
        foreach (int next in Along(direction).Successors(state))
        {
            if (bits.Contains(next))
                return next;
        }

        return -1;
    }

    private FairSearch Search(StateSet within, Acceptance acceptance)
    {
        (BitSet fair, BitSet onCycles) = FairComponents.Find(this, within.Bits(), acceptance);
        return _lastSearch = new FairSearch(acceptance, new ListedSet(fair), new ListedSet(onCycles));
    }

    private sealed record FairSearch(Acceptance Acceptance, StateSet Fair, StateSet OnCycles);
}
