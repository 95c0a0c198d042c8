using HsCheck.Circuits;
using HsCheck.Resources;

namespace HsCheck.Sat.Proving;

/// <summary>A netlist with its equal signals merged, in a circuit of its own.</summary>
/// <param name="Netlist">The merged netlist.</param>
/// <param name="Equalities">What its invariant needs to be one of the original.</param>
/// <param name="Share">The part of the nodes that is left.</param>
internal sealed record Simplified(Netlist Netlist, Signal Equalities, double Share);

/// <summary>
/// Van Eijk's signal correspondence, which finds latches and gates that are constant, or equal in every reachable frame. Nodes
/// that random runs cannot tell apart form classes. Each counterexample to the equalities, at the reset or after a step from a
/// frame that has them all, splits some. What is left is inductive. It works in short slices, so that it can take turns.
/// </summary>
internal sealed class Correspondence
{
    private readonly Netlist _netlist;
    private readonly Budget _budget;
    private readonly Random _random = new(1);
    private readonly TruthTables _tables = new();
    private readonly Dictionary<int, Latch> _latchAt;
    private readonly ulong[] _values;

    // For each node the first of its class, and its value in one reachable frame: nodes that differ there are opposites.
    private readonly int[] _leaders;
    private readonly bool[] _isInverted;
    private readonly List<int> _members;
    private readonly IEnumerator<Simplified?> _slices;

    public Correspondence(Netlist netlist, Budget budget)
    {
        (_netlist, _budget, _latchAt) = (netlist, budget, netlist.Latches.ToDictionary(latch => latch.Slot));
        int count = netlist.Circuit.NodeCount;
        (_values, _leaders, _members) = (new ulong[count], new int[count], [.. Enumerable.Range(0, count)]);
        Simulate(slot => _latchAt.GetValueOrDefault(slot).Reset is { } reset ? Spread(reset) : RandomBits());
        _isInverted = Array.ConvertAll(_values, values => (values & 1) == 0);
        for (int frame = 0; frame < _budget.Tuning.SimulatedFrames; frame++)
        {
            Split();
            Step(_ => RandomBits());
        }

        _slices = Slices().GetEnumerator();
    }

    /// <summary>Does one slice. The last one gives the result.</summary>
    public Simplified? Advance() => _slices.MoveNext() ? _slices.Current : throw new InvalidOperationException("it is done");

    private static ulong Spread(bool value) => value ? ulong.MaxValue : 0;

    private IEnumerable<Simplified?> Slices()
    {
        foreach (bool isAtReset in (bool[])[true, false])
        {
            for (bool hasSplit = true; hasSplit;)
            {
                hasSplit = false;
                foreach (bool splits in Refine(isAtReset))
                {
                    hasSplit |= splits;
                    yield return null;
                }
            }
        }

        var merged = new Circuit();
        Netlist reduced = _netlist.Through(Merging(merged, merged.Slot, (_, _, _) => { }), merged).Cone();
        double share = (double)reduced.Circuit.NodeCount / _values.Length;
        Signal equalities = _netlist.Circuit.All(_members.Select(node => NodeAt(node).Iff(LeaderOf(node))));
        yield return new Simplified(reduced, new Substitution(_netlist.Circuit, reduced.Circuit)[equalities], share);
    }

    private ulong RandomBits() => (ulong)_random.NextInt64() ^ ((ulong)_random.NextInt64() << 32);

    private Signal NodeAt(int node) => new(_netlist.Circuit, 2 * node);

    private Signal LeaderOf(int node) =>
        _isInverted[node] == _isInverted[_leaders[node]] ? NodeAt(_leaders[node]) : !NodeAt(_leaders[node]);

    /// <summary>
    /// One frame in which each node's users take its leader. Most equalities then hold by structure, and the rest are shown.
    /// </summary>
    private Substitution Merging(Circuit target, Func<int, Signal> leaf, Action<int, Signal, Signal> onDifferent)
    {
        var copies = new Substitution(_netlist.Circuit, target, leaf);
        foreach (int node in _members.Where(node => _leaders[node] != node))
        {
            (Signal own, Signal leader) = (copies[NodeAt(node)], copies[LeaderOf(node)]);
            if (own != leader)
                onDifferent(node, own, leader);
            copies.Set(NodeAt(node), leader);
        }

        _budget.Spend(8L * _values.Length);
        return copies;
    }

    /// <summary>Tests each equality once, and tells of each whether that split a class.</summary>
    private IEnumerable<bool> Refine(bool isAtReset)
    {
        var frames = new Circuit();
        (var solver, var assumed, var claims) = (
            new CircuitSolver(frames, _budget, _tables),
            new List<Signal>(),
            new List<(int Node, int Leader, Signal Differs)>()
        );

        // The earlier frame has the even slots. No constraint is assumed where an equality is shown, or merging could erase it.
        Substitution? before = isAtReset
            ? null
            : Merging(frames, slot => frames.Slot(2 * slot), (_, own, leader) => assumed.Add(own.Iff(leader)));
        solver.Require([.. assumed, .. before?.Of([.. _netlist.Constraints, .. _netlist.Guards, .. _netlist.Facts]) ?? []]);
        Merging(frames, Later, (node, own, leader) => claims.Add((node, _leaders[node], own ^ leader)));
        foreach ((int node, int leader, Signal differs) in claims)
        {
            Satisfiability answer =
                _leaders[node] != leader
                    ? Satisfiability.Unsatisfiable
                    : solver.Solve([differs], conflicts: _budget.Tuning.ConflictsPerPair);
            if (answer == Satisfiability.Satisfiable)
                SplitBy(solver, isAtReset);
            else if (answer == Satisfiability.Unknown)
                _leaders[node] = node;
            yield return answer != Satisfiability.Unsatisfiable;
        }

        Signal Later(int slot) =>
            !_latchAt.TryGetValue(slot, out Latch latch)
                ? frames.Slot((2 * slot) + 1)
                : before?[latch.Next] ?? (latch.Reset is { } reset ? frames.Constant(reset) : frames.Slot((2 * slot) + 1));
    }

    /// <summary>Runs the solver's counterexample, and beside it 63 that differ in the inputs of the last frame.</summary>
    private void SplitBy(CircuitSolver solver, bool isAtReset)
    {
        if (isAtReset)
        {
            Simulate(slot => _latchAt.GetValueOrDefault(slot).Reset is { } reset ? Spread(reset) : Varied(slot));
        }
        else
        {
            Simulate(slot => Spread(solver.ValueOf(2 * slot)));
            Step(Varied);
        }

        // What stays equal in the end also does so in the frames after this one, unless those need a constraint to be met.
        bool goesOn = _netlist.Constraints.Length + _netlist.Guards.Length == 0;
        while (Split() && goesOn)
            Step(_ => RandomBits());

        ulong Varied(int slot) => Spread(solver.ValueOf((2 * slot) + 1)) ^ (RandomBits() & RandomBits() & ~1UL);
    }

    private void Step(Func<int, ulong> input)
    {
        Dictionary<int, ulong> next = _netlist.Latches.ToDictionary(latch => latch.Slot, latch => latch.Next.In(_values));
        Simulate(slot => next.TryGetValue(slot, out ulong values) ? values : input(slot));
    }

    private void Simulate(Func<int, ulong> ofSlot)
    {
        _budget.Spend(_values.Length);
        _netlist.Circuit.Simulate(_values, ofSlot);
    }

    /// <summary>Nodes stay together where they have the same values.</summary>
    private bool Split()
    {
        var firstWith = new Dictionary<(int Leader, ulong Values), int>();
        foreach (int node in _members)
        {
            int leader = _leaders[node];
            if (ValuesOf(node) != ValuesOf(leader))
                _leaders[node] = firstWith.TryAdd((leader, ValuesOf(node)), node) ? node : firstWith[(leader, ValuesOf(node))];
        }

        _members.RemoveAll(node => _leaders[node] == node);
        return firstWith.Count > 0;

        ulong ValuesOf(int node) => _values[node] ^ Spread(_isInverted[node]);
    }
}
