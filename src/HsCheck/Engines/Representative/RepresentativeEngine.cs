using HsCheck.Automata;
using HsCheck.Automata.Listed;
using HsCheck.Collections;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Listed;
using HsCheck.Terms;

namespace HsCheck.Engines.Representative;

/// <summary>
/// Automata on listed states. A search meets each class of tracks at each model state by its shortest track: the track
/// representatives of the paper's reference 15. A product is stored only where a bit for each pair will not do.
/// </summary>
internal sealed class RepresentativeEngine(ListedProblem problem) : AutomataEngine(problem)
{
    private readonly ListedProblem _problem = problem;

    public override Colouring Uniform { get; } = ListedColouring.Uniform(problem.StateCount, problem.Budget);

    public override Flooded Flood(Direction along, Automaton automaton, IEnumerable<int> seeds, IPairs? within) =>
        Automata.Listed.Flood.Run(_problem.Along(along), automaton, automaton.Colouring, seeds, within);

    public override int[]? Shortest(
        Direction reading,
        Automaton automaton,
        IReadOnlyList<Start> starts,
        Func<int, bool> isGoal,
        StateSet ends
    )
    {
        BitSet lasts = ends.Bits();
        IEnumerable<SearchStart> sources =
            from start in starts
            from state in start.States.Bits().ToArray()
            select new SearchStart(state, start.AutomatonState);
        return new ProductSearch(_problem.Along(reading), automaton, Problem.Budget).Cheapest(sources, (state, last) =>
            lasts.Contains(last) && isGoal(state)
        );
    }

    public override Automaton Prune(Automaton automaton, Direction reading)
    {
        (Graph graph, Colouring colouring) = (_problem.Along(Direction.Forward), automaton.Colouring);
        var seen = new PairSet(colouring.Count);
        var adjacent = new List<(int, int)>();
        for (int state = 0; state < graph.StateCount; state++)
        {
            Problem.Budget.Spend(1 + graph.Successors(state).Length);
            foreach (int next in graph.Successors(state))
            {
                if (seen.Add(colouring[state], colouring[next]))
                {
                    adjacent.Add(
                        reading == Direction.Forward ? (colouring[state], colouring[next]) : (colouring[next], colouring[state])
                    );
                }
            }
        }

        return ColourOrder.Prune(automaton, adjacent);
    }

    public override AutomataEngine Over(StateSpace space) =>
        new RepresentativeEngine(new ListedProblem(Problem.Structure, (ListedSpace)space, Problem.Setting, Problem.Budget));

    public override AutomatonProduct Multiply(Automaton automaton, Direction reading, StateSet starts, int[]? firstStates = null)
    {
        var product = new ListedProduct(
            _problem.Along(reading),
            starts.Bits(),
            firstStates ?? [Automaton.Start],
            automaton.Read,
            Problem.Budget
        );
        return new AutomatonProduct(
            product,
            test => product.Where((state, _) => test(state)),
            test => product.Where((state, read) => Any(automaton.Read(state, read), test))
        );

        static bool Any(ReadOnlySpan<int> states, Func<int, bool> test)
        {
            foreach (int state in states)
            {
                if (test(state))
                    return true;
            }

            return false;
        }
    }
}
