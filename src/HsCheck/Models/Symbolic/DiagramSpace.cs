using System.Numerics;
using System.Runtime.CompilerServices;
using HsCheck.Diagrams;
using HsCheck.Logic;
using HsCheck.Resources;

namespace HsCheck.Models.Symbolic;

/// <summary>A <see cref="DiagramSystem"/> as one check sees it. No operation lists its states.</summary>
internal sealed class DiagramSpace(DiagramSystem system, Valuations valuations, Budget budget) : StateSpace(budget)
{
    // A long path goes round the same few states.
    private readonly Dictionary<int, StateSet> _successors = [];
    private readonly Dictionary<(int, int), int> _steps = [];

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

    public StateSet SetOf(Bdd diagram) => new DiagramSet(this, diagram);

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
        bool isForward = direction == Direction.Forward;
        (StepRelation steps, Bdd earlier) = along is { IsOnSteps: true }
            ? (system.StepsWhere(along.Diagram()), Kernel.True)
            : (system.Steps, along?.Diagram() ?? Kernel.True);
        return SetOf(
            isForward
                ? steps.Image(set.Diagram() & earlier, isForward) & system.Bound
                : steps.Image(set.Diagram(), isForward) & system.All & earlier
        );
    }

    public override StateSet Closure(StateSet set, Direction direction, StateSet within) =>
        SetOf(
            system.Steps.Closure(
                set.Diagram(),
                within.Diagram() & (direction == Direction.Forward ? system.Bound : system.All),
                direction == Direction.Forward
            )
        );

    public override int[]? ShortestPath(StateSet sources, StateSet targets, StateSet through)
    {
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
            Bdd before = system.Steps.Image(Only(path[depth + 1]).Diagram(), isForward: false);
            path[depth] = Pick(SetOf(before & layers[depth]) & through, near: path[depth + 1]);
        }

        return path;
    }

    public override StateSet FairStates(StateSet within, IReadOnlyList<StateSet> conditions)
    {
        Bdd[] asked = [.. conditions.Select(condition => condition.Diagram())];
        if (!within.Equals(All))
            return EmersonLei.FairStates(this, within, conditions);
        if (system.KnownFair?.Conditions.SequenceEqual(asked) != true)
        {
            system.KnownFair = (
                asked,
                (
                    asked.Length == 0 && system.Deadlocks.IsFalse ? within : EmersonLei.FairStates(this, within, conditions)
                ).Diagram()
            );
        }
        return SetOf(system.KnownFair!.Value.States);
    }

    public override Heights HeightsIn(StateSet within, int enough) => new LayeredHeights(this, within, enough);

    public override bool HasTransition(int source, int target) =>
        (
            _successors.TryGetValue(source, out StateSet? known)
                ? known
                : _successors[source] = Step(Only(source), Direction.Forward)
        ).Contains(target);

    public override int PickStep(int source, int target, StateSet? along = null) =>
        along is not null ? NewStep(source, target, along)
        : _steps.TryGetValue((source, target), out int known) ? known
        : _steps[(source, target)] = NewStep(source, target, null);

    private int NewStep(int source, int target, StateSet? along)
    {
        int[] ends = [.. system.StateSlots, .. system.State.Select(Slots.Next)];
        Func<int, bool> valueOf = slot => Slots.IsNext(slot) ? valuations[target].Has(slot - 1) : valuations[source].Has(slot);
        Bdd minterm = Kernel.Minterm(ends, valueOf);
        Bdd inputs =
            Kernel.Cofactor(system.InputsOf(minterm), minterm) & Kernel.Cofactor(along?.Diagram() ?? Kernel.True, minterm);
        ulong[] step = Kernel.Nearest(inputs, [.. system.Inputs.Select(Slots.Now)], []);
        foreach (int slot in ends)
            step.Set(slot, valueOf(slot));
        return valuations.NumberOf(step);
    }

    private List<Bdd>? LayersBetween(Bdd sources, Bdd targets, Bdd through)
    {
        List<Bdd> layers = [sources];
        for (Bdd seen = sources; !Kernel.Overlap(layers[^1], targets); seen |= layers[^1])
        {
            layers.Add(
                (
                    system.Steps.Image(system.Steps.Smaller(layers[^1], seen) & through, isForward: true)
                    & system.Bound
                    & (through | targets)
                ) - seen
            );
            if (layers[^1].IsFalse)
                return null;
        }

        return layers;
    }
}
