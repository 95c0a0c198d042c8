using HsCheck.Circuits;

namespace HsCheck.Diagrams;

/// <summary>Steps that satisfy a conjunction, and leave all but the written variables as they are.</summary>
/// <param name="kernel">The diagrams' kernel.</param>
/// <param name="clusters">The conjuncts. They mention next slots of written variables only.</param>
/// <param name="writes">The variables that may change.</param>
/// <param name="inputs">The variables that are chosen afresh at each step, and are no part of a state.</param>
internal sealed class SynchronousSteps(Kernel kernel, IReadOnlyList<Bdd> clusters, int[] writes, int[] inputs)
    : ModelSteps(kernel)
{
    private readonly DiagramScope _home = kernel.Scope;
    private readonly Bdd _writes = kernel.Cube(writes.Select(Slots.Now));
    private readonly HashSet<int> _inputSlots = [.. inputs.Select(Slots.Now)];
    private Schedule? _forward;
    private Schedule? _backward;
    private EventList? _alone;

    /// <summary>The relation as one diagram without its inputs, if it is that small.</summary>
    public Event? AsEvent =>
        clusters.Count > 1 ? null : field ??= _home.Run(WithoutInputs);

    public static SynchronousSteps Of(Kernel kernel, IReadOnlyList<Bdd> conjuncts, int[] writes, int[] inputs)
    {
        HashSet<int> inputSlots = [.. inputs.Select(Slots.Now)];
        List<Bdd> clusters = Schedule.Clusters(kernel, conjuncts, [.. inputSlots, .. writes.Select(Slots.Now)], slot =>
            !Slots.IsNext(slot) && !inputSlots.Contains(slot)
        );
        return new SynchronousSteps(kernel, clusters, writes, inputs);
    }

    /// <summary>The function with the next slots of some variables read as their present ones.</summary>
    public static Bdd Keeping(Bdd f, IReadOnlyCollection<int> variables) =>
        variables.Count == 0
            ? f
            : f.Kernel.AndExists(
                f,
                f.Kernel.All(variables.Select(variable => Unchanged(f.Kernel, variable))),
                f.Kernel.Cube(variables.Select(Slots.Next))
            );

    public static Bdd Unchanged(Kernel kernel, int variable) =>
        kernel.Slot(Slots.Now(variable)).Iff(kernel.Slot(Slots.Next(variable)));

    public override Bdd Image(Bdd set, bool isForward)
    {
        if (AsEvent is { } whole)
            return Kernel.Step(set, _alone ??= new EventList([whole]), isForward);
        if (isForward)
        {
            _forward ??= ScheduleOf(Slots.Now, slot => !Slots.IsNext(slot) && !_inputSlots.Contains(slot));
            return Kernel.ToNow(_forward.Apply(set));
        }

        _backward ??= ScheduleOf(Slots.Next, Slots.IsNext);
        return _backward.Apply(Kernel.ToNext(set, _writes));
    }

    public override Bdd InputsOf(Transition transition) =>
        Array.TrueForAll(transition.Changed, writes.Contains)
            ? Kernel.All(clusters.Select(cluster => Kernel.Cofactor(cluster, transition.Minterm)))
            : Kernel.False;

    public override SynchronousSteps Where(Bdd condition)
    {
        condition = Keeping(
            condition,
            [.. Kernel.Support(condition).Where(Slots.IsNext).Select(Slots.VariableOf).Except(writes)]
        );
        return new SynchronousSteps(
            Kernel,
            clusters is [var only] ? [only & condition] : [condition, .. clusters],
            writes,
            inputs
        );
    }

    /// <summary>A quick test that no step satisfies a condition.</summary>
    public bool Excludes(Bdd condition) => clusters is [var only] && !Kernel.Overlap(only, condition);

    public override IEnumerable<(Bdd Pairs, int[] Writes)> From(Bdd sources) =>
        [(new Schedule(Kernel, clusters, _inputSlots, slot => !Slots.IsNext(slot)).Apply(sources), writes)];

    public override StepRelation Leaving(Bdd sources) =>
        clusters.Count > 1 ? new SynchronousSteps(Kernel, [From(sources).Single().Pairs], writes, []) : this;

    private Event WithoutInputs() => new(Kernel.Exists(Kernel.All(clusters), Kernel.Cube(_inputSlots)), _writes);

    /// <summary>The schedule that quantifies the inputs, and one slot of each written variable.</summary>
    private Schedule ScheduleOf(Func<int, int> quantified, Func<int, bool> present) =>
        _home.Run(() => new Schedule(Kernel, clusters, [.. _inputSlots, .. writes.Select(quantified)], present));
}
