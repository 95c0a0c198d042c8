using HsCheck.Engines;
using HsCheck.Engines.Descriptor;
using HsCheck.Engines.Recursive;
using HsCheck.Engines.Refining;
using HsCheck.Engines.Representative;
using HsCheck.Engines.Runs;
using HsCheck.Engines.Sat;
using HsCheck.Engines.Symbolic;
using HsCheck.Evidence;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Gates;
using HsCheck.Models.Listed;
using HsCheck.Models.Symbolic;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Checking;

/// <summary>Holds the engines of one problem, so that deciding, replaying and explaining share what each has computed.</summary>
internal sealed class Dispatcher : IEngines
{
    private readonly ListedProblem? _listed;
    private readonly Func<AutomataEngine> _newAutomata;
    private readonly CtlEngine _ctl;
    private readonly int? _depth;
    private readonly Dictionary<Term, Refinement> _remembering = [];

    /// <summary>The engines on diagrams.</summary>
    public Dispatcher(SymbolicStructure structure, CheckOptions options, Budget budget)
    {
        Problem = new Problem(structure, options.Semantics, Engine.Symbolic, budget)
        {
            Every = TimeAmount.Of(options.Every),
            Time = options.Time,
        };
        _newAutomata = () => new SymbolicEngine(Problem, structure.Space);
        (LtlFairness, CtlFairness, _ctl) = RunsOn(Problem, options, structure.Horizon);
    }

    /// <summary>The SAT engine on gates.</summary>
    public Dispatcher(GateStructure structure, CheckOptions options, Budget budget)
    {
        Problem = new Problem(structure, options.Semantics, Engine.Sat, budget) { Every = TimeAmount.Of(options.Every) };
        (_newAutomata, _depth) = (() => new GateAutomata(Problem), options.Depth);
        (LtlFairness, CtlFairness, _ctl) = RunsOn(Problem, options, null);
    }

    /// <summary>The engines on a list of states.</summary>
    /// <param name="problem">Their problem.</param>
    /// <param name="options">The check's fairness conditions.</param>
    /// <param name="onDiagrams">
    /// If the list was made from diagrams, the engines there. Fairness may speak of inputs, which a list lacks, so CTL stays
    /// there.
    /// </param>
    public Dispatcher(ListedProblem problem, CheckOptions options, Dispatcher? onDiagrams = null)
    {
        (Problem, _listed, _newAutomata, _depth) = (problem, problem, () => new RepresentativeEngine(problem), options.Depth);
        (LtlFairness, CtlFairness, _ctl) = onDiagrams is null
            ? RunsOn(problem, options, null)
            : (onDiagrams.LtlFairness, onDiagrams.CtlFairness, onDiagrams._ctl);
    }

    public Problem Problem { get; }

    public Fairness LtlFairness { get; }

    public Fairness CtlFairness { get; }

    public AutomataEngine Automata => field ??= _newAutomata();

    /// <summary>The runs of linear time.</summary>
    public RunSet Runs =>
        field ??= new RunSet(
            Problem.Space,
            LtlFairness.Acceptance,
            Problem.Structure.HasDeadEnds ? Problem.Structure.Deadlocks : Problem.Space.None
        );

    /// <summary>The model as the problem's time sees it; null if that is linear, and there is no run.</summary>
    public Refinement? Unrefined => field ??= Refinement.Of(Automata, () => Runs);

    public SatEngine Sat =>
        field ??= new SatEngine(
            Problem,
            Problem.Space is GateSpace gates ? gates.Encoding : new GraphEncoding((ListedSpace)Problem.Space),
            () => Automata,
            _depth
        );

    /// <summary>Whether the model stays gates, so that no set of its states is ever searched.</summary>
    public bool IsOnGates => Problem.Space is GateSpace;

    private DescriptorEngine Descriptor => field ??= new DescriptorEngine(_listed!);

    private RecursiveEngine Recursive => field ??= new RecursiveEngine(_listed!);

    private IntervalEngine Interval =>
        Problem.Engine switch
        {
            _ when Problem.Time != Time.Branching => new LinearTimeEngine(Problem, Unrefined),
            Engine.Descriptor => Descriptor,
            Engine.Recursive => Recursive,
            _ => Automata,
        };

    /// <summary>The engine for a formula on listed states: the one that was asked for, or its fragment's.</summary>
    /// <exception cref="InputException">The formula is outside the fragment of the engine that was asked for.</exception>
    public static Engine Choose(Formula formula, Engine requested, Time time)
    {
        Fragment fragment = Fragment.Of(formula, time);
        if (Fragment.Obstacle(requested, formula, time) is not { } obstacle)
        {
            return
                requested == Engine.Auto || (fragment.Engine == Engine.Runs && requested is not (Engine.Symbolic or Engine.Sat))
                ? fragment.Engine
                : requested;
        }

        throw formula.Origin.Error(
            $"the {requested.Spelling()} engine {obstacle}; this formula's fragment is {fragment.Name}, for --engine {fragment.Engine.Spelling()}"
        );
    }

    /// <summary>
    /// The engine as far as it is known without a search. Runs may depend on inputs, which a list of states lacks.
    /// </summary>
    public static Engine Choose(Formula formula, CheckOptions options, Model model)
    {
        if (options is { Depth: not null, Engine: not (Engine.Auto or Engine.Sat) })
            throw new InputException($"--depth is for the sat engine, and not for {options.Engine.Spelling()}");
        if (options.Depth is not null || options.Engine == Engine.Sat)
        {
            return model.Native == Representation.Diagrams && Safety.HasSofarThatLooksOut(formula)
                ? throw formula.Origin.Error(
                    "on a program or a circuit, the sat engine takes sofar only of a formula that stays inside its track"
                )
                : Choose(formula, Engine.Sat, options.Time);
        }

        Engine engine = Choose(formula, options.Engine, options.Time);
        bool hasRuns = engine == Engine.Runs || options.Time.For(formula) == Time.Linear;
        return model.Native == Representation.Diagrams && (options.Engine == Engine.Auto || hasRuns) ? Engine.Symbolic : engine;
    }

    /// <summary>Works out the CTL inside a formula's atoms, so that its terms can be made without any engine.</summary>
    public void LabelAtoms(Formula formula)
    {
        foreach (Atom atom in formula.Nodes(intoAtoms: false).OfType<Atom>().Where(atom => atom.Operands.Length > 0))
            _ctl.Label(atom);
    }

    /// <summary>Decides a formula in a logic. What is left of one after parts were replaced may have no operator of it.</summary>
    public Outcome Decide(Formula formula, Language language)
    {
        if (Problem.Engine == Engine.Sat)
            return Sat.Decide(formula, language, FairnessOf(language));
        IEngine engine = language switch
        {
            Language.Ctl => _ctl,
            Language.Ltl => new LtlEngine(Problem, LtlFairness, () => Unrefined),
            Language.Invariant => new InvariantEngine(Problem),
            _ => Interval,
        };
        return engine.Decide(formula);
    }

    public Fairness FairnessOf(Language language) => language == Language.Ctl ? CtlFairness : LtlFairness;

    public Outcome Decide(Term term) => Problem.Engine == Engine.Sat ? Sat.Decide(term) : Interval.Decide(term);

    /// <summary>On gates, false only if that is soon proved.</summary>
    public bool HasFairRun(Fairness fairness)
    {
        if (!IsOnGates)
            return fairness.Space.Initial.Overlaps(fairness.FairStates);
        bool hasRun = true;
        Problem.Budget.Attempt(Problem.Space.WarningSteps + Problem.Budget.Steps, () => hasRun = Sat.HasFairRun(fairness));
        return hasRun;
    }

    public int? ShortestPart(Term diamond, ReadOnlyMemory<int> track) => Automata.ShortestPart(diamond, track);

    public int? ShortestSplit(Term chop, ReadOnlyMemory<int> track) => Automata.ShortestSplit(chop, track);

    public SofarValues SofarOn(Walk walk, Formula formula) => SofarValues.Of(formula, walk, Problem, this, () => Unrefined);

    public IOracle OracleFor(Term diamond, ReadOnlyMemory<int> history)
    {
        if (IsOnGates)
            return Sat;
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

    private static (Fairness Ltl, Fairness Ctl, CtlEngine Engine) RunsOn(Problem problem, CheckOptions options, Horizon? horizon)
    {
        Model model = problem.Structure.Model;
        var ltl = new Fairness(problem, [.. model.Justice, .. options.Fairness], model.Compassions, horizon);
        Fairness ctl = ltl.WithoutCompassion();
        return (ltl, ctl, new CtlEngine(problem, ctl));
    }
}
