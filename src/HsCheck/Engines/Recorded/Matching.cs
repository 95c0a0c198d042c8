using HsCheck.Automata;
using HsCheck.Collections;
using HsCheck.Logic;
using HsCheck.Resources;

namespace HsCheck.Engines.Recorded;

/// <summary>
/// The stretches that match a pattern, or those that do not. Its deterministic automaton reads away from the held end. Runs from
/// different rows soon meet in one state, and there the nearest hit is remembered, so a scan to the end is made only once.
/// </summary>
internal sealed class Matching(Func<Direction, MonitorAutomaton> automatonFor, bool value, int count, Budget budget) : Stretches
{
    // Only every so many rows are remembered.
    private const int Stride = 8;

    private readonly Reader?[] _readers = new Reader?[2];

    public override int Seek(Direction along, int held, int low, int high, bool isLowest)
    {
        Reader reader = _readers[(int)along] ??= new Reader(
            automatonFor(along),
            along == Direction.Forward ? 1 : -1,
            value,
            count,
            budget
        );
        bool isForward = along == Direction.Forward;
        int best = None;
        for (
            int from = isForward ? low : high;
            low <= high && from >= low && from <= high;
            from = isForward ? best + 1 : best - 1
        )
        {
            if (reader.NearestHit(held, from, isForward ? high : low) is var hit && (hit < low || hit > high))
                break;
            best = hit;
            if (isLowest == isForward)
                break;
        }

        return best;
    }

    public override bool MayReach(int first, int unrecorded) =>
        !value || (_readers[0] ??= new Reader(automatonFor(Direction.Forward), 1, value, count, budget)).Survives(first);

    private sealed class Reader(MonitorAutomaton automaton, int step, bool value, int count, Budget budget)
    {
        private const int Unknown = 0;

        // By the state after a row: the nearest hit from there on, plus 2. Past either end of the recording, there is none.
        private readonly Dictionary<int, int[]> _hits = [];
        private readonly List<(int[] Hits, int Place)> _passed = [];
        private (int Held, int Row, int State) _cursor = (-1, 0, 0);

        public bool Survives(int held) => !automaton.IsStuck(StateAt(held, count - 1));

        /// <summary>The answer may lie past the limit, and is then no hit.</summary>
        public int NearestHit(int held, int from, int limit)
        {
            (int row, int state) = (from, StateAt(held, from));
            bool goesToEnd = Math.Abs(limit - from) > Stride * Stride;
            _passed.Clear();
            while (automaton.Accepts(state) != value)
            {
                budget.Spend();
                if (automaton.IsStuck(state) || (row == limit && !goesToEnd) || (uint)(row + step) >= count)
                    return Remembered(goesToEnd ? (step > 0 ? count : -1) : None, goesToEnd);
                if (goesToEnd && row % Stride == 0 && HitsOf(state) is { } hits)
                {
                    if (hits[row / Stride] != Unknown)
                        return Remembered(hits[row / Stride] - 2, isCertain: true);
                    _passed.Add((hits, row / Stride));
                }

                state = automaton.Read(state, row += step)[0];
            }

            _cursor = (held, row, state);
            return Remembered(row, isCertain: true);
        }

        private int Remembered(int hit, bool isCertain)
        {
            foreach ((int[] hits, int place) in isCertain ? _passed : [])
                hits[place] = hit + 2;
            return hit;
        }

        private int[]? HitsOf(int state) =>
            _hits.GetValueOrDefault(state)
            ?? (
                _hits.Count < budget.Tuning.RememberedPatternStates
                    ? _hits[state] = budget.Allocate<int>(1 + (count / Stride))
                    : null
            );

        private int StateAt(int held, int target)
        {
            (int row, int state) =
                _cursor.Held == held && (target - _cursor.Row) * step >= 0
                    ? (_cursor.Row, _cursor.State)
                    : (held - step, Automaton.Start);
            for (; row != target && (row == held - step || !automaton.IsStuck(state)); budget.Spend())
                state = automaton.Read(state, row += step)[0];
            _cursor = (held, target, state);
            return state;
        }
    }
}
