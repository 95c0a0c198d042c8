using System.Globalization;
using System.Text.RegularExpressions;
using HsCheck.Recordings;
using BitRange = HsCheck.Logic.BitRange;

namespace HsCheck.Formats.Vcd;

/// <summary>One <c>$var</c>.</summary>
/// <param name="Heading">Its name without any bits, and the number of its code.</param>
/// <param name="Type">Such as <c>wire</c>.</param>
/// <param name="Width">Its bits.</param>
/// <param name="Bits">The numbers of its leftmost and its rightmost bit, if the declaration has them.</param>
internal sealed partial record VcdVariable(Heading Heading, string Type, int Width, (int Left, int Right)? Bits)
{
    /// <summary>Whether it was written as one bit, <c>x[3]</c>, and not as a range.</summary>
    public bool IsOneBit { get; private init; }

    public int Low => Bits is var (left, right) ? Math.Min(left, right) : 0;

    public int High => Bits is var (left, right) ? Math.Max(left, right) : Width - 1;

    /// <summary>Whether it is a vector. The width of a real or a string means nothing.</summary>
    public bool HasBits => Type is not ("real" or "realtime" or "shortreal" or "string") && (Width > 1 || Bits is not null);

    /// <summary>Null unless it is a vector whose range fits its width.</summary>
    public BitRange? Range => HasBits && High - Low + 1 == Width ? (Ascends ? new(Low, High) : new(High, Low)) : null;

    public bool Ascends => Bits?.Left < Bits?.Right;

    /// <summary>Its name with its bits.</summary>
    public Heading AsPart => Selecting(IsOneBit ? $"[{Low}]" : $"[{Bits?.Left}:{Bits?.Right}]");

    /// <summary>Parts a name from the range or the bit at its end. The index of a word in an array stays in the name.</summary>
    /// <param name="heading">The name as far as it is surely one.</param>
    /// <param name="select">What may end in bits.</param>
    /// <param name="type">The type.</param>
    /// <param name="width">The width.</param>
    public static VcdVariable Of(Heading heading, string select, string type, int width)
    {
        Match match = Select().Match(select);
        bool isOneBit = !match.Groups["right"].Success;
        bool isOwn = match.Success && (!isOneBit || width == 1) && heading.Name.Length + match.Index > heading.Leaf;
        var plain = new VcdVariable(heading, type, width, null);
        return isOwn
            ? new(plain.Selecting(select[..match.Index]), type, width, (Number("left"), Number(isOneBit ? "left" : "right")))
            {
                IsOneBit = isOneBit,
            }
            : plain with
            {
                Heading = plain.Selecting(select),
            };

        int Number(string group) => int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture);
    }

    public Heading Selecting(string select) =>
        Heading with
        {
            Name = Heading.Name + select,
            OtherLeaf = Heading.OtherLeaf is { } other ? other + select : null,
        };

    [GeneratedRegex(@"\[(?<left>-?[0-9]{1,9})(:(?<right>-?[0-9]{1,9}))?\]$")]
    private static partial Regex Select();
}
