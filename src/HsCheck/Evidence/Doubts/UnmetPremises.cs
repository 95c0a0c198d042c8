using HsCheck.Collections;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Resolving;

namespace HsCheck.Evidence.Doubts;

/// <summary>
/// A pass is empty if every conjunct, under its leading boxes, has a premise that is never true. This decides that.
/// </summary>
internal static class UnmetPremises
{
    public static IEnumerable<Warning> Find(Ground ground, Property property)
    {
        Formula?[] premises =
        [
            .. DepthFirst.From(new Claim(property.Formula, true), Below).Where(claim => Below(claim) is []).Select(PremiseOf),
        ];
        if (property.Language == Language.Invariant || premises.Contains(null) || ground.SeesUnreachable)
            return [];
        return Array.TrueForAll(premises, premise => IsSlip(premise!))
            ? [new Warning(WarningCodes.LetterNeverHolds, $"'{Names.Cut(premises[0]!.Brief, 100)}' is true {ground.NeverMet}")]
            : [];

        bool IsSlip(Formula premise) =>
            !EmptyPass.IsMeantToBeFalse(premise, property) && ground.IsNeverTrue(premise, property.Language);
    }

    private static Claim[] Below(Claim claim) => claim.NeedsAll ? claim.Operands() : claim.Boxed is { } body ? [body] : [];

    private static Formula? PremiseOf(Claim claim) =>
        claim is { Value: true, Formula: Chain { Connective: Connective.Implies } implication }
            ? Chain.Of(Connective.And, implication.Operands[..^1])
            : null;
}
