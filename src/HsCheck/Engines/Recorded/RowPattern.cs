using HsCheck.Collections;
using HsCheck.Logic;
using HsCheck.Models.Listed;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Engines.Recorded;

/// <summary>
/// A pattern's deterministic automata, built as far as rows take them. They read letters: a row's letter is the set of the
/// pattern's tests that it passes. Nothing here depends on the rows themselves, so all cases of a recording share it.
/// </summary>
internal sealed class RowPattern(Match match)
{
    private const int Anything = -1;

    private readonly Formula[] _tests = [.. match.Operands.Distinct()];
    private readonly List<int[]> _letters =
    [
        [],
    ];
    private readonly Dictionary<(int Letter, int Test), int> _withTest = [];
    private readonly Scanner?[] _scanners = new Scanner?[2];

    public int[] LettersOf(RowExpressions expressions, int count, Budget budget)
    {
        int[] letters = budget.Allocate<int>(count);
        for (int test = 0; test < _tests.Length; test++)
        {
            (int before, int after) = (-1, -1);
            foreach (int row in expressions.Where(_tests[test]).Bits)
            {
                if (letters[row] != before)
                    (before, after) = (letters[row], WithTest(letters[row], test));
                letters[row] = after;
            }
        }

        return letters;
    }

    public Scanner Along(Direction reading) =>
        _scanners[(int)reading] ??= new Scanner(new PatternGraph(match.Pattern, reading, PlaceOf), _letters);

    // A test is known by its number here, and has no states.
    private Proposition PlaceOf(Formula? test) =>
        new(test is null ? Anything : Array.IndexOf(_tests, test), new ListedSet(new BitSet(0)));

    private int WithTest(int letter, int test)
    {
        if (_withTest.TryAdd((letter, test), _letters.Count))
            _letters.Add([.. _letters[letter], test]);
        return _withTest[(letter, test)];
    }

    /// <summary>The automaton for one direction. A state is a set of the pattern's nodes.</summary>
    internal sealed class Scanner
    {
        /// <summary>No node is left.</summary>
        public const int Stuck = 0;

        public const int Start = 1;

        private readonly PatternGraph _graph;
        private readonly List<int[]> _letters;
        private readonly SequenceTable<int> _states = new();

        // For each state, its successor plus one by the letter; 0 where that is not yet known.
        private (bool Accepts, int[] Successors)[] _table = [(false, []), (false, [])];

        public Scanner(PatternGraph graph, List<int[]> letters)
        {
            (_graph, _letters) = (graph, letters);

            // No node is negative, so the start stays apart from every state that reading leads to.
            _states.Intern([]);
            _states.Intern([~graph.Start]);
        }

        public bool Accepts(int state) => _table[state].Accepts;

        public int Read(int state, int letter, Budget budget) =>
            _table[state].Successors is var known && letter < known.Length && known[letter] > 0
                ? known[letter] - 1
                : Build(state, letter, budget);

        private int Build(int state, int letter, Budget budget)
        {
            int[] nodes = _graph.Read(
                state == Start ? [_graph.Start] : _states[state],
                test => test.Id == Anything || _letters[letter].Contains(test.Id),
                budget
            );
            Array.Sort(nodes);
            (bool accepts, int next) = (_graph.Accepts(nodes, budget), _states.Intern(nodes));
            Arrays.Ensure(ref _table, next + 1);
            _table[next] = (accepts, _table[next].Successors ?? []);
            Arrays.Ensure(ref _table[state].Successors, letter + 1);
            _table[state].Successors[letter] = next + 1;
            return next;
        }
    }
}
