using System.Numerics;
using HsCheck.Circuits;
using HsCheck.Diagrams;
using HsCheck.Models.Gates;
using HsCheck.Models.Listed;
using HsCheck.Models.Symbolic;
using HsCheck.Resources;
using HsCheck.Sat;

namespace HsCheck.Models.Systems;

/// <summary>
/// A model that is a transition system of gates. Its structure is the reachable part. A subclass supplies the names.
/// </summary>
internal abstract class CircuitModel(ModelSource source, SystemDiagrams diagrams) : Model(source)
{
    private readonly Dictionary<DiagramSystem, Listing> _listings = [];
    private readonly int _ownGates = diagrams.Whole.Circuit.NodeCount;
    private bool? _isCheapToList;
    private CircuitModel? _rival;

    public SystemDiagrams Diagrams => diagrams;

    /// <summary>
    /// Whether the SAT engine is likely to be the quicker one: it has won a race on this model, or its kind suggests so.
    /// </summary>
    public bool FavoursSat { get; set; }

    /// <summary>
    /// Whether two engines have run side by side on it. From then on, the state of its diagrams depends on the clock.
    /// </summary>
    public bool WasRaced => _rival is not null;

    /// <summary>False if nothing satisfies what the model asks of an initial state.</summary>
    public virtual bool HasInitialState => true;

    /// <summary>The netlist that the file has, if it is one.</summary>
    public virtual Netlist? GivenNetlist => null;

    /// <summary>The latches that it has for <c>prev</c>, each with its value in a first state. One names only those before it.</summary>
    public virtual IEnumerable<(Latch Latch, Signal First)> Memories => [];

    public override Representation Native => Representation.Diagrams;

    private DiagramSystem Whole => diagrams.Of(diagrams.Whole);

    private SystemNetlists Netlists => field ??= new SystemNetlists(diagrams.Whole, Definitions);

    public override T Use<T>(Func<Budget> startBudget, Func<Budget, T> work) => diagrams.Kernel.Lend(startBudget, budget =>
        {
            diagrams.Trim();
            return work(budget);
        });

    /// <summary>The model as it was read, with gates and diagrams of its own. Nothing that a check changes is shared.</summary>
    public CircuitModel Twin(Budget budget) =>
        With(diagrams.For(diagrams.Whole.In(diagrams.Whole.Circuit.Copy(_ownGates)), budget), budget);

    /// <summary>The twin that the SAT engine has in every race on this model.</summary>
    public CircuitModel Rival(Budget budget) => _rival ??= Twin(budget);

    public override Vocabulary Vocabulary(Budget budget) =>
        VocabularyOf(new SignalSets(GatesOf(diagrams.Whole, new Valuations(), addsLoops: false, budget), diagrams));

    /// <summary>Whether a structure has all of the model's latches and inputs.</summary>
    public bool IsWhole(SymbolicStructure structure) =>
        structure.Space.System.State.Length + structure.Space.System.Inputs.Length
        == diagrams.Whole.Words.Sum(word => word.Bits.Length);

    /// <summary>This finds the reachable states.</summary>
    public bool IsCheapToList(Budget budget) => _isCheapToList ??= Listing.IsWithin(Whole, budget.Tuning.CheapListing);

    public override BigInteger? CountTransitions(Budget budget)
    {
        (Kernel kernel, DiagramSystem system) = (diagrams.Kernel, Whole);
        BigInteger? count = null;
        bool isSmall = kernel.Count(system.Reachable, system.State.Length) <= budget.Tuning.CheapListing;
        kernel.Attempt(budget.Tuning.OptionalWork * (isSmall ? 64 : 1), () =>
        {
            IEnumerable<Bdd> parts =
                from part in system.StepsFrom(system.Reachable)
                let unchanged = system.State.Except(part.Writes).Select(bit => SynchronousSteps.Unchanged(kernel, bit))
                select part.Pairs & kernel.All(unchanged);
            count = kernel.Count(kernel.Any(parts), 2 * system.State.Length);
        });
        return count;
    }

    /// <summary>The structure on diagrams.</summary>
    /// <param name="policy">What becomes of deadlocks.</param>
    /// <param name="budget">The limits.</param>
    /// <param name="about">
    /// If given, all the formulas that it will be asked about, none of which looks into a branching past.
    /// </param>
    /// <exception cref="InputException">The policy forbids a deadlock that the model has.</exception>
    public SymbolicStructure Open(DeadlockPolicy policy, Budget budget, IEnumerable<Formula>? about = null)
    {
        TransitionSystem cone = about is null ? diagrams.Whole : diagrams.ConeOf(about.SelectMany(WordsIn));
        return Open(cone, policy, budget, listing: null);
    }

    /// <summary>The structure as gates. It builds no diagram, and its parameters are those of <c>Open</c>.</summary>
    public GateStructure OpenGates(DeadlockPolicy policy, Budget budget, IEnumerable<Formula>? about = null)
    {
        (TransitionSystem whole, ConeOfInfluence cones, var valuations) = (diagrams.Whole, Netlists.Cones, new Valuations());
        TransitionSystem cone = about is null || GivenNetlist is not null ? whole : cones.Of(about.SelectMany(WordsIn), budget);
        GateSpace space = GatesOf(cone, valuations, addsLoops: policy == DeadlockPolicy.Loop, budget);
        var numbering = new CircuitNumbering(valuations, whole, (cone.Latches, cone.Inputs), budget);
        return RequireSteps(
            new GateStructure(this, space, VocabularyOf(new SignalSets(space, diagrams)), Interpret(budget), numbering, policy)
        );
    }

    /// <summary>The whole structure twice, with the states numbered alike. The vocabulary of both gives sets of the first.
    /// </summary>
    /// <exception cref="InputException">
    /// As for <see cref="Open(DeadlockPolicy, Budget, IEnumerable{Formula})"/>, or it is too large to list.
    /// </exception>
    public (SymbolicStructure Symbolic, ListedStructure Listed) List(DeadlockPolicy policy, Budget budget)
    {
        DiagramSystem system = policy == DeadlockPolicy.Loop ? Whole.WithLoops() : Whole;
        Listing listing = _listings.GetValueOrDefault(system) ?? (_listings[system] = new Listing(system, Source.File, budget));
        SymbolicStructure symbolic = Open(diagrams.Whole, policy, budget, listing);
        var listed = new ListedStructure(
            this,
            new ListedSpace(listing.Graph, listing.StatesIn(system.Initial), budget),
            symbolic.Vocabulary,
            symbolic.Interpretation,
            new CircuitNumbering(symbolic.Space.Valuations, diagrams.Whole, (system.State, []), budget),
            policy,
            Translate(symbolic.Deadlocks)
        );
        return (symbolic, listed with { Translate = Translate });

        StateSet Translate(StateSet set) => new ListedSet(listing.StatesIn(set.Diagram()));
    }

    /// <summary>The trace through some states, if they are a path from an initial state. It needs no diagrams.</summary>
    public Trace? InitialTrace(Valuation[] states, Budget budget)
    {
        (var stepper, int[] latches) = (new Stepper(diagrams.Whole, budget), diagrams.Whole.Latches);
        Valuation[] inputs =
        [
            .. states
                .Zip(states.Skip(1), (source, target) => stepper.Step(source, stepper.Next(latches, target), FirstInputs()))
                .TakeWhile(step => step is not null)
                .Select(step => step!.Value.Inputs),
        ];
        return inputs.Length == states.Length - 1 && Interpret(budget).IsInitial(states[0]) ? new Trace(states, inputs) : null;

        IEnumerable<Signal> FirstInputs() => stepper.Now(diagrams.Whole.Inputs, default);
    }

    public override IWalker Walker(Random random, Budget budget) => new CircuitWalker(diagrams.Whole, random, budget);

    public override Structure OpenStates(Budget budget)
    {
        TransitionSystem free = diagrams.Whole with { Initial = [], Steps = [], Selectors = [] };
        var builder = new SystemBuilder(free, diagrams.Kernel, diagrams.Validity);
        var system = new DiagramSystem(free.Latches, free.Inputs, builder.InitialStates(), builder.Steps()) { IsTotal = true };
        return StructureOn(system, DeadlockPolicy.Error, budget, listing: null);
    }

    public override int[] LinesThatBlock(Valuation deadEnd, Budget budget)
    {
        TransitionSystem whole = diagrams.Whole;
        IEnumerable<Signal> source = new Stepper(whole, budget).Now(whole.Latches, deadEnd);
        return LinesInConflict(whole.Steps, source.Concat(whole.Words.Select(word => word.IsChosenValid)), budget);
    }

    /// <summary>A minimal set of the file's lines that allow no initial state, if the model has none.</summary>
    public int[] LinesAgainstStart(Budget budget) =>
        LinesInConflict(diagrams.Whole.Initial, diagrams.Whole.Words.Select(word => word.IsValid), budget);

    public abstract Interpretation Interpret(Budget budget);

    /// <summary>That a variable has the value which a number stands for in <see cref="CircuitVocabulary.NumberOf"/>.</summary>
    public abstract Fact FactOf(string variable, BigInteger number);

    /// <summary>What to call each variable's present slot in a circuit that is written out.</summary>
    public abstract IEnumerable<(int Slot, string Name)> SlotNames();

    /// <summary>The place of a constraint's offset.</summary>
    public abstract SourceLocation Locate(int offset);

    public abstract CircuitVocabulary VocabularyOf(SignalSets sets);

    /// <summary>The same model on a copy of its system.</summary>
    public abstract CircuitModel With(SystemDiagrams copy, Budget budget);

    /// <summary>For some next slots, signals that equal them in every step: see <see cref="NextStateFunctions"/>.</summary>
    public abstract IReadOnlyDictionary<int, Signal> Definitions(Budget budget);

    /// <summary>At least the words that a formula's atoms depend on.</summary>
    public abstract IEnumerable<Word> WordsIn(Formula formula);

    private GateSpace GatesOf(TransitionSystem cone, Valuations valuations, bool addsLoops, Budget budget)
    {
        var encoding = new SystemEncoding(cone, () => Netlists.Of(cone, budget), IsPlainlyTotal, valuations, budget)
        {
            Given = GivenNetlist,
            AddsLoops = addsLoops,
            ModelVariables = Netlists.VariableCount,
        };
        return new GateSpace(cone, encoding, valuations, budget);

        bool IsPlainlyTotal() => GivenNetlist is { } given ? given.Constraints.Length == 0 : Netlists.Cones.IsTotal(budget);
    }

    private int[] LinesInConflict(IEnumerable<Constraint> constraints, IEnumerable<Signal> given, Budget budget)
    {
        IEnumerable<(int Line, Signal Conjunct)> demands =
            from constraint in constraints
            let line = Locate(constraint.Offset).Line
            from conjunct in constraint.Conjuncts
            select (line, conjunct);
        return MinimalConflict.Of(
            diagrams.Whole.Circuit,
            given,
            demands.ToLookup(each => each.Line, each => each.Conjunct),
            budget
        );
    }

    private SymbolicStructure Open(TransitionSystem cone, DeadlockPolicy policy, Budget budget, Listing? listing) =>
        RequireSteps(StructureOn(diagrams.Of(cone), policy, budget, listing));

    private T RequireSteps<T>(T structure)
        where T : Structure
    {
        if (structure.Policy != DeadlockPolicy.Error || structure.Deadlocks.IsEmpty)
            return structure;
        BigInteger count = structure.IsCounted ? structure.Space.Count(structure.Deadlocks) : 1;
        throw DeadlockError(structure.Describe(structure.Space.Pick(structure.Deadlocks)), count, Locate(0));
    }

    private SymbolicStructure StructureOn(DiagramSystem system, DeadlockPolicy policy, Budget budget, Listing? listing)
    {
        var space = new DiagramSpace(
            policy == DeadlockPolicy.Loop ? system.WithLoops() : system,
            new Valuations(listing),
            budget
        );
        var numbering = new CircuitNumbering(space.Valuations, diagrams.Whole, (system.State, system.Inputs), budget);
        return new SymbolicStructure(
            this,
            space,
            VocabularyOf(new SignalSets(space, diagrams)),
            Interpret(budget),
            numbering,
            policy
        );
    }
}
