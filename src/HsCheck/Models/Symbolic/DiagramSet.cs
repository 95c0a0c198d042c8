using HsCheck.Circuits;
using HsCheck.Diagrams;

namespace HsCheck.Models.Symbolic;

/// <summary>A set of states or of steps as a decision diagram.</summary>
internal sealed class DiagramSet(DiagramSpace space, Bdd diagram) : StateSet
{
    private bool? _isOnSteps;

    public Bdd Diagram => diagram;

    public override bool IsEmpty => diagram.IsFalse;

    public override bool IsOnSteps =>
        _isOnSteps ??= diagram
            .Kernel.Support(diagram)
            .Any(slot => Slots.IsNext(slot) || space.System.Inputs.Contains(Slots.VariableOf(slot)));

    public override bool Contains(int state) => diagram.Kernel.Evaluate(diagram, space.Valuations[state]);

    public override bool Overlaps(StateSet other) => diagram.Kernel.Overlap(diagram, other.Diagram());

    public override bool Equals(StateSet? other) => other is DiagramSet set && diagram.Equals(set.Diagram);

    public override int GetHashCode() => diagram.GetHashCode();

    protected override StateSet Intersect(StateSet other) => space.SetOf(diagram & other.Diagram());

    protected override StateSet Union(StateSet other) => space.SetOf(diagram | other.Diagram());

    protected override StateSet Except(StateSet other) => space.SetOf(diagram - other.Diagram());
}

internal static class DiagramSets
{
    /// <summary>The diagram of a set of a <see cref="DiagramSpace"/>.</summary>
    public static Bdd Diagram(this StateSet set) => ((DiagramSet)set).Diagram;
}
