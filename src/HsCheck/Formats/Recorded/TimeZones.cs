using HsCheck.Input;
using NodaTime;
using NodaTime.TimeZones;

namespace HsCheck.Formats.Recorded;

/// <summary>Gives local times their offsets from UTC, by the tz database that is built in.</summary>
internal static class TimeZones
{
    /// <exception cref="InputException">There is no such zone, or the times have no date to look up.</exception>
    public static DateTimeZone Named(string name, LocalDate? firstDay) =>
        firstDay is null or { Year: DateText.NoYear }
            ? throw new InputException(
                "--time-zone needs dates with their year; --timestamps joins them to the time, and --dates gives their order"
            )
            : DateTimeZoneProviders.Tzdb.GetZoneOrNull(name)
                ?? throw new InputException(
                    $"--time-zone takes a name of the tz database, not {Names.Cite(name)}{Suggestions.DidYouMean(name, DateTimeZoneProviders.Tzdb.Ids)}"
                );

    /// <summary>Each offset with the first row of its run.</summary>
    /// <exception cref="RowFault">The clocks have skipped a row's time.</exception>
    public static List<(int Row, Offset Offset)> OffsetsOf(
        int count,
        Func<int, LocalDateTime> timeOf,
        DateTimeZone zone,
        RecordingBuilder table
    )
    {
        var offsets = new List<(int Row, Offset Offset)>();
        for (int row = 0, secondRound = 0, end = 0; row < count; row++)
        {
            table.Budget.Spend(32);
            ZoneLocalMapping mapping = zone.MapLocal(timeOf(row));
            if (mapping.Count == 0)
            {
                throw new RowFault(
                    row,
                    $"there is no such time in {zone.Id}, where the clocks skipped it; is --time-zone right?"
                );
            }

            if (mapping.Count == 2 && row >= end)
            {
                for (
                    end = row + 1;
                    end < count && zone.MapLocal(timeOf(end)) is { Count: 2 } next && next.LateInterval == mapping.LateInterval;

                )
                {
                    end++;
                }

                secondRound = SecondRound(row, end, timeOf, table.Log);
            }

            Offset offset = (row >= secondRound ? mapping.LateInterval : mapping.EarlyInterval).WallOffset;
            if (offsets is not [.., var last] || last.Offset != offset)
                offsets.Add((row, offset));
        }

        return offsets;
    }

    /// <summary>Among the rows of the hour that comes twice, the first of its second round: where the clock goes back.</summary>
    private static int SecondRound(int start, int end, Func<int, LocalDateTime> timeOf, ReadingLog log)
    {
        int[] descents = [.. Enumerable.Range(start + 1, end - start - 1).Where(row => timeOf(row) < timeOf(row - 1))];
        if (descents is [var only])
            return only;
        if (end - start == 2 && timeOf(start) == timeOf(start + 1))
            return start + 1;
        log.Assume(
            $"the clocks showed {timeOf(start):uuuu-MM-dd HH:mm} twice, and the order of the rows does not tell which is meant; the earlier is taken"
        );
        return end;
    }
}
