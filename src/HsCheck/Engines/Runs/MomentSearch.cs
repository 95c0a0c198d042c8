using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Engines.Runs;

/// <summary>
/// The search for "at some moment, this has been and that will be", which is how <c>G (p -> O q)</c> and <c>G (p -> F q)</c>
/// fail. A history and a run share only the state of that moment, and fairness does not depend on a finite beginning. So any
/// history of a state goes with any run from it, and the moment is a state that has both.
/// </summary>
internal sealed class MomentSearch : IRunSearch
{
    private readonly SearchProblem _problem;
    private readonly Fairness _fairness;
    private readonly LinearClaims _future;
    private readonly LinearClaims _past;
    private readonly Claim[] _atStart;
    private List<Claim[]> _cases = [];
    private (Claim[] Case, StateSet States)? _found;

    private MomentSearch(SearchProblem problem, Fairness fairness, LinearClaims future, Claim[] atStart)
    {
        (_problem, _fairness, _future, _atStart) = (problem, fairness, future, atStart);
        _past = new LinearClaims(problem.Expressions.Holding, isPast: true, () => Paths.Histories(Space, Starts));
    }

    private StateSpace Space => _problem.Space;

    private StateSet Starts => field ??= _atStart.Aggregate(Space.Initial, (all, claim) => all & Where(claim));

    /// <summary>
    /// Null unless the claim says something of the first state, and that some linear claims come true together.
    /// </summary>
    public static MomentSearch? Of(Claim claim, SearchProblem problem, Fairness fairness, LinearClaims future)
    {
        ILookup<bool, Claim> aboutRun = claim.Conjuncts(Language.Ltl).ToLookup(conjunct => conjunct.IsAboutRun);
        if (
            aboutRun[true].ToArray() is not [var only]
            || only.Eventually is not { } moment
            || !aboutRun[false].All(future.IsLinear)
        )
        {
            return null;
        }

        var search = new MomentSearch(problem, fairness, future, [.. aboutRun[false]]);
        if (search.CasesOf(moment) is not { } cases)
            return null;
        search._cases = cases;
        return search;
    }

    public bool Succeeds()
    {
        StateSet possible = Paths.ReachableFrom(Space, Starts) & _fairness.FairStates;
        foreach (Claim[] claims in _cases)
        {
            if (
                claims.Aggregate(possible, (all, claim) => all.IsEmpty ? all : all & Where(claim))
                is not { IsEmpty: false } states
            )
            {
                continue;
            }

            _found = (claims, states);
            return true;
        }

        return false;
    }

    /// <summary>The nearest moment need not have the shortest lasso, so while that is cheap the next ones are tried.</summary>
    public Walk Run()
    {
        (Claim[] claims, StateSet moments) = _found!.Value;
        long deadline = Space.Budget.Steps + _problem.Tuning.LassoPolishing;
        Walk? best = null;
        do
        {
            int[] approach = Space.ShortestPath(Starts, moments, Space.All)!;
            if (approach.Length > best?.States.Length)
                break;
            Walk run = Through(approach, claims);
            best = best is null || run.States.Length < best.States.Length ? run : best;
            moments -= Space.Only(approach[^1]);
        } while (best.Loop is not null && !moments.IsEmpty && Space.Budget.Steps < deadline);
        return best!;
    }

    private Walk Through(int[] approach, Claim[] claims)
    {
        StateSet moment = Space.Only(approach[^1]);
        int[] history = In(_past, claims) is { } past ? [.. Enumerable.Reverse(_past.PathFrom(past, moment).States)] : approach;
        return Walk.Along(Space, history).Then(_future.PathFrom(In(_future, claims), moment)).Folded();
    }

    private static Claim? In(LinearClaims tense, Claim[] claims) =>
        claims.Where(claim => claim.IsAboutRun && tense.IsLinear(claim)).Cast<Claim?>().SingleOrDefault();

    private StateSet Where(Claim claim) =>
        !claim.IsAboutRun
            ? _problem.Expressions.Holding(claim.Asserted)
            : (_future.IsLinear(claim) ? _future : _past).States(claim);

    /// <summary>
    /// The claim as a disjunction of conjunctions, each with at most one linear claim in each tense; null if it is none.
    /// </summary>
    private List<Claim[]>? CasesOf(Claim claim)
    {
        DeepStack.Check();
        if (_future.IsLinear(claim) || _past.IsLinear(claim))
        {
            return
            [
                [claim],
            ];
        }

        if (!claim.IsAboutRun || claim.Formula is not (Not or Chain { Connective: not Connective.Iff }))
            return null;
        List<Claim[]> cases = claim.OneDecides
            ? []
            :
            [
                [],
            ];
        foreach (Claim operand in claim.Operands())
        {
            if (CasesOf(operand) is not { } more)
                return null;
            cases = claim.OneDecides
                ? [.. cases, .. more]
                : [.. from one in cases from other in more select (Claim[])[.. one, .. other]];
            if (
                cases.Count > _problem.Budget.Tuning.MomentCases
                || cases.Exists(claims => Count(_past, claims) > 1 || Count(_future, claims) > 1)
            )
            {
                return null;
            }
        }

        return cases;

        static int Count(LinearClaims tense, Claim[] claims) => claims.Count(claim => claim.IsAboutRun && tense.IsLinear(claim));
    }
}
