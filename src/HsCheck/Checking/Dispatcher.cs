using HsCheck.Engines;
using HsCheck.Engines.Descriptor;
using HsCheck.Engines.Recursive;
using HsCheck.Engines.Representative;
using HsCheck.Engines.Runs;
using HsCheck.Engines.Symbolic;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Checking;

/// <summary>Holds the engines of one problem, so that deciding, replaying and explaining share what each has computed.</summary>
internal sealed class Dispatcher : IEngines
{
    private Dispatcher(Problem problem, IReadOnlyList<Formula> fairness)
    {
        (Problem, Fairness) = (problem, new Fairness(problem, fairness));
        Ctl = new CtlEngine(problem, Fairness);
        problem.Expressions.Branching = Ctl.States;
    }

    public Problem Problem { get; }

    public Fairness Fairness { get; }

    public CtlEngine Ctl { get; }

    public LtlEngine Ltl => field ??= new LtlEngine(Problem, Fairness, () => Automata);

    public AutomataEngine Automata =>
        field ??= Problem.Engine == Engine.Symbolic ? new SymbolicEngine(Problem) : new RepresentativeEngine(Problem);

    private DescriptorEngine Descriptor => field ??= new DescriptorEngine(Problem);

    private RecursiveEngine Recursive => field ??= new RecursiveEngine(Problem);

    /// <summary>The engine for a formula on listed states: the one that was asked for, or its fragment's.</summary>
    /// <exception cref="InputException">The formula is outside the fragment of the engine that was asked for.</exception>
    public static Engine Choose(Formula formula, Engine requested)
    {
        Fragment fragment = Fragment.Of(formula);
        if (Fragment.Obstacle(requested, formula) is not { } obstacle)
        {
            return requested == Engine.Auto || (fragment.Engine == Engine.Runs && requested != Engine.Symbolic)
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
    public static Engine Choose(Formula formula, Engine requested, Model model) =>
        Choose(formula, requested) is var engine
        && model.Native == Representation.Diagrams
        && (requested == Engine.Auto || engine == Engine.Runs)
            ? Engine.Symbolic
            : engine;

    /// <summary>
    /// Opens the model for a formula, and checks the formula's names. A model of diagrams is listed if that is asked for, or
    /// cheap.
    /// </summary>
    public static Dispatcher Open(Model model, Formula formula, CheckOptions options, Budget budget)
    {
        budget.EnterPhase("preparing the formula");
        budget.Poll();
        Dispatcher dispatcher = On(Choose(formula, options.Engine, model));
        bool mayList =
            model.Native == Representation.Diagrams && options.Engine == Engine.Auto && formula.Language == Language.Hs;
        return mayList && model.IsCheapToList(budget) ? On(Fragment.Of(formula).Engine) : dispatcher;

        Dispatcher On(Engine engine)
        {
            var problem = new Problem(
                model.Open(
                    engine == Engine.Symbolic ? Representation.Diagrams : Representation.Listed,
                    options.Deadlocks,
                    budget
                ),
                options.Semantics,
                engine,
                budget
            );
            foreach (Formula condition in options.Fairness)
                problem.Expressions.Atoms.Validate(Languages.RequireFairness(condition), allowsSteps: true);
            problem.Expressions.Atoms.Validate(formula, allowsSteps: formula.Language is Language.Ltl or Language.Invariant);
            return new Dispatcher(problem, options.Fairness);
        }
    }

    /// <summary>
    /// Whether the model satisfies a formula of a logic. What is left of one after parts were replaced may have no operator
    /// of it.
    /// </summary>
    public bool Satisfies(Formula formula, Language language) =>
        language switch
        {
            Language.Ctl => Ctl.Refute(formula) is null,
            Language.Ltl => Ltl.Refute(formula) is null,
            Language.Invariant => InvariantSearch.Refute(formula.Operands[0], Problem) is null,
            _ => Refute(Problem.Binder.Bind(formula)) is null,
        };

    public int? ShortestPart(Term diamond, ReadOnlyMemory<int> track) => Automata.ShortestPart(diamond, track);

    public int? ShortestSplit(Term chop, ReadOnlyMemory<int> track) => Automata.ShortestSplit(chop, track);

    public FoundTrack? Refute(Term term)
    {
        IEngine engine = Problem.Engine switch
        {
            Engine.Descriptor => Descriptor,
            Engine.Recursive => Recursive,
            _ => Automata,
        };
        return engine.Find(term.Negation, Problem.Space.Initial);
    }

    public IOracle OracleFor(Term diamond)
    {
        if (Problem.Engine is not (Engine.Descriptor or Engine.Recursive) || diamond.HasExtendedAtom)
            return Automata;

        // The descriptor engine searches from one state at a time. The others answer for all states, but for all sets of letters too.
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
}
