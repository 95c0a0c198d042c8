using System.Numerics;
using HsCheck.Collections;
using HsCheck.Logic;
using HsCheck.Recordings;
using HsCheck.Resources;

namespace HsCheck.Engines.Recorded;

/// <summary>
/// A sum of measures in whole numbers. On the stretch from i to j it is <c>ends[j] - starts[i]</c>, which are running sums, plus
/// the greatest or least of some further values.
/// </summary>
internal sealed class Gauge<T>(T[] starts, T[] ends, (T[] Values, bool IsGreatest)[] extremes, bool isUpward, Budget budget)
    where T : struct, IBinaryInteger<T>
{
    private readonly int _count = starts.Length;
    private readonly T[] _starts = starts;
    private readonly T[] _ends = ends;
    private readonly (T[] Values, bool IsGreatest)[] _extremes = extremes;
    private readonly Budget _budget = budget;
    private readonly bool _isUpward = isUpward;
    private bool? _advances;

    private Gauge<T> Reversed => field ??= new Gauge<T>(_starts, _ends, _extremes, !_isUpward, _budget);

    /// <summary>Whether every stretch gets at least as far as any inside it.</summary>
    private bool Advances =>
        _advances ??=
            Array.TrueForAll(_extremes, each => each.IsGreatest == _isUpward) && NeverRecedes(_starts) && NeverRecedes(_ends);

    /// <summary>The stretches on which it reaches a threshold, or those on which it does not.</summary>
    public Stretches Reaching(T threshold, bool value)
    {
        if (Advances)
            return new Bounded(Direction.Forward, FirstReaching(threshold), isLower: value, shift: value ? 0 : -1);
        return value && !Reversed.Advances
            ? new Balance(this, threshold)
            : Reversed.Reaching(_isUpward ? threshold - T.One : threshold + T.One, !value);
    }

    /// <summary>Upward, to reach is to be at least; downward, at most.</summary>
    private bool Reaches(T value, T threshold) => _isUpward ? value >= threshold : value <= threshold;

    private bool NeverRecedes(T[] values)
    {
        for (int row = 1; row < values.Length; row++)
        {
            if (!Reaches(values[row], values[row - 1]))
                return false;
        }

        return true;
    }

    /// <summary>Two pointers. For each extreme, a queue has the rows of the stretch that no later one has reached.</summary>
    private int[] FirstReaching(T threshold)
    {
        int[] first = _budget.Allocate<int>(_count);
        (int[] Rows, int Head, int Tail)[] queues = Array.ConvertAll(_extremes, _ => (_budget.Allocate<int>(_count), 0, 0));
        for (int start = 0, end = -1; start < _count; start++)
        {
            _budget.Spend();
            foreach (ref (int[] Rows, int Head, int Tail) queue in queues.AsSpan())
                queue.Head += queue.Head < queue.Tail && queue.Rows[queue.Head] < start ? 1 : 0;
            while (end < start || (end < _count && !Reaches(ValueOn(start, end), threshold)))
            {
                if (++end < _count)
                    Enqueue(end);
            }

            first[start] = end < _count ? end : _count + 1;
        }

        return first;

        T ValueOn(int start, int end)
        {
            T sum = _ends[end] - _starts[start];
            for (int index = 0; index < queues.Length; index++)
                sum += _extremes[index].Values[queues[index].Rows[queues[index].Head]];
            return sum;
        }

        void Enqueue(int row)
        {
            for (int index = 0; index < queues.Length; index++)
            {
                ref (int[] Rows, int Head, int Tail) queue = ref queues[index];
                while (
                    queue.Head < queue.Tail
                    && Reaches(_extremes[index].Values[row], _extremes[index].Values[queue.Rows[queue.Tail - 1]])
                )
                {
                    queue.Tail--;
                }

                queue.Rows[queue.Tail++] = row;
            }
        }
    }

    /// <summary>
    /// A sum that rises and falls is a search among running sums. With extremes, ranges that cannot reach are skipped.
    /// </summary>
    private sealed class Balance(Gauge<T> gauge, T threshold, RowSet? among = null) : Stretches
    {
        private RangeTree<T> Ends => field ??= new RangeTree<T>(gauge._ends, isGreatest: gauge._isUpward);

        private RangeTree<T> Starts => field ??= new RangeTree<T>(gauge._starts, isGreatest: !gauge._isUpward);

        private RangeTree<T>[] Extremes =>
            field ??= Array.ConvertAll(gauge._extremes, each => new RangeTree<T>(each.Values, each.IsGreatest));

        private RowTree<T> Lasts => field ??= new RowTree<T>(gauge._ends, isGreatest: gauge._isUpward, among);

        private RowTree<T> Firsts => field ??= new RowTree<T>(gauge._starts, isGreatest: !gauge._isUpward, among);

        public override Stretches? Among(EndingIn ends) =>
            gauge._extremes.Length > 0 ? null : new Balance(gauge, threshold, ends.Within(among));

        public override int Seek(Direction along, int held, int low, int high, bool isLowest)
        {
            if (low > high)
                return None;
            if (gauge._extremes.Length > 0)
                return Bisect(along, held, low, high, isLowest);
            bool isForward = along == Direction.Forward;
            if (low == high && among is null)
            {
                return gauge.Reaches(gauge._ends[isForward ? low : held] - gauge._starts[isForward ? held : low], threshold)
                    ? low
                    : None;
            }

            return isForward
                ? Lasts.Seek(low, high, threshold + gauge._starts[held], isLowest)
                : Firsts.Seek(low, high, gauge._ends[held] - threshold, isLowest);
        }

        private int Bisect(Direction along, int held, int low, int high, bool isLowest)
        {
            gauge._budget.Spend(8);
            bool isForward = along == Direction.Forward;
            T most = isForward ? Ends.Over(low, high) - gauge._starts[held] : gauge._ends[held] - Starts.Over(low, high);
            for (int index = 0; index < Extremes.Length; index++)
            {
                bool gainsWithLength = gauge._extremes[index].IsGreatest == gauge._isUpward;
                int other = gainsWithLength == isForward ? high : low;
                most += Extremes[index].Over(Math.Min(held, other), Math.Max(held, other));
            }

            if (!gauge.Reaches(most, threshold))
                return None;
            if (low == high)
                return low;
            int middle = low + ((high - low) / 2);
            int found = Bisect(along, held, isLowest ? low : middle + 1, isLowest ? middle : high, isLowest);
            return found != None ? found : Bisect(along, held, isLowest ? middle + 1 : low, isLowest ? high : middle, isLowest);
        }
    }
}
