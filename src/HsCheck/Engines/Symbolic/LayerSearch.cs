using HsCheck.Automata;
using HsCheck.Logic;
using HsCheck.Models;

namespace HsCheck.Engines.Symbolic;

/// <summary>
/// Breadth-first search in model × automaton, for a shortest track. A layer has the pairs that are first read at one depth.
/// </summary>
internal sealed class LayerSearch(StateSpace space, Direction reading, SetAutomaton automaton)
{
    /// <summary>The states read on a shortest way to a goal, which must exist.</summary>
    public int[] Shortest(IEnumerable<Start> starts, Func<int, StateSet, bool> isGoal, StateSet ends)
    {
        using SetScope scope = space.OpenScope();
        var seen = new SetPairs(space);
        List<SetPairs> layers = [Read(starts, seen)];
        while (true)
        {
            scope.KeepOnly(layers.SelectMany(layer => layer.Sets).Concat(seen.Sets).Concat(automaton.Guards));
            foreach ((int state, StateSet states) in layers[^1].Rows.Where(row => isGoal(row.AutomatonState, row.States)))
                return Back(layers, state, space.Pick(states & ends));
            layers.Add(Read(layers[^1].Rows.Select(row => new Start(space.Step(row.States, reading), row.AutomatonState)), seen));
            if (layers[^1].IsEmpty)
                throw new InvalidOperationException("the symbolic engine lost a track that it had shown to exist");
        }
    }

    private SetPairs Read(IEnumerable<Start> starts, SetPairs seen)
    {
        var layer = new SetPairs(space);
        foreach ((StateSet states, int state) in starts)
        {
            space.Budget.Spend(64);
            foreach ((int next, StateSet guard) in automaton.EdgesOf(state))
                layer.Add(next, (states & guard) - seen[next]);
        }

        foreach ((int state, StateSet states) in layer.Rows)
            seen.Add(state, states);
        return layer;
    }

    private int[] Back(List<SetPairs> layers, int state, int last)
    {
        var path = new int[layers.Count];
        path[^1] = last;
        for (int depth = layers.Count - 2; depth >= 0; depth--)
        {
            using SetScope scope = space.OpenScope();
            int later = path[depth + 1];
            StateSet before = space.Step(space.Only(later), reading.Opposite());
            (state, StateSet states) = layers[depth]
                .Rows.First(row =>
                    automaton.Automaton.Read(row.AutomatonState, later).Contains(state) && row.States.Overlaps(before)
                );
            path[depth] = space.Pick(states & before, near: later);
        }

        return path;
    }
}
