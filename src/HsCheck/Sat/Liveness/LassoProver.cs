using HsCheck.Circuits;
using HsCheck.Resources;
using HsCheck.Sat.Proving;

namespace HsCheck.Sat.Liveness;

/// <summary>
/// Decides whether a netlist has a fair run. <see cref="VisitSearch"/> does the main work, and is good at deep lassos. Beside it,
/// perhaps on another thread, bounded search looks for a shortest lasso, and <see cref="VisitCounting"/> for a proof.
/// </summary>
internal sealed class LassoProver
{
    private readonly Netlist _closing;
    private readonly int _saves;
    private readonly Budget _budget;
    private readonly BoundedSearch _bounded;
    private readonly Job[] _jobs;
    private volatile FairLasso? _counted;

    private LassoProver(FairRuns runs, Netlist closing, int saves, Budget budget)
    {
        (_closing, _saves, _budget) = (closing, saves, budget);
        (Budget searching, Budget counting) = (budget.Fork(), budget.Fork());
        _bounded = new BoundedSearch((closing with { Constraints = runs.Netlist.Constraints }).Cone(), searching);
        var counter = new VisitCounting(runs.Copy(), closing.VariableCount, counting);
        _jobs =
        [
            new Job(searching, pace: 1, () => _bounded.HasRoom, () => _bounded.Search(0)),
            new Job(counting, budget.Tuning.CountingPace, () => true, () => _counted = counter.Advance()),
        ];
    }

    private bool IsDone => _bounded.IsDone || _counted is not null;

    /// <summary>A path to the bad signal of the netlist that closes lassos; null if there is no fair run.</summary>
    /// <param name="runs">The question.</param>
    /// <param name="closing">The same as a safety check, which saves a state and is bad when that comes back.</param>
    /// <param name="saves">Its input that saves the state.</param>
    /// <param name="hasNone">Another way to show that there is none, which is tried first.</param>
    /// <param name="budget">The limits.</param>
    public static Valuation[]? Run(FairRuns runs, Netlist closing, int saves, Func<FairRuns, bool> hasNone, Budget budget)
    {
        runs = runs.WithoutDoomedSteps();
        return new LassoProver(runs, closing, saves, budget).Run(() =>
            hasNone(runs) ? FairLasso.None : VisitSearch.Run(runs.Copy(), closing.VariableCount, budget)
        );
    }

    private Valuation[]? Run(Func<FairLasso> main)
    {
        FairLasso? lasso;
        try
        {
            lasso = _budget.Beside(main, () => IsDone ? null : Job.AdvanceOneOf(_jobs), () => IsDone);
        }
        catch (OvertakenException)
        {
            lasso = null;
        }

        if ((lasso ?? _counted) is { Frames: null })
            return null;
        Valuation[]? path = (lasso ?? _counted) is { Frames: { } frames, Loop: var loop }
            ? Prover.Replayed(_closing, Saving(frames, loop))
            : null;
        for (
            long enough = _bounded.Budget.Steps + _budget.Tuning.ShorteningSteps;
            _bounded.Found is null && _bounded.Budget.Steps < enough;

        )
        {
            _bounded.Search(0);
        }

        return _bounded.Found is { } shortest ? Prover.Replayed(_closing, shortest) : path;
    }

    private Valuation[] Saving(Valuation[] frames, int loop) =>
        [
            .. frames[..loop],
            Valuation.Of(_closing.Slots.Where(slot => slot == _saves || frames[loop].Has(slot))),
            .. frames[(loop + 1)..],
            frames[loop],
        ];
}
