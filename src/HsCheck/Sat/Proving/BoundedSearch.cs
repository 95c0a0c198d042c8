using HsCheck.Circuits;
using HsCheck.Resources;

namespace HsCheck.Sat.Proving;

/// <summary>
/// Bounded model checking: the netlist is unrolled one frame at a time, with the constants of the reset state worked in. The first
/// path that it finds is a shortest one. It works in short slices, so that it can take turns.
/// </summary>
internal sealed class BoundedSearch
{
    private const int ConflictsPerSlice = 200;

    private readonly Netlist _netlist;
    private readonly Circuit _unrolled = new();
    private readonly CircuitSolver _solver;
    private readonly Dictionary<int, int> _placeOf;
    private Substitution _frame;
    private volatile Valuation[]? _found;

    public BoundedSearch(Netlist netlist, Budget budget)
    {
        (_netlist, Budget, _solver) = (netlist, budget, new CircuitSolver(_unrolled, budget));
        _placeOf = netlist.Slots.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        _frame = FrameWith(0, latch => latch.Reset is { } value ? _unrolled.Constant(value) : Free(Frames, latch.Slot));
    }

    public Budget Budget { get; }

    /// <summary>No bad path has at most so many frames.</summary>
    public int Frames { get; private set; }

    /// <summary>The free values of a shortest bad path, once there is one. Any thread may ask.</summary>
    public Valuation[]? Found => _found;

    public int Gates => _unrolled.NodeCount;

    /// <summary>Works a little on the next frame. It is not asked if another search has ruled it out.</summary>
    public void Advance(int framesRuledOut)
    {
        Signal bad = _frame[_netlist.Bad];
        Satisfiability answer = bad.IsFalse || Frames < framesRuledOut ? Satisfiability.Unsatisfiable : _solver.Solve([bad], conflicts: ConflictsPerSlice);
        if (answer == Satisfiability.Satisfiable)
            _found = [.. Enumerable.Range(0, Frames + 1).Select(frame => Valuation.Of(_netlist.Slots.Where(slot => _solver.ValueOf(SlotAt(frame, slot)))))];
        if (answer != Satisfiability.Unsatisfiable)
            return;
        Substitution before = _frame;
        _solver.Require([.. before.Of(_netlist.Guards), .. Frames < framesRuledOut ? [] : (Signal[])[!bad]]);
        _frame = FrameWith(Frames + 1, latch => before[latch.Next]);
        Frames++;
        Budget.Spend(8L * _netlist.Circuit.NodeCount);
    }

    private Substitution FrameWith(int frame, Func<Latch, Signal> valueOf)
    {
        Signal[] latches = [.. _netlist.Latches.Select(valueOf)];
        int inputs = _netlist.Inputs.Length;
        var copies = new Substitution(_netlist.Circuit, _unrolled, slot => _placeOf[slot] < inputs ? Free(frame, slot) : latches[_placeOf[slot] - inputs]);
        _solver.Require(copies.Of(_netlist.Constraints));
        return copies;
    }

    private int SlotAt(int frame, int slot) => checked((frame * _placeOf.Count) + _placeOf[slot]);

    private Signal Free(int frame, int slot) => _unrolled.Slot(SlotAt(frame, slot));
}
