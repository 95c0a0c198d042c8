using HsCheck.Collections;
using HsCheck.Models.Listed;
using HsCheck.Resources;

namespace HsCheck.Automata;

/// <summary>
/// Hopcroft's minimisation of a complete deterministic automaton, followed by merging the colours that behave alike.
/// </summary>
internal sealed class Minimiser
{
    private readonly Automaton _automaton;
    private readonly int _colours;

    // A missing transition goes to this extra state.
    private readonly int _sink;

    // The states of a block stand together in _states; those marked by the current splitter come first.
    private readonly int[] _states;
    private readonly int[] _position;
    private readonly int[] _blockOf;
    private readonly (int Start, int End, int Marked)[] _blocks;
    private readonly Stack<int> _splitters = new();
    private readonly Stack<int> _touched = new();
    private int _blockCount = 1;

    private Minimiser(Automaton automaton)
    {
        (_automaton, _colours, _sink) = (automaton, automaton.Colouring.Count, automaton.StateCount);
        (_states, _position) = ([.. Enumerable.Range(0, _sink + 1)], [.. Enumerable.Range(0, _sink + 1)]);
        (_blockOf, _blocks) = (new int[_sink + 1], new (int, int, int)[_sink + 1]);
        _blocks[0] = (0, _sink + 1, 0);
    }

    public static TableAutomaton Minimise(Automaton automaton)
    {
        var minimiser = new Minimiser(automaton);
        minimiser.Refine();
        return minimiser.Quotient();
    }

    private int Next(int state, int colour) => state != _sink && _automaton.Step(state, colour) is [var next] ? next : _sink;

    private void Refine()
    {
        Budget budget = _automaton.Effort.Budget;
        var arrivals = new TransitionList("an automaton");
        for (int state = 0; state <= _sink; state++)
        {
            for (int colour = 0; colour < _colours; colour++)
                arrivals.Add((Next(state, colour) * _colours) + colour, state);
            if (state != _sink && _automaton.Accepts(state))
                Mark(state);
        }

        Graph predecessors = arrivals.ToGraph((_sink + 1) * _colours, null, budget);
        SplitMarked();
        while (_splitters.TryPop(out int block))
        {
            int[] splitter = _states[_blocks[block].Start.._blocks[block].End];
            budget.Spend((long)splitter.Length * _colours);
            for (int colour = 0; colour < _colours; colour++)
            {
                foreach (int target in splitter)
                {
                    foreach (int state in predecessors.Successors((target * _colours) + colour))
                        Mark(state);
                }

                SplitMarked();
            }
        }
    }

    private void Mark(int state)
    {
        ref (int Start, int End, int Marked) block = ref _blocks[_blockOf[state]];
        if (block.Marked == 0)
            _touched.Push(_blockOf[state]);
        int from = _position[state],
            to = block.Start + block.Marked++,
            displaced = _states[to];
        (_states[from], _position[displaced]) = (displaced, from);
        (_states[to], _position[state]) = (state, to);
    }

    /// <summary>The smaller half becomes the new block and a splitter, which is what makes the whole n log n.</summary>
    private void SplitMarked()
    {
        while (_touched.TryPop(out int block))
        {
            (int start, int end, int marked) = _blocks[block];
            int middle = start + marked;
            _blocks[block].Marked = 0;
            if (middle == end)
                continue;
            int created = _blockCount++;
            (_blocks[created], _blocks[block]) =
                marked <= end - middle ? ((start, middle, 0), (middle, end, 0)) : ((middle, end, 0), (start, middle, 0));
            foreach (int state in _states.AsSpan(_blocks[created].Start.._blocks[created].End))
                _blockOf[state] = created;
            _splitters.Push(created);
        }
    }

    private TableAutomaton Quotient()
    {
        // The start is state 0 even if it is dead; any other dead state is left out.
        int dead = _blockOf[_sink],
            start = _blockOf[Automaton.Start];
        int[] kept = [start, .. Enumerable.Range(0, _blockCount).Where(block => block != start && block != dead)];
        int[] members = Array.ConvertAll(kept, block => _states[_blocks[block].Start]);
        var number = new int[_blockCount];
        for (int i = 0; i < kept.Length; i++)
            number[kept[i]] = i;
        number[dead] = -1;
        var columns = new SequenceTable<int>();
        int[] merged =
        [
            .. Enumerable
                .Range(0, _colours)
                .Select(colour => columns.Intern(Array.ConvertAll(members, state => number[_blockOf[Next(state, colour)]]))),
        ];
        bool[] accepts = Array.ConvertAll(members, state => state != _sink && _automaton.Accepts(state));
        Colouring colouring = _automaton.Colouring.Merge(merged, columns.Count);
        return new TableAutomaton(colouring, _automaton.Effort, accepts, (state, colour, successors) =>
        {
            if (columns[colour][state] is >= 0 and var next)
                successors.Add(next);
        });
    }
}
