using HsCheck.Engines;
using HsCheck.Engines.Runs;
using HsCheck.Evidence;
using HsCheck.Logic;
using HsCheck.Terms;

namespace HsCheck.Checking;

/// <summary>A counterexample that has passed its first replay, and a way to explain it that replays the rest.</summary>
internal sealed record Refutation(Counterexample Counterexample, Func<ExplanationRoom, Explanation> Explain);

/// <summary>Decides a formula in its logic, and turns a failure into evidence.</summary>
internal sealed class Refuter(Dispatcher engines, StateCopies copies)
{
    private readonly Problem _problem = engines.Problem;

    /// <summary>Null if the formula holds.</summary>
    public Refutation? Refute(Formula formula) =>
        formula.Language switch
        {
            Language.Ctl => InCtl(formula),
            Language.Ltl => InLtl(formula),
            Language.Invariant => AsInvariant(formula),
            _ => InHs(formula),
        };

    private Refutation? InHs(Formula formula)
    {
        Term term = _problem.Binder.Bind(formula);
        if (engines.Refute(term) is not { } found)
            return null;
        return new Refutation(Replayed(formula, Replay.RequireTrack(_problem, found.States), found.IsShortest), room =>
        {
            var track = new TrackEvaluator(_problem, engines, found.States);
            Replay.Require(!track.Holds(term, track.Whole), "the formula is true on the counterexample");
            return new Explainer(_problem, engines, copies, room).Explain(formula, track);
        });
    }

    private Refutation? AsInvariant(Formula formula)
    {
        Formula expression = formula.Operands[0];
        if (InvariantSearch.Refute(expression, _problem) is not { } walk)
            return null;
        int failing = walk.States.Length - (_problem.Expressions.Where(expression).IsOnSteps ? 2 : 1);
        Counterexample path = Replayed(formula, walk, isShortest: true);
        Replay.Require(
            !walk.Meets(_problem.Expressions.Where(expression), failing),
            "the invariant is true at the end of the counterexample"
        );
        return new Refutation(path, room =>
            new StateExplainer(_problem, room, walk, path.Track) { Moves = path.Moves }.Explain(expression, failing, 0)
        );
    }

    private Refutation? InCtl(Formula formula)
    {
        if (engines.Ctl.Refute(formula) is not { } starts)
            return null;
        _problem.Budget.EnterPhase("building the counterexample");
        CtlCounterexample found = engines.Ctl.Counterexample(formula, starts);
        Counterexample path = Replayed(formula, found.Walk, isShortest: false);
        Replay.Require(
            engines.Fairness.FairStates.Contains(found.Walk.States[^1]),
            "the counterexample goes on into no fair run"
        );
        return new Refutation(path, room =>
            new CtlExplainer(_problem, room, found, path.Track) { Moves = path.Moves }.Explain(formula, 0, 0, known: false)
        );
    }

    private Refutation? InLtl(Formula formula)
    {
        if (engines.Ltl.Refute(formula) is not { } build)
            return null;
        _problem.Budget.EnterPhase("building the counterexample");
        Walk lasso = build();
        Counterexample path = Replayed(formula, lasso, isShortest: false);
        var values = new LassoEvaluator(_problem, lasso, formula, SofarAutomaton.Of(formula, () => engines.Automata));
        Replay.Require(values.ValueAt(formula, 0) == false, "the formula is true on the lasso");
        return new Refutation(path, room =>
            new LassoExplainer(_problem, room, lasso, path.Track, values, engines, copies) { Moves = path.Moves }.Explain(
                formula,
                0,
                0
            )
        );
    }

    private Counterexample Replayed(Formula formula, Walk walk, bool isShortest)
    {
        Move[] moves = Replay.RequireInitial(_problem, walk);
        Replay.RequireAtoms(_problem, formula, walk);
        return new Counterexample(copies.Of(walk.States), isShortest)
        {
            Loop = walk.Loop,
            Moves = moves,
            FairnessMet = walk.Loop is null
                ? []
                : Replay.RequireFair(_problem, engines.Fairness, walk, hasCompassion: formula.Language == Language.Ltl),
        };
    }
}
