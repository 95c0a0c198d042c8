using HsCheck.Automata;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resolving;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Engines.Runs;

/// <summary>
/// The search for a claim with a long bound that asks several things of the future at once, as nested deadlines do. Its
/// innermost bounded operators each get a <see cref="Timer"/> beside the model, and become letters, until the rest is linear.
/// </summary>
internal sealed class TimedSearch : IRunSearch
{
    private readonly SearchProblem _problem;
    private readonly Fairness _fairness;
    private readonly List<Product> _products = [];

    // For the letter of each timer its pairs, and the pairs where all timers are idle: both in the last product.
    private Dictionary<Formula, StateSet> _letters = [];
    private StateSet _idle;
    private readonly LinearSearch _linear;

    private TimedSearch(
        SearchProblem problem,
        Fairness fairness,
        AutomataEngine engine,
        List<(Claim Timed, Letter Letter)> timers,
        Claim rest
    )
    {
        (_problem, _fairness, _idle) = (problem, fairness, problem.Space.All);
        foreach ((Claim timed, Letter letter) in timers)
            engine = engine.Over(Add(timed, letter, engine).Space);

        // A run can stop making promises, so those that it can keep are kept after a finite path.
        StateSet settled = _idle & Lifted(fairness.FairStates);
        var runs = new Paths(
            Pairs,
            Pairs.Closure(settled, Direction.Backward, Pairs.All),
            Pairs.None,
            fairness.Acceptance.Map(Lifted)
        )
        {
            RunFrom = starts => Walk.Along(Pairs, Pairs.ShortestPath(starts, settled, Pairs.All)!),
        };
        _linear = new LinearSearch(Pairs, new LinearClaims(Holding, isPast: false, () => runs), rest);
    }

    private StateSpace Pairs => _products is [.., var last] ? last.Space : _problem.Space;

    /// <summary>Null if the claim is not of this kind.</summary>
    public static TimedSearch? Of(Claim claim, SearchProblem problem, Fairness fairness, Func<AutomataEngine> automata)
    {
        Formula[] parts = [.. claim.Formula.Nodes(intoAtoms: false)];
        if (
            !parts.Any(part => part is Temporal { Bounds.High: { } high } && high >= problem.Tuning.LongDuration)
            || parts.Any(part =>
                part is Sofar || (part is Chain { Connective: Connective.Iff } && new Claim(part, true).IsAboutRun)
            )
            || Resolution.AtomsIn(claim.Formula).Any(problem.Expressions.IsOnSteps)
        )
        {
            return null;
        }

        List<(Claim Timed, Letter Letter)> timers = [];
        for (
            var byForm = new LinearClaims(_ => problem.Space.All, isPast: false, () => Paths.Runs(fairness));
            !byForm.IsLinear(claim);

        )
        {
            if (
                claim.WithHelpers().Where(CanBeTimed).OrderBy(each => ((Temporal)each.Formula).Bounds.High).Take(1).ToArray()
                is not [var timed]
            )
            {
                return null;
            }

            timers.Add((timed, new Letter(timed.Formula.Origin, $"timer {timers.Count}")));
            claim = claim with { Formula = Replaced(claim, timers[^1], []) };
        }

        return new TimedSearch(problem, fairness, automata(), timers, claim);
    }

    public bool Succeeds() => _linear.Succeeds();

    public Walk Run()
    {
        Walk walk = Enumerable.Reverse(_products).Aggregate(_linear.Run(), (above, product) => above.Lower(product));
        return walk.Loop is null ? walk.Then(_fairness.RunFrom(_problem.Space.Only(walk.States[^1]))) : walk;
    }

    private static bool CanBeTimed(Claim claim) =>
        claim.Formula is Temporal { Bounds: (0, not null) } && !Array.Exists(claim.Operands(), operand => operand.IsAboutRun);

    /// <summary>The letter is true only where its claim is, and being true never harms the whole. So it may stand for that.</summary>
    private static Formula Replaced(Claim whole, (Claim Timed, Letter Letter) timer, Dictionary<Claim, Formula> known)
    {
        DeepStack.Check();
        return whole == timer.Timed ? new Claim(timer.Letter, whole.Value).Asserted
            : !whole.IsAboutRun ? whole.Formula
            : known.GetValueOrDefault(whole)
                ?? (
                    known[whole] = whole.Formula.With(
                        Array.ConvertAll(whole.Operands(), operand => Replaced(operand, timer, known))
                    )
                );
    }

    private Product Add(Claim timed, Letter letter, AutomataEngine engine)
    {
        var formula = (Temporal)timed.Formula;
        (StateSet left, StateSet right) = formula.AsUntil(
            Array.ConvertAll(formula.Operands, Holding),
            Pairs.All,
            set => Pairs.All - set,
            (one, other) => one & other
        );
        (int limit, bool isUntil, Effort effort) = (
            formula.Bounds.High!.Value,
            timed.Value != formula.IsDual,
            engine.Scheduler.Effort
        );
        Timer timer = formula.IsPast
            ? new MemoryTimer(engine.Uniform, left, right, limit, isUntil, effort)
            : new PromiseTimer(engine.Uniform, left, right, limit, isUntil, effort);
        AutomatonProduct product = engine.Multiply(timer, Direction.Forward, Pairs.Initial, timer.FirstStates);
        _products.Add(product.Pairs);
        _letters = _letters.ToDictionary(entry => entry.Key, entry => product.Pairs.Lift(entry.Value) & Pairs.All);
        (_letters[letter], _idle) = (timer.Claiming(product), product.Before(timer.IsIdle) & product.Pairs.Lift(_idle));
        return product.Pairs;
    }

    private StateSet Lifted(StateSet set) => _products.Aggregate(set, (below, product) => product.Lift(below));

    private StateSet Holding(Formula formula)
    {
        DeepStack.Check();
        if (!formula.Nodes(intoAtoms: false).Any(_letters.ContainsKey))
            return Pairs.All & Lifted(_problem.Expressions.Holding(formula));
        return _letters.GetValueOrDefault(formula) ?? Joined(new Claim(formula, true));

        StateSet Joined(Claim claim) =>
            claim
                .Operands()
                .Select(operand => operand.Value ? Holding(operand.Formula) : Pairs.All - Holding(operand.Formula))
                .Aggregate((all, next) => claim.OneDecides ? all | next : all & next);
    }
}
