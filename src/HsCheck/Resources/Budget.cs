using System.ComponentModel;
using System.Diagnostics;

namespace HsCheck.Resources;

/// <summary>The time, memory and cancellation that every long loop polls. One thread uses it at a time.</summary>
internal sealed class Budget
{
    private const int StepsBetweenPolls = 50_000;
    private const int CannotAllocate = 12;

    private long _started = Stopwatch.GetTimestamp();
    private readonly CancellationToken _cancellation;
    private CancellationToken _withdrawal;
    private readonly Progress? _progress;
    private TimeSpan? _timeout;
    private string? _file;
    private string _phase = "";
    private long _nextPoll = StepsBetweenPolls;
    private long _giveUpAt = long.MaxValue;
    private TimeSpan _giveUpAfter = TimeSpan.MaxValue;
    private long _stopAt = long.MaxValue;

    public Budget(
        TimeSpan? timeout = null,
        long? maxBytes = null,
        Progress? progress = null,
        CancellationToken cancellation = default
    )
    {
        _timeout = timeout;
        _progress = progress;
        _cancellation = cancellation;
        MaxBytes = maxBytes ?? MachineMemory.Available;
    }

    /// <summary>A cap on the whole managed heap, so checks that run side by side share it.</summary>
    public long MaxBytes { get; }

    /// <summary>The thresholds of the work that this budget is for.</summary>
    public Tuning Tuning { get; init; } = Tuning.Default;

    /// <summary>Work so far, in steps of about one transition each.</summary>
    public long Steps { get; private set; }

    /// <summary>What else is done at each poll.</summary>
    public Action? AtPoll { get; set; }

    /// <summary>The race in which this is the rival's budget, if another thread can take side work.</summary>
    public Race? Race { get; set; }

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(_started);

    /// <summary>The time limit, once it has been reached.</summary>
    public LimitReachedException? Expiry =>
        _timeout is { } timeout && Elapsed > timeout ? LimitReachedException.Time(timeout, _file, _phase) : null;

    private bool MustGiveUp => Steps >= _giveUpAt || (_giveUpAfter < TimeSpan.MaxValue && Elapsed > _giveUpAfter);

    /// <summary>Names the file that the work is on, for the message of a time limit.</summary>
    public Budget For(string file)
    {
        _file = file;
        return this;
    }

    /// <summary>A budget with the same limits and a count of its own, for work that one more token may end.</summary>
    public Budget Fork(CancellationToken? withdrawal = null) =>
        new(_timeout, MaxBytes, null, _cancellation)
        {
            Tuning = Tuning,
            _started = _started,
            _file = _file,
            _phase = _phase,
            _withdrawal = withdrawal ?? _withdrawal,
        };

    /// <summary>From now on that token no longer ends the work.</summary>
    public void Outlive(CancellationToken withdrawal) => _withdrawal = _withdrawal == withdrawal ? default : _withdrawal;

    /// <summary>
    /// Runs some work, and beside it slices of other work, on another thread or at the polls.
    /// </summary>
    /// <param name="work">The main work.</param>
    /// <param name="sideWork">Does one slice and gives its steps, or null if there is none to do.</param>
    /// <param name="isSettled">Whether the side work has made the main work needless.</param>
    /// <exception cref="OvertakenException">It has.</exception>
    public T Beside<T>(Func<T> work, Func<long?> sideWork, Func<bool> isSettled)
    {
        (Action? outer, Race? race, long paidUpTo) = (AtPoll, Race, Steps);
        AtPoll = () =>
        {
            outer?.Invoke();
            while (race?.TakesSideWork != true && paidUpTo < Steps && sideWork() is { } steps)
                paidUpTo += Tuning.StepsPerSideStep * steps;
            if (isSettled())
                throw new OvertakenException();
        };
        try
        {
            return race?.TakesSideWork == true ? race.Alongside(work, sideWork) : work();
        }
        finally
        {
            AtPoll = outer;
        }
    }

    public void Spend(long steps = 1)
    {
        Steps += steps;
        if (Steps >= _nextPoll)
            Poll();
    }

    public void Poll()
    {
        if (MustGiveUp)
            throw new GivenUpException();
        _nextPoll = Math.Min(Steps + StepsBetweenPolls, _giveUpAt);
        _cancellation.ThrowIfCancellationRequested();
        _withdrawal.ThrowIfCancellationRequested();
        if (Expiry is { } expiry)
            throw expiry;
        if (Steps > _stopAt)
            throw new LimitReachedException($"it takes too long: the limit of {_stopAt} steps was reached");
        _progress?.Steps = Steps;
        Reserve(0);
        AtPoll?.Invoke();
    }

    /// <summary>
    /// Runs work that the check can do without; false if it was given up. It may take so many steps, and half of the time that is
    /// left, so that it never uses up a time limit.
    /// </summary>
    public bool Attempt(long steps, Action work) => Attempt(steps, (_timeout + Elapsed) / 2, work);

    /// <summary>Gives one of several methods its turn. Any of them may be the one that is needed, so it has all the time that is left.</summary>
    public bool Turn(long steps, Action work) => Attempt(steps, null, work);

    private bool Attempt(long steps, TimeSpan? deadline, Action work)
    {
        (long outerSteps, TimeSpan outerTime) = (_giveUpAt, _giveUpAfter);
        _giveUpAt = Math.Min(outerSteps, Steps + steps);
        _nextPoll = Math.Min(_nextPoll, _giveUpAt);
        if (deadline < outerTime)
            _giveUpAfter = deadline.Value;
        try
        {
            work();
            return true;
        }
        catch (GivenUpException)
        {
            // An attempt around this one gives up at its own next poll.
            _nextPoll = Steps;
            return false;
        }
        finally
        {
            (_giveUpAt, _giveUpAfter) = (outerSteps, outerTime);
        }
    }

    /// <summary>An attempt that only its steps can end, so that its result never depends on the clock.</summary>
    public bool AttemptUntimed(long steps, Action work)
    {
        (TimeSpan? timeout, _timeout) = (_timeout, null);
        try
        {
            return Attempt(steps, work);
        }
        finally
        {
            _timeout = timeout;
        }
    }

    /// <summary>From now on, more than so many steps are past a limit.</summary>
    public void AllowAtMost(long steps) => _stopAt = Steps + steps;

    public void EnterPhase(string phase)
    {
        _phase = phase;
        _progress?.Enter(phase);
    }

    /// <summary>Shows another phase while some work runs.</summary>
    public void During(string phase, Action work)
    {
        string outer = _phase;
        EnterPhase(phase);
        try
        {
            work();
        }
        finally
        {
            EnterPhase(outer);
        }
    }

    public void ReportNodes(int nodes) => _progress?.Nodes = nodes;

    public void ReportFraction(double fraction) => _progress?.Fraction = fraction;

    /// <summary>Waits for work that cannot poll, such as a read from a pipe.</summary>
    public T Await<T>(Task<T> task)
    {
        while (Task.WaitAny([task], 50) < 0)
            Poll();
        return task.GetAwaiter().GetResult();
    }

    /// <summary>The limit that an exception stands for, or null if it is some other fault.</summary>
    public LimitReachedException? AsLimit(Exception fault) =>
        fault switch
        {
            LimitReachedException limit => limit,
            OutOfMemoryException or Win32Exception { NativeErrorCode: CannotAllocate } => LimitReachedException.Memory(MaxBytes),
            InsufficientExecutionStackException => LimitReachedException.Stack(),
            _ => null,
        };

    /// <summary>Throws unless the memory limit has room for so many more bytes.</summary>
    public void Reserve(long bytes)
    {
        if (GC.GetTotalMemory(forceFullCollection: false) + bytes <= MaxBytes)
            return;
        GC.Collect();

        // Without the margin, a heap just under the cap would be collected at every poll.
        if (GC.GetTotalMemory(forceFullCollection: false) + bytes > MaxBytes * 0.9)
            throw LimitReachedException.Memory(MaxBytes);
    }

    private sealed class GivenUpException : Exception;
}
