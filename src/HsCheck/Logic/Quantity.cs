using HsCheck.Resources;

namespace HsCheck.Logic;

/// <summary>A constant that is no plain integer: <c>0.4</c>, <c>40%</c> or <c>8s</c>.</summary>
/// <param name="Number">Its number, which for a percentage is the share.</param>
/// <param name="Unit">Its unit of time.</param>
/// <param name="HasPoint">Whether a decimal or a percentage went into it.</param>
internal sealed record Quantity(Rational Number, string? Unit, bool HasPoint)
{
    /// <summary>Null if the text is anything else.</summary>
    public static Quantity? Read(string text)
    {
        int sign = text.StartsWith('-') ? 1 : 0;
        int end = sign + TimeAmount.NumberLength(text.AsSpan(sign));
        if (end == sign || end > 2 * Limits.MeasureDigits)
            return null;
        (Rational number, bool hasPoint) = (Rational.Parse(text[..end]), text.Contains('.'));
        return text[end..].Trim() switch
        {
            "" when hasPoint => new(number, null, HasPoint: true),
            "%" => new(number / 100, null, HasPoint: true),
            var unit when TimeAmount.IsUnit(unit) => new(number, unit, hasPoint),
            _ => null,
        };
    }

    /// <summary>As a formula could have it.</summary>
    public override string ToString() =>
        Number.Places is null ? $"({Number.Numerator}{Unit} / {Number.Denominator}.0)"
        : Number.IsWhole && Unit is null ? $"{Number}.0"
        : $"{Number}{Unit}";
}
