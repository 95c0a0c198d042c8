using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Resolving;

namespace HsCheck.Evidence.Doubts;

/// <summary>
/// Under strict semantics no track lies within a phase of one state, so a premise about that phase never sees it. Non-strict
/// semantics changes much else too. So this blames such a phase only if the formula holds there while its premises see no single
/// state, and fails once they see those that are a whole phase.
/// </summary>
internal static class SkippedPhase
{
    /// <summary>The letters and braces that help the formula to fail by holding.</summary>
    public static Formula[] PremisesOf(Property property) =>
        property.Language != Language.Hs
            ? []
            :
            [
                .. from claim in new Claim(property.Formula, false).WithHelpers()
                where claim is { Value: true, Formula: Letter or StateTest { Scope: Scope.Every, HasCtl: false } }
                select claim.Formula,
            ];

    public static IEnumerable<Warning> Find(Ground ground, Property property, Formula[] premises)
    {
        // One that never lasts has a warning of its own.
        HashSet<Formula> brief =
        [
            .. premises.Where(each =>
                ground.States(each) is var states && ground.MayHavePhaseOfOne(states) && ground.HasStepInside(states)
            ),
        ];
        if (brief.Count == 0 || ground.HoldsNonStrictly(property) || !ground.HoldsNonStrictly(Seeing([])))
            return [];
        return brief
            .Where(premise => !ground.HoldsNonStrictly(Seeing([premise])))
            .Take(1)
            .Select(premise =>
                Warning.Caution(
                    WarningCodes.OneStateSkipped,
                    $"'{Names.Cut(premise.Brief, 100)}' has a phase of one state, which is no strict track, and the formula fails there; --semantics non-strict checks it too"
                )
            );

        Property Seeing(Formula[] phases) =>
            property.With(
                property.Formula.Map(intoAtoms: false, node => brief.Contains(node) ? Limited(node, phases.Contains(node)) : node)
            );
    }

    private static Formula Limited(Formula premise, bool seesPhases)
    {
        Origin place = premise.Origin;
        Formula isLong = new Tally(place, null, Comparator.AtLeast, 2);
        Formula isPhase = Chain.Of(Connective.And, [EndsAt(Relation.EBar), EndsAt(Relation.BBar)]);
        return Chain.Of(Connective.And, [premise, seesPhases ? Chain.Of(Connective.Or, [isLong, isPhase]) : isLong]);

        // A state without the premise stands beside this one, or none does.
        Formula EndsAt(Relation side) =>
            Chain.Of(
                Connective.Or,
                [
                    new Modality(
                        place,
                        side,
                        isBox: false,
                        Chain.Of(Connective.And, [new Tally(place, null, Comparator.Equal, 2), new Not(place, premise)])
                    ),
                    new Modality(place, side, isBox: true, new Constant(place, false)),
                ]
            );
    }
}
