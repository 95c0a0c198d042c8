namespace HsCheck.Diagrams;

/// <summary>Some steps, and a self-loop on each state of a set.</summary>
internal sealed class LoopedSteps(StepRelation steps, Bdd looped, int[] inputs) : StepRelation(steps.Kernel)
{
    public override bool Saturates => steps.Saturates;

    public override Bdd Image(Bdd set, bool isForward) => steps.Image(set, isForward) | (set & looped);

    public override Bdd Closure(Bdd set, Bdd within, bool isForward) => steps.Closure(set, within, isForward);

    // A loop has no inputs of its own, so it takes the first value of each.
    public override StepRelation Where(Bdd condition)
    {
        Bdd onLoop = SynchronousSteps.Keeping(
            condition,
            [.. Kernel.Support(condition).Where(Slots.IsNext).Select(Slots.VariableOf)]
        );
        return new LoopedSteps(
            steps.Where(condition),
            looped & Kernel.Cofactor(onLoop, Kernel.Minterm([.. inputs.Select(Slots.Now)], _ => false)),
            inputs
        );
    }

    public override IEnumerable<(Bdd Pairs, int[] Writes)> From(Bdd sources) =>
        steps.From(sources).Append((sources & looped, []));
}
