using HsCheck.Engines;
using HsCheck.Engines.Runs;
using HsCheck.Evidence;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resolving;
using HsCheck.Terms;

namespace HsCheck.Checking;

/// <summary>
/// CTL, LTL and linear time see only the states that have a fair run. This decides a formula that holds again, as if every state
/// had one. Fairness is there to rule out infinite paths, so the conjuncts that speak of those are left out.
/// </summary>
internal sealed class HiddenFailure(EngineSet engines, Property property, CheckOptions options)
{
    private readonly Problem _problem = engines.Problem;

    private IEnumerable<Property> Conjuncts =>
        property.Conjuncts is [_] ? [property] : property.Conjuncts.Select(conjunct => property.With(conjunct.Asserted));

    public IEnumerable<Warning> Find() =>
        (engines is SearchingEngines searching ? AmongStates(searching) : OnGates())
            .Take(1)
            .Select(found => WarningOf(found.Conjunct, found.Trace));

    /// <summary>The property holds, so no fair run goes on from a path that breaks a conjunct.</summary>
    private IEnumerable<(Property Conjunct, Trace Trace)> OnGates() =>
        from conjunct in property.InLtl is null || engines.Sat.IsEveryPathFair(property.Language) ? [] : Conjuncts
        let trace = conjunct.IsSafety ? engines.Sat.FiniteFailure(conjunct) : null
        where trace is not null
        select (conjunct, trace);

    private IEnumerable<(Property Conjunct, Trace Trace)> AmongStates(SearchingEngines proved)
    {
        if (proved.OnRuns(property.Language) is not { } onRuns || (_problem.Space.Reachable - onRuns).IsEmpty)
            return [];
        (bool isHs, bool isCtl) = (property.Language == Language.Hs, property.Language == Language.Ctl);
        var offRuns = new Lazy<SearchingEngines>(() => _problem.Time == Time.Linear ? OffRuns(null) : proved);
        return from conjunct in Conjuncts
               where _problem.Time != Time.Linear || conjunct.Formula.FirstOver(RelationSet.Future) is null
               where isHs || (isCtl ? Safety.NeedsNoEndlessPath(conjunct.Formula) : conjunct.FailsFinitely)
               let trace = isHs ? (offRuns.Value.Decide(conjunct) as Outcome.Refuted)?.Refutation.Trace
               : isCtl ? Failure(proved, conjunct)
               : Failure(offRuns.Value, conjunct) ?? FailureInDeadEnd(conjunct)
               where trace is not null && !onRuns.Contains(_problem.Structure.Numbering.NumberOf(trace.States[^1]))
               select (conjunct, trace);
    }

    /// <summary>
    /// Engines that take every path into account. What does not look ahead means the same in linear-past time, which has all.
    /// </summary>
    private SearchingEngines OffRuns(DeadlockPolicy? policy)
    {
        CheckOptions own = options with
        {
            Deadlocks = policy ?? options.Deadlocks,
            Engine = _problem.Engine == Engine.Symbolic ? Engine.Symbolic : options.Engine,
            Depth = null,
        };
        Property onPaths = property.Time == Time.Linear ? property.In(Time.LinearPast) : property;
        return new StructureChoice(_problem.Structure.Model, onPaths, own, _problem.Budget).Whole();
    }

    private static Trace? Failure(SearchingEngines proved, Property conjunct)
    {
        // The operators of CTL get other sets here, so the problem is a new one.
        var problem = new SearchProblem(
            proved.Problem.Structure,
            proved.Problem.Space,
            proved.Problem.Setting,
            proved.Problem.Budget
        );
        var everyPath = Fairness.EveryPath(problem);
        IEngine engine =
            conjunct.Language == Language.Ctl
                ? new CtlEngine(problem, everyPath)
                : new LtlEngine(problem, everyPath, () => proved.Automata, () => proved.Unrefined);
        return (engine.Decide(conjunct) as Outcome.Refuted)?.Refutation.Trace;
    }

    /// <summary>
    /// A tableau reads a state as it leaves it, so it needs a loop to read a dead end. The failure itself must need none.
    /// </summary>
    private Trace? FailureInDeadEnd(Property conjunct)
    {
        if (
            !_problem.Structure.HasDeadEnds
            || OffRuns(DeadlockPolicy.Loop) is not { } looped
            || Failure(looped, conjunct) is not { } trace
        )
        {
            return null;
        }

        Structure structure = looped.Problem.Structure;
        int deadEnd = Array.FindIndex(trace.States, structure.Interpretation.IsDeadEnd);
        if (deadEnd < 0)
            return null;
        Trace way = trace.Prefix(deadEnd + 1);
        Walk walk = structure.Numbering.WalkOf(way);
        var values = new LassoEvaluator(looped.Problem, walk, conjunct.Formula, looped.SofarOn(walk, conjunct));
        return values.ValueAt(conjunct.Formula, 0) == false ? way : null;
    }

    private Warning WarningOf(Property conjunct, Trace trace)
    {
        Structure structure = _problem.Structure;
        Replay.RequireInitial(structure, trace);
        string state = structure.Interpretation.IsDeadEnd(trace.States[^1]) ? "a dead end" : "a state that lies on no fair run";
        return new Warning(
            WarningCodes.HiddenFromRuns,
            $"'{Names.Cut(conjunct.Formula.Brief, 200)}' holds only because {(conjunct.Language == Language.Hs && _problem.Time == Time.Linear ? "linear time does" : "CTL and LTL do")} not see {state}, where it fails: {Way.Describe(structure, trace)}{Remedy(conjunct, trace)}"
        );
    }

    private string Remedy(Property conjunct, Trace trace)
    {
        if (conjunct.Language == Language.Hs || conjunct.Always?.Asserted is not { } body)
            return "";
        if (body is StateTest test)
            body = test.Expression;
        if (body.Shape.Languages != Language.None || _problem.Expressions.IsOnSteps(body))
            return "";
        string text = Names.Cut(body.Brief, 200);
        if (Resolution.AtomsIn(body).Any(atom => atom is Embedded))
            return $"; INVARSPEC {text} speaks of every reachable state";

        // An initial state alone is no strict track.
        return $"; {{{text}}} speaks of every reachable state{(trace.States.Length == 1 ? ", with --semantics non-strict" : "")}";
    }
}
