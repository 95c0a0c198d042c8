namespace HsCheck.Diagrams;

/// <summary>Steps that are those of any one of several parts. The small parts are saturated, and the others chained.</summary>
internal sealed class InterleavedSteps(Kernel kernel, IReadOnlyList<SynchronousSteps> parts) : StepRelation(kernel)
{
    private readonly EventList _events = new([.. parts.Select(part => part.AsEvent).OfType<Event>()]);
    private readonly SynchronousSteps[] _large = [.. parts.Where(part => part.AsEvent is null)];

    public override bool Saturates => true;

    public override Bdd Image(Bdd set, bool isForward) =>
        _large.Aggregate(Kernel.Step(set, _events, isForward), (image, part) => image | part.Image(set, isForward));

    public override StepRelation Where(Bdd condition) =>
        new InterleavedSteps(Kernel, [.. parts.Where(part => !part.Excludes(condition)).Select(part => part.Where(condition))]);

    public override Bdd Closure(Bdd set, Bdd within, bool isForward)
    {
        for (Bdd? saturated = null; !set.Equals(saturated);)
        {
            saturated = set = Kernel.Saturate(set, within, _events, isForward);
            foreach (SynchronousSteps part in _large)
                set |= part.Image(set, isForward) & within;
        }

        return set;
    }

    public override IEnumerable<(Bdd Pairs, int[] Writes)> From(Bdd sources) => parts.SelectMany(part => part.From(sources));
}
