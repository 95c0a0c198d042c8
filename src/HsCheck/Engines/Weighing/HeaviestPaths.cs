using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Engines.Weighing;

/// <summary>
/// Bellman and Ford's search for the heaviest paths of each length. A round depends only on the one before, so once one comes
/// back but for a constant, all later ones are known: a long bound then costs nothing.
/// </summary>
internal sealed class HeaviestPaths
{
    private readonly StateSpace _space;
    private readonly RoundStore _rounds;
    private readonly List<long?> _greatest = [];
    private readonly Dictionary<int, int> _roundOfShape = [];
    private (int First, long Gain)? _period;
    private long? _record;
    private int _records;

    /// <inheritdoc cref="Round.First"/>
    public HeaviestPaths(Weights weights, StateSet live, StateSet starts, Levels ends)
    {
        (_space, _rounds) = (weights.Product.Space, new RoundStore(weights.Product.Space.Budget.Tuning));
        Add(Round.First(weights, live, starts, ends));
    }

    /// <summary>The lengths within some bounds, for as long as a longer path may be heavier than all before.</summary>
    public IEnumerable<int> Lengths(Bounds bounds)
    {
        // Within narrow bounds, the records cost as much as the rounds that they might spare.
        Func<Round, bool>? breaksRecord =
            bounds.High - bounds.Low < _space.Budget.Tuning.RoundsWithoutRecords ? null : _rounds[0].NewRecordKeeper();
        for (int length = bounds.Low; length <= (bounds.High ?? int.MaxValue); length++)
        {
            _space.Budget.Spend(4);
            int index = At(length).Index;
            if (_period is var (first, perPeriod))
            {
                if (perPeriod <= 0 && length > Math.Max(bounds.Low, first + 1) + (_rounds.Count - first))
                    yield break;
            }
            else if (breaksRecord?.Invoke(_rounds[index]) == false)
            {
                yield break;
            }

            yield return length <= Limits.WeighedStates
                ? length
                : throw new LimitReachedException(
                    $"the stretch that settles this has more than the limit of {Limits.WeighedStates} states"
                );
        }
    }

    /// <summary>The greatest weight of a path of some length from a start; null if there is no such path.</summary>
    public long? Greatest(int length) => At(length) is var (index, gain) ? checked(_greatest[index] + gain) : null;

    /// <summary>The starts that have a path of some length with at least a weight.</summary>
    public StateSet Reaching(int length, long weight)
    {
        (int index, long gain) = At(length);
        return _rounds[index].StartsWithAtLeast(checked(weight - gain));
    }

    public int[] Heaviest(int length) => From(_space.Pick(Reaching(length, Greatest(length)!.Value)), length);

    /// <summary>A heaviest path of some length from a state that has one.</summary>
    public int[] From(int start, int length)
    {
        List<int> path = [start];
        var taken = new Dictionary<(int State, int Round), int>();
        for (int left = length - 1; left > 0; left--)
        {
            _space.Budget.Spend(4);
            (int State, int Round) place = (path[^1], At(left).Index);
            path.Add(
                taken.TryGetValue(place, out int next) ? next : taken[place] = _rounds[place.Round].HeaviestAfter(place.State)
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
            sum = checked(sum + _rounds[0].WeightOf(state));
        }

        return null;
    }

    /// <summary>The stored round for a length, and what its weights lack.</summary>
    private (int Index, long Gain) At(int length)
    {
        while (_period is null && _rounds.Count < length)
            Add(_rounds[^1].Next());
        if (length <= _rounds.Count)
            return (length - 1, 0);
        (int first, long gain) = _period!.Value;
        (int periods, int place) = Math.DivRem(length - 1 - first, _rounds.Count - first);
        return (first + place, checked(periods * gain));
    }

    /// <summary>A round whose hash is that of another shape takes its place, so it is found if it comes back itself.</summary>
    private void Add(Round round)
    {
        if (_roundOfShape.TryGetValue(round.ShapeHash, out int first) && round.HasShapeOf(_rounds[first]))
        {
            _period = (first, checked(round.Base - _rounds[first].Base) ?? 0);
            return;
        }

        _roundOfShape[round.ShapeHash] = _rounds.Count;
        _rounds.Add(round);
        _greatest.Add(round.GreatestAtStart);
    }
}
