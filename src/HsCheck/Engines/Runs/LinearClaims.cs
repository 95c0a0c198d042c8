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
    private readonly Dictionary<Claim, bool> _isLinear = [];
    private readonly Dictionary<Claim, StateSet> _states = [];
    private readonly Dictionary<Claim, PathClaim> _paths = [];

    /// <summary>Whether a run that makes the claim true can be found here.</summary>
    public bool IsLinear(Claim claim)
    {
        if (_isLinear.TryGetValue(claim, out bool known))
            return known;
        DeepStack.Check();
        Claim[] operands = claim.Operands();
        return _isLinear[claim] = claim.Formula switch
        {
            _ when !claim.IsAboutRun => !problem.Expressions.Where(claim.Formula).IsOnSteps,
            Sofar or Temporal { IsPast: true } or Chain { Connective: Connective.Iff } => false,
            Temporal temporal => operands
                .Index()
                .All(each => (each.Index == Continued(temporal, claim.Value) || !each.Item.IsAboutRun) && IsLinear(each.Item)),
            _ => (claim.OneDecides || operands.Count(operand => operand.IsAboutRun) == 1) && operands.All(IsLinear),
        };
    }

    /// <summary>
    /// The initial states that have such a fair run. That something happens at all needs no search back from where it does.
    /// </summary>
    public StateSet Starts(Claim claim)
    {
        if (claim is not { Value: false, Formula: Temporal { Operator: TemporalOperator.G, Bounds: (0, null) } })
            return States(claim) & _space.Initial;
        return PathOf(claim).Stops.Overlaps(_space.Reachable) ? _space.Initial : _space.None;
    }

    /// <summary>Such a run, from one of the states that <see cref="Starts"/> gave.</summary>
    public Walk Lasso(Claim whole, StateSet starts)
    {
        Walk? walk = null;
        for (Claim? next = whole; next is { IsAboutRun: true } claim;)
        {
            Claim[] operands = claim.Operands();
            if (claim.Formula is Temporal temporal)
            {
                Append(PathOf(claim).Witness(starts));
                next = Continued(temporal, claim.Value) is { } index ? operands[index] : null;
                continue;
            }
            next = operands.First(operand => claim.OneDecides ? States(operand).Overlaps(starts) : operand.IsAboutRun);
            starts &= States(next.Value);
        }
        if (walk?.Loop is null)
            Append(new Lassos(_space, fairness.Conditions).From(starts, fairness.FairStates));
        return walk!;

        void Append(Walk piece) => (walk, starts) = (walk?.Then(piece) ?? piece, _space.Only(piece.States[^1]));
    }

    /// <summary>The operand that must have its value at just one step, where the operator's own piece of the run ends.</summary>
    private static int? Continued(Temporal formula, bool value) =>
        formula.Operator switch
        {
            TemporalOperator.X => 0,
            _ when value == formula.IsDual => null,
            TemporalOperator.W => 0,
            _ => formula.Operands.Length - 1,
        };

    /// <summary>The states that have a fair run on which the claim is true.</summary>
    private StateSet States(Claim claim)
    {
        if (_states.TryGetValue(claim, out StateSet? known))
            return known;
        DeepStack.Check();
        return _states[claim] = claim.Formula switch
        {
            _ when !claim.IsAboutRun => claim.Value
                ? fairness.FairStates & problem.Expressions.Where(claim.Formula)
                : fairness.FairStates - problem.Expressions.Where(claim.Formula),
            Temporal => PathOf(claim).States,
            _ => claim.Operands().Select(States).Aggregate((all, next) => claim.OneDecides ? all | next : all & next),
        };
    }

    // A path claim takes the states where its operands are true, and denies itself those that should be false.
    private PathClaim PathOf(Claim claim) =>
        _paths.TryGetValue(claim, out PathClaim? known)
            ? known
            : _paths[claim] = new PathClaim(
                (Temporal)claim.Formula,
                claim.Value,
                [.. claim.Operands().Select(operand => operand.Value ? States(operand) : _space.All - States(operand))],
                fairness
            );
}
