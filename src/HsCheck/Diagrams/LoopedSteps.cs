using HsCheck.Circuits;

namespace HsCheck.Diagrams;

/// <summary>Some steps, and a self-loop on each state of a set.</summary>
internal sealed class LoopedSteps(ModelSteps steps, Bdd looped, int[] inputs) : ModelSteps(steps.Kernel)
{
    public override bool Saturates => steps.Saturates;

    public override Bdd Image(Bdd set, bool isForward) => steps.Image(set, isForward) | (set & looped);

    public override Bdd Closure(Bdd set, Bdd within, bool isForward) => steps.Closure(set, within, isForward);

    public override Bdd InputsOf(Transition transition) =>
        Kernel.Overlap(transition.Minterm, looped) ? FirstInputs() : steps.InputsOf(transition);
    public override ModelSteps Where(Bdd condition)
    {
        Bdd onLoop = SynchronousSteps.Keeping(
            condition,
            [.. Kernel.Support(condition).Where(Slots.IsNext).Select(Slots.VariableOf)]
        );
        return new LoopedSteps(steps.Where(condition), looped & Kernel.Cofactor(onLoop, FirstInputs()), inputs);
    }

    public override IEnumerable<(Bdd Pairs, int[] Writes)> From(Bdd sources) =>
        steps.From(sources).Append((sources & looped, []));

    // A loop has no inputs of its own, so it takes the first value of each.
    private Bdd FirstInputs() => Kernel.Minterm([.. inputs.Select(Slots.Now)], _ => false);
}
