using HsCheck.Automata;
using HsCheck.Models;

namespace HsCheck.Engines.Symbolic;

/// <summary>Pairs as a set of model states for each automaton state.</summary>
internal sealed class SetPairs(StateSpace space) : IPairs
{
    private readonly Dictionary<int, StateSet> _rows = [];

    /// <summary>The automaton states that have any model state, in order.</summary>
    public IEnumerable<(int AutomatonState, StateSet States)> Rows =>
        _rows.OrderBy(row => row.Key).Select(row => (row.Key, row.Value));

    public IEnumerable<StateSet> Sets => _rows.Values;

    public bool IsEmpty => _rows.Count == 0;

    public StateSet this[int automatonState] => _rows.GetValueOrDefault(automatonState) ?? space.None;

    /// <summary>False if all of them were there.</summary>
    public bool Add(int automatonState, StateSet states)
    {
        StateSet before = this[automatonState],
            after = before | states;
        if (after.Equals(before))
            return false;
        _rows[automatonState] = after;
        return true;
    }

    public bool Contains(int automatonState, int modelState) => this[automatonState].Contains(modelState);

    public Colouring Refine(Colouring colouring, int automatonStates) => colouring.Split(Rows.Select(row => row.States));
}
