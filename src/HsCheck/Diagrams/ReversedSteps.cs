namespace HsCheck.Diagrams;

/// <summary>Some steps, each turned round.</summary>
internal sealed class ReversedSteps(StepRelation steps) : StepRelation(steps.Kernel)
{
    public override bool Saturates => steps.Saturates;

    public override Bdd Image(Bdd set, bool isForward) => steps.Image(set, !isForward);

    public override Bdd Closure(Bdd set, Bdd within, bool isForward) => steps.Closure(set, within, !isForward);

    public override Bdd InputsOf(Transition transition) => steps.InputsOf(transition.Reversed());
}
