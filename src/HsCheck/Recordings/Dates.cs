using NodaTime;

namespace HsCheck.Recordings;

/// <summary>What the calendar and the clock showed in each row of a column.</summary>
/// <param name="Local">As the file has them, or in the zone that was named.</param>
/// <param name="Offsets">Their offsets from UTC, if those are known.</param>
/// <param name="Days">The days of the whole file, in order, so that all its cases number them alike.</param>
internal sealed record Dates(LocalDateTime[] Local, Offset[]? Offsets, LocalDate[] Days)
{
    public Dates Pick(int[] rows) =>
        new(Array.ConvertAll(rows, row => Local[row]), Offsets is { } all ? Array.ConvertAll(rows, row => all[row]) : null, Days);
}
