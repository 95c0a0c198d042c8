using HsCheck.Logic;
using HsCheck.Recordings;

namespace HsCheck.Evidence.Recorded;

/// <summary>Spells lengths and values as a sentence would have them.</summary>
internal sealed class Wording(Sentence sentence, TimeAxis time)
{
    private const int ShownPlaces = 6;

    /// <summary>A length of time, or of steps if the sentence counts those.</summary>
    public string Lasting(Rational length) =>
        (sentence.Period?.IsSteps == true || time is { Given: null, Unit: null }) && length / time.Step is var steps
            ? $"{steps} {sentence.Period?.Step ?? "step"}{(steps == 1 ? "" : "s")}"
            : time.Spell(length);

    /// <summary>A value of a sum, as a time or a percentage if it is one. Decimals that never end are rounded, or else a fraction.</summary>
    public string Amount(MeasureSum sum, Rational value, bool isExact = false) =>
        sum.Summands switch
        {
            _ when isExact && value.Places is null => $"{value}",
            [{ Measure: { Kind: MeasureKind.Avg, Counted: not null } }] => $"{new Cell(value * 100)}%",
            [{ Measure.Kind: MeasureKind.Duration or MeasureKind.Elapsed, Divisor: null }] when time.Unit is not null =>
                time.Spell(value),
            _ when !isExact && value.Places > ShownPlaces && Math.Abs(value.Approximately()) >= 0.001 =>
                $"about {value.Rounded(ShownPlaces, isUp: false)}",
            _ => $"{new Cell(value)}",
        };
}
