using HsCheck.Circuits;
using HsCheck.Resources;

namespace HsCheck.Sat.Proving;

/// <summary>
/// Decides whether a netlist's bad signal can become true. IC3 does the main work, with <see cref="SideWork"/> beside it, and
/// starts anew if that finds a much simpler netlist. Every answer is checked against the netlist as it was given.
/// </summary>
internal sealed class Prover
{
    private readonly Netlist _whole;
    private readonly Netlist _cone;
    private readonly Budget _budget;
    private readonly int _mostFrames;
    private readonly SideWork _side;
    private readonly BoundedSearch _bounded;
    private readonly long _started;
    private Ic3? _ic3;

    private Prover(Netlist netlist, Budget budget, int mostFrames)
    {
        (_whole, _budget, _mostFrames, _started) = (netlist.Copy(), budget, mostFrames, budget.Steps);
        _cone = _whole.Cone();
        _side = new SideWork(_cone.Copy(), mostFrames, () => FramesRuledOut, budget);
        _bounded = _side.Bounded;
    }

    private int FramesRuledOut => Math.Max(_side.FramesRuledOut, _ic3?.FramesRuledOut ?? 0);

    /// <summary>An invariant is a signal of the netlist's own circuit.</summary>
    public static Answer Run(Netlist netlist, Budget budget, int? mostFrames = null)
    {
        Answer answer = new Prover(netlist, budget, mostFrames ?? int.MaxValue).Run();
        return (answer as Answer.Unreachable)?.In(netlist.Circuit) ?? answer;
    }

    /// <summary>An invariant with the netlist's facts, once it has passed a second check.</summary>
    public static Answer.Unreachable Checked(Netlist netlist, Answer.Unreachable found, Budget budget)
    {
        Answer.Unreachable proof = found with { Invariant = netlist.Circuit.All([.. netlist.Facts, found.Invariant]) };
        return Induction.Proves(netlist with { Latches = [.. netlist.Latches, .. proof.History] }, proof.Invariant, budget)
            ? proof
            : throw new InvalidOperationException("the invariant that the SAT engine found does not pass its second check");
    }

    public static Valuation[] Replayed(Netlist netlist, Valuation[] stimulus) =>
        netlist.PathToBad(stimulus)
        ?? throw new InvalidOperationException("replay failed: the SAT engine's inputs lead to no bad state");

    private Answer Run()
    {
        Answer? byIc3 = ByIc3(_cone, isNeedless: () => _side.IsDone || _side.Simpler is not null) ?? OnceSimplified();
        Answer answer = byIc3 ?? _side.ByIc3 ?? ByInduction();
        return answer is Answer.Unreachable proof
            ? _budget.Beside(
                () => Checked(_whole, proof.In(_whole.Circuit), _budget),
                sideWork: () => null,
                isSettled: () => false
            )
            : Shortened((answer as Answer.Reachable)?.Frames);
    }

    /// <summary>Null if the side work has made it needless.</summary>
    private Answer? ByIc3(Netlist netlist, Func<bool> isNeedless)
    {
        try
        {
            return _budget.Beside(
                () => (_ic3 = new Ic3(netlist, _mostFrames, _budget.Tuning.TriesBeforeCtgs, _budget)).Run(),
                _side.Advance,
                isNeedless
            );
        }
        catch (OvertakenException)
        {
            return null;
        }
    }

    private Answer? OnceSimplified()
    {
        if (_side.IsDone || _side.Simpler is not { } simpler)
            return null;
        Answer? answer = ByIc3(simpler.Netlist, isNeedless: () => _side.IsDone);
        return answer is Answer.Unreachable lemmas ? new Answer.Unreachable(simpler.Equalities & lemmas.Invariant) : answer;
    }

    private Answer ByInduction() =>
        _bounded.InductionDepth is { } depth ? History.Of(_cone, depth, _whole.VariableCount) : new Answer.Open();

    /// <summary>
    /// With a path in hand, a shorter one is looked for only for a while. Without one, all that are allowed are.
    /// </summary>
    private Answer Shortened(Valuation[]? stimulus)
    {
        Valuation[]? path =
            stimulus is not null && Replayed(_whole, stimulus) is var found && found.Length <= _mostFrames ? found : null;
        long allowance = path is null
            ? long.MaxValue
            : _bounded.Budget.Steps + Math.Max(_budget.Tuning.ShorteningSteps, (_budget.Steps - _started) / 8);
        while (_bounded.Found is null && FramesRuledOut < (path?.Length - 1 ?? _mostFrames) && _bounded.Budget.Steps < allowance)
            _bounded.Search(FramesRuledOut);
        path = _bounded.Found is { } shortest ? Replayed(_whole, shortest) : path;
        return path is null ? new Answer.Open() : new Answer.Reachable(path, IsShortest: FramesRuledOut >= path.Length - 1);
    }
}
