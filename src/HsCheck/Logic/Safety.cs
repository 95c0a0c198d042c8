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

    /// <summary>
    /// Whether a counterexample is a finite path that needs nothing outside it, but perhaps a fair run to go on with.
    /// </summary>
    public static bool IsSafetyCheck(Formula formula, Time time) =>
        time.For(formula) == Time.Branching
        && formula.Language switch
        {
            Language.Invariant => true,
            Language.Hs => LooksOnlyInside(UnderLeadingBoxes(formula)),
            _ => IsAlways(formula),
        };

    /// <summary>Whether it is <c>AG</c> or <c>G</c> of something that a path settles where it stands.</summary>
    public static bool IsAlways(Formula formula) =>
        BodyOfAlways(formula) is { } body
        && !HasCtl(body)
        && !HasSofarThatLooksOut(body)
        && body.Nodes(intoAtoms: false).All(node => node is not Temporal { IsPast: false });

    /// <summary>The p of <c>AG p</c> or <c>G p</c>, which may be spelt <c>!EF !p</c> or <c>!F !p</c>; otherwise null.</summary>
    public static Formula? BodyOfAlways(Formula formula) =>
        formula switch
        {
            Temporal { Operator: TemporalOperator.G, Quantifier: not PathQuantifier.Exists } always => UnboundedBody(always),
            Not { Operand: Temporal { Operator: TemporalOperator.F, Quantifier: not PathQuantifier.All } eventually }
                when UnboundedBody(eventually) is { } body => new Not(body.Origin, body),
            _ => null,
        };

    public static bool HasSofarThatLooksOut(Formula formula) =>
        formula.Nodes(intoAtoms: false).Any(node => node is Sofar && !LooksOnlyInside(node.Operands[0]));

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

    private static Formula? UnboundedBody(Temporal formula) =>
        formula is { Bounds: (0, null), Times: null, Operands: [var body] } ? body : null;

    /// <summary>A negated diamond is a box too.</summary>
    private static Formula UnderLeadingBoxes(Formula formula)
    {
        for (
            bool value = true;
            formula is Not || (formula is Modality { Relation: Relation.A } modality && modality.IsBox == value);
            formula = formula.Operands[0]
        )
        {
            value ^= formula is Not;
        }

        return formula;
    }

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
