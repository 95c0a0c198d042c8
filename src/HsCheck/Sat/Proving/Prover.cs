using HsCheck.Circuits;
using HsCheck.Resources;

namespace HsCheck.Sat.Proving;

/// <summary>
/// Decides whether a netlist's bad signal can become true. IC3 does the main work, and bounded search runs beside it, since that is
/// quicker at shallow bugs and finds a shortest path. Every answer is checked against the netlist as it was given.
/// </summary>
internal sealed class Prover
{
    private readonly Netlist _whole;
    private readonly Netlist _cone;
    private readonly Budget _budget;
    private readonly int _mostFrames;
    private readonly BoundedSearch _bounded;
    private readonly long _started;
    private Ic3? _ic3;
    private bool _hasRoom = true;

    private Prover(Netlist netlist, Budget budget, int mostFrames)
    {
        (_whole, _cone, _budget, _mostFrames, _started) = (netlist.Copy(), netlist.Cone(), budget, mostFrames, budget.Steps);
        _bounded = new BoundedSearch(_cone.Copy(), budget.Fork());
    }

    private long Work => _budget.Steps - _started;

    private int FramesRuledOut => Math.Max(_bounded.Frames, _ic3?.FramesRuledOut ?? 0);

    /// <summary>An invariant is a signal of the netlist's own circuit.</summary>
    public static Answer Run(Netlist netlist, Budget budget, int? mostFrames = null)
    {
        Answer answer = new Prover(netlist, budget, mostFrames ?? int.MaxValue).Run();
        return answer is Answer.Unreachable(var own) ? new Answer.Unreachable(new Substitution(own.Circuit, netlist.Circuit)[own]) : answer;
    }

    private Answer Run()
    {
        Answer answer;
        try
        {
            answer = _budget.Beside(Prove, SearchBounded, () => _bounded.Found is not null);
        }
        catch (OvertakenException)
        {
            answer = new Answer.Open();
        }

        if (answer is Answer.Unreachable)
            return answer;
        Valuation[]? path = answer is Answer.Reachable(var stimulus, _) ? Replayed(stimulus) : null;
        path = path?.Length <= _mostFrames ? path : null;

        // With a path in hand, a shorter one is looked for only for a while.
        long allowance = _bounded.Budget.Steps + Math.Max(_budget.Tuning.ShorteningSteps, Work / 8);
        while (_bounded.Found is null && FramesRuledOut < (path is null ? _mostFrames : path.Length - 1) && (path is null || _bounded.Budget.Steps < allowance))
            _bounded.Advance(FramesRuledOut);
        path = _bounded.Found is { } shortest ? Replayed(shortest) : path;
        return path is null ? new Answer.Open() : new Answer.Reachable(path, IsShortest: FramesRuledOut >= path.Length - 1);
    }

    /// <summary>One slice of bounded search, and the work that it took; null if there is nothing more for it to do.</summary>
    private long? SearchBounded()
    {
        if (!_hasRoom || _bounded.Found is not null || _bounded.Frames >= _mostFrames)
            return null;
        long before = _bounded.Budget.Steps;
        _bounded.Advance(_ic3?.FramesRuledOut ?? 0);
        _hasRoom = _bounded.Gates < _budget.Tuning.UnrolledGates && _bounded.Frames < _budget.Tuning.UnrolledFrames;
        return _bounded.Budget.Steps - before;
    }

    /// <summary>Most netlists are decided before simplifying them would have paid, so IC3 gets a first try without.</summary>
    private Answer Prove()
    {
        Answer? answer = null;
        (Netlist netlist, Signal equalities) = (_cone, _cone.Circuit.True);
        long simplifying = _budget.Tuning.SimplifyingSteps;
        if (!_budget.Attempt(_budget.Tuning.FirstProofSteps, Search))
        {
            _budget.Attempt(simplifying, () => (netlist, equalities) = new Correspondence(_cone, _budget).Run());
            if (Knob.Get("V", 0) > 0)
                Console.Error.WriteLine($"scorr {_cone.Latches.Length}/{_cone.Circuit.NodeCount} -> {netlist.Latches.Length}/{netlist.Circuit.NodeCount} {Work} {_budget.Elapsed.TotalSeconds}");
            Search();
        }

        if (Knob.Get("V", 0) > 0)
            Console.Error.WriteLine($"done {_ic3?.FramesRuledOut} {_bounded.Frames} {Work} {_bounded.Budget.Steps} {_budget.Elapsed.TotalSeconds}");
        if (answer is not Answer.Unreachable(var lemmas))
            return answer!;
        Signal invariant = _whole.Circuit.All([.. _whole.Facts, InWhole(equalities), InWhole(lemmas)]);
        return Induction.Proves(_whole, invariant, _budget)
            ? new Answer.Unreachable(invariant)
            : throw new InvalidOperationException("the invariant that the SAT engine found does not pass its second check");

        void Search() => answer = (_ic3 = new Ic3(netlist, _budget)).Run(_mostFrames);

        Signal InWhole(Signal signal) => new Substitution(signal.Circuit, _whole.Circuit)[signal];
    }

    private Valuation[] Replayed(Valuation[] stimulus) =>
        _whole.PathToBad(stimulus) ?? throw new InvalidOperationException("replay failed: the SAT engine's inputs lead to no bad state");
}
