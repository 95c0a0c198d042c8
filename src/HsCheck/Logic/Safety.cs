using HsCheck.Resources;

namespace HsCheck.Logic;

/// <summary>What a formula needs of a model, judged by its form.</summary>
internal static class Safety
{
    /// <summary>
    /// Whether finite paths show every failure: with negations pushed inward, the failure only ever says that some path exists,
    /// and never that none does or that one goes on for ever. A failure in a part of a model is then a failure in all of it.
    /// </summary>
    public static bool FailsFinitely(Formula formula)
    {
        var seen = new HashSet<(Formula, bool)>();
        return IsShownFinitely(formula, value: false);

        bool IsShownFinitely(Formula node, bool value)
        {
            if (!seen.Add((node, value)))
                return true;
            DeepStack.Check();
            if (node is Atom and not Sofar)
                return !HasCtl(node);
            return AsksForFinitePath(node, value)
                && node.Operands.Index()
                    .All(operand => ValuesOf(node, operand.Index, value).All(own => IsShownFinitely(operand.Item, own)));
        }
    }

    /// <summary>Whether an HS formula's value on a track depends on nothing but the letters of that track.</summary>
    public static bool LooksOnlyInside(Formula formula) =>
        (formula.Shape.Relations & ~RelationSet.Parts) == 0 && !HasCtl(formula);

    /// <summary>Whether it asks how a state can be reached, other than by the path at hand.</summary>
    public static bool LooksIntoBranchingPast(Formula formula, Time time) =>
        time == Time.Branching && formula.FirstOver(RelationSet.Past) is not null;

    /// <summary>Whether no operator of a CTL formula asks if some path goes on for ever.</summary>
    public static bool NeedsNoEndlessPath(Formula formula) =>
        formula
            .Nodes(intoAtoms: true)
            .OfType<Temporal>()
            .All(node => node.Bounds.High is not null || node.IsDual == (node.Quantifier == PathQuantifier.All));

    public static bool HasCtl(Formula formula) =>
        formula.Nodes(intoAtoms: true).Any(node => node is Temporal { Quantifier: not PathQuantifier.None });

    private static bool AsksForFinitePath(Formula node, bool value) =>
        node switch
        {
            Modality modality => !modality.Relation.IsIn(~RelationSet.Parts) || modality.IsBox != value,
            Temporal { IsPast: true } => true,
            Temporal temporal => (value != temporal.IsDual || temporal.Bounds.High is not null)
                && temporal.Quantifier != (value ? PathQuantifier.All : PathQuantifier.Exists),
            _ => true,
        };

    /// <summary>The values of an operand that can help its parent to a value.</summary>
    private static bool[] ValuesOf(Formula parent, int operand, bool value) =>
        Polarities.Of(parent, operand, Polarity.Positive) switch
        {
            Polarity.Positive => [value],
            Polarity.Negative => [!value],
            Polarity.Both => [false, true],
        };
}
