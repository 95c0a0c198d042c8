using HsCheck.Circuits;
using HsCheck.Resources;

namespace HsCheck.Sat.Proving;

/// <summary>
/// The paths of a netlist whose frames are all good but perhaps the last, as one circuit that grows frame by frame.
/// </summary>
internal sealed class Unrolling
{
    private readonly Netlist _netlist;
    private readonly Circuit _unrolled = new();
    private readonly CircuitSolver _solver;
    private readonly Dictionary<int, int> _placeOf;
    private Substitution _last;

    /// <summary>The paths start at the reset, whose constants are worked in, or else wherever the facts hold.</summary>
    public Unrolling(Netlist netlist, bool startsAtReset, Budget budget)
    {
        (_netlist, Budget, _solver) = (netlist, budget, new CircuitSolver(_unrolled, budget));
        _placeOf = netlist.Slots.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        _last = Frame(0, latch => startsAtReset && latch.Reset is { } value ? _unrolled.Constant(value) : Free(0, latch.Slot));
        _solver.Require(startsAtReset ? [] : _last.Of(netlist.Facts));
    }

    public Budget Budget { get; }

    public int GoodFrames { get; private set; }

    public int Gates => _unrolled.NodeCount;

    /// <summary>Works a little on the question whether the last frame can be bad.</summary>
    public Satisfiability TryLastFrame() =>
        _last[_netlist.Bad] is { IsFalse: false } bad
            ? _solver.Solve([bad], conflicts: Budget.Tuning.ConflictsPerSlice)
            : Satisfiability.Unsatisfiable;

    /// <summary>The free values of the path that was found last.</summary>
    public Valuation[] Stimulus() =>
        [
            .. Enumerable
                .Range(0, GoodFrames + 1)
                .Select(frame => Valuation.Of(_netlist.Slots.Where(slot => _solver.ValueOf(SlotAt(frame, slot))))),
        ];

    /// <summary>Adds a frame. That the last one is good need not be said if it follows anyway.</summary>
    public void Extend(bool demandsGood)
    {
        Substitution before = _last;
        _solver.Require([.. before.Of(_netlist.Guards), demandsGood ? !before[_netlist.Bad] : _unrolled.True]);
        _last = Frame(GoodFrames + 1, latch => before[latch.Next]);
        GoodFrames++;
        Budget.Spend(8L * _netlist.Circuit.NodeCount);
    }

    private Substitution Frame(int frame, Func<Latch, Signal> valueOf)
    {
        (Signal[] latches, int inputs) = ([.. _netlist.Latches.Select(valueOf)], _netlist.Inputs.Length);
        var copies = new Substitution(_netlist.Circuit, _unrolled, slot =>
            _placeOf[slot] < inputs ? Free(frame, slot) : latches[_placeOf[slot] - inputs]
        );
        _solver.Require(copies.Of(_netlist.Constraints));
        return copies;
    }

    private int SlotAt(int frame, int slot) => checked((frame * _placeOf.Count) + _placeOf[slot]);

    private Signal Free(int frame, int slot) => _unrolled.Slot(SlotAt(frame, slot));
}
