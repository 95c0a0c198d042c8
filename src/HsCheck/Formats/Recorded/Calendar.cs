using HsCheck.Logic;
using NodaTime;
using NodaTime.Text;

namespace HsCheck.Formats.Recorded;

/// <summary>Shows times in ISO form: in the zone that was named, or else with the first row's offset.</summary>
/// <param name="first">The day from whose start the times count; null if it is not known.</param>
/// <param name="offset">The first row's offset from UTC, if it has one.</param>
/// <param name="zone">The zone.</param>
/// <param name="leaps">The times at which leap seconds start.</param>
internal sealed class Calendar(LocalDate? first, Offset? offset, DateTimeZone? zone, long[] leaps)
{
    private readonly LocalDateTimePattern _withDate = LocalDateTimePattern.CreateWithInvariantCulture(
        $"{(first?.Year == DateText.NoYear ? "--" : "uuuu-")}MM-dd HH:mm:ss.FFFFFFFFF"
    );
    private readonly DurationPattern _alone = DurationPattern.CreateWithInvariantCulture("-HH:mm:ss.FFFFFFFFF");
    private readonly OffsetPattern _offset = OffsetPattern.CreateWithInvariantCulture("Z+HH:mm");

    public LocalDateTime LocalTime(Rational seconds) => At(seconds).LocalDateTime;

    public string Spell(Rational seconds)
    {
        string text = first is null ? _alone.Format(Elapsed(seconds)) : _withDate.Format(LocalTime(seconds));
        text = leaps.Any(start => start == seconds.Floor) ? text.Replace(":59:59", ":59:60", StringComparison.Ordinal) : text;
        return offset is { } own ? text + _offset.Format(first is null ? own : At(seconds).Offset) : text;
    }

    /// <summary>A leap second comes out as the one before it.</summary>
    private Duration Elapsed(Rational seconds) =>
        Duration.FromNanoseconds(
            ((seconds - leaps.Count(start => start <= seconds.Floor)) * NodaConstants.NanosecondsPerSecond).Floor
        );

    public OffsetDateTime At(Rational seconds) =>
        first!.Value.AtMidnight().WithOffset(offset ?? Offset.Zero) + Elapsed(seconds) is var time && zone is null
            ? time
            : time.InZone(zone!).ToOffsetDateTime();
}
