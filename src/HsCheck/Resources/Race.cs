namespace HsCheck.Resources;

/// <summary>Ends work whose answer another search has found first.</summary>
internal sealed class OvertakenException : Exception;

/// <summary>
/// Two ways to one answer, on two threads. The leader starts alone, and the rival joins only if that takes long. They share the
/// model, so only one runs at a time, and the leader gives way when it polls its budget. But the rival's searches share nothing:
/// during those both run, and the leader also does the rival's side work. If they take turns by counted work, even that is done in
/// turn, and every run goes the same way.
/// </summary>
/// <param name="leader">The leader's budget. The rival has the same deadline, and the memory limit is for both.</param>
/// <param name="takesTurns">Whether only one core is to be used.</param>
/// <param name="headStart">The leader's steps before the rival starts.</param>
/// <param name="sideShare">The steps of side work for each of the leader's own.</param>
internal sealed class Race(Budget leader, bool takesTurns, long headStart, double sideShare) : IDisposable
{
    private const long StepsPerTurn = 2_000_000;

    private readonly SemaphoreSlim _leadersTurn = new(0);
    private readonly SemaphoreSlim _rivalsTurn = new(0);
    private readonly CancellationTokenSource _lost = new();
    private Budget _rival = null!;
    private Func<long?>? _sideWork;
    private volatile Func<bool>? _isSideWorkDone;
    private volatile bool _rivalWaits;
    private bool _rivalIsDone;
    private volatile bool _leaderIsDone;
    private double _owed;
    private long _leaderSteps;
    private long _leadersTurnEnds;
    private long _rivalsTurnEnds;

    /// <summary>False once the leader has dropped out.</summary>
    public bool TakesSideWork => !_leaderIsDone;

    private long RivalsTurn => (long)(StepsPerTurn * Math.Max(1, sideShare));

    /// <summary>The first answer. The rival gives null to withdraw, and so does any limit that it reaches.</summary>
    public T Run<T>(Func<T> lead, Func<Budget, T?> rival)
        where T : class
    {
        (Func<T?>? join, T? found) = ((Func<T?>?)null, (T?)null);
        _leadersTurnEnds = leader.Steps + headStart;
        leader.AtPoll = AtLeadersPoll;
        try
        {
            return lead();
        }
        catch (OvertakenException)
        {
            return found!;
        }
        catch (Exception fault) when (leader.AsLimit(fault) is { IsMemory: true })
        {
            leader.AtPoll = null;
            GC.Collect();
            join ??= Start();
            _leaderIsDone = true;
            _rivalsTurn.Release();
            if (join() is { } late)
                return late;
            throw;
        }
        finally
        {
            leader.AtPoll = null;
            _leaderIsDone = true;
            _lost.Cancel();
            _rivalsTurn.Release();
            join?.Invoke();
        }

        Func<T?> Start()
        {
            _rival = leader.Fork(_lost.Token);
            _rivalsTurnEnds = _rival.Steps + RivalsTurn;
            (_rival.Race, _rival.AtPoll, _rivalWaits) = (takesTurns ? null : this, AtRivalsPoll, true);
            return DeepStack.Start(() => found = RunRival(rival));
        }

        void AtLeadersPoll()
        {
            if (_rivalIsDone || (join is null && leader.Steps < _leadersTurnEnds))
                return;
            join ??= Start();
            DoSideWork();
            if (takesTurns ? leader.Steps < _leadersTurnEnds : !_rivalWaits)
                return;
            GiveWay();
            if (_rivalIsDone && join() is not null)
                throw new OvertakenException();
        }
    }

    /// <summary>Called by the rival: runs its main work beside the leader, which takes the side work.</summary>
    public T Alongside<T>(Func<T> work, Func<long?> sideWork, Func<bool> isSettled)
    {
        (_sideWork, _isSideWorkDone) = (sideWork, isSettled);
        _leadersTurn.Release();
        try
        {
            return work();
        }
        finally
        {
            _rivalWaits = true;
            if (!_leaderIsDone)
                _rivalsTurn.Wait();
            (_sideWork, _isSideWorkDone) = (null, null);
        }
    }

    public void Dispose()
    {
        _leadersTurn.Dispose();
        _rivalsTurn.Dispose();
        _lost.Dispose();
    }

    private T? RunRival<T>(Func<Budget, T?> rival)
        where T : class
    {
        try
        {
            _rivalsTurn.Wait();
            return rival(_rival);
        }
        catch (Exception fault) when (fault is OperationCanceledException || _rival.AsLimit(fault) is not null)
        {
            return null;
        }
        finally
        {
            (_rival.Race, _rival.AtPoll, _rivalIsDone) = (null, null, true);
            _rival.Outlive(_lost.Token);
            _leadersTurn.Release();
        }
    }

    private void GiveWay()
    {
        _rivalWaits = false;
        _rivalsTurn.Release();
        _leadersTurn.Wait();
        (_leaderSteps, _leadersTurnEnds) = (leader.Steps, leader.Steps + StepsPerTurn);
    }

    private void AtRivalsPoll()
    {
        if (!takesTurns || _leaderIsDone || _rival.Steps < _rivalsTurnEnds)
            return;
        _leadersTurn.Release();
        _rivalsTurn.Wait();
        _rivalsTurnEnds = _rival.Steps + RivalsTurn;
    }

    private void DoSideWork()
    {
        _owed += _sideWork is null ? 0 : sideShare * (leader.Steps - _leaderSteps);
        _leaderSteps = leader.Steps;
        while (_owed > 0 && !_rivalWaits && _sideWork?.Invoke() is { } work)
            _owed -= work;

        // The rival is about to notice, and the leader's next poll may be far off.
        if (_isSideWorkDone?.Invoke() == true)
            SpinWait.SpinUntil(() => _rivalWaits);
    }
}
