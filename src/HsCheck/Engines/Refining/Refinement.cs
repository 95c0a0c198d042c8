using HsCheck.Automata;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Engines.Refining;

/// <summary>
/// A model whose states have been made to tell more of the line of time that they lie on. Each modality that follows the line
/// adds the states of an <see cref="OutlookAutomaton"/>, the innermost first, and only pairs that have a run are kept. All
/// histories and all runs of a pair then agree on that modality, so its branching reading is its linear one, and the ordinary
/// engine decides it.
/// </summary>
internal sealed class Refinement
{
    private readonly Step? _step;
    private readonly RelationSet _line;

    // The diamonds over B̄ and Ē that the states tell enough for. One over A or Ā has become an atom.
    private readonly HashSet<Term> _settled = [];
    private readonly Dictionary<(Term, RelationSet), Term?> _open = [];
    private readonly Dictionary<(int? Previous, int State), int> _raised = [];

    private Refinement(AutomataEngine engine, RelationSet line, RunSet? runs, Step? step) =>
        (Engine, _line, Runs, _step) = (engine, line, runs, step);

    public AutomataEngine Engine { get; }

    /// <summary>In linear time, the runs. Every state has one.</summary>
    public RunSet? Runs { get; }

    public StateSpace Space => Engine.Problem.Space;

    /// <summary>The sets that an infinite path meets again and again just if all its guesses are right.</summary>
    public IEnumerable<StateSet> Breakpoints => Runs?.Acceptance.Justice.SkipLast(Unrefined.Runs!.Acceptance.Justice.Count) ?? [];

    /// <summary>The problem of the model itself, whose terms are lifted.</summary>
    public SearchProblem Problem => Unrefined.Engine.Problem;

    private Refinement Unrefined => _step?.Below.Unrefined ?? this;

    /// <summary>The model as its problem's time sees it; null if that is linear, and no initial state has a run.</summary>
    public static Refinement? Of(AutomataEngine engine, Func<RunSet> runs) =>
        new Refinement(engine, engine.Problem.Time.Line(), engine.Problem.Time == Time.Linear ? runs() : null, null).OnRuns();

    /// <summary>The refinement in which a term of the model has its meaning.</summary>
    public Refinement Settling(Term term) => Settling(term, (_, lifted) => [lifted]);

    /// <summary>The same for just some parts of a term, which are chosen anew after each step.</summary>
    public Refinement Settling(Term term, Func<Refinement, Term, IEnumerable<Term>> partsOf)
    {
        Refinement current = this;
        while (
            partsOf(current, current.Lift(term))
                .Select(part => current.OpenIn(part, _line))
                .FirstOrDefault(open => open is not null)
                is { } diamond
        )
        {
            current = diamond.Relation.IsIn(RelationSet.Past) ? current.Remembering(diamond) : current.Guessing(diamond);
        }

        return current;
    }

    /// <summary>
    /// An innermost diamond over some relations that the states do not yet tell enough for; null if there is none.
    /// </summary>
    public Term? OpenIn(Term term, RelationSet relations)
    {
        term = term.IsDual ? term.Negation : term;
        if ((term.Relations & relations) == 0 || _settled.Contains(term))
            return null;
        if (_open.TryGetValue((term, relations), out Term? known))
            return known;
        DeepStack.Check();
        return _open[(term, relations)] = term.Operands.Select(operand => OpenIn(operand, relations))
            .FirstOrDefault(open => open is not null)
            ?? (term.Kind == TermKind.Diamond && term.Relation.IsIn(relations) ? term : null);
    }

    public Term Lift(Term term) => _step is null ? term : _step.Lifter.Lift(_step.Below.Lift(term));

    public StateSet Lift(StateSet states) => _step is null ? states : _step.Lifter.Lift(_step.Below.Lift(states));

    public int Lower(int state) => _step is null ? state : _step.Below.Lower(_step.Product.Lower(state));

    public Walk Lower(Walk walk) => _step is null ? walk : _step.Below.Lower(walk.Lower(_step.Product));

    /// <summary>The state here that a path of the model comes to with its next state. Nothing may have been guessed.</summary>
    public int Raise(int? previous, int state)
    {
        if (_step is not var (below, product, _))
            return state;
        if (!_raised.TryGetValue((previous, state), out int pair))
        {
            (StateSet among, int? lower) = previous is { } before
                ? (Space.Step(Space.Only(before), Direction.Forward), product.Lower(before))
                : (Space.Initial, (int?)null);
            pair = _raised[(previous, state)] = product.Above(below.Raise(lower, state), among);
        }

        return pair;
    }

    /// <summary>The automaton of a term whose modalities are settled, reading outward from a state.</summary>
    public Automaton Compile(Term term, Direction outward)
    {
        if (term.OwnBalance is { } balance)
            throw Undecided.OnLine(balance);
        return Engine.Scheduler.Compile(term, outward);
    }

    private Refinement Remembering(Term diamond)
    {
        OutlookAutomaton outlook = OutlookOf(diamond, isGuessed: false);
        AutomatonProduct product = Engine.Multiply(outlook, Direction.Forward, Space.Initial);
        return With(product.Pairs, Runs?.In(product.Pairs), diamond, () => product.After(outlook.Accepts));
    }

    /// <summary>
    /// A pair has the outlook after reading its model state backwards, and a run that ends has nothing more in view.
    /// </summary>
    private Refinement Guessing(Term diamond)
    {
        OutlookAutomaton outlook = Built(OutlookOf(diamond, isGuessed: true), Direction.Backward);
        var guesses = new ReversedAutomaton(outlook, outlook.Colouring);
        guesses.Complete(Effort.Unlimited);
        AutomatonProduct product = Engine.Multiply(
            guesses,
            Direction.Forward,
            Space.Initial,
            [.. Enumerable.Range(0, outlook.StateCount)]
        );
        RunSet runs = Runs!.In(product.Pairs).Meeting(product.Before(outlook.IsBreakpoint), product.After(guesses.Accepts));
        return With(product.Pairs, runs, diamond, () => product.Before(outlook.Accepts)).OnRuns()!;
    }

    private OutlookAutomaton OutlookOf(Term diamond, bool isGuessed)
    {
        Direction outward = diamond.Relation.Outward();
        Term operand = diamond.IsNeighbour ? Engine.Problem.OnTracks(diamond.Operand) : diamond.Operand;
        return new OutlookAutomaton(
            Built(Compile(operand, outward), outward),
            isGuessed,
            keepsFarther: diamond.Relation == Relation.BBar
        );
    }

    /// <summary>One that is too large for a table is built as far as the model's tracks take it.</summary>
    private T Built<T>(T automaton, Direction reading)
        where T : Automaton
    {
        if (!automaton.Complete(Engine.Problem.Tuning.TableEffort))
            Engine.FromStart(reading, automaton);
        return automaton;
    }

    private Refinement? OnRuns()
    {
        if (Runs is null || Runs.Viable.Equals(Space.All))
            return this;
        if (!Runs.Viable.Overlaps(Space.Initial))
            return null;
        Product part = Space.Within(Runs.Viable);
        return With(part, Runs.In(part));
    }

    private Refinement With(Product product, RunSet? runs, Term? diamond = null, Func<StateSet>? whereTrue = null)
    {
        AutomataEngine engine = Engine.Over(product.Space);
        TermTable terms = engine.Problem.Terms;
        var lifter = new TermLifter(product, terms);
        if (diamond is { IsNeighbour: true })
        {
            lifter.Replace(
                diamond,
                terms.Atom(new AtEnd(terms.Proposition(whereTrue!()), diamond.Relation.Outward().Opposite()))
            );
        }

        var refined = new Refinement(engine, _line, runs, new Step(this, product, lifter));
        refined._settled.UnionWith((diamond is { IsNeighbour: false } ? _settled.Append(diamond) : _settled).Select(lifter.Lift));
        return refined;
    }

    private sealed record Step(Refinement Below, Product Product, TermLifter Lifter);
}
