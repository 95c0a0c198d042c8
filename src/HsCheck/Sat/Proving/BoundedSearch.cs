using HsCheck.Circuits;
using HsCheck.Resources;

namespace HsCheck.Sat.Proving;

/// <summary>
/// Bounded model checking, whose first path is a shortest one, and with it k-induction: if no k good frames are followed by a bad
/// one, and none of the first k is bad, none ever is. It works in short slices, so that it can take turns.
/// </summary>
internal sealed class BoundedSearch(Netlist netlist, Budget budget)
{
    private long _inductionSteps;
    private volatile Valuation[]? _found;
    private volatile bool _isInductive;

    public Budget Budget => budget;

    /// <summary>No bad path has at most so many frames.</summary>
    public int Frames => FromReset.GoodFrames;

    /// <summary>The free values of a shortest bad path, once there is one.</summary>
    public Valuation[]? Found => _found;

    /// <summary>The k of a proof, once there is one.</summary>
    public int? InductionDepth => _isInductive ? FromAnywhere.GoodFrames : null;

    /// <summary>Any thread may ask.</summary>
    public bool IsDone => _found is not null || _isInductive;

    /// <summary>Whether it is still small enough to go on beside other work.</summary>
    public bool HasRoom => Frames < budget.Tuning.UnrolledFrames && FromReset.Gates < budget.Tuning.UnrolledGates;

    private Unrolling FromReset => field ??= new Unrolling(netlist, startsAtReset: true, budget);

    private Unrolling FromAnywhere => field ??= new Unrolling(netlist, startsAtReset: false, budget);

    public void Advance(int framesRuledOut)
    {
        bool isInductionDue =
            budget.Steps > budget.Tuning.ShallowSearchSteps + (budget.Tuning.StepsPerInductionStep * _inductionSteps);
        if (
            isInductionDue
            && FromAnywhere.GoodFrames <= Math.Min(Math.Max(Frames, framesRuledOut), budget.Tuning.DeepestInduction)
        )
        {
            TryInduction();
        }
        else
        {
            Search(framesRuledOut);
        }
    }

    /// <summary>Works on the next frame. It is not asked about if another search has ruled it out.</summary>
    public void Search(int framesRuledOut)
    {
        Satisfiability answer = Frames < framesRuledOut ? Satisfiability.Unsatisfiable : FromReset.TryLastFrame();
        if (answer == Satisfiability.Satisfiable)
            _found = FromReset.Stimulus();
        else if (answer == Satisfiability.Unsatisfiable)
            FromReset.Extend(demandsGood: Frames >= framesRuledOut);
    }

    private void TryInduction()
    {
        long before = budget.Steps;
        Satisfiability answer = FromAnywhere.GoodFrames == 0 ? Satisfiability.Satisfiable : FromAnywhere.TryLastFrame();
        _isInductive = answer == Satisfiability.Unsatisfiable;
        if (answer == Satisfiability.Satisfiable)
            FromAnywhere.Extend(demandsGood: true);
        _inductionSteps += budget.Steps - before;
    }
}
