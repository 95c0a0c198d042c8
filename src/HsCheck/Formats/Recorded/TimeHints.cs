using System.Numerics;
using System.Text.RegularExpressions;
using HsCheck.Logic;

namespace HsCheck.Formats.Recorded;

/// <summary>What a time column's name, or the unit below it, says about its cells.</summary>
internal sealed partial record TimeHints
{
    public string? Unit { get; init; }

    /// <summary>How many of the unit one count is, as 10 in <c>Time (10 ms)</c>; null if that is not understood.</summary>
    public Rational? Factor { get; init; } = 1;

    public DateOrder? Order { get; init; }

    /// <summary>Whether <c>12:30</c> is minutes and seconds, or hours and minutes; null if nothing says.</summary>
    public bool? StartsWithMinutes { get; init; }

    /// <summary>Whether numbers are known to be plain numbers, and no clock or date without its punctuation.</summary>
    public bool IsPlain { get; init; }

    public static TimeHints In(params string[] texts)
    {
        string? withUnit = Array.Find(texts, text => UnitIn(text) is not null);
        string all = string.Join(' ', texts);
        return new TimeHints
        {
            Unit = withUnit is null ? null : UnitIn(withUnit),
            Factor = withUnit is null ? 1 : FactorIn(withUnit),
            Order = texts.Select(OrderIn).FirstOrDefault(order => order is not null),
            StartsWithMinutes =
                HoursFirst().IsMatch(all) ? false
                : MinutesFirst().IsMatch(all) ? true
                : null,
        };
    }

    public static IEnumerable<string> WordsIn(string text) => Words().Matches(text).Select(word => word.Value.ToLowerInvariant());

    /// <summary>The unit that ends a name, as in <c>Time (msec)</c>, or that is all of a cell.</summary>
    public static string? UnitIn(string text) =>
        WordsIn(text).LastOrDefault() switch
        {
            "fs" => "fs",
            "ps" => "ps",
            "ns" or "nsec" or "nanos" or "nanoseconds" => "ns",
            "us" or "µs" or "μs" or "usec" or "micros" or "microseconds" => "us",
            "ms" or "msec" or "millis" or "milliseconds" => "ms",
            "s" or "sec" or "secs" or "seconds" => "s",
            "min" or "minutes" => "min",
            "h" or "hr" or "hours" => "h",
            "d" or "days" => "d",
            _ => null,
        };

    private static Rational? FactorIn(string text)
    {
        string before = text[..Words().Matches(text)[^1].Index].TrimEnd();
        if (Multiple().Match(before) is not { Success: true, Groups: var parts })
            return Fractions().IsMatch(before) ? null : 1;
        Rational? above = NumberOf(parts["above"].Value);
        return parts["below"].Success ? above / NumberOf(parts["below"].Value) : above;

        static Rational? NumberOf(string number) =>
            NumberText.Read(number, NumberText.MarkOf(number) ?? DecimalMark.Point) is ({ Sign: > 0 } digits, var places)
                ? new Rational(digits, BigInteger.Pow(10, places))
                : (Rational?)null;
    }

    /// <summary>The order that a name such as <c>DATE (MM/DD/YYYY)</c> states.</summary>
    private static DateOrder? OrderIn(string name) =>
        (Place(name, "DD"), Place(name, "MM"), Place(name, "YY")) switch
        {
            ( < 0, _, _) or (_, < 0, _) or (_, _, < 0) => null,
            var (day, month, year) when year < month && month < day => DateOrder.Ymd,
            var (day, month, _) => day < month ? DateOrder.Dmy : DateOrder.Mdy,
        };

    private static int Place(string name, string field) => name.IndexOf(field, StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(@"\p{L}[\p{L}0-9]*")]
    private static partial Regex Words();

    [GeneratedRegex(@"(^|[(\[_ ])[x×*]?(?<above>[0-9]+([.,][0-9]+)?([eE]-?[0-9]{1,2})?)(/(?<below>[0-9]+))?$")]
    private static partial Regex Multiple();

    [GeneratedRegex(
        @"[0-9⁰¹²³⁶⁹](th)?\s*(of( a)?)?$|(tenth|hundredth|thousandth|half|tens|milli|micro|nano)s?[ -]*(of( a)?)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Fractions();

    [GeneratedRegex(@"\b(hh?|hours?):(mm?|min)", RegexOptions.IgnoreCase)]
    private static partial Regex HoursFirst();

    [GeneratedRegex(@"\b(mm?|min|minutes?):(ss?|sec)", RegexOptions.IgnoreCase)]
    private static partial Regex MinutesFirst();
}
