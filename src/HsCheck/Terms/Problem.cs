using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resources;

namespace HsCheck.Terms;

/// <summary>
/// What the engines share while they work on one formula: the structure, the semantics, the terms and the budget.
/// </summary>
internal class Problem(Structure structure, Semantics semantics, Engine engine, Budget budget)
{
    public Structure Structure => structure;

    /// <summary>The structure's, or that of a product with it. Formulas are bound only on the structure's own.</summary>
    public StateSpace Space { get; init; } = structure.Space;

    public Time Time { get; init; }

    public Semantics Semantics => semantics;

    /// <summary>The engine that decides the formula.</summary>
    public Engine Engine => engine;

    public Budget Budget => budget;

    public StateExpressions Expressions { get; } = new(structure, budget);

    // Terms need all states, which an invariant may be refuted without.
    public TermTable Terms => field ??= new TermTable(Space.All, budget);

    public Binder Binder => field ??= new Binder(Expressions, Terms, Measures, semantics, engine);

    public TimeAmount Every { get; init; } = TimeAmount.One;

    public MeasureBinder Measures => field ??= new MeasureBinder(Expressions, Space, Every);

    public Tuning Tuning => Budget.Tuning;

    /// <summary>The number of states in the shortest tracks.</summary>
    public int MinLength => Semantics == Semantics.Strict ? 2 : 1;

    /// <summary>
    /// True only if a run can come back to each initial state. A stretch from a first state is then also a later one of a longer
    /// run. In a large model, finding that out is a saving only beside a dear formula.
    /// </summary>
    public bool StartsComeBack() =>
        Time == Time.Branching
        && engine != Engine.Sat
        && Space.Count(Space.All) <= Math.Max(Tuning.CheapListing, budget.Steps / Tuning.DearCheck)
        && (Space.Initial - Space.Step(Space.Reachable, Direction.Forward)).IsEmpty;

    /// <summary>The term, true only on sequences that are long enough to be tracks.</summary>
    public Term OnTracks(Term term) => MinLength == 1 ? term : Terms.Proper(term);

    /// <summary>The lengths of the tracks that a term's conjuncts over <c>len</c> allow, and its other conjuncts.</summary>
    public (Bounds Lengths, Term Others) LengthsApart(Term term)
    {
        Bounds lengths = Terms.LengthsOf(term);
        Term others = Terms.And(
            term.Conjuncts.Where(each => each.Atom is not AtLeast(var counted, _) || counted != Terms.Everywhere)
        );
        return (lengths with { Low = Math.Max(lengths.Low, MinLength) }, others);
    }
}
