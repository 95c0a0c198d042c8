using HsCheck.Engines;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Listed;
using HsCheck.Models.Symbolic;
using HsCheck.Models.Systems;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Checking;

/// <summary>
/// Chooses how much of a model a formula gets, and in which form: the whole or a cone, all states or those within a horizon, a
/// list or diagrams. It checks the formula's names before any search starts.
/// </summary>
internal sealed class StructureChoice(Model model, Formula formula, CheckOptions given, Budget budget)
{
    private readonly CheckOptions _options = given with { Time = given.Time.For(formula) };
    private readonly Engine _engine = Dispatcher.Choose(formula, given, model);
    private readonly DeadlockPolicy _policy = model.PolicyFor(given.Deadlocks);

    /// <summary>The engines for all states of the whole model.</summary>
    public Dispatcher Whole()
    {
        Prepare();
        return model switch
        {
            ListedModel listed when _engine == Engine.Symbolic => Ready(
                new Dispatcher(listed.Encode(_policy, budget), _options, budget)
            ),
            ListedModel listed => Ready(new Dispatcher(ProblemOn(listed.Open(_policy, budget), _engine), _options)),
            CircuitModel gates when _engine is Engine.Symbolic or Engine.Sat => AllStates(gates, gates.Open(_policy, budget)),
            CircuitModel gates => Listed(gates, _engine),
            _ => throw new System.Diagnostics.UnreachableException(),
        };
    }

    /// <summary>The engines for a check. Its outcome is unknown, unless a part of the model has settled it on the way.</summary>
    public (Dispatcher Engines, Outcome Outcome) ForCheck()
    {
        if (_engine == Engine.Sat)
            return (ForSat(), new Outcome.Unknown());
        if (model is not CircuitModel gates || _engine != Engine.Symbolic)
            return (Whole(), new Outcome.Unknown());
        SymbolicStructure cone = Cone(gates);
        return IsWorthHorizons(gates, cone) && new HorizonSearch(cone, formula, _options, budget).Run() is { } early
            ? early
            : (AllStates(gates, cone), new Outcome.Unknown());
    }

    /// <summary>The SAT engine, on the formula's cone or on a list.</summary>
    public Dispatcher ForSat()
    {
        Prepare();
        return Validated(
            model is CircuitModel gates
                ? new Dispatcher(gates.OpenGates(_policy, budget, Subjects()), _options, budget)
                : new Dispatcher(ProblemOn(model.OpenListed(_policy, budget), Engine.Sat), _options)
        );
    }

    /// <summary>
    /// The engines for a formula's value on a path from an initial state, which shows its own states to be reachable.
    /// </summary>
    public Dispatcher Around(CircuitModel gates, Trace path)
    {
        if (Safety.LooksOnlyInside(formula) && _options.Time == Time.Branching && (_engine == Engine.Sat || gates.FavoursSat))
            return ForSat();
        SymbolicStructure cone = Cone(gates);
        if (!Safety.LooksOnlyInside(formula))
            return AllStates(gates, cone);
        StateSet states = cone.Space.SetOf(path.States.Distinct().Select(cone.Numbering.NumberOf));
        return Ready(new Dispatcher(cone with { Horizon = new Horizon(cone.Space, states) }, _options, budget));
    }

    private void Prepare()
    {
        budget.EnterPhase("preparing the formula");
        budget.Poll();
        foreach (Formula part in _options.Fairness.Append(formula))
            model.ReadExpressions(part, budget);
    }

    private SymbolicStructure Cone(CircuitModel gates)
    {
        Prepare();
        return gates.Open(_policy, budget, Safety.LooksIntoBranchingPast(formula, _options.Time) ? null : Subjects());
    }

    /// <summary>The formula, and the fairness conditions that it heeds.</summary>
    private Formula[] Subjects()
    {

        // HS ignores fairness unless time is linear, and CTL ignores compassion.
        bool isLinear = formula.Language == Language.Ltl || _options.Time == Time.Linear;
        bool hasRuns = isLinear || formula.Language == Language.Ctl || Safety.HasCtl(formula);
        IEnumerable<Formula> compassion = model.Compassions.SelectMany(pair => new[] { pair.If, pair.Then });
        IEnumerable<Formula> fairness = model
            .Justice.Concat(_options.Fairness)
            .Concat(isLinear ? compassion : []);
        return [formula, .. hasRuns ? fairness : []];
    }

    /// <summary>An atom that is undefined in a reachable state is an error, which no earlier failure may hide.</summary>
    private bool IsWorthHorizons(CircuitModel gates, SymbolicStructure cone)
    {
        if (formula.Language == Language.Invariant || cone.Space.IsExplored || !Safety.FailsFinitely(formula))
            return false;

        // Whether a comparison of measures can be decided depends on the values in all states. Linear time needs a whole run.
        if (_options.Time == Time.Linear || formula.Nodes(intoAtoms: true).Any(node => node is MeasureComparison))
            return false;
        StateAtoms atoms = Validated(new Dispatcher(cone, _options, budget)).Problem.Expressions.Atoms;
        return StateAtoms.In(formula).All(atom => atom is Embedded || atoms.TruthOf(atom).Undefined is null)
            && !gates.Diagrams.IsSmall;
    }

    /// <summary>
    /// The listed engines are the faster ones for HS on few states, so <c>auto</c> takes them where that is cheap.
    /// </summary>
    private Dispatcher AllStates(CircuitModel gates, SymbolicStructure structure)
    {
        Dispatcher engines = Validated(new Dispatcher(structure, _options, budget));
        bool mayList = _options.Engine == Engine.Auto && formula.Language == Language.Hs && gates.IsWhole(structure);
        if (mayList && _options.Time != Time.Linear && gates.IsCheapToList(budget))
            return Listed(gates, Fragment.Of(formula, _options.Time).Engine);
        engines.LabelAtoms(formula);
        return engines;
    }

    /// <summary>Errors and CTL are worked out on the diagrams, and the list gets the results.</summary>
    private Dispatcher Listed(CircuitModel gates, Engine engine)
    {
        (SymbolicStructure symbolic, ListedStructure listed) = gates.List(_policy, budget);
        Dispatcher onDiagrams = Ready(new Dispatcher(symbolic, _options, budget));
        (StateExpressions known, ListedProblem problem) = (onDiagrams.Problem.Expressions, ProblemOn(listed, engine));
        foreach (Atom atom in formula.Nodes(intoAtoms: false).OfType<Atom>().Where(atom => atom is not Constant))
            Array.ForEach(atom is Letter ? [atom] : atom.Operands, expression => known.Where(expression));
        foreach (Temporal ctl in formula.Nodes(intoAtoms: true).OfType<Temporal>())
            problem.Expressions.Label(ctl, listed.Translate(known.Where(ctl)));
        problem.Expressions.Atoms.Validate(formula, allowsSteps: false);
        return new Dispatcher(problem, _options, onDiagrams);
    }

    private ListedProblem ProblemOn(ListedStructure structure, Engine engine) =>
        new(structure, _options.Semantics, engine, budget) { Every = TimeAmount.Of(_options.Every), Time = _options.Time };

    private Dispatcher Ready(Dispatcher engines)
    {
        Validated(engines).LabelAtoms(formula);
        return engines;
    }

    private Dispatcher Validated(Dispatcher engines)
    {
        StateAtoms atoms = engines.Problem.Expressions.Atoms;
        foreach (Formula condition in _options.Fairness)
            atoms.Validate(Languages.RequireFairness(condition), allowsSteps: true);
        atoms.Validate(formula, allowsSteps: formula.Language is Language.Ltl or Language.Invariant);
        return engines;
    }
}
