using System.Runtime.InteropServices;
using HsCheck.Collections;
using HsCheck.Logic;
using HsCheck.Resources;

namespace HsCheck.Engines.Recorded;

/// <summary>
/// The stretches that match a pattern, or those that do not. Its deterministic automaton reads away from the held end. Runs from
/// different rows soon meet in one state, and there the nearest hit is remembered, so a scan to the end is made only once.
/// </summary>
internal sealed class Matching(RowPattern pattern, int[] letters, bool value, Budget budget) : Stretches
{
    // Only every so many rows are remembered.
    private const int Stride = 8;

    private readonly Reader?[] _readers = new Reader?[2];

    private RowSet? Ends { get; init; }

    public override Stretches Among(EndingIn ends) => new Matching(pattern, letters, value, budget) { Ends = ends.Within(Ends) };

    public override int Seek(Direction along, int held, int low, int high, bool isLowest)
    {
        Reader reader = ReaderFor(along);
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

    public override bool MayReach(int first, int unrecorded) => !value || ReaderFor(Direction.Forward).Survives(first);

    private Reader ReaderFor(Direction along) =>
        _readers[(int)along] ??= new Reader(
            pattern.Along(along),
            letters,
            along == Direction.Forward ? 1 : -1,
            value,
            Ends,
            budget
        );

    private sealed class Reader(RowPattern.Scanner automaton, int[] letters, int step, bool value, RowSet? ends, Budget budget)
    {
        private const int Unknown = 0;

        // By the state after a row: the nearest hit from there on, plus 2. Past either end of the recording, there is none.
        private Dictionary<int, int[]>? _hits;
        private List<(int[] Hits, int Place)>? _passed;
        private (int Held, int Row, int State) _cursor = (-1, 0, 0);

        public bool Survives(int held) => StateAt(held, letters.Length - 1) != RowPattern.Scanner.Stuck;

        /// <summary>The answer may lie past the limit, and is then no hit.</summary>
        public int NearestHit(int held, int from, int limit)
        {
            (int row, int state) = (from, StateAt(held, from));
            bool goesToEnd = Math.Abs(limit - from) > Stride * Stride;
            _passed?.Clear();
            while (automaton.Accepts(state) != value || ends?.Contains(row) == false)
            {
                budget.Spend();
                bool isHopeless = value && state == RowPattern.Scanner.Stuck;
                if (isHopeless || (row == limit && !goesToEnd) || (uint)(row + step) >= letters.Length)
                    return Remembered(goesToEnd ? (step > 0 ? letters.Length : -1) : None, goesToEnd);
                if (goesToEnd && row % Stride == 0 && HitsOf(state) is { } hits)
                {
                    if (hits[row / Stride] != Unknown)
                        return Remembered(hits[row / Stride] - 2, isCertain: true);
                    (_passed ??= []).Add((hits, row / Stride));
                }

                state = automaton.Read(state, letters[row += step], budget);
            }

            _cursor = (held, row, state);
            return Remembered(row, isCertain: true);
        }

        private int Remembered(int hit, bool isCertain)
        {
            foreach ((int[] hits, int place) in CollectionsMarshal.AsSpan(isCertain ? _passed : null))
                hits[place] = hit + 2;
            return hit;
        }

        private int[]? HitsOf(int state) =>
            (_hits ??= []).GetValueOrDefault(state)
            ?? (
                _hits.Count < budget.Tuning.RememberedPatternStates
                    ? _hits[state] = budget.Allocate<int>(1 + (letters.Length / Stride))
                    : null
            );

        private int StateAt(int held, int target)
        {
            (int row, int state) =
                _cursor.Held == held && (target - _cursor.Row) * step >= 0
                    ? (_cursor.Row, _cursor.State)
                    : (held - step, RowPattern.Scanner.Start);
            for (; row != target && state != RowPattern.Scanner.Stuck; budget.Spend())
                state = automaton.Read(state, letters[row += step], budget);
            _cursor = (held, target, state);
            return state;
        }
    }
}
