using HsCheck.Automata;
using HsCheck.Engines;
using HsCheck.Evidence;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Gates;
using HsCheck.Resolving;
using HsCheck.Terms;

namespace HsCheck.Checking;

/// <summary>
/// The SAT engine on a model that stays gates. Its terms look inside their track, so their automata need no search.
/// </summary>
internal sealed class GateEngines(Problem problem, CheckOptions options)
    : EngineSet(problem, ConditionsIn(problem, options), options.Depth)
{
    protected override DirectionScheduler Scheduler => field ??= new DirectionScheduler(Problem, () => Uniform);

    private Colouring Uniform =>
        field ??= new SetColouring(Problem.Space, [Problem.Space.All], [Problem.Space.Pick(Problem.Space.All)]);

    public override Outcome Decide(Property property) => Sat.Decide(property);

    public override bool HasFairRun(Language language) => Sat.HasFairRun(language);

    public override bool GoesOn(Language language, int state) => Sat.HasFoundRun(language, state);

    public override IOracle OracleFor(Term diamond, ReadOnlyMemory<int> history) => Sat;

    protected override bool HasRunFrom(int state) => Sat.HasFoundRun(Language.Ltl, state);

    protected override NetlistEncoding Encoding() => ((GateSpace)Problem.Space).Encoding;

    protected override SofarValues SofarOn(Walk walk, Sofar[] atoms)
    {
        Automaton[] automata = Array.ConvertAll(atoms, atom => Scheduler.Compile(Problem.TermOf(atom), Direction.Forward));
        return SofarValues.Monitored(atoms, new MonitorAutomaton(automata), walk, (_, state) => state);
    }
}
