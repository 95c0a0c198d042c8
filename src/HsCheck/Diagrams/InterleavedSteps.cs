namespace HsCheck.Diagrams;

/// <summary>Steps that are those of any one of several parts. The small parts are saturated, and the others chained.</summary>
internal sealed class InterleavedSteps(Kernel kernel, IReadOnlyList<SynchronousSteps> parts) : ModelSteps(kernel)
{
    private readonly EventList _events = new([.. parts.Select(part => part.AsEvent).OfType<Event>()]);
    private readonly SynchronousSteps[] _large = [.. parts.Where(part => part.AsEvent is null)];

    public override bool Saturates => true;

    public override Bdd Image(Bdd set, bool isForward)
    {
        using DiagramScope scope = Kernel.OpenScope();
        Bdd image = Kernel.Step(set, _events, isForward);
        foreach (SynchronousSteps part in _large)
            scope.KeepOnly(image |= part.Image(set, isForward));
        return scope.Export(image);
    }

    public override Bdd InputsOf(Transition transition) =>
        Kernel.Any(parts.Select(part => part.InputsOf(transition)).Where(inputs => !inputs.IsFalse));

    public override ModelSteps Where(Bdd condition) =>
        new InterleavedSteps(Kernel, [.. parts.Where(part => !part.Excludes(condition)).Select(part => part.Where(condition))]);

    public override Bdd Closure(Bdd set, Bdd within, bool isForward)
    {
        using DiagramScope scope = Kernel.OpenScope();
        for (Bdd? saturated = null; !set.Equals(saturated);)
        {
            saturated = set = Kernel.Saturate(set, within, _events, isForward);
            foreach (SynchronousSteps part in _large)
                scope.KeepOnly(saturated, set |= part.Image(set, isForward) & within);
        }

        return scope.Export(set);
    }

    public override IEnumerable<(Bdd Pairs, int[] Writes)> From(Bdd sources) => parts.SelectMany(part => part.From(sources));
}
