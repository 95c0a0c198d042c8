using HsCheck.Automata;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Terms;

namespace HsCheck.Engines;

/// <summary>A search for the tracks that satisfy one term, and run in a direction from some anchors.</summary>
internal interface ITrackSearch
{
    /// <summary>Those of the anchors that have such a track.</summary>
    StateSet Anchors { get; }

    /// <summary>A shortest one, in time order; null if there is none.</summary>
    int[]? Shortest();
}

/// <summary>The search that takes every term: reachability in the product of the model and the term's automaton.</summary>
internal sealed class AutomatonSearch(AutomataEngine engine, Term term, Direction outward, StateSet anchors) : ITrackSearch
{
    private readonly StateSpace _space = engine.Problem.Space;

    public StateSet Anchors =>
        anchors
        & engine.Scheduler.InBestDirection(engine.Problem.OnTracks(term), outward.Opposite(), (reading, automaton) =>
            (reading == outward ? engine.FromAcceptance(reading, automaton) : engine.FromStart(reading, automaton)).Accepted
        );

    public int[]? Shortest() => engine.Scheduler.InBestDirection(engine.Problem.OnTracks(term), outward, Shortest);

    private int[]? Shortest(Direction reading, Automaton automaton)
    {
        (StateSet starts, StateSet ends) = reading == outward ? (anchors, _space.All) : (WhereAnchorsLead(), anchors);
        return engine.Shortest(reading, automaton, [new Start(starts)], automaton.Accepts, ends) is { } path
            ? reading.Order(path)
            : null;
    }

    private StateSet WhereAnchorsLead() =>
        outward == Direction.Forward && anchors.Equals(_space.Initial)
            ? _space.Reachable
            : _space.Closure(anchors, outward, _space.All);
}
