using HsCheck.Automata;
using HsCheck.Circuits;
using HsCheck.Engines;
using HsCheck.Engines.Sat;
using HsCheck.Engines.Tableaux;
using HsCheck.Evidence;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Gates;
using HsCheck.Resolving;
using HsCheck.Terms;

namespace HsCheck.Checking;

/// <summary>The engines of one problem. Deciding, replaying and explaining share what each has computed.</summary>
/// <param name="problem">The problem.</param>
/// <param name="fairness">What makes a run fair.</param>
/// <param name="depth">For the SAT engine, the most states of a counterexample.</param>
internal abstract class EngineSet(Problem problem, FairnessConditions fairness, int? depth) : IEngines
{
    public virtual Problem Problem => problem;

    public SatEngine Sat => field ??= new SatEngine(problem, Encoding(), () => Scheduler, ConditionsOf, depth);

    public PartFinder Parts => field ??= new PartFinder(Scheduler);

    protected abstract DirectionScheduler Scheduler { get; }

    private FairnessConditions CtlConditions => field ??= fairness.WithoutCompassion();

    public FairnessConditions ConditionsOf(Language language) => language == Language.Ctl ? CtlConditions : fairness;

    /// <summary>Decides the problem's property, or another in its logic about the same atoms.</summary>
    public abstract Outcome Decide(Property property);

    public abstract bool HasFairRun(Language language);

    /// <summary>Whether a fair run is known to go on from the last state of a counterexample.</summary>
    public abstract bool GoesOn(Language language, int state);

    /// <summary>The same for a run of linear time, which may stop at a dead end.</summary>
    public bool HasRun(Valuation last) =>
        problem.Structure.Numbering.NumberOf(last) is var state
        && (problem.Expressions.Where(new DeadEndTest(default)).Contains(state) || HasRunFrom(state));

    public SofarValues SofarOn(Walk walk, Property property) =>
        property.Sofars is [] ? SofarValues.None(walk) : SofarOn(walk, property.Sofars);

    public abstract IOracle OracleFor(Term diamond, ReadOnlyMemory<int> history);

    protected static FairnessConditions ConditionsIn(Problem problem, CheckOptions options) =>
        new(problem.Expressions, [.. problem.Structure.Model.Justice, .. options.Fairness], problem.Structure.Model.Compassions);

    protected abstract bool HasRunFrom(int state);

    protected abstract NetlistEncoding Encoding();

    protected abstract SofarValues SofarOn(Walk walk, Sofar[] atoms);
}
