using System.Numerics;

namespace HsCheck.Formats.Smv.Flat;

internal enum Sort
{
    Boolean,
    Integer,
    Symbol,

    /// <summary>Integers and symbols.</summary>
    Mixed,
    Word,
    Array,
}

/// <summary>
/// The type of an expression. Every value is a number: 0 or 1 for a Boolean, and for a symbol one that no integer can be.
/// </summary>
internal readonly record struct SmvType(Sort Sort, int Width = 0, bool IsSigned = false, bool IsSet = false)
{
    public const long FirstSymbol = 1L << 32;

    public static SmvType Boolean => new(Sort.Boolean, 1);

    public static SmvType Integer => new(Sort.Integer, 32, IsSigned: true);

    public static SmvType Symbol => new(Sort.Symbol);

    public static SmvType Mixed => new(Sort.Mixed);

    public bool HasSymbols => Sort is Sort.Symbol or Sort.Mixed;

    public SmvType Element => this with { IsSet = false };

    public static SmvType Word(int width, bool isSigned) => new(Sort.Word, width, isSigned);

    /// <summary>The type of a choice between the two; null if they do not mix.</summary>
    public SmvType? Join(SmvType other)
    {
        SmvType? element =
            Element == other.Element ? this
            : (Sort == Sort.Integer || HasSymbols) && (other.Sort == Sort.Integer || other.HasSymbols) ? Mixed
            : null;
        return element is { } joined ? joined with { IsSet = IsSet || other.IsSet } : null;
    }

    /// <summary>The number that the lowest bits spell.</summary>
    public BigInteger Wrap(BigInteger number)
    {
        BigInteger size = BigInteger.One << Width,
            low = number & (size - 1);
        return IsSigned && low >= size / 2 ? low - size : low;
    }

    public override string ToString()
    {
        string element = Sort switch
        {
            Sort.Boolean => "a Boolean",
            Sort.Integer => "an integer",
            Sort.Symbol => "a symbol",
            Sort.Mixed => "a symbol or an integer",
            Sort.Word => $"{(IsSigned ? "a signed" : "an unsigned")} word[{Width}]",
            Sort.Array => "an array",
        };
        return IsSet ? $"a set of values, each {element}" : element;
    }
}
