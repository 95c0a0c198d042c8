using HsCheck.Engines;
using HsCheck.Engines.Runs;
using HsCheck.Evidence;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Terms;

namespace HsCheck.Checking;

/// <summary>
/// CTL, LTL and linear time see only the states that have a fair run. This decides a formula that holds again, as if every state
/// had one. Fairness is there to rule out infinite paths, so the conjuncts that speak of those are left out.
/// </summary>
/// <param name="engines">The engines that proved it.</param>
/// <param name="reopen">Makes engines that take every path into account, and if asked give each dead end a loop.</param>
internal sealed class HiddenFailure(Dispatcher engines, Func<DeadlockPolicy?, Dispatcher> reopen)
{
    private readonly Problem _problem = engines.Problem;

    private Dispatcher OffRuns => field ??= _problem.Time == Time.Linear ? reopen(null) : engines;

    public IEnumerable<Warning> Examine(Formula formula, StateSet onRuns)
    {
        if ((_problem.Space.Reachable - onRuns).IsEmpty)
            return [];
        (bool isHs, bool isCtl) = (formula.Language == Language.Hs, formula.Language == Language.Ctl);
        IEnumerable<Warning> warnings =
            from conjunct in ConjunctsOf(formula)
            where _problem.Time != Time.Linear || conjunct.FirstOver(RelationSet.Future) is null
            where isHs || (isCtl ? Safety.NeedsNoEndlessPath(conjunct) : Safety.FailsFinitely(conjunct))
            let trace = isHs ? FailureOnTrack(conjunct)
            : isCtl ? Failure(engines, conjunct, isCtl)
            : Failure(OffRuns, conjunct, isCtl) ?? FailureInDeadEnd(conjunct)
            where trace is not null && !onRuns.Contains(_problem.Structure.Numbering.NumberOf(trace.States[^1]))
            select WarningOf(conjunct, trace);
        return warnings.Take(1);
    }

    private static Trace? Failure(Dispatcher engines, Formula conjunct, bool isCtl)
    {
        // The operators of CTL get other sets here, so the problem is a new one.
        Problem proved = engines.Problem;
        var problem = new Problem(proved.Structure, proved.Semantics, proved.Engine, proved.Budget) { Every = proved.Every };
        var everyPath = Fairness.EveryPath(problem);
        IEngine engine = isCtl ? new CtlEngine(problem, everyPath) : new LtlEngine(problem, everyPath, () => engines.Unrefined);
        return (engine.Decide(conjunct) as Outcome.Refuted)?.Refutation.Trace;
    }

    private Trace? FailureOnTrack(Formula conjunct) => (OffRuns.Decide(conjunct, Language.Hs) as Outcome.Refuted)?.Refutation.Trace;

    /// <summary>A tableau reads a state as it leaves it, so it needs a loop to read a dead end. The failure itself must need none.
    /// </summary>
    private Trace? FailureInDeadEnd(Formula conjunct)
    {
        if (
            !_problem.Structure.HasDeadEnds
            || reopen(DeadlockPolicy.Loop) is not { } looped
            || Failure(looped, conjunct, isCtl: false) is not { } trace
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
        var values = new LassoEvaluator(looped.Problem, walk, conjunct, looped.SofarOn(walk, conjunct));
        return values.ValueAt(conjunct, 0) == false ? way : null;
    }

    private static IEnumerable<Formula> ConjunctsOf(Formula formula) =>
        formula is Chain { Connective: Connective.And } ? formula.Operands.Distinct() : [formula];

    public Warning WarningOf(Formula conjunct, Trace trace)
    {
        Structure structure = _problem.Structure;
        Replay.RequireInitial(structure, trace);
        string state = structure.Interpretation.IsDeadEnd(trace.States[^1]) ? "a dead end" : "a state that lies on no fair run";
        return new Warning(
            WarningCodes.HiddenFromRuns,
            $"'{Names.Cut(conjunct.Brief, 200)}' holds only because {(conjunct.Language == Language.Hs && _problem.Time == Time.Linear ? "linear time does" : "CTL and LTL do")} not see {state}, where it fails: {Way.Describe(structure, trace)}{Remedy(conjunct, trace)}"
        );
    }

    private string Remedy(Formula conjunct, Trace trace)
    {
        if (conjunct is not Temporal { Operator: TemporalOperator.G, Bounds: (0, null), Operands: [var body] })
            return "";
        if (body is StateTest test)
            body = test.Expression;
        if (body.Shape.Languages != Language.None || _problem.Expressions.IsOnSteps(body))
            return "";
        string text = Names.Cut(body.Brief, 200);
        if (StateAtoms.In(body).Any(atom => atom is Embedded))
            return $"; INVARSPEC {text} speaks of every reachable state";

        // An initial state alone is no strict track.
        return $"; {{{text}}} speaks of every reachable state{(trace.States.Length == 1 ? ", with --semantics non-strict" : "")}";
    }
}
