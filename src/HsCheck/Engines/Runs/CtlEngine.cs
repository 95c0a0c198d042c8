using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resolving;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Engines.Runs;

/// <summary>CTL over fair runs, bottom-up on sets of states.</summary>
internal sealed class CtlEngine(SearchProblem problem, Fairness fairness) : IEngine
{
    private readonly StateSpace _space = fairness.Space;
    private readonly Dictionary<Temporal, PathClaim> _claims = [];

    public Outcome Decide(Property property)
    {
        (Formula formula, StateSet starts) = (property.Formula, Failing(property));
        return starts.IsEmpty ? new Outcome.Proved() : new Outcome.Refuted(() => Refute(formula, starts));
    }

    /// <summary>
    /// Tells the problem's state expressions where each operator of CTL in a formula holds, the innermost first.
    /// </summary>
    public void Label(Formula formula) => Label(formula, []);

    /// <summary>Whether this value of the operator says that some run exists.</summary>
    private static bool IsClaimed(Temporal formula, bool value) => value == (formula.Quantifier == PathQuantifier.Exists);

    private void Label(Formula formula, HashSet<Formula> seen)
    {
        if (!seen.Add(formula) || (formula is Temporal known && problem.Expressions.IsLabelled(known)))
            return;
        DeepStack.Check();
        Array.ForEach(formula.Operands, operand => Label(operand, seen));
        if (formula is Temporal { Quantifier: not PathQuantifier.None } temporal)
        {
            StateSet claimed = ClaimOf(temporal).States;
            problem.Expressions.Label(temporal, IsClaimed(temporal, true) ? claimed : _space.All - claimed);
        }
    }

    /// <summary>Initial states, of which some have a fair run and fail the formula. Empty if none does.</summary>
    private StateSet Failing(Property property)
    {
        (Formula formula, StateSet starts) = (property.Formula, _space.Initial & fairness.FairStates);
        if (property.Always is null || formula is not Temporal always)
        {
            Label(formula);
            return starts - problem.Expressions.States(formula);
        }

        // A state with a fair run gives one to all that lead to it. So a reachable failure needs no search back to the start.
        Label(always.Operands[0]);
        return ClaimOf(always).Stops.Overlaps(_space.Reachable) ? _space.Initial : _space.None;
    }

    /// <summary>Follows the failure from one of the failing states, as far as one path can.</summary>
    private Refutation Refute(Formula formula, StateSet starts)
    {
        var followed = new Dictionary<(Formula, int), int?>();
        Walk? walk = null;
        for ((Formula Node, bool Value)? next = (formula, false); next is var (node, value) && walk?.Loop is null;)
        {
            int index = (walk?.States.Length ?? 1) - 1;
            IEnumerable<Formula> reasons = node.Operands;
            if (node is Temporal temporal)
            {
                if (!IsClaimed(temporal, value))
                    break;
                Walk piece = ClaimOf(temporal).Witness(starts);
                walk = walk?.Then(piece) ?? piece;
                starts = _space.Only(walk.States[^1]);
                reasons = ClaimOf(temporal).IsUntil && temporal.Operator != TemporalOperator.W ? reasons.TakeLast(1) : reasons;
            }

            followed[(node, index)] = walk?.Loop is null ? (walk?.States.Length ?? 1) - 1 : null;
            next = NextReason(node, value, reasons, ref starts);
        }

        walk ??= new Walk([_space.Pick(starts)], []);
        return new Refutation(problem.Structure.Numbering.TraceOf(walk, closingSteps: problem.Tuning.LassoClosing))
        {
            Pieces = followed,
        };
    }

    private static bool MayNeedPath(Formula formula, bool value) =>
        formula switch
        {
            Temporal temporal => IsClaimed(temporal, value),
            StateTest test => MayNeedPath(test.Expression, value),
            _ when !formula.Shape.Languages.HasFlag(Language.Ctl) => false,
            _ => new Claim(formula, value)
                .Helpers()
                .Any(each =>
                    each.Formula.Shape.Languages.HasFlag(Language.Ctl)
                    && (each.Formula is not Temporal || MayNeedPath(each.Formula, each.Value))
                ),
        };

    /// <summary>The operand to follow, with its value. The starts shrink to those where it has that value.</summary>
    private (Formula Node, bool Value)? NextReason(Formula node, bool value, IEnumerable<Formula> operands, ref StateSet starts)
    {
        var claim = new Claim(node, value);
        (bool oneDecides, Claim[] helpers) = (claim.OneDecides, claim.Operands());
        var reasons = new List<(Formula Operand, bool Value, StateSet Starts)>();
        foreach ((int index, Formula operand) in operands.Index())
        {
            StateSet holding = problem.Expressions.Where(operand);
            bool wanted = oneDecides
                ? helpers[index].Value
                : starts.Overlaps(holding);
            if ((wanted ? starts & holding : starts - holding) is { IsEmpty: false } narrowed)
                reasons.Add((operand, wanted, narrowed));
        }

        // A reason that needs no path is the shortest, if it is enough by itself.
        int chosen = oneDecides
            ? reasons.FindIndex(reason => reason.Operand is not StateTest && reason.Operand.Language != Language.Ctl)
            : -1;
        chosen = chosen >= 0 ? chosen : reasons.FindIndex(reason => MayNeedPath(reason.Operand, reason.Value));
        if (chosen < 0)
            return null;
        starts = reasons[chosen].Starts;
        return (reasons[chosen].Operand, reasons[chosen].Value);
    }

    private PathClaim ClaimOf(Temporal formula) =>
        _claims.TryGetValue(formula, out PathClaim? known)
            ? known
            : _claims[formula] = new PathClaim(
                formula,
                formula.Quantifier == PathQuantifier.Exists,
                Array.ConvertAll(formula.Operands, problem.Expressions.States),
                Paths.Runs(fairness)
            );
}
