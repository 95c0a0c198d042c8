using System.Globalization;
using System.Numerics;
using HsCheck.Formats.Smv.Flat;
using HsCheck.Formats.Smv.Syntax;
using HsCheck.Input;
using HsCheck.Logic;

namespace HsCheck.Formats.Smv;

/// <summary>Word constants and hexadecimal numbers in a formula.</summary>
internal static class SmvLiterals
{
    /// <summary>The number, and for a word its type; null if the name does not look like either.</summary>
    /// <exception cref="InputException">It is a wrong word constant.</exception>
    public static (BigInteger Number, SmvType Type)? Read(Reference written) => Read(written.Name, written.Origin);

    /// <inheritdoc cref="Read(Reference)"/>
    public static (BigInteger Number, SmvType Type)? Read(string text, Origin origin)
    {
        if (text is ['0', 'x' or 'X', _, ..] && text.Skip(2).All(char.IsAsciiHexDigit))
        {
            return (
                BigInteger.Parse($"0{text[2..]}", NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture),
                SmvType.Integer
            );
        }

        if (text is not ['0', 'u' or 's' or 'b' or 'B' or 'o' or 'O' or 'd' or 'D' or 'h' or 'H', ..])
            return null;
        var phrase = new Phrase(Form.Word, text, origin.Offset, (origin.Offset, origin.Offset), []);
        return Literals.Word(phrase, new Typing(origin.Source), origin.Source);
    }
}
