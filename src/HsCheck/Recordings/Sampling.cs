using System.Numerics;
using HsCheck.Collections;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Resources;

namespace HsCheck.Recordings;

/// <summary>
/// Makes other states of a recording's rows: with gaps filled, for each clock edge, or for each tick.
/// </summary>
internal static class Sampling
{
    public static RecordedRun Filled(RecordedRun recording) =>
        recording with
        {
            Columns = recording.Columns.ToDictionary(entry => entry.Key, entry => entry.Value.Filled()),
        };

    /// <summary>
    /// A flip-flop sees what stood before the edge. A change from a missing value is no edge, and neither is the start.
    /// </summary>
    public static RecordedRun Clocked(RecordedRun recording, string name)
    {
        Column clock = recording.Require(name, cause => new InputException($"--clock: {cause}"));
        BitSet high = clock.AsLetter()
            ?? throw new InputException($"--clock takes a signal of 0 and 1, and {Names.Cite(clock.Name)} has other values");
        int[] edges = Array.FindAll(high.ToArray(), row =>
            row > 0 && !high.Contains(row - 1) && !clock.Missing.Contains(row - 1)
        );
        int[] rows = Array.ConvertAll(edges, edge => edge - 1);
        return edges.Length > 0
            ? recording.Pick(rows, recording.Time.Given?.Pick(edges)) with
            {
                Sample = name == recording.OwnClock ? null : Sample.Of("--clock", recording, rows),
            }
            : throw new InputException($"--clock {Names.Cite(clock.Name)} never changes from 0 to 1, so there is no state");
    }

    /// <exception cref="InputException">The row is the last.</exception>
    public static RecordedRun After(RecordedRun recording, int reset) =>
        reset + 1 < recording.Count
            ? recording.Only([.. Enumerable.Range(reset + 1, recording.Count - reset - 1)])
            : throw new InputException("--reset first holds in the last cycle, so there is no state after it");

    /// <summary>
    /// Ticks count from the first row's time. Without times, the rows themselves are the ticks, as a model's states are.
    /// </summary>
    public static RecordedRun Every(RecordedRun recording, TimeAmount every, Budget budget)
    {
        TimeAxis axis = recording.Time;
        if (axis.Given is not { } times)
        {
            return recording with
            {
                Time = new TimeAxis(axis.Count, null, every.Unit) { Step = every.Number, Source = axis.Source },
            };
        }

        Rational step = every.Number * axis.Per(every.Unit, cause => new InputException($"--every {every}: {cause}"));
        BigInteger count = 1 + ((times[axis.Count - 1] - times[0]) / step).Floor;
        if (count > Limits.Ticks)
        {
            throw new InputException(
                $"--every {every} makes {count} ticks, which is past the limit of {Limits.Ticks}; take a longer one"
            );
        }

        // A row stands from the first tick that is not before it.
        (int[] rows, Rational ticksPerUnit) = (budget.Allocate<int>((int)count), times.Unit / step);
        for (int row = 0; row < axis.Count; row++)
        {
            budget.Spend(8);
            BigInteger elapsed = (times.MultipleAt(row) - times.MultipleAt(0)) * ticksPerUnit.Numerator;
            if ((elapsed + ticksPerUnit.Denominator - 1) / ticksPerUnit.Denominator is var tick && tick < count)
                rows[(int)tick] = row;
        }

        for (int tick = 1; tick < rows.Length; tick++)
            rows[tick] = Math.Max(rows[tick], rows[tick - 1]);
        var indices = Numbers<int>.Of([.. Enumerable.Range(0, rows.Length)], 1, rows.Length);
        RecordedRun ticks = recording.Pick(rows, Numbers.Sum(rows.Length, times[0], (step, indices)));

        // Between two ticks there is no moment, so bounds in time look at ticks only, as they do where rows are unstated.
        return ticks with
        {
            Time = ticks.Time with { Rows = null },
            Sample = Sample.Of("--every", recording, rows),
        };
    }
}
