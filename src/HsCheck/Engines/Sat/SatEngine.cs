using HsCheck.Circuits;
using HsCheck.Engines.Runs;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Gates;
using HsCheck.Sat.Proving;
using HsCheck.Terms;

namespace HsCheck.Engines.Sat;

/// <summary>
/// Decides safety checks and LTL with a SAT solver. The model and a monitor of the formula's failure become one netlist, and the
/// prover finds a path to its bad signal or an invariant that excludes it.
/// </summary>
/// <param name="problem">The formula's problem.</param>
/// <param name="encoding">Its structure as a netlist.</param>
/// <param name="automata">Makes automata for the terms that need one.</param>
/// <param name="depth">If given, the most states of a counterexample.</param>
internal sealed class SatEngine(Problem problem, NetlistEncoding encoding, Func<AutomataEngine> automata, int? depth) : IOracle
{
    private readonly Dictionary<Term, int[]> _witnesses = [];

    public NetlistEncoding Encoding => encoding;

    public SafetyCircuits Circuits { get; } = new(problem, encoding, automata);

    /// <summary>After an "always" has held: a path that breaks it, and goes on into no fair run.</summary>
    public Trace? HiddenFailure { get; private set; }

    private Numbering Numbering => problem.Structure.Numbering;

    public Outcome Decide(Formula formula, Language language, Fairness fairness)
    {
        if (language is Language.Hs or Language.Invariant)
            return OnFinitePaths(Circuits.Of(formula, language));
        return Safety.IsAlways(formula) ? Always(formula, language, fairness)
            : OnRuns(formula, fairness) is { } run ? Refuted(formula, run)
            : new Outcome.Proved();
    }

    public Outcome Decide(Term term) => OnFinitePaths(Circuits.Of(term.Negation));

    public bool HasFairRun(Fairness fairness) =>
        IsEveryPathFair(fairness)
        || Prover.Run(new LassoCircuit(encoding, encoding.NewMonitor(), [], fairness.Acceptance).Netlist, problem.Budget)
            is Answer.Reachable;

    /// <summary>
    /// A netlist whose bad signal can be reached exactly when a safety check is violated. A path that breaks an "always" may
    /// still need a fair run.
    /// </summary>
    public Netlist NetlistOf(Formula formula, Fairness fairness) =>
        Safety.IsAlways(formula) && !IsEveryPathFair(fairness)
            ? LassosAgainst(AsLtl(formula), fairness).Netlist
            : Circuits.Of(formula, formula.Language).Netlist;

    /// <summary>Only the counterexample's own diamonds are asked about, each on its own track.</summary>
    public bool Holds(Term diamond, ReadOnlyMemory<int> track) => _witnesses.ContainsKey(diamond);

    public int[] Witness(Term diamond, ReadOnlyMemory<int> track) => _witnesses[diamond];

    private static Temporal AsLtl(Formula always) =>
        new(always.Origin, PathQuantifier.None, TemporalOperator.G, Bounds.Unbounded, Safety.BodyOfAlways(always)!);

    private bool IsEveryPathFair(Fairness fairness) => fairness.Acceptance.IsEveryRun && encoding.IsTotal;

    private Answer Prove(Netlist netlist, int furtherFrames) =>
        Prover.Run(netlist, problem.Budget, depth + furtherFrames) is var answer and not Answer.Open ? answer : throw TooDeep();

    private LimitReachedException TooDeep() =>
        new($"no counterexample of at most {depth} state{(depth == 1 ? "" : "s")} was found, and no proof");

    private Outcome OnFinitePaths(SafetyCircuit check)
    {
        Answer answer = Prove(check.Netlist, check.EndsOnStep ? -1 : 0);
        if (answer is not Answer.Reachable(var frames, bool isShortest))
            return Proved(check, answer);
        int[] states = encoding.WalkOf(frames).States;
        int end = frames.Length - 1;
        foreach ((Term diamond, Signal starts) in Enumerable.Reverse(check.Neighbours))
        {
            int start = Array.FindLastIndex(frames, end, frame => starts.IsTrueIn(frame));
            (_witnesses[diamond], end) = (states[start..(end + 1)], start);
        }

        // Under a leading box only the first track is the counterexample, and a longer path may have a shorter one.
        Walk walk = encoding.WalkOf(frames[..(end + 1)], check.EndsOnStep);
        isShortest = check.Neighbours.Length == 0 ? isShortest : walk.States.Length == problem.MinLength;
        return new Outcome.Refuted(() => new Refutation(Numbering.TraceOf(walk), isShortest));
    }

    private static Outcome.Proved Proved(SafetyCircuit check, Answer answer) =>
        new() { Invariant = (check.Netlist, (Answer.Unreachable)answer) };

    /// <summary>An invariant proves it. A path that breaks it refutes it only together with a fair run from there.</summary>
    private Outcome Always(Formula formula, Language language, Fairness fairness)
    {
        SafetyCircuit check = Circuits.Of(formula, language);
        Answer answer = Prove(check.Netlist, check.EndsOnStep ? -1 : 0);
        if (answer is not Answer.Reachable(var frames, _))
            return Proved(check, answer);
        (Walk path, Walk? onward) = (encoding.WalkOf(frames, check.EndsOnStep), null);
        if (!IsEveryPathFair(fairness))
            Continue();
        else if (language == Language.Ltl && depth is null)
            problem.Budget.Attempt(problem.Tuning.ShorteningSteps, Continue);
        if (onward is not null && language == Language.Ltl && depth is null)
            return Refuted(formula, encoding.WalkOf(frames).Then(onward));
        if (onward is not null || IsEveryPathFair(fairness))
            return Refuted(formula, path);

        Temporal always = AsLtl(formula);
        if (OnRuns(always, fairness) is not { } run)
        {
            HiddenFailure = Numbering.TraceOf(path);
            return new Outcome.Proved();
        }

        if (language == Language.Ltl)
            return Refuted(formula, run);
        StateSet good = problem.Expressions.Where(always.Operands[0]);
        int length = 1 + Array.FindIndex(run.States, state => !good.Contains(state));
        return Refuted(formula, length == 0 ? run : new Walk(run.States[..length], run.Steps[..(length - 1)]));

        void Continue() => onward = RunFrom(frames[^1], check.EndsOnStep, fairness);
    }

    /// <summary>A fair lasso from the state of a frame, and if asked through its step.</summary>
    private Walk? RunFrom(Valuation frame, bool keepsStep, Fairness fairness)
    {
        NetlistBuilder monitor = encoding.NewMonitor();
        int[] kept = [.. keepsStep ? encoding.Netlist.Inputs : encoding.StateInputs];
        var lassos = new LassoCircuit(encoding, monitor, [], fairness.Acceptance);
        IEnumerable<int> given = encoding.Netlist.Latches.Select(latch => latch.Slot).Concat(kept);
        Signal[] start = [.. given.Select(slot => monitor.Circuit.Slot(slot, frame.Has(slot)))];
        Netlist fromFrame = lassos.Netlist.StartingIn([.. start, .. monitor.Build(monitor.Circuit.False).Resets], monitor.NextVariable);
        return lassos.LassoOf(Prover.Run(fromFrame, problem.Budget));
    }

    /// <summary>A fair run on which a formula is false; null if there is none.</summary>
    private Walk? OnRuns(Formula formula, Fairness fairness)
    {
        // The monitor's own first frame is on no loop, and one more frame closes that.
        LassoCircuit lassos = LassosAgainst(formula, fairness);
        Walk? run = lassos.LassoOf(Prove(lassos.Netlist, furtherFrames: 2))?.Folded();
        return run?.States.Length > depth ? throw TooDeep() : run;
    }

    private LassoCircuit LassosAgainst(Formula formula, Fairness given)
    {
        problem.Expressions.RequireDefinedOnRuns(formula);
        (Fairness fairness, Formula remainder) = FairnessPremises.Split(formula, given, problem.Expressions);
        NetlistBuilder monitor = encoding.NewMonitor();
        Signal[] justice = Circuits.MonitorOf(new Not(remainder.Origin, remainder), monitor).Demand();
        return new LassoCircuit(encoding, monitor, justice, fairness.Acceptance);
    }

    private Outcome.Refuted Refuted(Formula formula, Walk walk)
    {
        if (walk.Loop is null)
            (problem.Space as GateSpace)?.NoteFair(walk.States);
        long closingSteps = Safety.FailsFinitely(formula) ? problem.Tuning.SmallModel : problem.Tuning.LassoClosing;
        Formula followed = formula is Not ? formula.Operands[0] : formula;
        return new Outcome.Refuted(() =>
            new Refutation(Numbering.TraceOf(walk.Folded(), closingSteps: closingSteps))
            {
                Pieces = new Dictionary<(Formula, int), int?> { [(followed, 0)] = walk.States.Length - 1 },
            }
        );
    }
}
