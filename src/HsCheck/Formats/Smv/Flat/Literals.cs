using System.Globalization;
using System.Numerics;
using HsCheck.Formats.Smv.Syntax;
using HsCheck.Input;
using HsCheck.Resources;

namespace HsCheck.Formats.Smv.Flat;

/// <summary>Integers and word constants.</summary>
internal static class Literals
{
    private const int LongestDigits = 2 * Limits.SmvWordWidth;

    /// <summary>The least integer is written as the negation of one that does not fit.</summary>
    public static BigInteger Integer(Phrase digits, bool isNegated, SourceText source) =>
        long.TryParse(digits.Text, out long number) && number <= int.MaxValue + (isNegated ? 1L : 0)
            ? (isNegated ? -number : number)
            : throw source.Error(digits.At, "this does not fit in SMV's 32-bit integers; a word can be wider");

    /// <summary><c>0ub4_1010</c>, <c>0sd8_100</c>, or <c>0h_ff</c>, whose width follows from its digits.</summary>
    public static (BigInteger Number, SmvType Type) Word(Phrase phrase, Typing typing, SourceText source)
    {
        string text = phrase.Text;
        int start = text[1] is 'u' or 's' ? 2 : 1;
        int radix =
            start < text.Length
                ? char.ToLowerInvariant(text[start]) switch
                {
                    'b' => 2,
                    'o' => 8,
                    'd' => 10,
                    'h' => 16,
                    _ => 0,
                }
                : 0;
        if (
            radix == 0
            || text[(start + 1)..].Split('_', 2) is not [var size, var rest]
            || !size.All(char.IsAsciiDigit)
            || size.Length > 9
            || rest.Replace("_", "", StringComparison.Ordinal) is not { Length: > 0 and <= LongestDigits } digits
            || !digits.All(digit => char.IsAsciiHexDigit(digit) && ValueOf(digit) < radix)
            || (radix == 10 && size.Length == 0)
        )
        {
            throw source.Error(
                phrase.At,
                $"{Names.Cite(text)} is no word constant; those look like 0ub4_1010, 0sd8_100 or 0h_ff"
            );
        }

        var type = SmvType.Word(
            typing.Width(
                size.Length > 0 ? int.Parse(size, CultureInfo.InvariantCulture) : digits.Length * int.Log2(radix),
                phrase.At
            ),
            isSigned: text[1] == 's'
        );
        BigInteger number = digits.Aggregate(BigInteger.Zero, (sum, digit) => (sum * radix) + ValueOf(digit));
        BigInteger largest =
            type.IsSigned && radix == 10 ? BigInteger.One << (type.Width - 1) : (BigInteger.One << type.Width) - 1;
        return number <= largest ? (type.Wrap(number), type) : throw source.Error(phrase.At, $"{number} does not fit in {type}");

        static int ValueOf(char digit) => char.IsAsciiDigit(digit) ? digit - '0' : char.ToLowerInvariant(digit) - 'a' + 10;
    }
}
