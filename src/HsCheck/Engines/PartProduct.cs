using HsCheck.Automata;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Terms;

namespace HsCheck.Engines;

/// <summary>
/// The model together with what a term says besides a long bound, perhaps under B and E. A path waits, enters the part that
/// the term speaks of, and is accepted. The bound is then a question about those paths, and needs no counter.
/// </summary>
internal sealed class PartProduct
{
    private PartProduct(AutomataEngine engine, Direction reading, StateSet anchors, LateAutomaton automaton, int after)
    {
        AutomatonProduct product = engine.Multiply(automaton, reading, anchors);
        (Pairs, Room) = (product.Pairs, engine.Problem.Space.Room(after, reading));
        (Waiting, Entries) = (product.Before(automaton.IsWaiting), product.Before(automaton.IsEntry));
        Accepting = product.After(automaton.Accepts) & Pairs.Lift(Room[^1]);
        Live = Pairs.Space.Closure(Accepting, Direction.Backward, Pairs.Space.All - Waiting);
    }

    public Product Pairs { get; }

    /// <summary>The model states with room for the states that must follow the part: for none, for one, and so on.</summary>
    public List<StateSet> Room { get; }

    /// <summary>The pairs before the part.</summary>
    public StateSet Waiting { get; }

    /// <summary>The pairs where it begins.</summary>
    public StateSet Entries { get; }

    /// <summary>The pairs where it may end.</summary>
    public StateSet Accepting { get; }

    /// <summary>The pairs of the part that lead to such an end.</summary>
    public StateSet Live { get; }

    /// <summary>
    /// The product for a term whose part is made to say only <paramref name="rest"/>. Null if that takes a large automaton.
    /// </summary>
    public static PartProduct? Of(
        Term term,
        Term rest,
        Direction reading,
        StateSet anchors,
        AutomataEngine engine,
        int mostStates
    )
    {
        (int before, int after, _) = term.AsPart(reading);
        bool countsFar = rest.Conjuncts.Any(conjunct => (conjunct.Atom as AtLeast)?.Count > mostStates);
        return !countsFar && engine.Scheduler.TryCompile(rest, reading, mostStates) is { } automaton
            ? new PartProduct(engine, reading, anchors, new LateAutomaton(automaton, before), after)
            : null;
    }

    /// <summary>The initial pairs that lead to one of some entries.</summary>
    public StateSet Starts(StateSet entries) => Pairs.Space.Initial & Pairs.Space.Closure(entries, Direction.Backward, Waiting);

    /// <summary>
    /// Waits for at least so many states, where 0 means exactly none, and then runs another automaton from an entry of its
    /// own.
    /// </summary>
    private sealed class LateAutomaton(Automaton inner, int before) : Automaton(inner.Colouring, inner.Effort)
    {
        public override int StateCount => before + 1 + inner.StateCount;

        public bool IsWaiting(int state) => state < before;

        public bool IsEntry(int state) => state == before;

        public override bool Accepts(int state) => state > before && inner.Accepts(state - before - 1);

        protected override void Expand(int state, int colour, List<int> successors)
        {
            if (IsWaiting(state))
                successors.AddRange(IsEntry(state + 1) ? [state, state + 1] : [state + 1]);
            foreach (int next in IsWaiting(state) ? [] : inner.Step(IsEntry(state) ? Start : state - before - 1, colour))
                successors.Add(before + 1 + next);
        }
    }
}
