using HsCheck.Resources;

namespace HsCheck.Sat.Proving;

/// <summary>Work that is done in slices, beside other such work. It takes as many steps as its pace for each that it is charged.</summary>
internal sealed class Job(Budget budget, int pace, Func<bool> isDue, Action slice)
{
    // The memory limit may end a slice halfway, and IC3 go on once the diagrams are gone. Such a job is not taken up again.
    private bool _isInSlice;

    public bool IsDue => !_isInSlice && isDue();

    public long Charged => budget.Steps / pace;

    public long Advance()
    {
        long before = Charged;
        _isInSlice = true;
        slice();
        _isInSlice = false;
        return 1 + Charged - before;
    }

    /// <summary>Does a slice of the job that is most behind, and gives the steps charged; null if none is due.</summary>
    public static long? AdvanceOneOf(Job[] jobs) => jobs.Where(job => job.IsDue).MinBy(job => job.Charged)?.Advance();
}
