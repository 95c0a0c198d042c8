using HsCheck.Logic;
using HsCheck.Models;

namespace HsCheck.Engines.Runs;

/// <summary>
/// That some fair run satisfies an until, or its negation. Every operator of CTL is such a claim or the denial of one.
///
/// Either way the run goes on through one set until it may stop in another. Within bounds, the two sets depend on the
/// distance, and there is a layer of states for each. Without bounds, a negated until may also never stop.
/// </summary>
internal sealed class PathClaim
{
    private readonly Fairness _fairness;
    private readonly StateSpace _space;
    private readonly StateSet _left;
    private readonly StateSet _right;
    private readonly Bounds _bounds;

    public PathClaim(Temporal formula, StateSet[] operands, Fairness fairness)
    {
        (_fairness, _space, _bounds) = (fairness, fairness.Space, formula.Bounds);
        (_left, _right) = formula.AsUntil(operands, _space.All, set => _space.All - set, (one, other) => one & other);
        IsUntil = formula.Quantifier == PathQuantifier.Exists != formula.IsDual;
    }

    public bool IsUntil { get; }

    /// <summary>The states where the claim is true.</summary>
    public StateSet States => field ??= _bounds.High is null ? Stopping | Endless : Layers[0];

    /// <summary>Without bounds, the states where a run may stop.</summary>
    public StateSet Stops => StopAt(0);

    private StateSet Stopping => field ??= _space.Closure(Stops, Direction.Backward, GoAt(0));

    private StateSet Endless =>
        field ??= IsUntil ? _space.None : _space.FairStates(GoAt(0) & _fairness.FairStates, _fairness.Conditions);

    private StateSet[] Layers
    {
        get
        {
            if (field is not null)
                return field;
            int last = _bounds.High!.Value;
            var layers = new StateSet[last + 1];
            layers[last] = StopAt(last);
            for (int distance = last - 1; distance >= 0; distance--)
            {
                bool repeats =
                    distance + 1 < last && distance + 1 != _bounds.Low && layers[distance + 1].Equals(layers[distance + 2]);
                layers[distance] = repeats
                    ? layers[distance + 1]
                    : StopAt(distance) | (GoAt(distance) & _space.Step(layers[distance + 1], Direction.Backward));
            }

            return field = layers;
        }
    }

    /// <summary>A run that shows the claim, from one of some states where it is true. It is finite if it can be.</summary>
    public Walk Witness(StateSet starts)
    {
        if (_bounds.High is null)
        {
            bool stops = IsUntil || starts.Overlaps(Stopping);
            return stops
                ? Walk.Along(_space, _space.ShortestPath(starts, Stops, GoAt(0))!)
                : new Lassos(_space, _fairness.Conditions).From(starts & Endless, Endless);
        }

        List<int> path = [_space.Pick(starts)];
        while (!StopAt(path.Count - 1).Contains(path[^1]))
            path.Add(_space.Next(path[^1], Direction.Forward, Layers[path.Count]));
        return Walk.Along(_space, [.. path]);
    }

    private StateSet GoAt(int distance) =>
        IsUntil ? _left
        : distance < _bounds.Low ? _space.All
        : _space.All - _right;

    private StateSet StopAt(int distance)
    {
        StateSet fair = _fairness.FairStates;
        if (IsUntil)
            return distance < _bounds.Low ? _space.None : fair & _right;
        return distance == _bounds.High ? fair - _right
            : distance < _bounds.Low ? fair - _left
            : fair - _left - _right;
    }
}
