using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resources;

namespace HsCheck.Engines.Runs;

/// <summary>
/// Claims in one tense that need no product. Where a claim asks only one thing of the future at a time, "some fair run" can be
/// moved in to each operator, as in CTL: the pieces that the operators ask for meet in single states, and can be joined there.
/// The same goes for the past and "some history". A bound is then a distance.
/// </summary>
internal sealed class LinearClaims(Func<Formula, StateSet> holding, bool isPast, Func<Paths> findPaths)
{
    private readonly Dictionary<Claim, bool> _isLinear = [];
    private readonly Dictionary<Claim, StateSet> _states = [];
    private readonly Dictionary<Claim, PathClaim> _claims = [];

    private Paths Paths => field ??= findPaths();

    /// <summary>Whether a path that makes the claim true can be found here.</summary>
    public bool IsLinear(Claim claim)
    {
        if (_isLinear.TryGetValue(claim, out bool known))
            return known;
        DeepStack.Check();
        Claim[] operands = claim.Operands();
        return _isLinear[claim] = claim.Formula switch
        {
            _ when !claim.IsAboutRun => !holding(claim.Formula).IsOnSteps,
            Sofar or Chain { Connective: Connective.Iff } => false,
            Temporal temporal => temporal.IsPast == isPast
                && operands
                    .Index()
                    .All(each =>
                        (each.Index == Continued(temporal, claim.Value) || !each.Item.IsAboutRun) && IsLinear(each.Item)
                    ),
            _ => (claim.OneDecides || operands.Count(operand => operand.IsAboutRun) == 1) && operands.All(IsLinear),
        };
    }

    /// <summary>The states that have a path on which the claim is true.</summary>
    public StateSet States(Claim claim)
    {
        if (_states.TryGetValue(claim, out StateSet? known))
            return known;
        DeepStack.Check();
        return _states[claim] = claim.Formula switch
        {
            _ when !claim.IsAboutRun => Paths.Viable & holding(claim.Asserted),
            Temporal => PathOf(claim).States,
            _ => claim.Operands().Select(States).Aggregate((all, next) => claim.OneDecides ? all | next : all & next),
        };
    }

    /// <summary>
    /// A whole such path from one of some states that have one: a fair run, or a history that is read backwards.
    /// </summary>
    public Walk PathFrom(Claim? whole, StateSet starts)
    {
        Walk? walk = null;
        for (Claim? next = whole; next is { IsAboutRun: true } claim;)
        {
            Claim[] operands = claim.Operands();
            if (claim.Formula is Temporal temporal)
            {
                Walk piece = PathOf(claim).Witness(starts);
                bool endsEarly = piece.States.Length <= temporal.Bounds.Low;
                next = !endsEarly && Continued(temporal, claim.Value) is { } index ? operands[index] : null;
                Append(piece);
                continue;
            }

            next = operands.First(operand => claim.OneDecides ? States(operand).Overlaps(starts) : operand.IsAboutRun);
            starts &= States(next.Value);
        }

        // A history that has come to a start ends there, as the piece before may need it to.
        if (walk?.Loop is null)
        {
            Append(
                Paths.RunFrom?.Invoke(starts)
                    ?? Walk.Along(Paths.Space, Paths.Space.ShortestPath(starts, Paths.Ends, Paths.Viable)!)
            );
        }

        return walk!;

        void Append(Walk piece) => (walk, starts) = (walk?.Then(piece) ?? piece, Paths.Space.Only(piece.States[^1]));
    }

    /// <summary>The operand that must have its value at just one step, where the operator's own piece of the path ends.</summary>
    private static int? Continued(Temporal formula, bool value) =>
        formula.Operator switch
        {
            TemporalOperator.X or TemporalOperator.Y or TemporalOperator.Z => 0,
            _ when value == formula.IsDual => null,
            TemporalOperator.W => 0,
            _ => formula.Operands.Length - 1,
        };

    // A path claim takes the states where its operands are true, and denies itself those that should be false.
    private PathClaim PathOf(Claim claim) =>
        _claims.TryGetValue(claim, out PathClaim? known)
            ? known
            : _claims[claim] = new PathClaim(
                (Temporal)claim.Formula,
                claim.Value,
                [.. claim.Operands().Select(operand => operand.Value ? States(operand) : Paths.Space.All - States(operand))],
                Paths
            );
}
