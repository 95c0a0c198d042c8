using HsCheck.Collections;

namespace HsCheck.Logic;

/// <summary>What a formula needs of a model, judged by its form.</summary>
internal static class Safety
{
    /// <summary>
    /// Whether finite paths show every failure: the failure only ever says that some path exists, and never that none does or
    /// that one goes on for ever. A failure in a part of a model is then a failure in all of it.
    /// </summary>
    public static bool FailsFinitely(Formula formula) => new Claim(formula, false).WithHelpers().All(AsksForFinitePath);

    /// <summary>Whether an HS formula's value on a track depends on nothing but the letters of that track.</summary>
    public static bool LooksOnlyInside(Formula formula) => (formula.Shape.Relations & ~RelationSet.Parts) == 0 && !formula.HasCtl;

    /// <summary>Whether an HS formula looks only inside tracks that conjunctions and boxes over A lead to.</summary>
    public static bool LooksInsideNeighbours(Formula formula) =>
        DepthFirst
            .From(new Claim(formula, true), claim => LooksOnlyInside(claim.Formula) || !LeadsOn(claim) ? [] : claim.Operands())
            .All(claim => LooksOnlyInside(claim.Formula) || LeadsOn(claim));

    /// <summary>
    /// A formula of CTL without its quantifiers, if that says the same of every run; otherwise null. It does if each quantifier
    /// is "for all", and nothing but a conjunction, <c>X</c> or <c>G</c> stands above two of them: those commute with "for all".
    /// </summary>
    public static Formula? InLtl(Formula formula) =>
        new Claim(formula, true).WithHelpers().All(Commutes)
            ? formula.Map(intoAtoms: false, node => node is Temporal temporal ? temporal.Along(PathQuantifier.None) : node)
            : null;

    /// <summary>Whether no operator of a CTL formula asks if some path goes on for ever.</summary>
    public static bool NeedsNoEndlessPath(Formula formula) =>
        formula
            .Nodes(intoAtoms: true)
            .OfType<Temporal>()
            .All(node => node.Bounds.High is not null || node.IsDual == (node.Quantifier == PathQuantifier.All));

    private static bool LeadsOn(Claim claim) =>
        claim.NeedsAll || claim is { Formula: Modality { Relation: Relation.A }, Boxed: not null };

    private static bool Commutes(Claim claim)
    {
        int quantified = claim.Formula.Operands.Count(operand => operand.HasCtl);
        return claim.Formula switch
        {
            Temporal temporal => claim.IsOfEveryRun
                && (quantified == 0 || temporal.Operator == TemporalOperator.X || claim.Boxed is not null),
            _ => quantified == 0 || claim.NeedsAll || (claim.OneDecides && quantified == 1),
        };
    }

    private static bool AsksForFinitePath(Claim claim) =>
        claim.Formula switch
        {
            Atom and not Sofar => !claim.Formula.HasCtl,
            Modality modality => !modality.Relation.IsIn(~RelationSet.Parts) || claim.Boxed is null,
            Temporal { IsPast: false } temporal => (claim.Value != temporal.IsDual || temporal.Bounds.High is not null)
                && claim.Denial.IsOfEveryRun,
            _ => true,
        };
}
