using HsCheck.Collections;
using HsCheck.Logic;

namespace HsCheck.Terms;

/// <summary>A letter or a state expression, reduced to the states where it holds. The engines call these their letters.</summary>
internal sealed class Proposition(int id, BitSet states)
{
    public int Id => id;

    public BitSet States => states;
}

internal abstract record TrackAtom;

/// <summary>Every state of the track is in the set: the one homogeneous atom.</summary>
internal sealed record Throughout(Proposition Proposition) : TrackAtom;

/// <summary>The state at which a reading in this direction starts is in the set: forward for <c>first</c>, backward for <c>last</c>.</summary>
internal sealed record AtEnd(Proposition Proposition, Direction StartOf) : TrackAtom;

/// <summary>At least so many states of the track are in the set.</summary>
internal sealed record AtLeast(Proposition Proposition, int Count) : TrackAtom;

/// <summary>The track matches a pattern, which is compiled for each direction.</summary>
internal sealed record Matches(PatternGraph Forward, PatternGraph Backward) : TrackAtom;
