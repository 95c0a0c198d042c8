using HsCheck.Engines.Search;
using HsCheck.Engines.Terms;

namespace HsCheck.Engines;

/// <summary>What the engines share while they work on one formula: a total model, the semantics, the terms and the budget.</summary>
internal sealed class Problem
{
    public Problem(KripkeStructure model, Semantics semantics, Engine engine, Budget budget, Tuning tuning)
    {
        (Model, Semantics, Engine, Budget, Tuning) = (model, semantics, engine, budget, tuning);
        Terms = new TermTable(model.StateCount, budget);
        Expressions = new StateExpressions(model, budget);
        Binder = new Binder(Expressions, Terms, semantics, engine);
    }

    public KripkeStructure Model { get; }

    public Semantics Semantics { get; }

    /// <summary>The engine that decides the formula.</summary>
    public Engine Engine { get; }

    public Budget Budget { get; }

    public TermTable Terms { get; }

    public StateExpressions Expressions { get; }

    public Binder Binder { get; }

    public Tuning Tuning { get; }

    public int StateCount => Model.StateCount;

    public BitSet AllStates => Terms.Everywhere.States;

    /// <summary>The number of states in the shortest tracks.</summary>
    public int MinLength => Semantics == Semantics.Strict ? 2 : 1;

    public BitSet Only(int state) => BitSet.Of(StateCount, state);

    /// <summary>The effort that a search for a shortest track over these letters may take before any track will do.</summary>
    public long EffortForShortest(BitSet letters, long withManyLetters) =>
        !Tuning.SeeksShortest ? 0
        : Math.Min(letters.Count, Expressions.LetterCount) <= Limits.ShortestLetters ? Effort.Unlimited
        : withManyLetters;

    /// <summary>The term, true only on sequences that are long enough to be tracks.</summary>
    public Term OnTracks(Term term) => MinLength == 1 ? term : Terms.Proper(term);

    /// <summary>The transitions as a reading in this direction follows them.</summary>
    public Graph Along(Direction direction) => direction == Direction.Forward ? Model.Graph : Model.Graph.Reverse(Budget);

    public Graph Against(Direction direction) => Along(direction.Opposite());
}
