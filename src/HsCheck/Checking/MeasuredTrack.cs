namespace HsCheck;

/// <summary>A track that starts in a reachable state, and a way there.</summary>
public sealed class MeasuredTrack
{
    internal MeasuredTrack(IReadOnlyList<State> track, IReadOnlyList<State> approach, IReadOnlyList<Move> moves) =>
        (Track, Approach, Moves) = (track, approach, moves);

    /// <summary>Its states.</summary>
    public IReadOnlyList<State> Track { get; }

    /// <summary>A shortest path from an initial state to the track's first state, both included.</summary>
    public IReadOnlyList<State> Approach { get; }

    /// <summary>The steps of the approach, and then those of the track.</summary>
    public IReadOnlyList<Move> Moves { get; }
}
