using HsCheck.Automata;
using HsCheck.Logic;
using HsCheck.Models;

namespace HsCheck.Engines.Symbolic;

/// <summary>
/// Reachability in model × automaton with a set for each automaton state: R[q′] ∪= post(R[q]) ∩ colours(q → q′), until
/// nothing grows. Where an automaton state loops, the model is closed under that loop at once, which lets saturation do the
/// work.
/// </summary>
internal sealed class SetFlood(StateSpace space, Direction along, SetAutomaton automaton, SetPairs? within = null)
{
    private readonly Queue<int> _grown = new();
    private readonly HashSet<int> _waiting = [];

    public SetPairs Entered { get; } = new(space);

    public SetPairs Read { get; } = new(space);

    /// <summary>
    /// Floods until nothing grows, or until the model states read into some automaton state pass a test. True in the latter
    /// case.
    /// </summary>
    public bool Run(IEnumerable<Start> starts, Func<int, StateSet, bool> isEnough)
    {
        using SetScope scope = space.OpenScope();
        IEnumerable<StateSet> kept = Entered.Sets.Concat(Read.Sets).Concat(automaton.Guards);
        bool hasEnough = Flood(starts, isEnough, () => scope.KeepOnly(kept));
        foreach (StateSet set in kept)
            scope.Export(set);
        return hasEnough;
    }

    private bool Flood(IEnumerable<Start> starts, Func<int, StateSet, bool> isEnough, Action tidy)
    {
        foreach ((StateSet states, int state) in starts)
            Visit(state, states);
        while (_grown.TryDequeue(out int state))
        {
            tidy();
            if (isEnough(state, Read[state]))
                return true;
            if (Array.Find(automaton.EdgesOf(state), edge => edge.Next == state).Guard is { } loop)
            {
                if (Read.Add(state, space.Closure(Read[state], along, Allowed(state, loop))) && isEnough(state, Read[state]))
                    return true;
            }

            if (Entered.Add(state, space.Step(Read[state], along)))
                Visit(state, Entered[state]);
            _waiting.Remove(state);
        }

        return false;
    }

    private StateSet Allowed(int state, StateSet states) => within is null ? states : states & within[state];

    private void Visit(int state, StateSet states)
    {
        space.Budget.Spend(64);
        states = Allowed(state, states);
        foreach ((int next, StateSet guard) in states.IsEmpty ? [] : automaton.EdgesOf(state))
        {
            if (Read.Add(next, states & guard) && _waiting.Add(next))
                _grown.Enqueue(next);
        }
    }
}
