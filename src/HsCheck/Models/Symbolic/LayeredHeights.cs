using HsCheck.Logic;

namespace HsCheck.Models.Symbolic;

/// <summary>Heights as shrinking sets: each has the states with a successor in the one before.</summary>
internal sealed class LayeredHeights : Heights
{
    private readonly StateSpace _space;
    private readonly List<StateSet> _atLeast;

    public LayeredHeights(StateSpace space, StateSet within, int enough)
    {
        (_space, _atLeast) = (space, [within]);
        while (
            _atLeast.Count < enough
            && !_atLeast[^1].IsEmpty
            && (_atLeast[^1] & space.Step(_atLeast[^1], Direction.Backward)) is var higher
            && !higher.Equals(_atLeast[^1])
        )
        {
            _atLeast.Add(higher);
        }
    }

    public override int? Greatest => _atLeast[^1].IsEmpty ? _atLeast.Count - 1 : null;

    public override StateSet AtLeast(int height) => _atLeast[Math.Min(height, _atLeast.Count) - 1];

    // Once the path is on a cycle it goes round it again, without any further search.
    public override int[] PathFrom(int state, int length)
    {
        List<int> path = [state];
        var taken = new Dictionary<int, int>();
        while (path.Count < length)
        {
            StateSet onward = AtLeast(length - path.Count);
            if (!taken.TryGetValue(path[^1], out int next) || !onward.Contains(next))
                next = taken[path[^1]] = _space.Next(path[^1], Direction.Forward, onward);
            path.Add(next);
        }

        return [.. path];
    }
}
