using HsCheck.Circuits;
using HsCheck.Diagrams;
using HsCheck.Models.Symbolic;
using HsCheck.Questions.Monitors;
using HsCheck.Resources;
using HsCheck.Signatures;

namespace HsCheck.Questions;

/// <summary>How inputs force a failure.</summary>
/// <param name="Play">The inputs, with outputs that hold out for as long as any can.</param>
/// <param name="DependsOnOutputs">Whether no inputs that are fixed beforehand do it; null if that is not known.</param>
internal sealed record Forcing(Run Play, bool? DependsOnOutputs);

/// <summary>
/// In each step the inputs are chosen, and then the outputs. The inputs win if a guarantee fails while no assumption has. The outputs
/// hold out in the greatest fixpoint of "for all inputs there are outputs".
/// </summary>
internal sealed class Game
{
    private readonly World _world;
    private readonly FreeName[] _names;
    private readonly RunWatch[] _guarantees;
    private readonly Signal _isUnfair;
    private readonly Arena _arena;
    private readonly Kernel _kernel;
    private readonly SynchronousSteps _steps;
    private readonly int[] _inputs;
    private readonly int[] _latches;
    private readonly Bdd _start;
    private readonly Bdd _unfair;

    // For each number of steps, the states from which the outputs hold out that long.
    private readonly List<Bdd> _safe;

    /// <param name="world">The names.</param>
    /// <param name="guarantees">What the outputs must keep.</param>
    /// <param name="assumptions">What the inputs must keep.</param>
    /// <param name="isGiven">Whether the inputs choose a name.</param>
    /// <param name="budget">The limits.</param>
    public Game(World world, Requirement[] guarantees, Requirement[] assumptions, Func<FreeName, bool> isGiven, Budget budget)
    {
        Watches watches = world.Watches;
        (_world, _names) = (world, world.NamesIn([.. guarantees, .. assumptions]));
        _guarantees = Array.ConvertAll(guarantees, each => watches.Following(each, budget).Watch);
        Signal[] assumed = Array.ConvertAll(assumptions, each => !watches.Following(each, budget).Watch.Breaks);
        ILookup<bool, FreeName> isInput = _names.ToLookup(isGiven);
        _isUnfair = !watches.Circuit.All([.. assumed, watches.AreValid(isInput[true])]);
        Signal[] demands = [watches.AreValid(isInput[false]), .. _guarantees.Select(watch => !watch.Breaks)],
            signals = [_isUnfair, .. demands, .. _guarantees.SelectMany(watch => watch.Justice)];

        Netlist cone = watches.ConeOf(signals);
        (_inputs, _latches) = (
            [.. isInput[true].SelectMany(watches.SlotsOf)],
            Array.ConvertAll(cone.Latches, latch => latch.Slot)
        );
        _arena = new Arena(watches, signals, _names, budget);
        (_kernel, _steps, _start, _unfair) = (
            _arena.Kernel,
            _arena.StepsOf(cone, demands, cone.Inputs.Except(_inputs)),
            _arena.StartOf(cone),
            _arena[_isUnfair]
        );
        _safe = [_kernel.True];
    }

    public bool InputsWin()
    {
        while (_kernel.Overlap(_start, _safe[^1]))
        {
            if (!Deepen())
                return false;
        }

        return true;
    }

    /// <summary>Whether the outputs can also pay each debt again and again, whatever the inputs are: a Büchi game.</summary>
    public bool OutputsObligeAlways()
    {
        if (InputsWin())
            return false;
        SynchronousSteps[] paying =
        [
            .. _guarantees.SelectMany(watch => watch.Justice).Select(each => _steps.Where(_arena[each])),
        ];
        for (Bdd won = _safe[^1]; _kernel.Overlap(_start, won);)
        {
            Bdd before = won;
            foreach (SynchronousSteps paid in paying)
                won &= Attracted(paid.Image(won, isForward: false), won);
            if (won.Equals(before))
                return true;
        }

        return false;
    }

    /// <summary>After <see cref="InputsWin"/>.</summary>
    public Forcing Force()
    {
        while (Deepen()) { }
        List<Turn>? blind = null;
        bool isSettled = _kernel.Budget.Attempt(_kernel.Budget.Tuning.SecondCheckSteps + (2 * _kernel.Budget.Steps), () =>
            blind = Blindly()
        );
        return new Forcing(PlayOf(blind ?? Watching()), isSettled ? blind is null : null);
    }

    private Bdd ForAllInputs(Bdd answered) => !_kernel.AndExists(!answered, !_unfair, _kernel.Cube(_inputs));

    private bool Deepen()
    {
        using DiagramScope scope = _kernel.OpenScope();
        Bdd longer = _safe[^1] & ForAllInputs(_steps.Image(_safe[^1], isForward: false));
        if (longer.Equals(_safe[^1]))
            return false;
        _safe.Add(scope.Export(longer));
        return true;
    }

    private Bdd Attracted(Bdd goals, Bdd within)
    {
        using DiagramScope scope = _kernel.OpenScope();
        Bdd near = _kernel.False;
        while ((within & ForAllInputs(goals | _steps.Image(near, isForward: false))) is var wider && !wider.Equals(near))
            scope.KeepOnly(near = wider);
        return scope.Export(near);
    }

    /// <summary>The steps within which the inputs win from all of some states; past the end of the list if from one they never do.</summary>
    private int RankOf(Bdd states)
    {
        (int low, int high) = (0, _safe.Count);
        while (low < high)
        {
            (low, high) = _kernel.Overlap(states, _safe[(low + high) / 2])
                ? (((low + high) / 2) + 1, high)
                : (low, (low + high) / 2);
        }

        return low;
    }

    /// <summary>Each kind of inputs that still wins, with all the states that outputs may then come to.</summary>
    private IEnumerable<(Turn Turn, Bdd After, int Rank)> Moves(Bdd states, Turn? previous) =>
        from each in _arena.Cases(
            _steps.Image(states, isForward: true),
            _kernel.AndExists(states, !_unfair, _kernel.Cube(_latches)),
            _latches
        )
        let rank = RankOf(each.Left)
        where rank < _safe.Count
        select (new Turn(states, _arena.Least(each.Guard, _inputs), previous), each.Left, rank);

    /// <summary>Inputs that do not see the outputs know only a set of states. This is a search among those sets, the most promising first.</summary>
    private List<Turn>? Blindly()
    {
        var open = new PriorityQueue<(Bdd States, Turn? Previous), (int Rank, int Age)>([((_start, null), (0, 0))]);
        for (HashSet<Bdd> seen = [_start]; open.TryDequeue(out (Bdd States, Turn? Previous) next, out _);)
        {
            _kernel.Budget.Spend(256);
            foreach ((Turn turn, Bdd after, int rank) in Moves(next.States, next.Previous).Where(move => seen.Add(move.After)))
            {
                if (after.IsFalse)
                    return turn.History();
                open.Enqueue((after, turn), (rank, seen.Count));
            }
        }

        return null;
    }

    private List<Turn> Watching()
    {
        for ((Bdd state, Turn? previous) = (_start, null); ;)
        {
            (previous, Bdd after, int rank) = Moves(state, previous).MinBy(move => move.Rank);
            if (after.IsFalse)
                return previous.History();
            state = _arena.Least(after & _safe[rank - 1], _latches);
        }
    }

    /// <summary>In the last state no outputs will do, so they have their first values.</summary>
    private Run PlayOf(List<Turn> turns)
    {
        DiagramSpace space = _arena.SpaceOf(_guarantees, _isUnfair);
        var frames = new Stack<Valuation>([new Valuation(_kernel.Nearest(turns[^1].Inputs, _inputs, []))]);
        int state = space.Pick(space.SetOf(turns[^1].States));
        foreach (Turn turn in Enumerable.Reverse(turns).Skip(1))
        {
            Bdd before = _kernel.Cofactor(_steps.Image(space.Only(state).Diagram(), isForward: false), turn.Inputs);
            int source = space.Pick(space.SetOf(before & turn.States), near: state);
            frames.Push(space.Valuations.ValuationOf(space.PickStep(source, state, space.SetOf(turn.Inputs))));
            state = source;
        }

        return new Run(_world.Watches.RowsOf(frames, _names, _kernel.Budget), null);
    }

    /// <summary>Where the outputs may have come to, and the inputs that follow.</summary>
    private sealed class Turn(Bdd states, Bdd inputs, Turn? previous)
    {
        public Bdd States => states;

        public Bdd Inputs => inputs;

        private Turn? Previous => previous;

        public List<Turn> History()
        {
            var turns = new Stack<Turn>();
            for (Turn? turn = this; turn is not null; turn = turn.Previous)
                turns.Push(turn);
            return [.. turns];
        }
    }
}
