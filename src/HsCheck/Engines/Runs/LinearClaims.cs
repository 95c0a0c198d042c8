using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Engines.Runs;

/// <summary>
/// LTL that needs no product. Where a formula's failure asks only one thing of the future at a time, "some fair run" can be
/// moved in to each operator, as in CTL. G (p -> F q) is of this kind, with any bounds.
/// </summary>
internal sealed class LinearClaims(Problem problem, Fairness fairness)
{
    private readonly StateSpace _space = fairness.Space;
    private readonly Dictionary<(Formula, bool), bool> _isLinear = [];
    private readonly Dictionary<(Formula, bool), StateSet> _states = [];
    private readonly Dictionary<(Temporal, bool), PathClaim> _claims = [];

    /// <summary>Whether a run that gives the formula this value can be found here.</summary>
    public bool IsLinear(Formula formula, bool value)
    {
        if (_isLinear.TryGetValue((formula, value), out bool known))
            return known;
        DeepStack.Check();
        return _isLinear[(formula, value)] = formula switch
        {
            _ when !IsAboutRun(formula) => !problem.Expressions.Where(formula).IsOnSteps,
            Sofar or Temporal { IsPast: true } or Chain { Connective: Connective.Iff } => false,
            Temporal temporal => Operands(temporal, value)
                .Index()
                .All(entry =>
                    (entry.Index == Continued(temporal, value) || !IsAboutRun(entry.Item.Formula))
                    && IsLinear(entry.Item.Formula, entry.Item.Value)
                ),
            _ => (OneDecides(formula, value) || formula.Operands.Count(IsAboutRun) == 1)
                && Operands(formula, value).All(operand => IsLinear(operand.Formula, operand.Value)),
        };
    }

    /// <summary>The states that have a fair run on which the formula has the value.</summary>
    public StateSet States(Formula formula, bool value)
    {
        if (_states.TryGetValue((formula, value), out StateSet? known))
            return known;
        DeepStack.Check();
        return _states[(formula, value)] = formula switch
        {
            _ when !IsAboutRun(formula) => value
                ? fairness.FairStates & problem.Expressions.Where(formula)
                : fairness.FairStates - problem.Expressions.Where(formula),
            Temporal temporal => ClaimOf(temporal, value).States,
            _ => Operands(formula, value)
                .Select(operand => States(operand.Formula, operand.Value))
                .Aggregate((all, next) => OneDecides(formula, value) ? all | next : all & next),
        };
    }

    /// <summary>
    /// The initial states that have such a run. That something happens at all needs no search back from where it does.
    /// </summary>
    public StateSet Starts(Formula formula, bool value)
    {
        if (value || formula is not Temporal { Operator: TemporalOperator.G, Bounds: (0, null) } always)
            return States(formula, value) & _space.Initial;
        return ClaimOf(always, value).Stops.Overlaps(_space.Reachable) ? _space.Initial : _space.None;
    }

    /// <summary>Such a run, from one of the states that <see cref="Starts"/> gave.</summary>
    public Walk Lasso(Formula formula, bool value, StateSet starts)
    {
        Walk? walk = null;
        for ((Formula Formula, bool Value)? next = (formula, value); next is var (node, wanted) && IsAboutRun(node);)
        {
            (Formula Formula, bool Value)[] operands = Operands(node, wanted);
            if (node is Temporal temporal)
            {
                Append(ClaimOf(temporal, wanted).Witness(starts));
                next = Continued(temporal, wanted) is { } index ? operands[index] : null;
                continue;
            }
            next = OneDecides(node, wanted)
                ? operands.First(operand => States(operand.Formula, operand.Value).Overlaps(starts))
                : operands.First(operand => IsAboutRun(operand.Formula));
            starts &= States(next.Value.Formula, next.Value.Value);
        }
        if (walk?.Loop is null)
            Append(new Lassos(_space, fairness.Conditions).From(starts, fairness.FairStates));
        return walk!;

        void Append(Walk piece) => (walk, starts) = (walk?.Then(piece) ?? piece, _space.Only(piece.States[^1]));
    }

    private static bool IsAboutRun(Formula formula) => formula is not Stated && formula.Shape.Languages.HasFlag(Language.Ltl);

    private static bool OneDecides(Formula formula, bool value) =>
        formula is Chain chain && value != (chain.Connective == Connective.And);

    /// <summary>Each operand with the value that helps the formula to have its own.</summary>
    private static (Formula Formula, bool Value)[] Operands(Formula formula, bool value) =>
        [
            .. formula.Operands.Select(
                (operand, index) => (operand, value == (Polarities.Of(formula, index, Polarity.Positive) == Polarity.Positive))
            ),
        ];

    /// <summary>The operand that must have its value at just one step, where the operator's own piece of the run ends.</summary>
    private static int? Continued(Temporal formula, bool value) =>
        formula.Operator switch
        {
            TemporalOperator.X => 0,
            _ when value == formula.IsDual => null,
            TemporalOperator.W => 0,
            _ => formula.Operands.Length - 1,
        };

    // A path claim takes the states where its operands are true, and denies itself those that should be false.
    private PathClaim ClaimOf(Temporal formula, bool value) =>
        _claims.TryGetValue((formula, value), out PathClaim? known)
            ? known
            : _claims[(formula, value)] = new PathClaim(
                formula,
                value,
                [.. formula.Operands.Select(operand => value ? States(operand, true) : _space.All - States(operand, false))],
                fairness
            );
}
