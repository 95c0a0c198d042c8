using HsCheck.Circuits;
using HsCheck.Diagrams;
using HsCheck.Resources;

namespace HsCheck.Models.Symbolic;

/// <summary>
/// A transition system as diagrams, with what has been found out about it. That lasts as long as the scope in which the system
/// was made, so a model's properties can share it.
/// </summary>
/// <param name="state">The variables of a state, in the order in which ties are broken.</param>
/// <param name="inputs">The variables that are chosen afresh at each step.</param>
/// <param name="initial">The initial states.</param>
/// <param name="steps">The transitions.</param>
internal sealed class DiagramSystem(int[] state, int[] inputs, Bdd initial, StepRelation steps)
{
    // A layer costs at least about this much, however few results it takes.
    private const int WorkOfLayer = 256;

    private readonly DiagramScope _home = steps.Kernel.Scope;
    private readonly Dictionary<Bdd, StepRelation> _restricted = [];
    private (Bdd[] Sets, int Pairs, Bdd States, DiagramScope Scope)? _knownFair;
    private long? _firstBackward;
    private Bdd? _reachable;
    private Bdd? _withoutSuccessor;
    private DiagramSystem? _looped;

    public Kernel Kernel => steps.Kernel;

    public int[] State => state;

    public int[] StateSlots { get; } = [.. state.Select(Slots.Now)];

    public int[] Inputs => inputs;

    public Bdd Initial => initial;

    public StepRelation Steps => steps;

    /// <summary>The states of the structure, if they are not just the reachable ones.</summary>
    public Bdd? Declared { get; init; }

    /// <summary>A set that no step may leave.</summary>
    public Bdd Bound { get; init; } = steps.Kernel.True;

    /// <summary>Whether it is known without a search that every state has a successor.</summary>
    public bool IsTotal { get; init; }

    /// <summary>The variables that monitors have had in this kernel.</summary>
    public List<int> MonitorVariables { get; init; } = [];

    /// <summary>The system that this one adds loops to, if it does.</summary>
    public DiagramSystem AsWritten
    {
        get => field ?? this;
        private init;
    }

    public bool IsExplored => Declared is not null || AsWritten._reachable is not null;

    public Bdd All => Declared ?? Reachable;

    public Bdd Reachable
    {
        get
        {
            if (AsWritten._reachable is null)
                Kernel.Budget.During("finding the reachable states", AsWritten.Explore);
            return AsWritten._reachable!;
        }
    }

    /// <summary>The states of the structure that have no successor.</summary>
    public Bdd Deadlocks => field ??= IsTotal ? Kernel.False : Kept(() => All - steps.Image(All, isForward: false));

    /// <summary>
    /// A set that agrees with <see cref="Deadlocks"/> on the structure. One image may spare the search for that.
    /// </summary>
    public Bdd WithoutSuccessor
    {
        get
        {
            if (_withoutSuccessor is null && !IsTotal && !IsExplored)
                Kernel.Attempt(Kernel.Budget.Tuning.OptionalWork, () => _withoutSuccessor = Kept(Stuck));
            return _withoutSuccessor ??= Deadlocks;

            Bdd Stuck() => !steps.Image(Kernel.True, isForward: false);
        }
    }

    /// <summary>
    /// The same steps between all valuations. What lies ahead of a state is known there without a search for the states.
    /// </summary>
    public DiagramSystem Unexplored => field ??= _home.Run(() => Between(Kernel.True, initial));

    // Loops lead to no new state, so the two systems share their search.
    private BreadthFirst Search =>
        AsWritten != this ? AsWritten.Search : field ??= new BreadthFirst(initial, steps, Bound, _home);

    /// <summary>
    /// A set with the same predecessors in the structure, and if possible a smaller diagram. No step leaves the reachable states,
    /// so it does not matter what the set has beside them.
    /// </summary>
    public Bdd AsTargets(Bdd set) =>
        Declared is null && Bound.IsTrue && !steps.Saturates ? steps.Smaller(Kernel.Restrict(set, Reachable), set) : set;

    /// <summary>
    /// The steps to search backwards with. An image under many conjuncts can be far larger than its reachable part, so a system
    /// gets one diagram of just those steps, if that is cheap: at once if it has few states, and else once such searches are dear.
    /// </summary>
    public StepRelation StepsBackward
    {
        get
        {
            if (field is null && Declared is null && IsTimeToJoin())
                field = Joined();
            return field ?? steps;
        }
    }

    public StepRelation StepsWhere(Bdd condition) =>
        _restricted.TryGetValue(condition, out StepRelation? known)
            ? known
            : _restricted[_home.Keep(condition)] = _home.Run(() => ((ForwardSteps)steps).Where(condition));

    /// <inheritdoc cref="ModelSteps.From"/>
    public IEnumerable<(Bdd Pairs, int[] Writes)> StepsFrom(Bdd sources) => ((ModelSteps)steps).From(sources);

    /// <summary>The system with a self-loop on each deadlock. A loop has the first value of each input.</summary>
    public DiagramSystem WithLoops() =>
        _looped ??= WithoutSuccessor.IsFalse
            ? this
            : _home.Run(() =>
                new DiagramSystem(state, inputs, initial, new LoopedSteps((ModelSteps)steps, WithoutSuccessor, inputs))
                {
                    Declared = Declared,
                    IsTotal = true,
                    MonitorVariables = MonitorVariables,
                    AsWritten = this,
                }
            );

    /// <summary>The part of the system that lies in a set, with some other initial states, in the current scope.</summary>
    public DiagramSystem Between(Bdd states, Bdd starts) =>
        new(state, inputs, starts, steps)
        {
            Declared = states,
            Bound = states,
            MonitorVariables = MonitorVariables,
        };

    public DiagramSystem Reversed() =>
        new(state, inputs, initial, new ReversedSteps(steps))
        {
            Declared = All,
            Bound = All,
            MonitorVariables = MonitorVariables,
        };

    /// <summary>The system from other initial states, with nothing found out yet, in the current scope.</summary>
    public DiagramSystem From(Bdd starts) =>
        new(state, inputs, starts, steps) { Bound = Bound, MonitorVariables = MonitorVariables };

    /// <summary>The part that the breadth-first search has seen, and the number of steps up to which it has every path.</summary>
    public (DiagramSystem System, int Depth) SeenSoFar()
    {
        DiagramSystem seen = Between(Search.Seen, initial);
        seen._reachable = seen.Declared;
        return (seen, Search.Depth);
    }

    /// <summary>Takes the reachable states from a system of which this one is a cone, if that has found them.</summary>
    public void ProjectFrom(DiagramSystem wider)
    {
        if (!IsExplored && wider.IsExplored)
            _reachable = Kept(() => Kernel.Exists(wider.Reachable, Kernel.Cube(wider.StateSlots.Except(StateSlots))));
    }

    /// <summary>Looks for the reachable states for about so much work, and returns <see cref="IsExplored"/>.</summary>
    public bool ExploreFor(long work)
    {
        if (!IsExplored && steps.Saturates)
            Kernel.Attempt(Kernel.Budget.Tuning.SaturationShare * work, AsWritten.Explore);
        if (!IsExplored)
            Kernel.Attempt(work, () => AsWritten.SearchLayers(1 + (work / WorkOfLayer)));
        return IsExplored;
    }

    /// <summary>
    /// The breadth-first layers up to the first that meets a set; null if none does. It looks no further than it has to.
    /// </summary>
    public List<Bdd>? LayersUpTo(Bdd targets)
    {
        if (AsWritten != this)
            return AsWritten.LayersUpTo(targets);
        for (long turn = Kernel.Budget.Tuning.FirstTurn; steps.Saturates && _reachable is null; turn *= 2)
        {
            if (Kernel.Attempt(turn, () => SearchFor(targets)))
                break;
            Kernel.Attempt(Kernel.Budget.Tuning.SaturationShare * turn, Explore);
        }

        SearchFor(targets);
        return Kernel.Overlap(_reachable ?? Search.Seen, targets) ? Search.LayersUpTo(targets) : null;
    }

    /// <summary>
    /// The fair states of the whole structure. Those of the acceptance that was asked about last are remembered.
    /// </summary>
    public Bdd FairStates(Bdd[] sets, int pairs, Func<Bdd> find)
    {
        if (_knownFair is not { } known || known.Pairs != pairs || !known.Sets.SequenceEqual(sets))
        {
            Bdd states = find();
            _knownFair?.Scope.Dispose();
            DiagramScope scope = _knownFair?.Scope ?? _home.Child();
            _knownFair = (Array.ConvertAll(sets, scope.Keep), pairs, scope.Keep(states), scope);
        }

        return Kernel.Scope.Keep(_knownFair!.Value.States);
    }

    private bool IsTimeToJoin()
    {
        Tuning tuning = Kernel.Budget.Tuning;
        if (_firstBackward is null && Kernel.Count(Reachable, state.Length) <= tuning.CheapListing)
            return true;
        return Kernel.Work - (_firstBackward ??= Kernel.Work) >= tuning.WorkBeforeJoining;
    }

    private StepRelation Joined()
    {
        StepRelation joined = steps;
        Kernel.Attempt(Kernel.Budget.Tuning.OptionalWork, () => joined = _home.Run(() => steps.Leaving(Reachable)));
        return joined;
    }

    private Bdd Kept(Func<Bdd> find)
    {
        using DiagramScope scope = Kernel.OpenScope();
        return _home.Keep(find());
    }

    private void SearchLayers(long count)
    {
        for (long layer = 0; layer < count && _reachable is null; layer++)
            _reachable = Search.Advance() ? null : Kept(() => Search.Seen);
    }

    private void SearchFor(Bdd targets)
    {
        if (_reachable is null && !Search.Reaches(targets))
            _reachable = Kept(() => Search.Seen);
    }

    private void Explore()
    {
        if (steps.Saturates)
            _reachable = Kept(() => steps.Closure(initial, Bound, isForward: true));
        SearchFor(Kernel.False);
    }
}
