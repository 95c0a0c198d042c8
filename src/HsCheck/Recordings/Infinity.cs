using System.Numerics;
using HsCheck.Logic;

namespace HsCheck.Recordings;

/// <summary>
/// An infinite cell holds a number beyond all that a file or a formula can spell. That orders rightly, but does not compute, so
/// a column that has one is only compared.
/// </summary>
internal static class Infinity
{
    private const int Digits = 1_000;

    // More than a finite cell can have, and fewer than the stand-in has.
    private const int Bits = 3_000;

    public static BigInteger Value => BigInteger.Pow(10, Digits);

    public static bool IsAmong(Numbers cells) => cells.Magnitude.GetBitLength() > Bits;

    /// <summary>The sign of a text such as <c>-inf</c>; null for any other.</summary>
    public static int? SignOf(ReadOnlySpan<char> text) =>
        (text is ['+' or '-' or '−', .. var rest] ? rest : text) is var word
        && (
            word is "∞"
            || word.Equals("inf", StringComparison.OrdinalIgnoreCase)
            || word.Equals("infinity", StringComparison.OrdinalIgnoreCase)
        )
            ? (text[0] is '-' or '−' ? -1 : 1)
            : null;

    public static bool Is(Rational number) =>
        number.Numerator.GetBitLength() > Bits && number.IsWhole && BigInteger.Abs(number.Numerator) == Value;

    public static string Spell(Rational number) =>
        !Is(number) ? $"{number}"
        : number.Sign > 0 ? "inf"
        : "-inf";
}
