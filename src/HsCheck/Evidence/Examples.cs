using HsCheck.Logic;
using HsCheck.Resources;

namespace HsCheck.Evidence;

/// <summary>
/// Says what a witness of a formula should show: "for all" becomes "for some", and an implication becomes its premise. A path on
/// which that goal is true is a counterexample to its negation, so the engines find it and replay checks it.
/// </summary>
internal sealed class Examples(Language language, Semantics semantics)
{
    private readonly Dictionary<Claim, Formula?> _goals = [];

    /// <summary>A formula of the same logic whose counterexample is a witness. Without a goal, any track or run is one.</summary>
    public Formula ToRefute(Formula formula)
    {
        Formula goal = GoalOf(new Claim(formula, true)) ?? AnyPath(formula);
        Formula denial = goal is Not not ? not.Operand : new Not(formula.Origin, goal);
        return denial.Language == language ? denial : new Stated(formula.Origin, language, denial);
    }

    private static Formula? AnyOf(IEnumerable<Formula?> goals) =>
        goals.OfType<Formula>().ToArray() is [_, ..] some ? Chain.Of(Connective.Or, some) : null;

    private Formula AnyPath(Formula formula)
    {
        var truth = new Constant(formula.Origin, true);
        return language is Language.Ctl or Language.Ltl
            ? new Temporal(formula.Origin, SomePath, TemporalOperator.G, Bounds.Unbounded, truth)
            : truth;
    }

    private PathQuantifier SomePath => language == Language.Ctl ? PathQuantifier.Exists : PathQuantifier.None;

    /// <summary>Null if every path is as good an example as another.</summary>
    private Formula? GoalOf(Claim claim)
    {
        if (_goals.TryGetValue(claim, out Formula? known))
            return known;
        DeepStack.Check();
        return _goals[claim] = claim.Formula switch
        {
            Not or Stated => GoalOf(claim.Operands()[0]),
            Chain { Connective: Connective.Implies } when claim.Value => OfImplication(claim.Operands()),
            Chain { Connective: Connective.Iff } => claim.Formula.HasCtl ? claim.Asserted : null,
            Chain when claim.OneDecides => language == Language.Ctl && claim.Formula.HasCtl ? claim.Asserted : null,
            Chain => AnyOf(claim.Operands().Select(GoalOf)),
            StateTest { Scope: not Scope.Some } test when claim.Value => OfTest(test),
            Modality modality => OfModality(modality, claim),
            Temporal { IsPast: false } temporal => OfTemporal(temporal, claim),
            _ => null,
        };
    }

    /// <summary>One path of CTL can go on to show the conclusion. A run of LTL does so anyway.</summary>
    private Formula OfImplication(Claim[] operands)
    {
        Formula[] premises = [.. operands[..^1].Select(premise => premise.Formula)];
        Formula? sequel = language == Language.Ctl && operands[^1].Formula.HasCtl ? GoalOf(operands[^1]) : null;
        return Chain.Of(Connective.And, sequel is null ? premises : [.. premises, sequel]);
    }

    private Formula? OfTest(StateTest test)
    {
        if (test.HasCtl && language == Language.Hs || GoalOf(new Claim(test.Expression, true)) is not { } goal)
            return null;
        return language == Language.Hs
            ? new StateTest(test.Origin, test.Scope == Scope.Every ? Scope.Some : test.Scope, goal)
            : goal;
    }

    /// <summary>What lies after a track is the suffix of a longer one, and there a witness shows it.</summary>
    private Formula? OfModality(Modality modality, Claim claim)
    {
        Claim operand = claim.Operands()[0];
        if ((GoalOf(operand) ?? (modality.IsBox == claim.Value ? null : operand.Asserted)) is not { } goal)
            return null;
        bool isStrict = semantics == Semantics.Strict;
        return modality.Relation switch
        {
            Relation.A when !isStrict => Chain.Of(Connective.Or, [goal, Diamond(Relation.E, goal)]),
            Relation.L when isStrict => Diamond(Relation.E, Diamond(Relation.E, goal)),
            Relation.A or Relation.L => Diamond(Relation.E, goal),
            Relation.BBar => goal,
            var other => Diamond(other, goal),
        };

        Modality Diamond(Relation relation, Formula inner) => new(modality.Origin, relation, isBox: false, inner);
    }

    private Formula? OfTemporal(Temporal temporal, Claim claim)
    {
        Claim last = claim.Operands()[^1];
        if (temporal.Quantifier == (claim.Value ? PathQuantifier.Exists : PathQuantifier.All))
            return claim.Asserted;
        bool isEventual = claim.Value != temporal.IsDual && temporal.Operator != TemporalOperator.W;
        Formula? goal = GoalOf(last) ?? (isEventual && language == Language.Ctl ? last.Asserted : null);
        return goal is null
            ? null
            : new Temporal(temporal.Origin, SomePath, TemporalOperator.F, temporal.Bounds, goal) { Times = temporal.Times };
    }
}
