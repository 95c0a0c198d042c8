using System.Globalization;
using HsCheck.Collections;
using HsCheck.Input;

namespace HsCheck.Logic;

/// <summary>A variable's value: text if <see cref="Text"/> is set, else an integer. <c>"3"</c> and <c>3</c> differ.</summary>
internal readonly record struct Value(long Number, string? Text)
{
    public const string OutOfRange = "this integer does not fit in 64 bits; put it in quotes to use it as text";

    /// <summary>A <see cref="long"/>'s own hash folds its halves together, which makes many numbers collide.</summary>
    public override int GetHashCode() => Text?.GetHashCode(StringComparison.Ordinal) ?? (int)Hashing.Mix((ulong)Number);

    public static Value Of(long number) => new(number, null);

    public static Value Of(string text) => new(0, text);

    /// <summary>The value that a token spells, or null for an integer that is too large.</summary>
    public static Value? Read(string token, bool isQuoted) =>
        isQuoted || !LooksLikeInteger(token) ? Of(token)
        : long.TryParse(token, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long number) ? Of(number)
        : null;

    /// <summary>The value as a model or a formula writes it.</summary>
    public override string ToString() =>
        Text is null ? Number.ToString(CultureInfo.InvariantCulture)
        : LooksLikeInteger(Text) ? Names.Quote(Text)
        : Names.Spell(Text);

    private static bool LooksLikeInteger(string token) =>
        token.AsSpan(token.StartsWith('-') ? 1 : 0) is { IsEmpty: false } digits && !digits.ContainsAnyExceptInRange('0', '9');
}
