using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Engines;

/// <summary>
/// Bellman and Ford's rounds, with a set of states for each weight. Round k has, for each state, the weight of the heaviest path
/// of exactly k states from it to an end. A round depends only on the one before, so once one comes back but for a constant, all
/// later ones are known: a long bound then costs nothing.
/// </summary>
internal sealed class HeaviestPaths
{
    private readonly StateSpace _space;
    private readonly Levels _weights;
    private readonly StateSet _starts;
    private readonly List<Round> _rounds = [];
    private readonly Dictionary<Levels, int> _roundOfShape = [];
    private (int First, long Gain)? _period;
    private long? _record;
    private int _records;

    /// <param name="space">The steps.</param>
    /// <param name="weights">The states that paths may use, and their weights.</param>
    /// <param name="starts">The states whose paths are wanted.</param>
    /// <param name="ends">Those where a path may end, with a weight that it then gets besides.</param>
    public HeaviestPaths(StateSpace space, Levels weights, StateSet starts, Levels ends)
    {
        (_space, _weights, _starts) = (space, weights, starts);
        Add(ends.Plus(weights));
    }

    /// <summary>The lengths within some bounds, for as long as a longer path may be heavier than all before.</summary>
    public IEnumerable<int> Lengths(Bounds bounds)
    {
        Levels best = Levels.None;
        for (int length = bounds.Low; length <= (bounds.High ?? int.MaxValue); length++)
        {
            _space.Budget.Spend(4);
            Round round = At(length).Round;
            if (_period is var (first, perPeriod))
            {
                if (perPeriod <= 0 && length > Math.Max(bounds.Low, first + 1) + (_rounds.Count - first))
                    yield break;
            }
            else
            {
                Levels better = Levels.Highest([.. best.All, .. round.Levels.All]);
                if (better.Equals(best))
                    yield break;
                best = better;
            }

            yield return length <= Limits.WeighedStates
                ? length
                : throw new LimitReachedException(
                    $"the stretch that settles this has more than the limit of {Limits.WeighedStates} states"
                );
        }
    }

    /// <summary>The greatest weight of a path of some length from a start; null if there is no such path.</summary>
    public long? Greatest(int length) => At(length) is var (round, gain) ? checked(round.GreatestFromStart + gain) : null;

    /// <summary>The starts that have a path of some length with at least a weight.</summary>
    public StateSet Reaching(int length, long weight)
    {
        (Round round, long gain) = At(length);
        return _starts
            & round
                .Levels.All.TakeWhile(level => checked(level.Value + gain) >= weight)
                .Aggregate(_space.None, (all, level) => all | level.States);
    }

    public int[] Heaviest(int length) => From(_space.Pick(Reaching(length, Greatest(length)!.Value)), length);

    /// <summary>A heaviest path of some length from a state that has one.</summary>
    public int[] From(int start, int length)
    {
        List<int> path = [start];
        long weight = At(length).Round.Levels.ValueOf(start)!.Value + At(length).Gain;
        for (int left = length - 1; left > 0; left--)
        {
            _space.Budget.Spend(4);
            weight -= _weights.ValueOf(path[^1])!.Value;
            (Round round, long gain) = At(left);
            path.Add(
                _space.Next(path[^1], Direction.Forward, round.Levels.All.First(level => level.Value + gain == weight).States)
            );
        }

        return [.. path];
    }

    /// <summary>
    /// A heaviest path of some length, if it goes round a cycle of positive weight. A path that is heavier than any without a
    /// cycle does, so it is enough to look at the first, second, fourth and so on of the lengths that set a record.
    /// </summary>
    public (int[] Path, Range Cycle)? GainingCycle(int length, Bounds bounds)
    {
        if (bounds.High is not null || Greatest(length) is not { } weight || weight <= _record)
            return null;
        _record = weight;
        if (!int.IsPow2(++_records))
            return null;
        (int[] path, long sum) = (Heaviest(length), 0);
        var lowest = new Dictionary<int, (int Index, long Sum)>();
        foreach ((int index, int state) in path.Index())
        {
            if (lowest.TryGetValue(state, out (int Index, long Sum) before) && before.Sum < sum)
                return (path, before.Index..index);
            lowest[state] = (index, sum);
            sum = checked(sum + _weights.ValueOf(state)!.Value);
        }

        return null;
    }

    /// <summary>A stored round, and what its weights lack.</summary>
    private (Round Round, long Gain) At(int length)
    {
        while (_period is null && _rounds.Count < length)
            Add(Before(_rounds[^1].Levels));
        if (length <= _rounds.Count)
            return (_rounds[length - 1], 0);
        (int first, long gain) = _period!.Value;
        (int periods, int place) = Math.DivRem(length - 1 - first, _rounds.Count - first);
        return (_rounds[first + place], checked(periods * gain));
    }

    private Levels Before(Levels later)
    {
        _space.Budget.Spend((long)_space.SetCost * later.All.Count * _weights.All.Count);
        return Levels
            .Highest(later.All.Select(level => level with { States = _space.Step(level.States, Direction.Backward) }))
            .Plus(_weights);
    }

    private void Add(Levels levels)
    {
        long top = levels.IsEmpty ? 0 : levels.Greatest;
        Levels shape = levels.Map(weight => checked(weight - top));
        if (_roundOfShape.TryAdd(shape, _rounds.Count))
        {
            _rounds.Add(
                new Round(
                    levels,
                    levels.All.Where(level => level.States.Overlaps(_starts)).Select(level => (long?)level.Value).FirstOrDefault()
                )
            );
            return;
        }

        int first = _roundOfShape[shape];
        _period = (first, levels.IsEmpty ? 0 : checked(top - _rounds[first].Levels.Greatest));
    }

    private sealed record Round(Levels Levels, long? GreatestFromStart);
}
