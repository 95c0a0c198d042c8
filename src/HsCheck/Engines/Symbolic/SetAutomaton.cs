using HsCheck.Automata;
using HsCheck.Collections;
using HsCheck.Models;

namespace HsCheck.Engines.Symbolic;

/// <summary>An automaton whose transitions are guarded by sets of model states: the union of their colours.</summary>
internal sealed class SetAutomaton(Automaton automaton)
{
    private readonly SetColouring _colouring = (SetColouring)automaton.Colouring;
    private readonly Dictionary<int, (int Next, StateSet Guard)[]> _edges = [];
    private readonly SequenceTable<int> _colourSets = new();
    private readonly List<StateSet> _guards = [];

    public Automaton Automaton => automaton;

    /// <summary>The guards that it has made so far, which a search must keep.</summary>
    public IEnumerable<StateSet> Guards => _guards;

    public (int Next, StateSet Guard)[] EdgesOf(int state)
    {
        if (_edges.TryGetValue(state, out (int, StateSet)[]? known))
            return known;
        IEnumerable<IGrouping<int, int>> coloursOfNext =
            from colour in Enumerable.Range(0, _colouring.Count)
            from next in automaton.Step(state, colour).ToArray()
            group colour by next;
        return _edges[state] = [.. coloursOfNext.Select(colours => (colours.Key, GuardOf([.. colours])))];
    }

    private StateSet GuardOf(int[] colours)
    {
        int number = _colourSets.Intern(colours);
        while (_guards.Count <= number)
            _guards.Add(_colouring.Union(_colourSets[_guards.Count].ToArray()));
        return _guards[number];
    }
}
