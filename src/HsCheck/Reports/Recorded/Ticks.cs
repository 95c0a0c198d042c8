using System.Numerics;
using HsCheck.Logic;
using HsCheck.Recordings;

namespace HsCheck.Reports.Recorded;

/// <summary>Round values along an axis of time.</summary>
internal static class Ticks
{
    private const int Most = 7;

    private static readonly long[] StepsOfClock =
    [
        1,
        2,
        5,
        10,
        15,
        30,
        60,
        120,
        300,
        600,
        900,
        1_800,
        3_600,
        7_200,
        10_800,
        21_600,
        43_200,
        86_400,
    ];

    /// <summary>Each tick's share of the way from one time to another, and its label.</summary>
    public static IEnumerable<(double Share, string Label)> Between(Rational from, Rational to, TimeAxis time)
    {
        if (from == to)
            return [];
        Rational step = StepFor((to - from) / Most, time.Unit == "s");
        Rational[] values =
        [
            .. Enumerable
                .Range(0, Most + 1)
                .Select(index => ((from / step).Ceiling + index) * step)
                .Where(value => (to - value).Sign >= 0),
        ];
        string[] labels = time.Calendar is { } calendar
            ? Shortened(Array.ConvertAll(values, value => calendar(value)))
            : Array.ConvertAll(values, time.Spell);
        return values.Select(value => ((value - from) / (to - from)).Approximately()).Zip(labels);
    }

    /// <summary>The least round step that is no less than a span: 1, 2 or 5 times a power of ten, or a part of a clock.</summary>
    private static Rational StepFor(Rational span, bool isSeconds)
    {
        if (isSeconds && span.Floor >= 1)
        {
            long day = StepsOfClock[^1];
            return span.Ceiling <= day
                ? Array.Find(StepsOfClock, step => step >= span.Ceiling)
                : day * StepFor(span / day, isSeconds: false);
        }

        int exponent = (int)Math.Floor(BigInteger.Log10(span.Numerator) - BigInteger.Log10(span.Denominator));
        Rational power = exponent >= 0 ? BigInteger.Pow(10, exponent) : new Rational(1, BigInteger.Pow(10, -exponent));
        return ((long[])[1, 2, 5, 10, 20]).Select(factor => power * factor).First(step => (step - span).Sign >= 0);
    }

    /// <summary>Drops the offset, and what all of some dates have alike: the day, or midnight, or no seconds.</summary>
    private static string[] Shortened(string[] dates)
    {
        (string Day, string Clock)[] parts = Array.ConvertAll(dates, date =>
            date.Split(' ') is var words ? (words.Length > 1 ? words[0] : "", words[^1].Split('+', 'Z', '-')[0]) : default
        );
        (bool isOneDay, bool hasSeconds) = (
            parts.All(part => part.Day == parts[0].Day),
            parts.Any(part => !part.Clock.EndsWith(":00", StringComparison.Ordinal))
        );
        return parts.All(part => part is { Day.Length: > 0, Clock: "00:00:00" })
            ? Array.ConvertAll(parts, part => part.Day)
            : Array.ConvertAll(parts, part =>
                $"{(isOneDay ? "" : part.Day[^5..])} {(hasSeconds ? part.Clock : part.Clock[..^3])}".Trim()
            );
    }
}
