using HsCheck.Circuits;

namespace HsCheck.Sat.Liveness;

/// <summary>The answer to <see cref="FairRuns"/>.</summary>
/// <param name="Frames">A fair lasso, whose last frame steps back to an earlier one; null if there is no fair run.</param>
/// <param name="Loop">The index of that one.</param>
internal sealed record FairLasso(Valuation[]? Frames, int Loop = 0)
{
    public static FairLasso None { get; } = new(Frames: null);

    /// <summary>The lasso in a path that comes back to a state after a visit; null if it does not.</summary>
    public static FairLasso? In(Valuation[] path, Latch[] state, Signal visits)
    {
        (var firstAt, int lastVisit) = (new Dictionary<Valuation, int>(), -1);
        foreach ((int index, Valuation frame) in path.Index())
        {
            var own = Valuation.Of(state.Select(latch => latch.Slot).Where(frame.Has));
            if (!firstAt.TryAdd(own, index) && firstAt[own] <= lastVisit)
                return new FairLasso(path[..index], firstAt[own]);
            lastVisit = visits.IsTrueIn(frame) ? index : lastVisit;
        }

        return null;
    }
}
