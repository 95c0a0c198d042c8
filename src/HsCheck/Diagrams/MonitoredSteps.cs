using HsCheck.Circuits;

namespace HsCheck.Diagrams;

/// <summary>
/// The steps of a system together with those of a monitor, which reads the state that a step leaves. The two relations are
/// applied in turn, so the system's keeps its shape.
/// </summary>
/// <param name="system">The system's steps.</param>
/// <param name="monitor">What the two share.</param>
internal sealed class MonitoredSteps(StepRelation system, SymbolicMonitor monitor) : ForwardSteps(system.Kernel)
{
    private readonly StepRelation _observed = monitor.Observations.IsTrue
        ? system
        : ((ForwardSteps)system).Where(monitor.Observations);

    public override bool Saturates => system.Saturates;

    public override Bdd Image(Bdd set, bool isForward)
    {
        using DiagramScope scope = Kernel.OpenScope();
        Bdd image = isForward
            ? _observed.Image(monitor.Steps.Image(set, true), true)
            : monitor.Steps.Image(_observed.Image(set, false), false);
        return scope.Export(Kernel.Exists(image, monitor.Guesses));
    }

    public override Bdd InputsOf(Transition transition) =>
        system.InputsOf(transition.Without(monitor.Bits)) & monitor.ConditionOf(transition.Minterm);

    public override StepRelation Leaving(Bdd sources) =>
        monitor.Observations.IsTrue
        && system.Leaving(Kernel.Exists(sources, Kernel.Cube(monitor.Bits.Select(Slots.Now)))) is var own
        && own != system
            ? new MonitoredSteps(own, monitor)
            : this;

    public override ForwardSteps Where(Bdd condition) => new MonitoredSteps(((ForwardSteps)system).Where(condition), monitor);

    /// <summary>Wherever the monitor may stay as it is, the system is saturated alone.</summary>
    public override Bdd Closure(Bdd set, Bdd within, bool isForward)
    {
        if (!Saturates)
            return base.Closure(set, within, isForward);
        using DiagramScope scope = Kernel.OpenScope();
        Bdd resting = within & monitor.Resting;
        for (Bdd fresh = set; !fresh.IsFalse; set |= fresh)
        {
            scope.KeepOnly(set, resting);
            set |= system.Closure(isForward ? set & monitor.Resting : set, resting, isForward);
            fresh = (Image(set, isForward) & within) - set;
        }

        return scope.Export(set);
    }
}
