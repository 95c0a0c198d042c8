using System.Runtime.CompilerServices;
using HsCheck.Collections;
using HsCheck.Resources;

namespace HsCheck.Diagrams;

/// <summary>
/// Reduced ordered binary decision diagrams with complement edges. This part keeps house: the variables, and collecting and
/// reordering, which happen only between operations. One that outgrows its room is given up, and tried again after those.
/// One thread uses a kernel at a time.
/// </summary>
internal sealed unsafe partial class Kernel
{
    public const int TrueEdge = 0;
    public const int FalseEdge = 1;
    public const int AtBottom = -1;
    public const int AtTop = -2;

    /// <summary>The most memory for a node, with its share of the tables while they grow.</summary>
    public const int BytesPerNode = 128;

    /// <summary>What a result that was not in the cache costs a <see cref="Resources.Budget"/>.</summary>
    public const int StepsPerResult = 4;

    private const int FewestDiagramsToPrune = 1 << 12;

    private readonly NodeTable _table;
    private readonly ResultCache _cache;

    // Every diagram that is protected, among some that no longer are.
    private readonly List<Bdd> _diagrams = [];
    private readonly Lock _lending = new();
    private Budget? _budget;
    private int[] _variableAt = [];
    private int[] _positionOf = [];
    private int _pruneAt = FewestDiagramsToPrune;
    private int _collectAt;
    private long _giveUpAt;
    private long _reorderAt;
    private long _workAtReordering;
    private long _workAtResizing;
    private double _trustInSifting = 1;
    private long _workLimit = long.MaxValue;
    private int _workOfPoll = 1;
    private int _untilPoll = 1;

    /// <summary>A kernel for the work of one budget, or if it is shared, for those to whom it is lent.</summary>
    public Kernel(Budget budget, bool isShared = false)
    {
        _budget = budget;
        (_table, _cache) = (new NodeTable(() => Budget), new ResultCache(budget));
        (True, False, Scope) = (new Bdd(this, TrueEdge), new Bdd(this, FalseEdge), new DiagramScope(this, null));
        Lasting = Scope;
        (_collectAt, _reorderAt) = (budget.Tuning.NodesBeforeCollecting, budget.Tuning.NodesBeforeReordering);
        _budget = isShared ? null : budget;
    }

    /// <summary>The budget of its owner, or of its borrower.</summary>
    public Budget Budget => _budget ?? throw new InvalidOperationException("a shared kernel works only while it is lent");

    /// <summary>The scope that new diagrams belong to. Only scopes set it.</summary>
    public DiagramScope Scope { get; set; }

    /// <summary>The scope that lasts as long as the kernel.</summary>
    public DiagramScope Lasting { get; }

    public Bdd True { get; }

    public Bdd False { get; }

    public bool Reorders
    {
        get => field && VariableCount <= Tuning.MostSifted;
        init;
    } = true;

    public int VariableCount => _variableAt.Length;

    /// <summary>Results computed so far, to within one poll.</summary>
    public long Work { get; private set; }

    /// <summary>Changes whenever a slot's level does.</summary>
    public int OrderVersion { get; private set; }

    public int NodeCount => _table.Count;

    private Tuning Tuning => Budget.Tuning;

    public int PositionOf(int variable) => _positionOf[variable];

    /// <summary>
    /// Lends a shared kernel for some work. That may have to wait, so its budget starts only once it has the kernel. What it
    /// leaves unprotected is released.
    /// </summary>
    public T Lend<T>(Func<Budget> startBudget, Func<Budget, T> work)
    {
        lock (_lending)
        {
            _budget = _budget is null ? startBudget() : throw new InvalidOperationException("the kernel has a budget already");
            try
            {
                using DiagramScope scope = OpenScope();
                return work(_budget);
            }
            finally
            {
                _budget = null;
            }
        }
    }

    /// <summary>A scope that is the current one until it is disposed.</summary>
    public DiagramScope OpenScope() => Scope = new DiagramScope(this, Scope);

    /// <summary>Makes the first variables, which are numbered from 0 and stand in this order.</summary>
    public void DeclareVariables(int[] order) =>
        SetOrder(VariableCount == 0 ? [.. order] : throw new InvalidOperationException("the kernel has variables already"));

    /// <summary>Makes a variable for each anchor: right below the variable that it names, or at an end of the order.</summary>
    public int[] AddVariables(IReadOnlyList<int> anchors)
    {
        int first = VariableCount;
        int[] made = [.. Enumerable.Range(first, anchors.Count)],
            before = _variableAt;
        ILookup<int, int> below = made.ToLookup(variable => anchors[variable - first]);
        SetOrder([.. below[AtTop], .. before.SelectMany(variable => below[variable].Prepend(variable)), .. below[AtBottom]]);
        if (below[AtBottom].Count() == made.Length)
            return made;
        for (DiagramNode* node = _table.Nodes + 1; node < _table.Nodes + _table.Top; node++)
        {
            if (node->Level != NodeTable.FreeLevel)
                node->Level = (2 * _positionOf[before[node->Level >> 1]]) + (node->Level & 1);
        }

        _table.Rechain();
        return made;
    }

    public int[] AddVariables(int count) => AddVariables([.. Enumerable.Repeat(AtBottom, count)]);

    /// <summary>Runs work that may take so many results; false if that was too few. What it has cached stays.</summary>
    public bool Attempt(long allowance, Action work)
    {
        long outer = _workLimit;
        _workLimit = Math.Min(outer, Work + allowance);
        try
        {
            work();
            return true;
        }
        catch (ExhaustedException) when (Work <= outer)
        {
            return false;
        }
        finally
        {
            _workLimit = outer;
        }
    }

    /// <summary>Frees the nodes that no protected diagram has.</summary>
    public void Collect()
    {
        BitSet alive = _table.Below(Roots());
        _table.KeepOnly(alive);
        _cache.KeepOnly(alive);
        Budget.Spend(_table.Top / 8);
    }

    /// <summary>Looks for a better order, for at most so much work.</summary>
    public void Reorder(long allowance)
    {
        Collect();
        Sift(allowance);
    }

    private void Sift(long allowance)
    {
        int[] order = [.. _variableAt];
        try
        {
            Budget.During("reordering variables", () => new Sifter(_table, order, Roots()).Sift(allowance));
        }
        finally
        {
            SetOrder(order);
            _cache.Clear();
            _workAtReordering = Work;
        }
    }

    private void SetOrder(int[] variableAt)
    {
        (_variableAt, _positionOf) = (variableAt, new int[variableAt.Length]);
        for (int position = 0; position < variableAt.Length; position++)
            _positionOf[variableAt[position]] = position;
        OrderVersion++;
    }

    private int LevelOfSlot(int slot) => (2 * _positionOf[slot >> 1]) + (slot & 1);

    private int SlotAt(int level) => (2 * _variableAt[level >> 1]) + (level & 1);

    private Bdd Wrap(int edge)
    {
        if (edge <= FalseEdge)
            return edge == TrueEdge ? True : False;
        if (_diagrams.Count >= _pruneAt)
            Prune();
        _diagrams.Add(Scope.Keep(new Bdd(this, edge)));
        return _diagrams[^1];
    }

    private void Prune()
    {
        _diagrams.RemoveAll(diagram => diagram.IsReleased);
        _pruneAt = FewestDiagramsToPrune + (2 * _diagrams.Count);
    }

    private List<int> Roots()
    {
        Prune();
        return _diagrams.ConvertAll(diagram => diagram.Edge);
    }

    /// <summary>Runs an operation on the edges of some diagrams.</summary>
    private Bdd Run<T>(T operands, Func<Kernel, T, int> operation)
    {
        if (_table.Count >= _collectAt)
            Tidy(isOutgrown: false);
        for (_giveUpAt = Reorders ? (long)Tuning.Overgrowth * _collectAt : long.MaxValue; ; _giveUpAt *= Tuning.Overgrowth)
        {
            try
            {
                return Wrap(operation(this, operands));
            }
            catch (OutgrownException)
            {
                Tidy(isOutgrown: true);
            }
        }
    }

    private void Tidy(bool isOutgrown)
    {
        Collect();
        if (Reorders && (isOutgrown || _table.Count >= _reorderAt))
        {
            // Sifting costs at most a fixed multiple of the useful work, so a good order loses little to it.
            int before = _table.Count;
            Sift((long)(_trustInSifting * ((Tuning.SiftingShare * (Work - _workAtReordering)) + Tuning.LeastSifting)));
            _trustInSifting =
                _table.Count <= Tuning.UsefulSifting * before ? 1 : Math.Max(Tuning.LeastTrustInSifting, _trustInSifting / 4);
            _reorderAt = Math.Max(Tuning.NodesBeforeReordering, (long)(Tuning.GrowthBeforeReordering * _table.Count));
        }

        // Collecting also empties the cache, on which a long fixpoint lives. So the longer the work, the more garbage it may
        // keep.
        long spare = Math.Min(
            Math.Min(Work / Tuning.WorkPerSpareNode, Tuning.MostSpareNodes),
            Budget.MaxBytes / (4 * BytesPerNode)
        );
        int room = Tuning.NodesBeforeCollecting == 0 ? 0 : Math.Max((int)spare, _table.Capacity / 4 * 3);
        _collectAt = Math.Max(Math.Max(Tuning.NodesBeforeCollecting, 2 * _table.Count), room);
    }

    /// <summary>Counts one result that was not in the cache.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Tick()
    {
        if (--_untilPoll == 0)
            Poll();
    }

    private void Poll()
    {
        int done = _workOfPoll;
        _untilPoll = _workOfPoll = Tuning.WorkBetweenPolls;
        Work += done;
        Budget.ReportNodes(_table.Count);
        Budget.Spend(StepsPerResult * done);
        DeepStack.Check();
        if (Work > _workLimit)
            throw new ExhaustedException();
        if (_table.Count > _giveUpAt)
            throw new OutgrownException();

        // The cache follows the nodes, and the work where that makes few of them.
        bool isCrowded = _cache.Capacity < _table.Capacity || Work - _workAtResizing > 16L * _cache.Capacity;
        if (isCrowded && _cache.Capacity < Math.Min(Math.Min(Tuning.CachedResults, 8L * _table.Capacity), Budget.MaxBytes / 256))
        {
            _cache.Resize(2 * _cache.Capacity, Budget);
            _workAtResizing = Work;
        }
    }

    private sealed class OutgrownException : Exception;

    private sealed class ExhaustedException : Exception;
}
