using HsCheck.Circuits;
using HsCheck.Resources;

namespace HsCheck.Sat.Proving;

/// <summary>
/// IC3's frames, and the questions that it asks of them. Frame 0 is the reset states, and frame k has at least all states that k
/// steps reach. Each has a solver of its own. A lemma is listed in the highest frame that has it.
/// </summary>
internal sealed class Frames
{
    private const float Decay = 0.95f;

    private readonly int _spentLemmas;
    private readonly Netlist _netlist;
    private readonly List<(Solver Solver, List<Cube> Lemmas)> _frames = [];

    // For each frame, the lemmas that its solver was given, including those that stronger ones have replaced.
    private readonly List<int> _clauses = [];
    private readonly Solver _gates;
    private readonly Solver _anyStep;
    private readonly int[] _inputs;
    private readonly int[] _latches;
    private readonly int[] _constraints;
    private readonly int[] _guards;
    private readonly int[] _facts;
    private int _bad;

    // By the literals of latches: the literal of the next value, whether the reset contradicts it, and how often lemmas had it.
    private readonly int[] _next;
    private readonly bool[] _leavesReset;
    private readonly float[] _activity;
    private readonly bool[] _isInCore;
    private float _bump = 1;

    // The top frame without the guards, since a bad state need have no step.
    private Solver _top = null!;

    public Frames(Netlist netlist, Budget budget)
    {
        _spentLemmas = budget.Tuning.SpentLemmas;
        var encoder = new CircuitSolver(netlist.Circuit, budget);
        (Signal[] leaves, Signal[] next) = (
            [.. netlist.Slots.Select(netlist.Circuit.Slot)],
            [.. netlist.Latches.Select(latch => latch.Next)]
        );
        Signal[][] demands =
        [
            .. new[] { netlist.Constraints, netlist.Guards, netlist.Facts }.Select(some =>
                some.SelectMany(netlist.Circuit.Conjuncts).ToArray()
            ),
        ];
        encoder.LiteralsOf([.. leaves, .. next, netlist.Bad, .. demands.SelectMany(some => some)]);
        (_netlist, _gates, _bad) = (netlist, encoder.Solver, encoder.LiteralsOf([netlist.Bad])[0]);
        (_inputs, _latches) = (
            encoder.LiteralsOf(leaves[..netlist.Inputs.Length]),
            encoder.LiteralsOf(leaves[netlist.Inputs.Length..])
        );
        (_constraints, _guards, _facts) = (
            encoder.LiteralsOf(demands[0]),
            encoder.LiteralsOf(demands[1]),
            encoder.LiteralsOf(demands[2])
        );
        int literals = 2 * _gates.VariableCount;
        (_next, _leavesReset, _activity, _isInCore) = (
            new int[literals],
            new bool[literals],
            new float[literals],
            new bool[literals]
        );
        foreach ((int latch, int after, Latch given) in _latches.Zip(encoder.LiteralsOf(next), netlist.Latches))
        {
            (_next[latch], _next[latch ^ 1]) = (after, after ^ 1);
            (_leavesReset[latch], _leavesReset[latch ^ 1]) = (given.Reset == false, given.Reset == true);
        }

        _anyStep = With(_gates, [.. _constraints, .. _guards, .. _facts]);
        Extend();
    }

    public int Top => _frames.Count - 1;

    public List<Cube> LemmasOf(int frame) => _frames[frame].Lemmas;

    public void Extend()
    {
        int[] resets =
            _frames.Count > 0
                ? []
                : [.. _latches.SelectMany(latch => new[] { latch, latch ^ 1 }).Where(literal => _leavesReset[literal ^ 1])];
        _frames.Add((With(_anyStep, resets), []));
        _clauses.Add(0);
        Renew();
        _top = _guards.Length == 0 ? _frames[^1].Solver : With(_gates, [.. _constraints, .. _facts, .. resets]);
    }

    /// <summary>From now on, a state is bad if it has a latch set.</summary>
    public void Aim(int slot) => _bad = _latches[Array.FindIndex(_netlist.Latches, latch => latch.Slot == slot)];

    public bool HasResetState(ReadOnlySpan<int> cube)
    {
        foreach (int literal in cube)
        {
            if (_leavesReset[literal])
                return false;
        }

        return true;
    }

    /// <summary>Those that lemmas have had least come first.</summary>
    public void SortByActivity(Span<int> literals)
    {
        Span<float> keys = literals.Length <= 1_024 ? stackalloc float[literals.Length] : new float[literals.Length];
        for (int index = 0; index < literals.Length; index++)
            keys[index] = _activity[literals[index] & ~1];
        keys.Sort(literals);
    }

    /// <summary>Bad states of the top frame, with the inputs that make them so; null if it has none.</summary>
    public (Cube States, int[] Inputs)? BadStates() =>
        _top.Solve([_bad]) == Satisfiability.Satisfiable ? Lift(_top, [_bad, .. _constraints]) : null;

    /// <summary>
    /// If no state of the frame below steps into a cube from outside it: those of its literals that this needs. Otherwise null.
    /// </summary>
    public int[]? Blocks(int frame, int[] cube)
    {
        Solver solver = _frames[frame - 1].Solver;
        Span<int> targets = cube.Length <= 1_024 ? stackalloc int[cube.Length] : new int[cube.Length];
        Span<int> outside = cube.Length <= 1_024 ? stackalloc int[cube.Length] : new int[cube.Length];
        cube.CopyTo(outside);
        SortByActivity(outside);
        for (int index = 0; index < cube.Length; index++)
            (targets[^(index + 1)], outside[index]) = (_next[outside[index]], outside[index] ^ 1);
        if (solver.Solve(targets, clause: outside) == Satisfiability.Satisfiable)
            return null;
        int[] needed = InCore(solver, cube, _next);
        if (!HasResetState(needed))
            return needed;
        int leaving = Array.FindLast(cube, literal => _leavesReset[literal]);
        return Array.FindAll(cube, literal => literal == leaving || needed.Contains(literal));
    }

    /// <summary>After <see cref="Blocks"/> has failed: the state that it found, as far as it was asked about.</summary>
    public Cube Predecessor(int frame) => new(ValuesIn(_frames[frame - 1].Solver, _latches));

    /// <summary>
    /// After <see cref="Blocks"/> has failed: states that all step into the cube, with the inputs that make them.
    /// </summary>
    public (Cube States, int[] Inputs) Predecessors(int frame, int[] cube) =>
        Lift(_frames[frame - 1].Solver, [.. cube.Select(literal => _next[literal]), .. _constraints, .. _guards]);

    /// <summary>The highest frame, from one on, with a lemma that excludes a cube; null if there is none.</summary>
    public int? Excluding(Cube cube, int lowest)
    {
        for (int frame = Top; frame >= lowest; frame--)
        {
            foreach (Cube lemma in LemmasOf(frame))
            {
                if (lemma.Subsumes(cube))
                    return frame;
            }
        }

        return null;
    }

    /// <summary>Adds a lemma to the frames from one up to another.</summary>
    public void Add(Cube lemma, int lowest, int highest)
    {
        int[] clause = lemma.Negated;
        for (int frame = lowest; frame <= highest; frame++)
        {
            LemmasOf(frame).RemoveAll(lemma.Subsumes);
            _frames[frame].Solver.Add(clause);
            _clauses[frame]++;
        }

        if (highest == Top && _top != _frames[^1].Solver)
            _top.Add(clause);
        LemmasOf(highest).Add(lemma);
    }

    public void Bump(int[] literals)
    {
        foreach (int literal in literals)
            _activity[literal & ~1] += _bump;
        if ((_bump /= Decay) < 1e30f)
            return;
        foreach (ref float activity in _activity.AsSpan())
            activity = activity < 1 ? 0 : activity / _bump;
        _bump = 1;
    }

    /// <summary>The frame as a signal of the netlist.</summary>
    public Signal SignalOf(int frame)
    {
        Dictionary<int, int> slotOf = _latches.Zip(_netlist.Latches).ToDictionary(pair => pair.First, pair => pair.Second.Slot);
        Circuit circuit = _netlist.Circuit;
        return circuit.All(
            from lemma in _frames.Skip(frame).SelectMany(each => each.Lemmas)
            select !circuit.All(lemma.Literals.Select(literal => circuit.Slot(slotOf[literal & ~1], (literal & 1) == 0)))
        );
    }

    /// <summary>The slots that some literals set.</summary>
    public Valuation ValuationOf(IEnumerable<int> literals)
    {
        HashSet<int> given = [.. literals];
        return Valuation.Of(
            _inputs.Concat(_latches).Zip(_netlist.Slots).Where(pair => given.Contains(pair.First)).Select(pair => pair.Second)
        );
    }

    private static Solver With(Solver solver, int[] units)
    {
        Solver copy = solver.Copy();
        Array.ForEach(units, unit => copy.Add(unit));
        return copy;
    }

    private static int[] ValuesIn(Solver solver, int[] leaves)
    {
        var values = new List<int>(leaves.Length);
        foreach (int leaf in leaves)
        {
            if (solver.WasReached(leaf))
                values.Add(solver.IsTrue(leaf) ? leaf : leaf ^ 1);
        }

        return [.. values];
    }

    /// <summary>Replaces each solver in which most lemmas are spent.</summary>
    private void Renew()
    {
        for (int frame = Top - 1, live = 0; frame > 0; frame--)
        {
            live += LemmasOf(frame).Count;
            if (_clauses[frame] < live + (live / 2) + _spentLemmas)
                continue;
            (_frames[frame], _clauses[frame]) = ((_anyStep.Copy(), LemmasOf(frame)), live);
            foreach (Cube lemma in _frames.Skip(frame).SelectMany(each => each.Lemmas))
                _frames[frame].Solver.Add(lemma.Negated);
        }
    }

    /// <summary>With the model's inputs, its state cannot miss a goal. The core of that has the latches that matter.</summary>
    private (Cube States, int[] Inputs) Lift(Solver model, int[] goals)
    {
        (int[] inputs, int[] state) = (ValuesIn(model, _inputs), ValuesIn(model, _latches));
        SortByActivity(state);
        Array.Reverse(state);
        if (
            _gates.Solve([.. inputs, .. state], clause: Array.ConvertAll(goals, goal => goal ^ 1)) != Satisfiability.Unsatisfiable
        )
        {
            throw new InvalidOperationException("a step that the solver found does not reach its goal");
        }

        return (new Cube(InCore(_gates, state, null)), inputs);
    }

    private int[] InCore(Solver solver, int[] literals, int[]? assumedAs)
    {
        foreach (int literal in solver.Core)
            _isInCore[literal] = true;
        int[] needed = Array.FindAll(literals, literal => _isInCore[assumedAs is null ? literal : assumedAs[literal]]);
        foreach (int literal in solver.Core)
            _isInCore[literal] = false;
        return needed;
    }
}
