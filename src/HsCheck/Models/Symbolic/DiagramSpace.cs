using System.Numerics;
using System.Runtime.CompilerServices;
using HsCheck.Circuits;
using HsCheck.Diagrams;
using HsCheck.Logic;
using HsCheck.Resources;

namespace HsCheck.Models.Symbolic;

/// <summary>A <see cref="DiagramSystem"/> as one check sees it. No operation lists its states.</summary>
internal sealed class DiagramSpace(DiagramSystem system, Valuations valuations, Budget budget) : StateSpace(budget)
{
    // A long path goes round the same few states.
    private readonly Dictionary<(int, int), int> _steps = [];

    // A lasso is asked for right after the fair states, and the same search has found its cycles.
    private (StateSet Fair, Acceptance Acceptance, FairCore Core)? _lastSearch;

    public DiagramSystem System => system;

    public Valuations Valuations => valuations;

    public Kernel Kernel => system.Kernel;

    /// <summary>How many of the kernel's variables for monitors this check has taken.</summary>
    public StrongBox<int> VariablesTaken { get; init; } = new();

    public override StateSet All => SetOf(system.All);

    public override StateSet Universe => SetOf(Kernel.True);

    public override StateSet None => SetOf(Kernel.False);

    public override StateSet Initial => SetOf(system.Initial);

    public override StateSet Reachable => SetOf(system.Reachable);

    public override bool IsExplored => system.IsExplored;

    public override DiagramSpace Reversed => With(system.Reversed());

    public StateSet SetOf(Bdd diagram) => new DiagramSet(this, diagram);

    /// <summary>Another system of the same kernel, for the same check. The two number their states alike.</summary>
    public DiagramSpace With(DiagramSystem other) => new(other, valuations, Budget) { VariablesTaken = VariablesTaken };

    public override Product Within(StateSet states) =>
        new SameStates(With(system.Between(states.Diagram(), (Initial & states).Diagram())));

    public override SetScope OpenScope() => new DiagramSetScope(Kernel.OpenScope());

    /// <summary>The space within some states, without the steps that leave a set of sources and satisfy its condition.</summary>
    public DiagramSpace Forbidding(IReadOnlyList<(StateSet Sources, StateSet Steps)> forbidden, StateSet within)
    {
        // A monitor without bits can see both: the sources, which may speak of other monitors, and a guess of the condition.
        int[] guesses = TakeVariables([.. forbidden.Select(_ => Kernel.AtTop)]);
        var monitor = new SymbolicMonitor(
            Kernel,
            [],
            [.. forbidden.Zip(guesses, (each, guess) => !(each.Sources.Diagram() & Kernel.Slot(Slots.Now(guess))))],
            [.. forbidden.Zip(guesses, (each, guess) => (guess, each.Steps.Diagram()))]
        );
        return new DiagramProduct(this, monitor, system.Initial, within.Diagram()).Space;
    }

    /// <summary>
    /// Variables for a monitor, each below its anchor. A kernel that already has many gives those again, wherever they are.
    /// </summary>
    public int[] TakeVariables(int[] anchors)
    {
        List<int> known = system.MonitorVariables;
        bool reuses = known.Count >= Budget.Tuning.MonitorVariables;
        int[] again = reuses ? [.. known.Skip(VariablesTaken.Value).Take(anchors.Length)] : [];
        int[] fresh = Kernel.AddVariables(anchors[again.Length..]);
        known.AddRange(fresh);
        VariablesTaken.Value = fresh.Length > 0 ? known.Count : VariablesTaken.Value + again.Length;
        return [.. again, .. fresh];
    }

    public override bool TryExploring() =>
        IsExplored || Kernel.Attempt(Budget.Tuning.OptionalWork / 8, () => _ = system.Reachable);

    public override BigInteger Count(StateSet set) => Kernel.Count(set.Diagram(), system.State.Length);

    public override StateSet Only(int state) => SetOf(Kernel.Minterm(system.StateSlots, slot => valuations[state].Has(slot)));

    public override int Pick(StateSet set, int? near = null) =>
        valuations.NumberOf(Kernel.Nearest(set.Diagram(), system.StateSlots, near is { } state ? [.. valuations[state]] : []));

    public override StateSet Step(StateSet set, Direction direction, StateSet? along = null)
    {
        using DiagramScope scope = Kernel.OpenScope();
        bool isForward = direction == Direction.Forward;
        (StepRelation steps, Bdd earlier) = along is { IsOnSteps: true }
            ? (system.StepsWhere(along.Diagram()), Kernel.True)
            : (StepsGoing(direction), along?.Diagram() ?? Kernel.True);
        Bdd image = isForward
            ? steps.Image(set.Diagram() & earlier, isForward) & system.Bound
            : steps.Image(system.AsTargets(set.Diagram()), isForward) & system.All & earlier;
        return SetOf(scope.Export(image));
    }

    public override StateSet SourcesOf(StateSet steps)
    {
        StateSet? sources = null;
        if (!IsExplored)
            Kernel.Attempt(Budget.Tuning.OptionalWork, () => sources = With(system.Unexplored).SourcesOf(steps));
        return sources ?? base.SourcesOf(steps);
    }

    public override StateSet Closure(StateSet set, Direction direction, StateSet within) =>
        SetOf(
            StepsGoing(direction).Closure(
                set.Diagram(),
                within.Diagram() & (direction == Direction.Forward ? system.Bound : system.All),
                direction == Direction.Forward
            )
        );

    public override int[]? ShortestPath(StateSet sources, StateSet targets, StateSet through)
    {
        using DiagramScope scope = Kernel.OpenScope();
        bool isFromStart = sources.Equals(Initial) && (through.Equals(Universe) || (IsExplored && through.Equals(All)));
        if (
            (
                isFromStart
                    ? system.LayersUpTo(targets.Diagram())
                    : LayersBetween(sources.Diagram(), targets.Diagram(), through.Diagram())
            )
            is not { } layers
        )
        {
            return null;
        }
        var path = new int[layers.Count];
        path[^1] = Pick(SetOf(layers[^1]) & targets);
        for (int depth = layers.Count - 2; depth >= 0; depth--)
        {
            using DiagramScope step = Kernel.OpenScope();
            Bdd before = system.Steps.Image(Only(path[depth + 1]).Diagram(), isForward: false);
            path[depth] = Pick(SetOf(before & layers[depth]) & through, near: path[depth + 1]);
        }

        return path;
    }

    public override StateSet FairStates(StateSet within, Acceptance acceptance)
    {
        if (!within.Equals(All))
            return Search(within, acceptance);
        if (acceptance.IsEveryRun && system.Deadlocks.IsFalse)
            return within;
        Bdd[] sets = [.. acceptance.Sets.Select(set => set.Diagram())];
        return SetOf(system.FairStates(sets, acceptance.Compassion.Count, () => Search(within, acceptance).Diagram()));
    }

    public override FairCore FairCycles(StateSet fair, Acceptance acceptance)
    {
        if (acceptance.Compassion.Count == 0)
            return new FairCore(this, fair);
        bool isKnown = _lastSearch is { } last && last.Acceptance == acceptance && last.Fair.Equals(fair);
        return isKnown ? _lastSearch!.Value.Core : EmersonLei.Core(this, fair, acceptance);
    }

    public override LongestPaths LongestPathsIn(StateSet within, int enough) => new LayeredLongestPaths(this, within, enough);

    public override bool HasTransition(int source, int target)
    {
        using DiagramScope scope = Kernel.OpenScope();
        return Step(Only(source), Direction.Forward).Contains(target);
    }

    public override int PickStep(int source, int target, StateSet? along = null) =>
        along is not null ? NewStep(source, target, along)
        : _steps.TryGetValue((source, target), out int known) ? known
        : _steps[(source, target)] = NewStep(source, target, null);

    private StepRelation StepsGoing(Direction direction) => direction == Direction.Forward ? system.Steps : system.StepsBackward;

    private StateSet Search(StateSet within, Acceptance acceptance)
    {
        // Under justice alone, the fixpoint has every state that leads into it.
        FairCore core = EmersonLei.Core(this, within, acceptance);
        StateSet fair = acceptance.Compassion.Count == 0 ? core.States : Closure(core.States, Direction.Backward, within);
        _lastSearch = (fair, acceptance, core);
        return fair;
    }

    private int NewStep(int source, int target, StateSet? along)
    {
        using DiagramScope scope = Kernel.OpenScope();
        var transition = new Transition(Kernel, system.State, valuations.ValuationOf(source), valuations.ValuationOf(target));
        Bdd inputs =
            system.Inputs.Length == 0
                ? Kernel.True
                : Kernel.Cofactor(system.Steps.InputsOf(transition), transition.Minterm)
                    & Kernel.Cofactor(along?.Diagram() ?? Kernel.True, transition.Minterm);
        ulong[] step = Kernel.Nearest(inputs, [.. system.Inputs.Select(Slots.Now)], []);
        foreach (int slot in transition.Ends)
            step.Set(slot, transition.ValueOf(slot));
        return valuations.NumberOf(step);
    }

    private List<Bdd>? LayersBetween(Bdd sources, Bdd targets, Bdd through)
    {
        using DiagramScope scope = Kernel.OpenScope();
        List<Bdd> layers = [sources];
        for (Bdd seen = sources; !Kernel.Overlap(layers[^1], targets); seen |= layers[^1])
        {
            scope.KeepOnly(seen);
            Bdd image = system.Steps.Image(system.Steps.Smaller(layers[^1], seen) & through, isForward: true);
            layers.Add(scope.Export((image & system.Bound & (through | targets)) - seen));
            if (layers[^1].IsFalse)
                return null;
        }

        return layers;
    }

    private sealed class DiagramSetScope(DiagramScope scope) : SetScope
    {
        public override void KeepOnly(params IEnumerable<StateSet> sets) => scope.KeepOnly(sets.Select(set => set.Diagram()));

        public override StateSet Export(StateSet set)
        {
            scope.Export(set.Diagram());
            return set;
        }

        public override void Dispose()
        {
            scope.Dispose();
            base.Dispose();
        }
    }
}
