using HsCheck.Collections;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Listed;

namespace HsCheck.Terms;

/// <summary>A letter or a state expression, reduced to the states where it holds. The engines call these their letters.</summary>
internal sealed class Proposition(int id, StateSet states)
{
    public int Id => id;

    public StateSet States => states;

    /// <summary>For the engines that list states.</summary>
    public BitSet Bits => states.Bits();
}

internal abstract record TrackAtom;

/// <summary>Every state of the track is in the set: the one homogeneous atom.</summary>
internal sealed record Throughout(Proposition Proposition) : TrackAtom;

/// <summary>
/// The state at which a reading in this direction starts is in the set: forward for <c>first</c>, backward for <c>last</c>.
/// </summary>
internal sealed record AtEnd(Proposition Proposition, Direction StartOf) : TrackAtom;

/// <summary>At least so many states of the track are in the set.</summary>
internal sealed record AtLeast(Proposition Proposition, int Count) : TrackAtom;

/// <summary>The track matches a pattern, which is compiled for each direction.</summary>
internal sealed record Matches(PatternGraph Forward, PatternGraph Backward) : TrackAtom;
