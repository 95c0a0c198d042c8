using HsCheck.Diagrams;

namespace HsCheck.Models.Symbolic;

/// <summary>
/// A transition system as diagrams, with what has been found out about it. That outlasts a check, so a model's properties
/// share it.
/// </summary>
/// <param name="state">The variables of a state, in the order in which ties are broken.</param>
/// <param name="inputs">The variables that are chosen afresh at each step.</param>
/// <param name="initial">The initial states.</param>
/// <param name="steps">The transitions.</param>
/// <param name="inputsOf">The inputs that a transition may have, from the minterm of its two states.</param>
internal sealed class DiagramSystem(int[] state, int[] inputs, Bdd initial, StepRelation steps, Func<Bdd, Bdd> inputsOf)
{
    // Saturation gets this many times the work of the breadth-first search that it takes turns with.
    private const int SaturationShare = 4;

    private readonly Dictionary<Bdd, StepRelation> _restricted = [];

    private Bdd? _reachable;

    public Kernel Kernel => steps.Kernel;

    public int[] State => state;

    public int[] StateSlots { get; } = [.. state.Select(Slots.Now)];

    public int[] Inputs => inputs;

    public Bdd Initial => initial;

    public StepRelation Steps => steps;

    /// <summary>The states of the structure, if they are not just the reachable ones.</summary>
    public Bdd? Listed { get; init; }

    /// <summary>A set that no step may leave.</summary>
    public Bdd Bound { get; init; } = steps.Kernel.True;

    /// <summary>Whether it is known without a search that every state has a successor.</summary>
    public bool IsTotal { get; init; }

    /// <summary>The variables that monitors have had in this kernel.</summary>
    public List<int> MonitorVariables { get; init; } = [];

    /// <summary>The fair states under the conditions that were asked about last.</summary>
    public (Bdd[] Conditions, Bdd States)? KnownFair { get; set; }

    public bool IsExplored => Listed is not null || _reachable is not null;

    public Bdd All => Listed ?? Reachable;

    public Bdd Reachable
    {
        get
        {
            if (_reachable is null)
                Kernel.Budget.During("finding the reachable states", Explore);
            return _reachable!;
        }
    }

    public Bdd Deadlocks => field ??= IsTotal ? Kernel.False : All - steps.Image(All, isForward: false);

    private BreadthFirst Search => field ??= new BreadthFirst(initial, steps, Bound);

    public Bdd InputsOf(Bdd minterm) => inputsOf(minterm);

    public StepRelation StepsWhere(Bdd condition) =>
        _restricted.TryGetValue(condition, out StepRelation? known) ? known : _restricted[condition] = steps.Where(condition);

    /// <summary>The system with a self-loop on each deadlock. A loop has the first value of each input.</summary>
    public DiagramSystem WithLoops()
    {
        (Bdd looped, Bdd firstInputs) = (Deadlocks, Kernel.Minterm([.. inputs.Select(Slots.Now)], _ => false));
        return new DiagramSystem(state, inputs, initial, new LoopedSteps(steps, looped, inputs), minterm =>
            Kernel.Overlap(minterm, looped) ? firstInputs : inputsOf(minterm)
        )
        {
            IsTotal = true,
            MonitorVariables = MonitorVariables,
            _reachable = Reachable,
        };
    }

    /// <summary>
    /// The breadth-first layers up to the first that meets a set; null if none does. It looks no further than it has to.
    /// </summary>
    public List<Bdd>? LayersUpTo(Bdd targets)
    {
        for (long turn = Kernel.Budget.Tuning.FirstTurn; steps.Saturates && _reachable is null; turn *= 2)
        {
            if (Kernel.Attempt(turn, Look))
                break;
            Kernel.Attempt(SaturationShare * turn, Explore);
        }
        Look();
        return Kernel.Overlap(_reachable ?? Search.Seen, targets) ? Search.LayersUpTo(targets) : null;

        void Look() => _reachable ??= Search.Reaches(targets) ? null : Search.Seen;
    }

    private void Explore()
    {
        if (steps.Saturates)
            _reachable = steps.Closure(initial, Bound, isForward: true);
        while (_reachable is null)
            _reachable = Search.Advance() ? null : Search.Seen;
    }
}
