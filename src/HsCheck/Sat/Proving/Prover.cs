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
        (_whole, _budget, _mostFrames, _started) = (netlist.Copy(), budget, mostFrames, budget.Steps);
        _cone = _whole.Cone();
        _bounded = new BoundedSearch(_cone.Copy(), budget.Fork());
    }

    private int FramesRuledOut => Math.Max(_bounded.Frames, _ic3?.FramesRuledOut ?? 0);

    /// <summary>An invariant is a signal of the netlist's own circuit.</summary>
    public static Answer Run(Netlist netlist, Budget budget, int? mostFrames = null)
    {
        Answer answer = new Prover(netlist, budget, mostFrames ?? int.MaxValue).Run();
        return (answer as Answer.Unreachable)?.In(netlist.Circuit) ?? answer;
    }

    private Answer Run()
    {
        Answer answer;
        try
        {
            answer = _budget.Beside(ByIc3, SearchBounded, () => _bounded.IsDone);
        }
        catch (OvertakenException)
        {
            answer = _bounded.InductionDepth is { } depth ? History.Of(_cone, depth, _whole.VariableCount) : new Answer.Open();
        }

        return answer is Answer.Unreachable proof
            ? Checked(proof.In(_whole.Circuit))
            : Shortened((answer as Answer.Reachable)?.Frames);
    }

    /// <summary>One slice of bounded search, and the work that it took; null if there is nothing more for it to do.</summary>
    private long? SearchBounded()
    {
        if (!_hasRoom || _bounded.IsDone || _bounded.Frames >= _mostFrames)
            return null;
        long before = _bounded.Budget.Steps;
        _bounded.Advance(_ic3?.FramesRuledOut ?? 0);
        _hasRoom = _bounded.Gates < _budget.Tuning.UnrolledGates && _bounded.Frames < _budget.Tuning.UnrolledFrames;
        return _bounded.Budget.Steps - before;
    }

    /// <summary>Most netlists are decided before simplifying them would have paid, so IC3 gets a first try without.</summary>
    private Answer ByIc3()
    {
        Answer? answer = null;
        (Netlist netlist, Signal equalities) = (_cone, _cone.Circuit.True);
        if (!_budget.Attempt(_budget.Tuning.FirstProofSteps, Search))
        {
            _budget.Attempt(_budget.Tuning.SimplifyingSteps, () =>
                (netlist, equalities) = new Correspondence(_cone, _budget).Run()
            );
            Search();
        }

        return answer is Answer.Unreachable lemmas
            ? new Answer.Unreachable(equalities & lemmas.In(_cone.Circuit).Invariant)
            : answer!;

        void Search() => answer = (_ic3 = new Ic3(netlist, _budget)).Run(_mostFrames);
    }

    private Answer.Unreachable Checked(Answer.Unreachable found)
    {
        Answer.Unreachable proof = found with { Invariant = _whole.Circuit.All([.. _whole.Facts, found.Invariant]) };
        return Induction.Proves(_whole with { Latches = [.. _whole.Latches, .. proof.History] }, proof.Invariant, _budget)
            ? proof
            : throw new InvalidOperationException("the invariant that the SAT engine found does not pass its second check");
    }

    /// <summary>With a path in hand, a shorter one is looked for only for a while. Without one, all that are allowed are.</summary>
    private Answer Shortened(Valuation[]? stimulus)
    {
        Valuation[]? path = stimulus is not null && Replayed(stimulus) is var found && found.Length <= _mostFrames ? found : null;
        long allowance = path is null
            ? long.MaxValue
            : _bounded.Budget.Steps + Math.Max(_budget.Tuning.ShorteningSteps, (_budget.Steps - _started) / 8);
        while (_bounded.Found is null && FramesRuledOut < (path?.Length - 1 ?? _mostFrames) && _bounded.Budget.Steps < allowance)
            _bounded.Search(FramesRuledOut);
        path = _bounded.Found is { } shortest ? Replayed(shortest) : path;
        return path is null ? new Answer.Open() : new Answer.Reachable(path, IsShortest: FramesRuledOut >= path.Length - 1);
    }

    private Valuation[] Replayed(Valuation[] stimulus) =>
        _whole.PathToBad(stimulus)
        ?? throw new InvalidOperationException("replay failed: the SAT engine's inputs lead to no bad state");
}
