using HsCheck.Logic;
using HsCheck.Models;

namespace HsCheck.Engines.Runs;

/// <summary>
/// That some fair run, or some history, satisfies an until or its negation. Every operator of CTL is such a claim or the denial
/// of one. Up to the lower bound there is a layer of states for each step. From there the path goes on through one set until it
/// may stop in another, which for an until must be near enough. A negated until may instead go on for long enough, for ever, or
/// to the path's end.
/// </summary>
internal sealed class PathClaim
{
    private readonly Paths _paths;
    private readonly StateSpace _space;
    private readonly StateSet _left;
    private readonly StateSet _right;
    private readonly int _delay;
    private readonly int? _slack;

    /// <summary>The claim that some path gives an operator a value, where its operands are true in these sets.</summary>
    public PathClaim(Temporal formula, bool value, StateSet[] operands, Paths paths)
        : this(
            formula.Bounds,
            value != formula.IsDual,
            formula.AsUntil(operands, paths.Space.All, set => paths.Space.All - set, (one, other) => one & other),
            paths
        )
    { }

    public PathClaim(Bounds bounds, bool isUntil, (StateSet Left, StateSet Right) sides, Paths paths)
    {
        (_paths, _space, _delay, _slack) = (paths, paths.Space, bounds.Low, bounds.High - bounds.Low);
        (_left, _right, IsUntil) = (sides.Left, sides.Right, isUntil);
    }

    public bool IsUntil { get; }

    /// <summary>The states where the claim is true.</summary>
    public StateSet States => Layers[0];

    /// <summary>The states where a run may stop, once the lower bound is past.</summary>
    public StateSet Stops => field ??= IsUntil ? _paths.Viable & _right : EarlyStops - _right;

    private StateSet Passable => field ??= IsUntil ? _left : _paths.Viable - _right;

    /// <summary>Where a negated until is settled before its lower bound.</summary>
    private StateSet EarlyStops => field ??= IsUntil ? _space.None : (_paths.Viable - _left) | _paths.Ends;

    private StateSet Stopping =>
        field ??= _slack is { } steps ? _space.Near(Stops, steps, Passable) : _space.Closure(Stops, Direction.Backward, Passable);

    private LongestPaths LongestPaths => field ??= _space.LongestPathsIn(Passable, _slack!.Value + 1);

    private StateSet Lasting =>
        field ??= IsUntil
            ? _space.None
            : _slack switch
            {
                null => _paths.Acceptance is { } acceptance ? _space.FairStates(Passable, acceptance) : _space.None,
                0 => Passable,
                { } steps => LongestPaths.AtLeast(steps + 1),
            };

    private StateSet[] Layers
    {
        get
        {
            if (field is not null)
                return field;
            var layers = new StateSet[_delay + 1];
            layers[_delay] = Stopping | Lasting;
            for (int distance = _delay - 1; distance >= 0; distance--)
            {
                bool repeats = distance + 2 <= _delay && layers[distance + 1].Equals(layers[distance + 2]);
                layers[distance] = repeats
                    ? layers[distance + 1]
                    : EarlyStops | (_left & _space.Step(layers[distance + 1], Direction.Backward));
            }
            return field = layers;
        }
    }

    /// <summary>A run that shows the claim, from one of some states where it is true. It is finite if it can be.</summary>
    public Walk Witness(StateSet starts)
    {
        if (_delay == 0)
            return AfterDelay(starts);
        List<int> path = [_space.Pick(starts)];
        while (path.Count <= _delay && !EarlyStops.Contains(path[^1]))
            path.Add(_space.Next(path[^1], Direction.Forward, Layers[path.Count]));
        Walk delay = Walk.Along(_space, [.. path]);
        return path.Count <= _delay ? delay : delay.Then(AfterDelay(_space.Only(path[^1])));
    }

    private Walk AfterDelay(StateSet starts)
    {
        if (IsUntil || starts.Overlaps(Stopping))
            return Walk.Along(_space, _space.ShortestPath(starts, Stops, Passable)!);
        return _slack switch
        {
            null => new Lassos(_space, _paths.Acceptance!).From(starts & Lasting, Lasting),
            0 => new Walk([_space.Pick(starts & Lasting)], []),
            { } steps => Walk.Along(_space, LongestPaths.PathFrom(_space.Pick(starts & Lasting), steps + 1)),
        };
    }
}
