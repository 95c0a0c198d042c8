using HsCheck.Collections;
using HsCheck.Engines;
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
        Claim[] demands = [.. DepthFirst.From(new Claim(property.Formula, true), Below).Where(claim => Below(claim) is [])];
        if (
            property.Language == Language.Invariant
            || !Array.TrueForAll(demands, claim => PremiseOf(claim) is not null)
            || ground.SeesUnreachable
        )
        {
            yield break;
        }

        Formula[] premises = Array.ConvertAll(demands, claim => PremiseOf(claim)!);
        if (Array.TrueForAll(premises, premise => !EmptyPass.IsMeantToBeFalse(premise, property) && IsNeverTrue(premise)))
        {
            yield return new Warning(
                WarningCodes.LetterNeverHolds,
                $"'{Names.Cut(premises[0].Brief, 100)}' is true {ground.NeverMet}"
            );
        }

        // Sets answer for a state expression, and they have been asked about runs already.
        bool IsNeverTrue(Formula premise) =>
            property.Language != Language.Hs && premise.Shape.Languages == Language.None && !premise.HasCtl
                ? ground.Seen(premise).IsEmpty
                : IsDefinedAndFalse(premise);

        // A guard outside the premise may be needed for it to be defined.
        bool IsDefinedAndFalse(Formula premise)
        {
            try
            {
                return ground.Decide(property.Never(premise)) is Outcome.Proved;
            }
            catch (InputException)
            {
                return false;
            }
        }
    }

    private static Claim[] Below(Claim claim) => claim.NeedsAll ? claim.Operands() : claim.Boxed is { } body ? [body] : [];

    private static Formula? PremiseOf(Claim claim) =>
        claim is { Value: true, Formula: Chain { Connective: Connective.Implies } implication }
            ? Chain.Of(Connective.And, implication.Operands[..^1])
            : null;
}
