using System.Numerics;
using System.Text;
using Wcwidth;

namespace HsCheck.Output;

/// <summary>Lines text up by the cells it takes on a terminal, where accents take none and ideographs two.</summary>
internal static class Columns
{
    public static int Width(string text) =>
        Ascii.IsValid(text) ? text.Length : text.EnumerateRunes().Sum(rune => Math.Max(0, UnicodeCalculator.GetWidth(rune)));

    public static string Pad(string text, int width) => text + new string(' ', Math.Max(0, width - Width(text)));

    /// <summary>A number and its noun: "1 state", "2 states".</summary>
    public static string Counted(BigInteger count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";
}
