using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Terms;

namespace HsCheck.Engines.Runs;

/// <summary>
/// A path from an initial state, and the subformulas that it was made to show: each at an index, with the index where its
/// piece ends.
/// </summary>
internal sealed record CtlCounterexample(Walk Walk, IReadOnlyDictionary<(Formula Formula, int Index), int> Followed);

/// <summary>CTL over fair runs, bottom-up on sets of states.</summary>
internal sealed class CtlEngine(Problem problem, Fairness fairness)
{
    private readonly StateSpace _space = fairness.Space;
    private readonly Dictionary<Temporal, PathClaim> _claims = [];

    /// <inheritdoc cref="Branching"/>
    public StateSet States(Temporal formula, StateSet[] operands) =>
        ClaimOf(formula, operands).States is var claimed && formula.Quantifier == PathQuantifier.Exists
            ? claimed
            : _space.All - claimed;

    /// <summary>Initial states with a fair run, of which the formula is false in some. Null if it holds.</summary>
    public StateSet? Refute(Formula formula)
    {
        StateSet starts = _space.Initial & fairness.FairStates;

        // That something is always so needs no search back from where it is not.
        if (formula is Temporal { Quantifier: PathQuantifier.All, Operator: TemporalOperator.G, Bounds.High: null } always)
            return ClaimOf(always).Stops.Overlaps(_space.Reachable) ? _space.Initial : null;
        return starts.IsEmpty || starts - problem.Expressions.States(formula) is not { IsEmpty: false } failing ? null : failing;
    }

    /// <summary>Follows the failure from one of the states that <see cref="Refute"/> gave, as far as one path can.</summary>
    public CtlCounterexample Counterexample(Formula formula, StateSet starts)
    {
        var followed = new Dictionary<(Formula, int), int>();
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

            followed[(node, index)] = (walk?.States.Length ?? 1) - 1;
            next = NextReason(node, value, reasons, ref starts);
        }

        return new CtlCounterexample(walk ?? new Walk([_space.Pick(starts)], []), followed);
    }

    /// <summary>Whether this value of the operator says that some run exists.</summary>
    private static bool IsClaimed(Temporal formula, bool value) => value == (formula.Quantifier == PathQuantifier.Exists);

    private static bool MayNeedPath(Formula formula, bool value) =>
        formula switch
        {
            Temporal temporal => IsClaimed(temporal, value),
            StateTest test => MayNeedPath(test.Expression, value),
            _ when !formula.Shape.Languages.HasFlag(Language.Ctl) => false,
            _ => formula
                .Operands.Where(
                    (operand, index) =>
                        Polarities.Of(formula, index, Polarity.Positive) is var polarity
                        && (
                            polarity == Polarity.Both
                            || operand is not Temporal
                            || MayNeedPath(operand, value == (polarity == Polarity.Positive))
                        )
                        && operand.Shape.Languages.HasFlag(Language.Ctl)
                )
                .Any(),
        };

    /// <summary>The operand to follow, with its value. The starts shrink to those where it has that value.</summary>
    private (Formula Node, bool Value)? NextReason(Formula node, bool value, IEnumerable<Formula> operands, ref StateSet starts)
    {
        bool oneDecides = node is Chain { Connective: not Connective.Iff } chain && value != (chain.Connective == Connective.And);
        var reasons = new List<(Formula Operand, bool Value, StateSet Starts)>();
        foreach ((int index, Formula operand) in operands.Index())
        {
            StateSet holding = problem.Expressions.Where(operand);
            bool wanted = oneDecides
                ? value == (Polarities.Of(node, index, Polarity.Positive) == Polarity.Positive)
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

    private PathClaim ClaimOf(Temporal formula, StateSet[]? operands = null) =>
        _claims.TryGetValue(formula, out PathClaim? known)
            ? known
            : _claims[formula] = new PathClaim(
                formula,
                formula.Quantifier == PathQuantifier.Exists,
                operands ?? Array.ConvertAll(formula.Operands, problem.Expressions.States),
                fairness
            );
}
