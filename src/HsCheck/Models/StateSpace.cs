using HsCheck.Logic;
using HsCheck.Resources;

namespace HsCheck.Models;

/// <summary>
/// States and steps, listed or as diagrams. Its operations are whole searches, so that an algorithm written over it runs on both.
/// </summary>
internal abstract class StateSpace(Budget budget) : StateSets(budget)
{
    /// <summary>The same states with every step turned round. Its initial states mean nothing.</summary>
    public abstract StateSpace Reversed { get; }

    /// <summary>The part of the space that paths from an initial state reach without leaving a set, or all of that set.</summary>
    public abstract Product Within(StateSet states);

    /// <summary>A scope for the sets that are made until it is disposed.</summary>
    public virtual SetScope OpenScope() => new();

    /// <summary>Whether the number of any valuation is that of a state of the structure.</summary>
    public virtual bool Has(int state) => All.Contains(state);

    /// <summary>
    /// The states one step from a set, over the steps that satisfy a condition. A condition on states speaks of a step's
    /// earlier one.
    /// </summary>
    public abstract StateSet Step(StateSet set, Direction direction, StateSet? along = null);

    public override StateSet SourcesOf(StateSet steps) => Step(All, Direction.Backward, steps);

    /// <summary>A set, and all that steps lead to from it without leaving another.</summary>
    public abstract StateSet Closure(StateSet set, Direction direction, StateSet within);

    /// <summary>A set, and the states of another that lead to it in at most so many steps without leaving that.</summary>
    public StateSet Near(StateSet set, int steps, StateSet within)
    {
        using SetScope scope = OpenScope();
        for (StateSet fresh = set; steps > 0 && !fresh.IsEmpty; steps--, set |= fresh)
        {
            scope.KeepOnly(set, fresh);
            fresh = (Step(fresh, Direction.Backward) & within) - set;
        }

        return scope.Export(set);
    }

    /// <summary>
    /// A path with the fewest states from one set to another, on which all but the last are in a third; null if there is none.
    /// </summary>
    public abstract int[]? ShortestPath(StateSet sources, StateSet targets, StateSet through);

    /// <summary>The states of a set that have a fair run inside it.</summary>
    public abstract StateSet FairStates(StateSet within, Acceptance acceptance);

    /// <summary>Where the cycles of such a set of fair states are.</summary>
    public abstract FairCore FairCycles(StateSet fair, Acceptance acceptance);

    /// <summary>The longest paths inside a set. Past so many states, they need not be told apart.</summary>
    public abstract LongestPaths LongestPathsIn(StateSet within, int enough);

    /// <summary>The states of a set with a path inside it that meets some of its states at least so often, from 1.</summary>
    public virtual StateSet Meeting(StateSet marked, int times, StateSet within)
    {
        using SetScope scope = OpenScope();
        StateSet states = Closure(marked, Direction.Backward, within);
        for (int met = 1; met < times; met++)
        {
            StateSet fewer = Closure(marked & Step(states, Direction.Backward), Direction.Backward, states);
            if (fewer.Equals(states))
                break;
            scope.KeepOnly(states = fewer);
        }

        return scope.Export(states);
    }

    public abstract bool HasTransition(int source, int target);

    public override bool HasStepInside(StateSet set) => Step(set, Direction.Forward).Overlaps(set);

    /// <summary>A state of a set that is one step from this one. There must be one.</summary>
    public virtual int Next(int state, Direction direction, StateSet among)
    {
        using SetScope scope = OpenScope();
        return Pick(Step(Only(state), direction) & among, near: state);
    }

    /// <summary>The states that so many steps in a direction can start from: first for none, then for one, and so on.</summary>
    public List<StateSet> Room(int steps, Direction direction)
    {
        List<StateSet> room = [All];
        while (room.Count <= steps)
            room.Add(room.Count > 1 && room[^1].Equals(room[^2]) ? room[^1] : Step(room[^1], direction.Opposite()));
        return room;
    }

    public override int[]? WayTo(StateSet targets) => ShortestPath(Initial, targets, Universe);
}

/// <summary>For the states of a set, the most states that a path from each can have without leaving it.</summary>
internal abstract class LongestPaths
{
    /// <summary>The greatest of all. Null if there is a cycle, or if it is past what was asked for.</summary>
    public abstract int? Greatest { get; }

    public abstract StateSet AtLeast(int length);

    /// <summary>A path with so many states, from one that has such a path.</summary>
    public abstract int[] PathFrom(int state, int length);
}
