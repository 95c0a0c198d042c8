using System.Numerics;
using HsCheck.Logic;
using NodaTime;

namespace HsCheck.Recordings;

/// <summary>When each row begins.</summary>
/// <param name="Count">The number of rows.</param>
/// <param name="Given">The times in the unit; null if the file has none.</param>
/// <param name="Unit">The unit, if it is known. For dates it is a second.</param>
internal sealed record TimeAxis(int Count, Numbers? Given, string? Unit)
{
    private readonly Dictionary<string, Numbers> _derived = [];

    /// <summary>Where the times come from, in words.</summary>
    public string Source { get; init; } = "no time column";

    /// <summary>Without times, how long every row lasts.</summary>
    public Rational Step { get; init; } = 1;

    /// <summary>For dates and times of day, how one is written.</summary>
    public Func<Rational, string>? Calendar { get; init; }

    /// <summary>How the times were read, in words.</summary>
    public string? Spelling { get; init; }

    /// <summary>What else could make these times seem to go back by so much, and its cure.</summary>
    public Func<Rational, string?> CureOfDescent { get; init; } = _ => null;

    /// <summary>For dates, what the calendar and the clock showed in a row. It is lost when rows are picked.</summary>
    public Func<int, LocalDateTime>? LocalTime { get; init; }

    /// <summary>The same for its offset from UTC, if that is known.</summary>
    public Func<int, Offset>? OffsetAt { get; init; }

    /// <summary>Null if that is not stated. Rows then hold until the next, but LTL looks only at their starts.</summary>
    public RowKind? Rows { get; init; }

    /// <summary>For a case of events, the last time in its file. No more rows can come before that.</summary>
    public Rational? WatchedUntil { get; init; }

    public bool HasEvents => Rows == RowKind.Events;

    /// <summary>The unit in which starts are shown, if that is a coarser one in which all are whole.</summary>
    public string? ShownUnit { get; init; }

    public Numbers Starts => Given ?? Derived(nameof(Starts), Durations.RunningSums);

    public Numbers Durations => Derived(nameof(Durations), () => Given?.Gaps() ?? Numbers.Sum(Count, Step));

    /// <summary>The same axis for other rows.</summary>
    public TimeAxis For(int count, Numbers? times) =>
        new(count, times, Unit)
        {
            Source = Source,
            Step = Step,
            Calendar = Calendar,
            ShownUnit = ShownUnit,
            Rows = Rows,
            WatchedUntil = WatchedUntil,
        };

    public Rational StartOf(int row) => Given?[row] ?? Step * row;

    public Rational DurationOf(int first, int last) =>
        StartOf(
            HasEvents ? last
            : Given is null ? last + 1
            : Math.Min(last + 1, Count - 1)
        ) - StartOf(first);

    public string Spell(Rational duration) => new TimeAmount(duration, Unit).InFittingUnit();

    public string SpellStart(int row) => SpellTime(StartOf(row));

    public string SpellTime(Rational time) =>
        Calendar?.Invoke(time)
        ?? (ShownUnit is { } shown ? $"{time * TimeAmount.Ratio(Unit!, shown)} {shown}" : $"{time} {Unit}".TrimEnd());

    /// <summary>How many of this axis's unit make one of another.</summary>
    public Rational Per(string? other, Func<string, InputException> error) =>
        other is null ? BigInteger.One
        : Unit is not null ? TimeAmount.Ratio(other, Unit)
        : throw error(
            Given is null
                ? $"this recording has no time column; name one with --timestamps, say how long a row lasts with --every 1{other}, or leave the unit out"
                : $"this recording does not say what unit its time has; give it, as in --time-unit {other}, or leave the unit out"
        );

    private Numbers Derived(string name, Func<Numbers> make) => _derived.GetValueOrDefault(name) ?? (_derived[name] = make());
}
