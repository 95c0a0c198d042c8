using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Terms;

namespace HsCheck.Automata;

/// <summary>Pairs of an automaton state and a model state.</summary>
internal interface IPairs
{
    bool Contains(int automatonState, int modelState);

    /// <summary>The coarsest refinement in which the model states of each automaton state are a union of colours.</summary>
    Colouring Refine(Colouring colouring, int automatonStates);
}

/// <summary>What reachability in model × automaton found.</summary>
/// <param name="Accepted">The model states after whose reading the automaton accepted.</param>
/// <param name="Entered">The pairs that it came to over at least one transition, before reading the model state.</param>
/// <param name="Read">The pairs that it came to after reading the model state.</param>
internal sealed record Flooded(StateSet Accepted, IPairs Entered, IPairs Read);

/// <summary>Model states that a search may read first, in an automaton state.</summary>
internal readonly record struct Start(StateSet States, int AutomatonState = Automaton.Start);

/// <summary>A product of the model with an automaton, and its pairs by the automaton's state.</summary>
/// <param name="Pairs">The product.</param>
/// <param name="Before">The pairs whose automaton state passes a test.</param>
/// <param name="After">The pairs that have such a state once their model state is read.</param>
internal sealed record AutomatonProduct(
    Product Pairs,
    Func<Func<int, bool>, StateSet> Before,
    Func<Func<int, bool>, StateSet> After
);

/// <summary>
/// All that automata need of a model. Each member is a whole search, so listed states and diagrams each have their own loops.
/// </summary>
internal interface ISearches
{
    SearchProblem Problem { get; }

    /// <summary>The states where a diamond over A or Ā holds.</summary>
    StateSet Neighbours(Term diamond);

    /// <summary>Runs an automaton from some of its states at every model state, on pairs that are within a set.</summary>
    Flooded Flood(Direction along, Automaton automaton, IEnumerable<int> seeds, IPairs? within);

    /// <summary>
    /// The states read on a shortest way to an automaton state that is a goal, of which the last is in a set; null if there
    /// is none.
    /// </summary>
    int[]? Shortest(Direction reading, Automaton automaton, IReadOnlyList<Start> starts, Func<int, bool> isGoal, StateSet ends);

    /// <summary>
    /// An automaton that accepts the same tracks of the model, without runs that the order of colours rules out.
    /// </summary>
    Automaton Prune(Automaton automaton, Direction reading);

    /// <summary>
    /// The part of the product that can be reached from some model states. The automaton may be given other first states.
    /// </summary>
    AutomatonProduct Multiply(Automaton automaton, Direction reading, StateSet starts, int[]? firstStates = null);
}

internal static class Floods
{
    /// <summary>
    /// Runs the automaton on all tracks. The result has the states where accepted tracks end, and says which automaton states
    /// a left extension can arrive in.
    /// </summary>
    public static Flooded FromStart(this ISearches searches, Direction reading, Automaton automaton) =>
        searches.Flood(reading, automaton, [Automaton.Start], null);

    /// <summary>
    /// Runs the automaton backwards from acceptance. The result has the states where accepted tracks start, and says which
    /// automaton states, after reading a model state, some right extension takes to acceptance.
    /// </summary>
    public static Flooded FromAcceptance(this ISearches searches, Direction reading, Automaton automaton)
    {
        // An automaton that is too large for a table is first built as far as the model's tracks take it.
        IPairs? within = automaton.IsComplete ? null : searches.FromStart(reading, automaton).Read;
        return searches.Flood(
            reading.Opposite(),
            new ReversedAutomaton(automaton, automaton.Colouring),
            automaton.AcceptingStates(),
            within
        );
    }
}
