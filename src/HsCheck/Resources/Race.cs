namespace HsCheck.Resources;

/// <summary>Ends work whose answer another search has found first.</summary>
internal sealed class OvertakenException : Exception;

/// <summary>
/// Two workers for one answer, on two threads. They share no data: each has a model of its own, and returns what it finds. The
/// leader starts alone, and the rival joins only if that takes long. The leader then lends its core, at its polls, to slices of
/// the rival's side work. If they take turns by counted work, only one runs at a time, and every run goes the same way.
/// </summary>
/// <param name="leader">The leader's budget. The rival has the same deadline, and the memory limit is for both.</param>
/// <param name="takesTurns">Whether only one core is to be used.</param>
/// <param name="headStart">The leader's steps before the rival starts.</param>
/// <param name="sideShare">The steps of side work for each of the leader's own.</param>
internal sealed class Race(Budget leader, bool takesTurns, long headStart, double sideShare) : IDisposable
{
    private readonly SemaphoreSlim _leadersTurn = new(0);
    private readonly SemaphoreSlim _rivalsTurn = new(0);
    private readonly CancellationTokenSource _lost = new();
    private readonly Lock _slice = new();
    private Budget _rival = null!;
    private volatile Func<long?>? _sideWork;
    private volatile bool _rivalIsDone;
    private volatile bool _leaderIsDone;
    private double _owed;
    private long _leaderSteps;
    private long _leadersTurnEnds;
    private long _rivalsTurnEnds;

    /// <summary>False once the leader has dropped out.</summary>
    public bool TakesSideWork => !_leaderIsDone;

    private long RivalsTurn => (long)(leader.Tuning.StepsPerTurn * Math.Max(1, sideShare));

    /// <summary>The first answer.</summary>
    /// <param name="lead">The leader's work.</param>
    /// <param name="enter">
    /// Makes the rival's work, on the leader's thread, so it may copy what the leader has. That work gives null to withdraw, and
    /// so does any limit that it reaches.
    /// </param>
    public T Run<T>(Func<T> lead, Func<Budget, Func<T?>> enter)
        where T : class
    {
        Func<T?>? join = null;
        (_leadersTurnEnds, leader.AtPoll) = (leader.Steps + headStart, AtLeadersPoll);
        try
        {
            return lead();
        }
        catch (OvertakenException)
        {
            return join!()!;
        }
        catch (Exception fault) when (leader.AsLimit(fault) is { IsMemory: true })
        {
            DropOut();
            GC.Collect();
            if ((join ??= Start())() is { } late)
                return late;
            throw;
        }
        finally
        {
            _lost.Cancel();
            DropOut();
            join?.Invoke();
        }

        Func<T?> Start()
        {
            (_rival, _leaderSteps, _rivalsTurnEnds) = (leader.Fork(_lost.Token), leader.Steps, RivalsTurn);
            Func<T?> work = enter(_rival);
            (_rival.Race, _rival.AtPoll) = takesTurns ? (null, AtRivalsPoll) : (this, (Action?)null);
            return DeepStack.Start(() => RunRival(work));
        }

        void AtLeadersPoll()
        {
            if (leader.Steps < _leadersTurnEnds)
                return;
            join ??= Start();
            if (!takesTurns)
                DoSideWork();
            else if (!_rivalIsDone)
                GiveWay();
            if (_rivalIsDone && join() is not null)
                throw new OvertakenException();
        }
    }

    /// <summary>Called by the rival: runs its main work, while the leader takes the side work.</summary>
    public T Alongside<T>(Func<T> work, Func<long?> sideWork)
    {
        _sideWork = sideWork;
        try
        {
            return work();
        }
        finally
        {
            // A slice that has begun ends before the rival reads its results.
            _sideWork = null;
            _slice.Enter();
            _slice.Exit();
        }
    }

    public void Dispose()
    {
        _leadersTurn.Dispose();
        _rivalsTurn.Dispose();
        _lost.Dispose();
    }

    private T? RunRival<T>(Func<T?> work)
        where T : class
    {
        try
        {
            if (takesTurns)
                _rivalsTurn.Wait();
            return work();
        }
        catch (Exception fault) when (fault is OperationCanceledException || _rival.AsLimit(fault) is not null)
        {
            return null;
        }
        finally
        {
            (_rival.Race, _rival.AtPoll) = (null, null);
            _rival.Outlive(_lost.Token);
            _rivalIsDone = true;
            _leadersTurn.Release();
        }
    }

    private void DropOut()
    {
        (leader.AtPoll, _leaderIsDone) = (null, true);
        _rivalsTurn.Release();
    }

    private void GiveWay()
    {
        _rivalsTurn.Release();
        _leadersTurn.Wait();
        _leadersTurnEnds = leader.Steps + leader.Tuning.StepsPerTurn;
    }

    private void AtRivalsPoll()
    {
        if (_leaderIsDone || _rival.Steps < _rivalsTurnEnds)
            return;
        _leadersTurn.Release();
        _rivalsTurn.Wait();
        _rivalsTurnEnds = _rival.Steps + RivalsTurn;
    }

    private void DoSideWork()
    {
        (_owed, _leaderSteps) = (_owed + (_sideWork is null ? 0 : sideShare * (leader.Steps - _leaderSteps)), leader.Steps);
        while (_owed > 0 && Slice() is { } steps)
            _owed -= steps;
    }

    private long? Slice()
    {
        lock (_slice)
            return _sideWork?.Invoke();
    }
}
