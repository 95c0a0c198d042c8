namespace HsCheck.Recordings;

/// <summary>How ticks or cycles were taken from a recording's rows.</summary>
/// <param name="Option">The option that asked for it.</param>
/// <param name="Source">Those rows.</param>
/// <param name="Taken">For each tick, the row that it has the values of, and the one that the tick before it had, or -1.</param>
/// <param name="Last">The row that the very last tick had.</param>
internal sealed record Sample(string Option, RecordedRun Source, (int Before, int Row)[] Taken, int Last)
{
    public static Sample Of(string option, RecordedRun source, int[] rows) =>
        new(option, source, [.. rows.Select((row, tick) => (tick == 0 ? -1 : rows[tick - 1], row))], rows[^1]);

    public Sample Pick(int[] ticks) => this with { Taken = Array.ConvertAll(ticks, tick => Taken[tick]) };

    /// <summary>The rows that were passed over on the way to a tick. The last tick also answers for those after it.</summary>
    public IEnumerable<int> DroppedAt(int tick)
    {
        (int before, int row) = Taken[tick];
        IEnumerable<int> earlier = Enumerable.Range(before + 1, Math.Max(0, row - before - 1));
        return row == Last && tick == Taken.Length - 1
            ? earlier.Concat(Enumerable.Range(row + 1, Source.Count - row - 1))
            : earlier;
    }
}
