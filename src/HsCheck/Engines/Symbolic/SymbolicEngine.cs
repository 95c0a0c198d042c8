using HsCheck.Automata;
using HsCheck.Automata.Listed;
using HsCheck.Circuits;
using HsCheck.Diagrams;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Symbolic;
using HsCheck.Terms;

namespace HsCheck.Engines.Symbolic;

/// <summary>
/// Automata on sets of states. They are those of the representative engine; only the searches differ, and none lists a state
/// that is not a colour's sample or on a track.
/// </summary>
internal sealed class SymbolicEngine(SearchProblem problem) : AutomataEngine(problem)
{
    private readonly DiagramSpace _space = (DiagramSpace)problem.Space;

    public override Colouring Uniform => field ??= SetColouring.Uniform(_space);

    public override Flooded Flood(Direction along, Automaton automaton, IEnumerable<int> seeds, IPairs? within)
    {
        var flood = new SetFlood(_space, along, new SetAutomaton(automaton), (SetPairs?)within);
        flood.Run([.. seeds.Select(seed => new Start(_space.All, seed))], (_, _) => false);
        StateSet accepted = flood
            .Read.Rows.Where(row => automaton.Accepts(row.AutomatonState))
            .Aggregate(_space.None, (all, row) => all | row.States);
        return new Flooded(accepted, flood.Entered, flood.Read);
    }

    // Sets by depth are far larger than sets without, so the flood first tells whether there is a track at all.
    public override int[]? Shortest(
        Direction reading,
        Automaton automaton,
        IReadOnlyList<Start> starts,
        Func<int, bool> isGoal,
        StateSet ends
    )
    {
        var guarded = new SetAutomaton(automaton);
        return new SetFlood(_space, reading, guarded).Run(starts, IsGoal)
            ? new LayerSearch(_space, reading, guarded).Shortest(starts, IsGoal, ends)
            : null;

        bool IsGoal(int state, StateSet states) => states.Overlaps(ends) && isGoal(state);
    }

    public override Automaton Prune(Automaton automaton, Direction reading)
    {
        IReadOnlyList<StateSet> colours = ((SetColouring)automaton.Colouring).Sets;
        IEnumerable<(int, int)> adjacent =
            from earlier in colours.Index()
            let next = _space.Step(earlier.Item, reading)
            from later in colours.Index()
            where next.Overlaps(later.Item)
            select (earlier.Index, later.Index);
        return ColourOrder.Prune(automaton, adjacent);
    }

    public override AutomataEngine Over(StateSpace space) =>
        new SymbolicEngine(new SearchProblem(Problem.Structure, space, Problem.Setting, Problem.Budget));

    /// <summary>The automaton's state is a binary number in variables of its own, above the model's.</summary>
    public override AutomatonProduct Multiply(Automaton automaton, Direction reading, StateSet starts, int[]? firstStates = null)
    {
        firstStates ??= [Automaton.Start];
        if (!automaton.Complete(Problem.Tuning.TableEffort))
        {
            new SetFlood(_space, reading, new SetAutomaton(automaton)).Run(
                [.. firstStates.Select(first => new Start(starts, first))],
                (_, _) => false
            );
        }

        (Kernel kernel, var colouring) = (_space.Kernel, (SetColouring)automaton.Colouring);
        ILookup<int, (int From, int Colour, int To)> byColour = automaton.Transitions().ToLookup(transition => transition.Colour);
        int[] bits = _space.TakeVariables([.. Enumerable.Repeat(Kernel.AtTop, 1 + int.Log2(automaton.StateCount))]);
        Bdd steps = kernel.Any(
            byColour.Select(some =>
                colouring.Sets[some.Key].Diagram()
                & kernel.Any(some.Select(step => Code(step.From, Slots.Now) & Code(step.To, Slots.Next)))
            )
        );
        var product = new DiagramProduct(
            reading == Direction.Forward ? _space : _space.Reversed,
            new SymbolicMonitor(kernel, bits, [steps], []),
            starts.Diagram() & kernel.Any(firstStates.Select(state => Code(state, Slots.Now)))
        );
        return new AutomatonProduct(
            product,
            test => product.SetOf(Passing(test, Slots.Now)) & product.Space.All,
            test =>
                product.SetOf(kernel.AndExists(steps, Passing(test, Slots.Next), kernel.Cube(bits.Select(Slots.Next))))
                & product.Space.All
        );

        Bdd Passing(Func<int, bool> test, Func<int, int> slotOf) =>
            kernel.Any(Enumerable.Range(0, automaton.StateCount).Where(test).Select(state => Code(state, slotOf)));

        Bdd Code(int state, Func<int, int> slotOf) =>
            kernel.Minterm([.. bits.Select(slotOf)], slot =>
                ((state >> (bits.Length - 1 - Array.IndexOf(bits, Slots.VariableOf(slot)))) & 1) != 0
            );
    }
}
