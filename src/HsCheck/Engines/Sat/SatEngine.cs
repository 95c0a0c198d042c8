using HsCheck.Automata;
using HsCheck.Circuits;
using HsCheck.Engines.Tableaux;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Gates;
using HsCheck.Resolving;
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
/// <param name="fairnessOf">The runs that count in a logic.</param>
/// <param name="depth">If given, the most states of a counterexample.</param>
internal sealed class SatEngine(
    Problem problem,
    NetlistEncoding encoding,
    Func<DirectionScheduler> automata,
    Func<Language, FairnessConditions> fairnessOf,
    int? depth
) : IEngine, IOracle
{
    private readonly List<(Term Diamond, int[] States)> _witnesses = [];
    private readonly HashSet<int> _withFairRun = [];

    public NetlistEncoding Encoding => encoding;

    public SafetyCircuits Circuits { get; } = new(problem, encoding, automata);

    private Numbering Numbering => problem.Structure.Numbering;

    public Outcome Decide(Property property)
    {
        if (property.Language is Language.Hs or Language.Invariant)
            return OnFinitePaths(Circuits.Of(property), property.HeedsFairness);

        // Within a depth, a short lasso may show what no path of that length does.
        return property.IsSafety && (depth is null || SafetyCircuits.InvariantOf(property) is not null)
                ? OnPathsThatGoOn(property)
            : OnRuns(property) is { } run ? Refuted(property, run)
            : new Outcome.Proved();
    }

    public bool HasFairRun(Language language) =>
        IsEveryPathFair(language)
        || Prover.Run(
            new LassoCircuit(encoding, encoding.NewMonitor(), [], fairnessOf(language).Acceptance).Netlist,
            problem.Budget
        ) is Answer.Reachable;

    public bool IsEveryPathFair(Language language) => fairnessOf(language).Acceptance.IsEveryRun && encoding.IsTotal;

    /// <summary>Whether it has found a fair run from a state of one of its counterexamples.</summary>
    public bool HasFoundRun(Language language, int state) =>
        IsEveryPathFair(language) || _withFairRun.Any(known => LookAlike(known, state));

    /// <summary>A path that breaks a safety check of CTL or LTL, whether or not a fair run goes on from it.</summary>
    public Trace? FiniteFailure(Property property) =>
        Circuits.Of(property) is var check && Prover.Run(check.Netlist, problem.Budget) is Answer.Reachable(var frames, _)
            ? Numbering.TraceOf(encoding.WalkOf(frames, check.EndsOnStep))
            : null;

    /// <summary>
    /// A netlist whose bad signal can be reached exactly when a safety check is violated, which may need a fair run.
    /// </summary>
    public Netlist NetlistOf(Property property) =>
        property.InLtl is not null && !IsEveryPathFair(property.Language)
            ? LassosAgainst(property).Netlist
            : Circuits.Of(property).Netlist;

    /// <summary>It knows only the diamonds of its counterexample, which are all that an explanation follows.</summary>
    public bool Holds(Term diamond, ReadOnlyMemory<int> track) => WitnessesOf(diamond, track.Span[^1]).Any();

    public int[] Witness(Term diamond, ReadOnlyMemory<int> track) => WitnessesOf(diamond, track.Span[^1]).First();

    private IEnumerable<int[]> WitnessesOf(Term diamond, int anchor) =>
        from witness in _witnesses
        where witness.Diamond == diamond && LookAlike(witness.States[0], anchor)
        select witness.States;

    private bool LookAlike(int one, int other) => Numbering.LookAlike(Numbering.ValuationOf(one), Numbering.ValuationOf(other));

    private Answer Prove(Netlist netlist, int furtherFrames) =>
        Prover.Run(netlist, problem.Budget, depth + furtherFrames) is var answer and not Answer.Open ? answer : throw TooDeep();

    private LimitReachedException TooDeep() =>
        new($"no counterexample of at most {depth} state{(depth == 1 ? "" : "s")} was found, and no proof");

    private Outcome OnFinitePaths(SafetyCircuit check, bool looksForRun)
    {
        Answer answer = Prove(check.Netlist, check.EndsOnStep ? -1 : 0);
        if (answer is not Answer.Reachable(var frames, bool isShortest))
            return Proved(check, answer);
        int[] states = encoding.WalkOf(frames).States;
        if (looksForRun && RunFrom(frames[^1], keepsStep: false, fairnessOf(Language.Ltl)) is not null)
            _withFairRun.Add(states[^1]);
        int end = frames.Length - 1;
        WayToFail? way = check.Ways is [var only] ? only : Array.Find(check.Ways, each => each.Bad.IsTrueIn(frames[^1]));
        foreach ((Term diamond, Signal starts) in Enumerable.Reverse(way?.Neighbours ?? []))
        {
            int start = Array.FindLastIndex(frames, end, frame => starts.IsTrueIn(frame));
            _witnesses.Add((diamond, states[start..(end + 1)]));
            end = start;
        }

        // Under a leading box only the first track is the counterexample, and a longer path may have a shorter one.
        Walk walk = encoding.WalkOf(frames[..(end + 1)], check.EndsOnStep);
        isShortest = Array.TrueForAll(check.Ways, each => each.Neighbours.Length == 0)
            ? isShortest
            : walk.States.Length == problem.MinLength;
        return new Outcome.Refuted(() => new Refutation(Numbering.TraceOf(walk), isShortest));
    }

    private static Outcome.Proved Proved(SafetyCircuit check, Answer answer) =>
        new() { Invariant = (check.Netlist, (Answer.Unreachable)answer) };

    /// <summary>An invariant proves it. A path that breaks it refutes it only together with a fair run from there.</summary>
    private Outcome OnPathsThatGoOn(Property property)
    {
        SafetyCircuit check = Circuits.Of(property);
        Answer answer = Prove(check.Netlist, check.EndsOnStep ? -1 : 0);
        if (answer is not Answer.Reachable(var frames, _))
            return Proved(check, answer);
        (Walk path, Walk? onward) = (encoding.WalkOf(frames, check.EndsOnStep), null);
        (bool isFair, bool showsRun) = (IsEveryPathFair(property.Language), property.Language == Language.Ltl && depth is null);
        if (!isFair)
            Continue();
        else if (showsRun)
            problem.Budget.Attempt(problem.Tuning.ShorteningSteps, Continue);
        if (onward is not null || isFair)
            return Refuted(property, onward is not null && showsRun ? encoding.WalkOf(frames).Then(onward) : path);
        if (OnRuns(property) is not { } run)
            return new Outcome.Proved();
        if (!property.IsCtlInvariant)
            return Refuted(property, run);
        StateSet good = problem.Expressions.Where(property.Always!.Value.Asserted);
        int length = 1 + Array.FindIndex(run.States, state => !good.Contains(state));
        return Refuted(property, length == 0 ? run : new Walk(run.States[..length], run.Steps[..(length - 1)]));

        void Continue() => onward = RunFrom(frames[^1], check.EndsOnStep, fairnessOf(property.Language));
    }

    /// <summary>A fair lasso from the state of a frame, and if asked through its step.</summary>
    private Walk? RunFrom(Valuation frame, bool keepsStep, FairnessConditions fairness)
    {
        NetlistBuilder monitor = encoding.NewMonitor();
        int[] kept = [.. keepsStep ? encoding.Netlist.Inputs : encoding.StateInputs];
        var lassos = new LassoCircuit(encoding, monitor, [], fairness.Acceptance);
        IEnumerable<int> given = encoding.Netlist.Latches.Select(latch => latch.Slot).Concat(kept);
        Signal[] start = [.. given.Select(slot => monitor.Circuit.Slot(slot, frame.Has(slot)))];
        Netlist fromFrame = lassos.Netlist.StartingIn(
            [.. start, .. monitor.Build(monitor.Circuit.False).Resets],
            monitor.NextVariable
        );
        return lassos.LassoOf(Prover.Run(fromFrame, problem.Budget));
    }

    /// <summary>A fair run on which a formula is false; null if there is none.</summary>
    private Walk? OnRuns(Property property)
    {
        // The monitor's own first frame is on no loop, and one more frame closes that.
        LassoCircuit lassos = LassosAgainst(property);
        Walk? run = (
            depth is null ? lassos.Find(problem.Budget) : lassos.LassoOf(Prove(lassos.Netlist, furtherFrames: 2))
        )?.Folded();
        return run?.States.Length > depth ? throw TooDeep() : run;
    }

    private LassoCircuit LassosAgainst(Property property)
    {
        problem.Expressions.RequireDefinedOnRuns(property.InLtl!);
        (FairnessConditions fairness, Formula remainder) = FairnessPremises.Split(
            property.InLtl!,
            fairnessOf(property.Language),
            problem.Expressions
        );
        NetlistBuilder monitor = encoding.NewMonitor();
        Signal[] justice = Circuits.MonitorOf(new Not(remainder.Origin, remainder), monitor).Demand();
        return new LassoCircuit(encoding, monitor, justice, fairness.Acceptance);
    }

    private Outcome.Refuted Refuted(Property property, Walk walk)
    {
        _withFairRun.UnionWith(walk.States);
        long closingSteps = property.FailsFinitely ? problem.Tuning.SmallModel : problem.Tuning.LassoClosing;
        Formula followed = new Claim(property.Formula, true).Bare.Formula;
        return new Outcome.Refuted(() =>
            new Refutation(Numbering.TraceOf(walk.Folded(), closingSteps: closingSteps))
            {
                Pieces = new Dictionary<(Formula, int), int?> { [(followed, 0)] = walk.States.Length - 1 },
            }
        );
    }
}
