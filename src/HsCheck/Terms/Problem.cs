using HsCheck.Collections;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resources;

namespace HsCheck.Terms;

/// <summary>What the engines share while they work on one formula: a total model, the semantics, the terms and the budget.</summary>
internal sealed class Problem
{
    public Problem(ListedModel model, Semantics semantics, Engine engine, Budget budget)
    {
        (Model, Semantics, Engine, Budget) = (model, semantics, engine, budget);
        Terms = new TermTable(model.StateCount, budget);
        Expressions = new StateExpressions(model, budget);
        Binder = new Binder(Expressions, Terms, semantics, engine);
    }

    public ListedModel Model { get; }

    public Semantics Semantics { get; }

    /// <summary>The engine that decides the formula.</summary>
    public Engine Engine { get; }

    public Budget Budget { get; }

    public TermTable Terms { get; }

    public StateExpressions Expressions { get; }

    public Binder Binder { get; }

    public Tuning Tuning => Budget.Tuning;

    public int StateCount => Model.StateCount;

    public BitSet AllStates => Terms.Everywhere.States;

    /// <summary>The number of states in the shortest tracks.</summary>
    public int MinLength => Semantics == Semantics.Strict ? 2 : 1;

    public BitSet Only(int state) => BitSet.Of(StateCount, state);

    /// <summary>The term, true only on sequences that are long enough to be tracks.</summary>
    public Term OnTracks(Term term) => MinLength == 1 ? term : Terms.Proper(term);

    /// <summary>The transitions as a reading in this direction follows them.</summary>
    public Graph Along(Direction direction) => direction == Direction.Forward ? Model.Graph : Model.Graph.Reverse(Budget);

    public Graph Against(Direction direction) => Along(direction.Opposite());
}
