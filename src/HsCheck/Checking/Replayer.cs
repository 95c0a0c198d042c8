using HsCheck.Collections;
using HsCheck.Engines;
using HsCheck.Evidence;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resolving;
using HsCheck.Terms;

namespace HsCheck.Checking;

/// <summary>A counterexample that has passed its first replay, and a way to explain it that replays the rest.</summary>
internal sealed record Replayed(Counterexample Counterexample, Func<ExplanationRoom, Explanation> Explain)
{
    public Warning? Warning { get; init; }
}

/// <summary>Turns an engine's refutation into evidence, in the logic of its formula.</summary>
internal sealed class Replayer(EngineSet engines, StateCopies copies)
{
    private readonly Problem _problem = engines.Problem;
    private readonly Numbering _numbering = engines.Problem.Structure.Numbering;

    public Replayed Of(Property property, Refutation found)
    {
        // The SAT engine reads CTL as the LTL that says the same, and its counterexample is one to that.
        (Language logic, bool isAsLtl) = (
            property.Language,
            _problem.Engine == Engine.Sat && property is { Language: Language.Ctl, IsCtlInvariant: false }
        );
        property = isAsLtl ? new Property(property.InLtl!, property.Time, property.Resolution, Language.Ltl) : property;
        Formula formula = property.Formula;
        if (found.Run is { } run)
            return OnRun(formula, found, run);
        if (property.Language == Language.Ltl)
            found = found with { Trace = Settling(property, found.Trace) };
        (Trace trace, Walk walk) = (found.Trace, _numbering.WalkOf(found.Trace));
        Move[] moves = Replay.RequireInitial(_problem.Structure, trace);
        Replay.RequireAtoms(_problem, formula, trace, walk);
        if (logic is Language.Ctl or Language.Ltl && walk.Loop is null)
            Replay.Require(engines.GoesOn(logic, walk.States[^1]), "the counterexample goes on into no fair run");
        var path = new Counterexample(copies.Of(Array.ConvertAll(trace.States, _numbering.NumberOf)), found.IsShortest)
        {
            Loop = trace.Loop,
            Moves = moves,
            FairnessMet = walk.Loop is null ? [] : Replay.RequireFair(_problem, engines.ConditionsOf(logic), trace, walk),
        };
        Func<ExplanationRoom, Explanation> explain = property.Language switch
        {
            Language.Ctl => room =>
                new CtlExplainer(_problem, room, found, walk, path.Track) { Moves = moves }.Explain(formula, 0, 0, known: false),
            Language.Ltl => InLtl(property, walk, path),
            Language.Invariant => AsInvariant(formula.Operands[0], walk, path),
            _ => InHs(formula, walk, walk.States.Length),
        };
        return new Replayed(path, explain) { Warning = trace.RepeatsFrom is { } start ? OpenLoop(path.Track, start) : null };
    }

    private static Warning OpenLoop(IReadOnlyList<State> track, int start)
    {
        IEnumerable<string> drifting = track[^1]
            .Facts.Except(track[start].Facts)
            .Select(fact => Names.Cite(fact.Name))
            .Distinct();
        return new Warning(
            WarningCodes.LoopNotClosed,
            $"the counterexample repeats steps {start + 1} to {track.Count - 1} for ever, in all that the formula depends on; it is shown without its loop, because {Names.Cut(string.Join(", ", drifting), 200)} would take too long to come round"
        );
    }

    /// <summary>In linear time it is the run that is replayed. The track is its beginning.</summary>
    private Replayed OnRun(Formula formula, Refutation found, Trace trace)
    {
        (Structure structure, Walk walk, int length) = (_problem.Structure, _numbering.WalkOf(trace), found.Trace.States.Length);
        Move[] moves = Replay.RequireInitial(structure, trace);
        Replay.RequireAtoms(_problem, formula, trace, walk);
        Replay.Require(
            walk.Loop is not null
                || (structure.Policy == DeadlockPolicy.Keep && structure.Interpretation.IsDeadEnd(trace.States[^1])),
            "a run ends in a state that is no dead end"
        );
        State[] states = copies.Of(Array.ConvertAll(trace.States, _numbering.NumberOf));
        var run = new Counterexample(states, IsShortest: false)
        {
            Loop = trace.Loop,
            Moves = moves,
            FairnessMet = walk.Loop is null ? [] : Replay.RequireFair(_problem, engines.ConditionsOf(Language.Ltl), trace, walk),
        };
        var track = new Counterexample(states[..length], found.IsShortest) { Moves = moves[..(length - 1)], Run = run };
        return new Replayed(track, InHs(formula, walk, length))
        {
            Warning = trace.RepeatsFrom is { } start ? OpenLoop(states, start) : null,
        };
    }

    private Func<ExplanationRoom, Explanation> InHs(Formula formula, Walk walk, int length)
    {
        Replay.Require(length >= _problem.MinLength, "a track is too short");
        return room =>
        {
            var track = new TrackEvaluator(
                _problem,
                engines,
                new LineOfTime(_problem, walk.States, walk.Loop),
                new Stretch(0, length)
            );
            Replay.Require(!track.Holds(_problem.Binder.Bind(formula), track.Whole), "the formula is true on the counterexample");
            return new Explainer(_problem, engines, copies, room).Explain(formula, track);
        };
    }

    private Func<ExplanationRoom, Explanation> AsInvariant(Formula expression, Walk walk, Counterexample path)
    {
        StateSet holding = _problem.Expressions.Where(expression);
        int failing = walk.States.Length - (holding.IsOnSteps ? 2 : 1);
        Replay.Require(!walk.Meets(holding, failing), "the invariant is true at the end of the counterexample");
        return room =>
            new StateExplainer(_problem, room, walk, path.Track) { Moves = path.Moves }.Explain(expression, failing, 0);
    }

    private Func<ExplanationRoom, Explanation> InLtl(Property property, Walk walk, Counterexample path)
    {
        (Formula formula, LassoEvaluator values) = (property.Formula, Evaluator(property, walk));
        Replay.Require(values.ValueAt(formula, 0) == false, "the formula is not false on the run");
        return room =>
            new LassoExplainer(_problem, room, walk, path.Track, values, engines, copies) { Moves = path.Moves }.Explain(
                formula,
                0,
                0
            );
    }

    /// <summary>A trace without a loop, cut after the state that makes the formula false on every run, if it has one.</summary>
    private Trace Settling(Property property, Trace trace)
    {
        if (trace.Loop is not null || !IsFalseAfter(trace.States.Length))
            return trace;
        int enough = (int)Bisection.Boundary(0, trace.States.Length, length => !IsFalseAfter((int)length)).Outside;
        return trace.Prefix(enough);

        bool IsFalseAfter(int length) =>
            Evaluator(property, _numbering.WalkOf(trace.Prefix(length))).ValueAt(property.Formula, 0) == false;
    }

    private LassoEvaluator Evaluator(Property property, Walk walk) =>
        new(_problem, walk, property.Formula, engines.SofarOn(walk, property));
}
