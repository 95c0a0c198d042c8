using HsCheck.Input;
using HsCheck.Resources;

namespace HsCheck.Logic;

/// <summary>How long a state lasts. Its unit is that of durations, and of the numbers that are written without one.</summary>
internal sealed record TimeAmount(Rational Number, string? Unit)
{
    private const long Second = 1_000_000_000_000_000;

    private static readonly Dictionary<string, Rational> Femtoseconds = new()
    {
        ["fs"] = 1,
        ["ps"] = 1_000,
        ["ns"] = 1_000_000,
        ["us"] = 1_000_000_000,
        ["ms"] = Second / 1_000,
        ["s"] = Second,
        ["min"] = (Rational)Second * 60,
        ["h"] = (Rational)Second * 3_600,
        ["d"] = (Rational)Second * 86_400,
    };

    public static TimeAmount One { get; } = new(1, null);

    public static string Units => $"one of the units {string.Join(' ', Femtoseconds.Keys)}";

    public static string Expected => $"a time above 0 such as 10ms, with {Units}";

    public static bool IsUnit(string word) => Femtoseconds.ContainsKey(word);

    /// <summary>How many of the second unit make one of the first.</summary>
    public static Rational Ratio(string unit, string other) => Femtoseconds[unit] / Femtoseconds[other];

    /// <summary>The length of the digits, with an optional fraction, that start a text.</summary>
    public static int NumberLength(ReadOnlySpan<char> text)
    {
        int whole = Digits(text);
        return whole > 0 && text[whole..] is ['.', >= '0' and <= '9', ..] ? whole + 1 + Digits(text[(whole + 1)..]) : whole;

        static int Digits(ReadOnlySpan<char> text) =>
            text.IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? end : text.Length;
    }

    /// <summary>Null if the text is not as <see cref="Expected"/>.</summary>
    public static TimeAmount? Read(string text, bool mayBeZero = false)
    {
        int length = NumberLength(text);
        string unit = text[length..].Trim();
        bool isWellFormed = length is > 0 and <= Limits.MeasureDigits && (unit.Length == 0 || IsUnit(unit));
        return isWellFormed && Rational.Parse(text[..length]) is var number && (number.Sign > 0 || mayBeZero)
            ? new(number, unit.Length == 0 ? null : unit)
            : null;
    }

    /// <exception cref="InputException">The text is not as <see cref="Expected"/>.</exception>
    public static TimeAmount Of(string? text) =>
        text is null ? One : Read(text) ?? throw new InputException($"--every takes {Expected}, not {Names.Cite(text)}");

    public override string ToString() => $"{Number}{Unit}";

    /// <summary>For a reader, and exact: <c>1.5 ms</c> for 1,500,000 ns, and <c>2 h 5 min</c> for 7,500 s.</summary>
    public string InFittingUnit()
    {
        const int PlainSeconds = 600;
        if (Unit is null || Number.Sign <= 0 || (Number.Floor < PlainSeconds && (Number * 10).Floor >= 1))
            return $"{Number} {Unit}".TrimEnd();
        Rational rest = Number * Femtoseconds[Unit];
        if ((rest / Second).Floor < PlainSeconds)
        {
            string fitting = Femtoseconds.LastOrDefault(unit => rest.Floor >= unit.Value.Floor && unit.Value.Floor <= Second).Key
                ?? "fs";
            return $"{rest / Femtoseconds[fitting]} {fitting}";
        }

        var parts = new List<string>();
        foreach (string unit in (string[])["d", "h", "min", "s"])
        {
            Rational count = unit == "s" ? rest / Second : (rest / Femtoseconds[unit]).Floor;
            rest -= count * Femtoseconds[unit];
            if (count.Sign > 0)
                parts.Add($"{count} {unit}");
        }

        return string.Join(' ', parts);
    }

    /// <summary>How many of this unit make one of another.</summary>
    public Rational Per(string? other, Origin place) =>
        other is null ? 1
        : Unit is not null ? Ratio(other, Unit)
        : throw place.Error(
            $"this model's time has no unit; say how long a state lasts with --every 1{other}, or a spec's line 'every 1{other}', or leave the unit out"
        );
}
