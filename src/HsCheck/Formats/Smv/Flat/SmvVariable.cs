using System.Numerics;

namespace HsCheck.Formats.Smv.Flat;

internal enum Role
{
    State,
    Frozen,
    Input,

    /// <summary>The input that says which process runs.</summary>
    Selector,
}

/// <summary>
/// The values of a variable, numbered from 0 by their codes. An enumeration names them; others count up from the
/// lowest.
/// </summary>
internal sealed class Domain(SmvType type, BigInteger low, BigInteger size, BigInteger[]? enumeration = null)
{
    private readonly Dictionary<BigInteger, int>? _codes = enumeration
        ?.Index()
        .ToDictionary(entry => entry.Item, entry => entry.Index);

    public SmvType Type => type;

    public BigInteger Low => low;

    public BigInteger High => low + size - 1;

    public BigInteger Size => size;

    public BigInteger[]? Enumeration => enumeration;

    public int Bits { get; } = (int)(size - 1).GetBitLength();

    public static Domain OfWord(SmvType word) =>
        new(word, word.IsSigned ? -(BigInteger.One << (word.Width - 1)) : 0, BigInteger.One << word.Width);

    /// <summary>A word's code is its bits, so that of a negative one is large.</summary>
    public BigInteger ValueOf(BigInteger code) =>
        enumeration is not null ? enumeration[(int)code]
        : type.Sort == Sort.Word ? type.Wrap(code)
        : low + code;

    /// <summary>Null for a value that is not in the domain.</summary>
    public BigInteger? CodeOf(BigInteger value) =>
        _codes is not null ? (_codes.TryGetValue(value, out int code) ? code : null)
        : value < low || value > High ? null
        : type.Sort == Sort.Word ? value & (size - 1)
        : value - low;

    public bool IsCodedLike(Domain other) =>
        type == other.Type && low == other.Low && size == other.Size && enumeration.AsSpan().SequenceEqual(other.Enumeration);

    public bool IsWithin(Domain other) =>
        enumeration?.All(value => other.CodeOf(value) is not null)
        ?? (other.Enumeration is null && low >= other.Low && High <= other.High);
}

/// <summary>A variable of the flattened model, under its full name.</summary>
internal sealed class SmvVariable(int index, string name, Role role, Domain domain, int at)
{
    public int Index => index;

    public string Name => name;

    public Role Role => role;

    public Domain Domain => domain;

    /// <summary>Where it is declared.</summary>
    public int At => at;

    public bool IsInput => role >= Role.Input;
}
