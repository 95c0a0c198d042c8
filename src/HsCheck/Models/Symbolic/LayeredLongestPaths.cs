using HsCheck.Logic;

namespace HsCheck.Models.Symbolic;

/// <summary>LongestPaths as shrinking sets: each has the states with a successor in the one before.</summary>
internal sealed class LayeredLongestPaths : LongestPaths
{
    private readonly StateSpace _space;
    private readonly List<StateSet> _atLeast;

    public LayeredLongestPaths(StateSpace space, StateSet within, int enough)
    {
        (_space, _atLeast) = (space, [within]);
        while (_atLeast.Count < enough && !_atLeast[^1].IsEmpty)
        {
            using SetScope scope = space.OpenScope();
            StateSet longer = _atLeast[^1] & space.Step(_atLeast[^1], Direction.Backward);
            if (longer.Equals(_atLeast[^1]))
                break;
            _atLeast.Add(scope.Export(longer));
        }
    }

    public override int? Greatest => _atLeast[^1].IsEmpty ? _atLeast.Count - 1 : null;

    public override StateSet AtLeast(int length) => _atLeast[Math.Min(length, _atLeast.Count) - 1];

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
