using HsCheck.Engines;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Listed;
using HsCheck.Models.Symbolic;
using HsCheck.Models.Systems;
using HsCheck.Resolving;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Checking;

/// <summary>
/// Follows a property's plan to the engines that take it, and to as much of the model as they need: the whole or a cone, all
/// states or those within a horizon, a list, diagrams or gates. It checks the types of the atoms before any search starts.
/// </summary>
internal sealed class StructureChoice(Model model, Property property, CheckOptions options, Budget budget)
{
    private readonly DeadlockPolicy _policy = model.PolicyFor(options.Deadlocks);

    public Plan Plan { get; } = Plan.For(model, property, options);

    /// <summary>A formula whose words are spelt out, as a property of a model.</summary>
    /// <exception cref="InputException">It or a fairness condition does not fit the model.</exception>
    public static Property Resolve(
        Model model,
        Formula formula,
        CheckOptions options,
        Budget budget,
        IEnumerable<Warning> ofWords
    )
    {
        budget.Poll();
        Formula inSteps = TimedBounds.InSteps(formula, TimeAmount.Of(options.Every));
        var schema = new ModelSchema(model, model.PolicyFor(options.Deadlocks), budget);
        return new PropertyResolver(schema, budget, ofWords).Resolve(
            inSteps,
            options.Time,
            options.Fairness.Select(Languages.RequireFairness)
        );
    }

    /// <summary>The engines for all states of the whole model.</summary>
    public SearchingEngines Whole() =>
        model switch
        {
            ListedModel listed when Plan.Engine == Engine.Symbolic => Ready(On(listed.Encode(_policy, budget))),
            CircuitModel gates when Plan.Engine is Engine.Symbolic or Engine.Sat => AllStates(gates, gates.Open(_policy, budget)),
            CircuitModel gates => Listed(gates, Plan.Engine),
            _ => Ready(On(model.OpenListed(_policy, budget), Plan.Engine)),
        };

    /// <summary>The engines for a check, and its outcome if a part of the model has settled it on the way.</summary>
    public (EngineSet Engines, Outcome? Outcome) ForCheck(bool allowsHorizons = true)
    {
        if (Plan.Engine == Engine.Sat)
            return (ForSat(), null);
        if (model is not CircuitModel gates || Plan.Engine != Engine.Symbolic)
            return (Whole(), null);
        SymbolicStructure cone = Cone(gates);
        return allowsHorizons && IsWorthHorizons(gates, cone) && new HorizonSearch(cone, property, On, budget).Run() is { } early
            ? early
            : (AllStates(gates, cone), null);
    }

    /// <summary>The SAT engine, on the property's cone or on a list.</summary>
    public EngineSet ForSat() =>
        model is CircuitModel gates
            ? Validated(
                new GateEngines(new Problem(gates.OpenGates(_policy, budget, Subjects()), SettingOf(Engine.Sat), budget), options)
            )
            : Validated(On(model.OpenListed(_policy, budget), Engine.Sat));

    /// <summary>
    /// The engines for a formula's value on a path from an initial state, which shows its own states to be reachable.
    /// </summary>
    public EngineSet Around(CircuitModel gates, Trace path)
    {
        if (property is { LooksOnlyInside: true, Time: Time.Branching } && (Plan.Engine == Engine.Sat || gates.FavoursSat))
            return ForSat();
        SymbolicStructure cone = Cone(gates);
        if (!property.LooksOnlyInside)
            return AllStates(gates, cone);
        StateSet states = cone.Space.SetOf(path.States.Distinct().Select(cone.Numbering.NumberOf));
        return Ready(On(cone with { Horizon = new Horizon(cone.Space, states) }));
    }

    private SymbolicStructure Cone(CircuitModel gates) => gates.Open(_policy, budget, Plan.TakesCone ? Subjects() : null);

    /// <summary>
    /// The formula, and the fairness conditions that it heeds: HS none unless time is linear, and CTL no compassion.
    /// </summary>
    private Formula[] Subjects()
    {
        bool isLinear = property.Language == Language.Ltl || property.Time == Time.Linear || property.HeedsFairness;
        bool hasRuns = isLinear || property.Language == Language.Ctl || property.Scope.HasCtl;
        return
        [
            property.Scope,
            .. hasRuns ? model.Justice.Concat(options.Fairness) : [],
            .. isLinear ? model.CompassionSides : [],
        ];
    }

    /// <summary>An atom that is undefined in a reachable state is an error, which no earlier failure may hide.</summary>
    private bool IsWorthHorizons(CircuitModel gates, SymbolicStructure cone)
    {
        if (!Plan.TriesHorizons || cone.Space.IsExplored)
            return false;
        StateAtoms atoms = Validated(On(cone)).Problem.Expressions.Atoms;
        return property.Atoms.All(atom => atom is Embedded || atoms.TruthOf(atom).Undefined is null) && !gates.Diagrams.IsSmall;
    }

    private SearchingEngines AllStates(CircuitModel gates, SymbolicStructure structure)
    {
        SearchingEngines engines = Validated(On(structure));
        if (
            Plan.IfListed is { } engine
            && gates.IsWhole(structure)
            && (gates.IsCheapToList(budget) || PaysToList(structure, engines))
        )
        {
            return Listed(gates, engine, engines.Problem.Measures);
        }

        engines.LabelAtoms(property.Scope);
        return engines;
    }

    /// <summary>A search on diagrams is made for each value of a measure, and one on a list for all at once.</summary>
    private bool PaysToList(SymbolicStructure structure, SearchingEngines engines)
    {
        int values = NumericMeasures()
            .Select(measure => engines.Problem.Measures.ValuesOf(measure).All.Count)
            .DefaultIfEmpty()
            .Max();
        long size = Math.Min((long)values * budget.Tuning.ListingPerValue, budget.Tuning.PairsBesideDuration);
        return size > budget.Tuning.CheapListing && Listing.IsWithin(structure.Space.System.AsWritten, (int)size);
    }

    private IEnumerable<Measure> NumericMeasures() =>
        property
            .Scope.Nodes(intoAtoms: false)
            .OfType<MeasureComparison>()
            .SelectMany(comparison => comparison.Difference.Measures)
            .Where(measure => measure.Number is not null)
            .Distinct();

    /// <summary>Errors and CTL are worked out on the diagrams, and the list gets the results.</summary>
    private SearchingEngines Listed(CircuitModel gates, Engine engine, MeasureBinder? measured = null)
    {
        (SymbolicStructure symbolic, ListedStructure listed) = gates.List(_policy, budget);
        SearchingEngines onDiagrams = Ready(On(symbolic));
        (StateExpressions known, SearchingEngines engines) = (onDiagrams.Problem.Expressions, On(listed, engine, onDiagrams));
        foreach (Atom atom in property.Scope.Nodes(intoAtoms: false).OfType<Atom>().Where(atom => atom is not Constant))
            Array.ForEach(atom is Letter or Condition ? [atom] : atom.Operands, expression => known.Where(expression));
        foreach (Temporal ctl in property.Scope.Nodes(intoAtoms: true).OfType<Temporal>())
            engines.Problem.Expressions.Label(ctl, listed.Translate(known.Where(ctl)));
        foreach (Measure measure in NumericMeasures())
            engines.Problem.Measures.Borrow(measure, measured ?? onDiagrams.Problem.Measures, listed.Translate);
        engines.Problem.Expressions.Atoms.Validate(property.Scope, allowsSteps: false);
        return engines;
    }

    private Setting SettingOf(Engine engine) =>
        new(property.Resolution, options.Semantics, property.Time, TimeAmount.Of(options.Every), engine);

    private SearchingEngines On(SymbolicStructure structure) =>
        new(new SearchProblem(structure, structure.Space, SettingOf(Engine.Symbolic), budget), options);

    private SearchingEngines On(ListedStructure structure, Engine engine, SearchingEngines? onDiagrams = null) =>
        new(new ListedProblem(structure, structure.Space, SettingOf(engine), budget), options, onDiagrams);

    private SearchingEngines Ready(SearchingEngines engines)
    {
        Validated(engines).LabelAtoms(property.Scope);
        return engines;
    }

    private T Validated<T>(T engines)
        where T : EngineSet
    {
        StateAtoms atoms = engines.Problem.Expressions.Atoms;
        foreach (Formula condition in options.Fairness)
            atoms.Validate(condition, allowsSteps: true);
        atoms.Validate(
            property.Scope,
            allowsSteps: property is { Language: Language.Ltl or Language.Invariant, Sentences: null }
        );
        return engines;
    }
}
