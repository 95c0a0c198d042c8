using HsCheck.Automata;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Gates;
using HsCheck.Terms;

namespace HsCheck.Engines.Sat;

/// <summary>The automata of terms that look only inside their track. Those need colours, and no search of the model.</summary>
internal sealed class GateAutomata(Problem problem) : AutomataEngine(problem)
{
    public override Colouring Uniform =>
        field ??= new SetColouring(Problem.Space, [Problem.Space.All], [Problem.Space.Pick(Problem.Space.All)]);

    public override Automaton Prune(Automaton automaton, Direction reading) => automaton;

    public override Flooded Flood(Direction along, Automaton automaton, IEnumerable<int> seeds, IPairs? within) =>
        throw GateSpace.NoSearch();

    public override int[]? Shortest(
        Direction reading,
        Automaton automaton,
        IReadOnlyList<Start> starts,
        Func<int, bool> isGoal,
        StateSet ends
    ) => throw GateSpace.NoSearch();

    public override AutomatonProduct Multiply(
        Automaton automaton,
        Direction reading,
        StateSet starts,
        int[]? firstStates = null
    ) => throw GateSpace.NoSearch();

    public override AutomataEngine Over(StateSpace space) => throw GateSpace.NoSearch();
}
