using System.Numerics;
using HsCheck.Resources;

namespace HsCheck.Models;

/// <summary>
/// The sets of one structure's states, and single states in them. A single state is a number: its place in a list, or the number
/// that it got when it was picked out of a set. This is all that gates offer, and all that warnings and replay need.
/// </summary>
internal abstract class StateSets(Budget budget)
{
    public Budget Budget => budget;

    /// <summary>The states of the structure. On diagrams, finding them may be most of a check.</summary>
    public abstract StateSet All { get; }

    /// <summary>A set that includes them, and costs nothing.</summary>
    public virtual StateSet Universe => All;

    /// <summary>The structure's states exactly, for a space whose <see cref="All"/> has further ones.</summary>
    public virtual StateSet Existing => All;

    public abstract StateSet None { get; }

    public abstract StateSet Initial { get; }

    public abstract StateSet Reachable { get; }

    /// <summary>Whether <see cref="All"/> is known by now.</summary>
    public virtual bool IsExplored => true;

    /// <summary>Finds <see cref="All"/> if that is cheap, and returns <see cref="IsExplored"/>.</summary>
    public virtual bool TryExploring() => true;

    /// <summary>The steps to count for one operation on sets, where that does not count them itself.</summary>
    public virtual int SetCost => 1;

    /// <summary>The steps for the few searches that a warning needs.</summary>
    public virtual long WarningSteps => 64L * SetCost;

    public abstract BigInteger Count(StateSet set);

    public abstract StateSet Only(int state);

    /// <summary>
    /// A member, the same in every run. Where states have variables, one that differs little from <paramref name="near"/>.
    /// </summary>
    public abstract int Pick(StateSet set, int? near = null);

    /// <summary>
    /// A number for a transition together with inputs that satisfy a condition. A set of steps tells whether it has that
    /// number.
    /// </summary>
    public virtual int PickStep(int source, int target, StateSet? along = null) => source;

    /// <summary>Some members of a set, one after the other.</summary>
    public virtual IEnumerable<int> Members(StateSet set)
    {
        for (int member; !set.IsEmpty; set -= Only(member))
            yield return member = Pick(set);
    }

    public virtual StateSet SetOf(IEnumerable<int> states) => states.Aggregate(None, (set, state) => set | Only(state));

    /// <summary>
    /// A set that agrees on the structure with the states that have a step of some kind. It may spare finding them all.
    /// </summary>
    public abstract StateSet SourcesOf(StateSet steps);

    public abstract bool HasStepInside(StateSet set);

    /// <summary>A path from an initial state into a set, and where that is cheap a shortest one; null if there is none.</summary>
    public abstract int[]? WayTo(StateSet targets);
}
