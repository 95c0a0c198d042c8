using HsCheck.Automata;
using HsCheck.Engines;
using HsCheck.Engines.Descriptor;
using HsCheck.Engines.Recursive;
using HsCheck.Engines.Refining;
using HsCheck.Engines.Representative;
using HsCheck.Engines.Runs;
using HsCheck.Engines.Symbolic;
using HsCheck.Evidence;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Gates;
using HsCheck.Models.Listed;
using HsCheck.Models.Symbolic;
using HsCheck.Resolving;
using HsCheck.Terms;

namespace HsCheck.Checking;

/// <summary>The engines on a list of states, or on diagrams.</summary>
internal sealed class SearchingEngines : EngineSet
{
    private readonly Fairness _ltlRuns;
    private readonly Fairness _ctlRuns;
    private readonly CtlEngine _ctl;
    private readonly Dictionary<Term, Refinement> _remembering = [];

    /// <param name="problem">Their problem.</param>
    /// <param name="options">The check's fairness conditions.</param>
    /// <param name="onDiagrams">
    /// If a list was made from diagrams, the engines there. Fairness may speak of inputs, which a list lacks, so CTL stays there.
    /// </param>
    public SearchingEngines(SearchProblem problem, CheckOptions options, SearchingEngines? onDiagrams = null)
        : base(problem, onDiagrams?.ConditionsOf(Language.Ltl) ?? ConditionsIn(problem, options), options.Depth)
    {
        Problem = problem;
        _ltlRuns = onDiagrams?._ltlRuns
            ?? new Fairness(problem, ConditionsOf(Language.Ltl), (problem.Structure as SymbolicStructure)?.Horizon);
        _ctlRuns = onDiagrams?._ctlRuns ?? _ltlRuns.Under(ConditionsOf(Language.Ctl));
        _ctl = onDiagrams?._ctl ?? new CtlEngine(problem, _ctlRuns);
    }

    public override SearchProblem Problem { get; }

    /// <summary>The runs of linear time.</summary>
    public RunSet Runs =>
        field ??= new RunSet(
            Problem.Space,
            _ltlRuns.Acceptance,
            Problem.Structure.HasDeadEnds ? Problem.Structure.Deadlocks : Problem.Space.None
        );

    /// <summary>The model as the problem's time sees it; null if that is linear, and there is no run.</summary>
    public Refinement? Unrefined => field ??= Refinement.Of(Automata, () => Runs);

    public AutomataEngine Automata =>
        field ??= Problem is ListedProblem listed ? new RepresentativeEngine(listed) : new SymbolicEngine(Problem);

    protected override DirectionScheduler Scheduler => Automata.Scheduler;

    private DescriptorEngine Descriptor => field ??= new DescriptorEngine((ListedProblem)Problem);

    private RecursiveEngine Recursive => field ??= new RecursiveEngine((ListedProblem)Problem);

    /// <summary>Works out the CTL inside a formula's atoms, so that its terms can be made without any engine.</summary>
    public void LabelAtoms(Formula formula)
    {
        foreach (Atom atom in formula.Nodes(intoAtoms: false).OfType<Atom>().Where(atom => atom.HasCtl))
            _ctl.Label(atom);
    }

    /// <summary>
    /// A warning may ask about a formula outside the fragment of the problem's engine. That goes to the general one.
    /// </summary>
    public override Outcome Decide(Property property)
    {
        IEngine engine = (
            Plan.Obstacle(Problem.Engine, property) is null ? Problem.Engine : Engine.Auto,
            property.Language
        ) switch
        {
            (Engine.Sat, _) => Sat,
            (_, Language.Ctl) => _ctl,
            (_, Language.Ltl) => new LtlEngine(Problem, _ltlRuns, () => Automata, () => Unrefined),
            (_, Language.Invariant) => new InvariantEngine(Problem),
            _ when Problem is { Time: Time.Linear, Structure: SymbolicStructure { Horizon: { } horizon } } => new HorizonRuns(
                Problem,
                Automata,
                horizon,
                _ltlRuns.Acceptance
            ),
            _ when Problem.Time != Time.Branching => new LinearTimeEngine(Problem, Unrefined),
            (Engine.Descriptor, _) => Descriptor,
            (Engine.Recursive, _) => Recursive,
            _ => Automata,
        };
        return engine.Decide(property);
    }

    /// <summary>The states that have a run which a logic speaks of; null if it speaks of every path.</summary>
    public StateSet? OnRuns(Language language) =>
        language switch
        {
            Language.Ctl => _ctlRuns.FairStates,
            Language.Ltl => _ltlRuns.FairStates,
            Language.Hs when Problem.Time == Time.Linear => Runs.Viable,
            _ => null,
        };

    public override bool HasFairRun(Language language) => _ltlRuns.Space.Initial.Overlaps(OnRuns(language)!);

    public override bool GoesOn(Language language, int state) => OnRuns(language)!.Contains(state);

    public override IOracle OracleFor(Term diamond, ReadOnlyMemory<int> history)
    {
        if ((diamond.Relations & Problem.Time.Line()) != 0)
        {
            return new HistoryOracle(
                _remembering.GetValueOrDefault(diamond) ?? (_remembering[diamond] = Unrefined!.Settling(diamond)),
                history
            );
        }

        if (Problem.Engine is not (Engine.Descriptor or Engine.Recursive) || diamond.HasExtendedAtom)
            return Automata;

        // The descriptor engine searches from one state at a time. The others answer for all states, but for all sets of letters
        // too.
        bool suitsDescriptor = Problem.Engine == Engine.Descriptor && diamond.IsExistential;
        if (
            suitsDescriptor
            && (
                Descriptor.Searches < Problem.Tuning.FewSearches || Problem.Terms.MostLetters(diamond) > Problem.Tuning.FewLetters
            )
        )
        {
            return Descriptor;
        }

        return (diamond.Relations & RelationSet.Parts) == 0 ? Recursive : Automata;
    }

    protected override bool HasRunFrom(int state) =>
        Problem.Structure is SymbolicStructure { Horizon: { } horizon }
            ? horizon.RunsFrom(state, _ltlRuns.Acceptance) is not null
            : Runs.Viable.Contains(state);

    protected override NetlistEncoding Encoding() => new GraphEncoding((ListedSpace)Problem.Space);

    protected override SofarValues SofarOn(Walk walk, Sofar[] atoms)
    {
        if (Problem.Time == Time.Linear)
            return SofarValues.OnRun(atoms, walk, Problem, this);
        var monitor = new SofarMonitor(atoms, Unrefined!);
        return SofarValues.Monitored(atoms, monitor.Automaton, walk, monitor.Refinement.Raise);
    }
}
