using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using HsCheck.Input;
using HsCheck.Resources;

namespace HsCheck.Logic;

/// <summary>Bits by the numbers that a design gives them, as in <c>[7:0]</c>. The left one is the most significant.</summary>
internal readonly partial record struct BitRange(int Left, int Right)
{
    public int Width => Math.Abs(Left - Right) + 1;

    public bool Ascends => Left < Right;

    /// <summary>Parts a name such as <c>x[7:4]</c> or <c>x[3]</c>; null for any other.</summary>
    public static (string Vector, BitRange Bits)? SelectedBy(string name)
    {
        if (!name.EndsWith(']') || Selection().Match(name) is not { Success: true, Index: > 0, Groups: var parts } found)
            return null;
        return (name[..found.Index], new BitRange(Number("left"), Number(parts["right"].Success ? "right" : "left")));

        int Number(string group) => int.Parse(parts[group].ValueSpan, CultureInfo.InvariantCulture);
    }

    /// <summary>How many bits stand to the right of a part; null unless it lies inside and runs the same way.</summary>
    public int? PlaceOf(BitRange part) =>
        Has(part.Left) && Has(part.Right) && (part.Width == 1 || part.Ascends == Ascends) ? Math.Abs(part.Right - Right) : null;

    public bool Has(int bit) => bit >= Math.Min(Left, Right) && bit <= Math.Max(Left, Right);

    public override string ToString() => Width == 1 ? $"[{Left}]" : $"[{Left}:{Right}]";

    [GeneratedRegex(@"\[(?<left>-?[0-9]{1,9})(:(?<right>-?[0-9]{1,9}))?\]$")]
    private static partial Regex Selection();
}

/// <summary>Some bits of a number in two's complement, as a number.</summary>
/// <param name="Place">How many stand to the right of them.</param>
/// <param name="Width">How many they are.</param>
/// <param name="IsSigned">Whether the highest is a sign.</param>
internal readonly record struct Slice(int Place, int Width, bool IsSigned = false)
{
    /// <summary>The type must have room for the highest bit, and one more.</summary>
    public T Of<T>(T number)
        where T : IBinaryInteger<T>
    {
        T bits = (number >> Place) & ((T.One << Width) - T.One);
        return IsSigned && bits >> (Width - 1) == T.One ? bits - (T.One << Width) : bits;
    }
}

/// <summary>Numbers as Verilog writes them: <c>8'hFF</c>, <c>4'sb1010</c>, <c>'d7</c>.</summary>
internal static partial class SizedNumbers
{
    /// <summary>Null if the name does not look like one.</summary>
    /// <exception cref="InputException">It is a wrong one.</exception>
    public static BigInteger? Read(Reference written)
    {
        if (!written.Name.Contains('\'') || Sized().Match(written.Name) is not { Success: true, Groups: var parts })
            return null;
        int radix = char.ToLowerInvariant(parts["base"].Value[0]) switch
        {
            'b' => 2,
            'o' => 8,
            'd' => 10,
            _ => 16,
        };
        int[] digits = [.. parts["digits"].Value.ToLowerInvariant().Where(each => each != '_').Select(DigitOf)];
        if (digits.Any(digit => digit < 0 || digit >= radix))
        {
            throw Error(
                $"has a digit that base {radix} lacks; x and z are no values, and a comparison is false where a signal has one"
            );
        }

        int? width = parts["width"].Success ? int.Parse(parts["width"].ValueSpan, CultureInfo.InvariantCulture) : null;
        if (width is 0 or > Limits.VectorWidth || digits.Length > Limits.VectorWidth)
            throw Error($"must have from 1 to {Limits.VectorWidth} bits");
        BigInteger number = digits.Aggregate(BigInteger.Zero, (high, digit) => (high * radix) + digit);
        if (number.GetBitLength() > width)
            throw Error($"needs {number.GetBitLength()} bits; give it that width");
        return width is { } size ? new Slice(0, size, parts["signed"].Success).Of(number) : number;

        static int DigitOf(char digit) => "0123456789abcdef".IndexOf(digit);

        InputException Error(string cause) => written.Origin.Error($"{Names.Cite(written.Name)} {cause}");
    }

    [GeneratedRegex("^(?<width>[0-9]{1,9})?'(?<signed>[sS])?(?<base>[bodhBODH])(?<digits>[0-9a-fA-FxzXZ][0-9a-fA-FxzXZ_]*)$")]
    private static partial Regex Sized();
}
