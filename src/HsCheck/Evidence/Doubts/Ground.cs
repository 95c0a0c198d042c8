using HsCheck.Engines;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resolving;
using HsCheck.Resources;

namespace HsCheck.Evidence.Doubts;

/// <summary>
/// What a warning may ask of the states of a model, or of the rows of a recording. Both get the same warnings through this.
/// </summary>
internal abstract class Ground(Budget budget, Semantics semantics)
{
    public Budget Budget => budget;

    public bool IsStrict => semantics == Semantics.Strict;

    /// <summary>
    /// Whether its letters are written on its states by hand, where others have Booleans that may well stay false.
    /// </summary>
    public virtual bool ListsLetters => false;

    /// <summary>Whether the property also sees tracks that no initial one leads to.</summary>
    public virtual bool SeesUnreachable => false;

    /// <summary>The words for where a premise is true if it never is, and for what follows from that.</summary>
    public abstract string NeverMet { get; }

    /// <summary>Where a state expression holds.</summary>
    public abstract StateSet States(Formula expression);

    /// <summary>Where it may hold, among the states that the property can see.</summary>
    public abstract StateSet Seen(Formula expression);

    /// <summary>The words for where it holds, if that is nowhere.</summary>
    public abstract string Nowhere(Formula expression);

    public abstract bool HasStepInside(StateSet states);

    /// <summary>False only if no state of a set stands between two that are not in it.</summary>
    public abstract bool MayHavePhaseOfOne(StateSet states);

    public abstract Outcome Decide(Property other);

    public abstract bool HoldsNonStrictly(Property other);

    /// <summary>Whether a part of a property is true on no stretch, or at no time.</summary>
    public abstract bool IsNeverTrue(Formula part, Language language);

    /// <inheritdoc cref="Terms.SearchProblem.StartsComeBack"/>
    public virtual bool StartsComeBack() => false;

    /// <summary>The way to one of an expression's states, if none of them lies on a run that the property speaks of.</summary>
    public virtual string? WayOffRuns(Formula expression, StateSet states) => null;
}
