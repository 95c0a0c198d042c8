using HsCheck.Input;
using HsCheck.Logic;

namespace HsCheck.Formats.Tlc;

internal enum TlaKind
{
    Integer,
    String,
    Word,
    Set,
    Function,
}

/// <summary>Why two values with different identities might still be equal.</summary>
[Flags]
internal enum TlaDoubt
{
    None = 0,

    /// <summary>It holds a predicate or a function body, which TLC does not print.</summary>
    Opaque = 1,

    /// <summary>It holds a set that is given by a construction and is too large to list.</summary>
    LargeConstruction = 2,

    /// <summary>It holds a listed set of that size.</summary>
    LargeListing = 4,
}

/// <summary>A value as TLC prints it.</summary>
/// <param name="Kind">Records and tuples are functions, and Booleans and model values are words.</param>
/// <param name="Written">Its text on one line, the same however TLC wrapped it.</param>
/// <param name="Identity">A text that equal values share, however they are spelt.</param>
internal sealed record TlaValue(TlaKind Kind, string Written, string Identity)
{
    /// <summary>The content of a string, or the number of an integer.</summary>
    public Value? Plain { get; init; }

    /// <summary>What a formula compares with.</summary>
    public Value Value => Plain ?? Value.Of(Written);

    /// <summary>The pairs of a function, each with its step of a path: <c>.f</c> or <c>[1]</c>.</summary>
    public IReadOnlyList<(string Step, TlaValue Key, TlaValue Part)> Parts { get; init; } = [];

    /// <summary>The members of a set, if they are few or were listed.</summary>
    public IReadOnlyList<TlaValue>? Members { get; init; }

    /// <summary>For a set without <see cref="Members"/>: whether it has a value, or null where the text does not tell.</summary>
    public Func<TlaValue, bool?>? Test { get; init; }

    public TlaDoubt Doubt { get; init; }

    public static TlaValue Of(long number) =>
        new(TlaKind.Integer, $"{Value.Of(number)}", $"{Value.Of(number)}") { Plain = Value.Of(number) };

    public static TlaValue String(string content) =>
        new(TlaKind.String, Names.Quote(content), Names.Quote(content)) { Plain = Value.Of(content) };

    public static TlaValue Function(string written, IReadOnlyList<(string Step, TlaValue Key, TlaValue Part)> parts) =>
        new(TlaKind.Function, written, $"({Sorted(parts.Select(pair => $"{pair.Key.Identity}:>{pair.Part.Identity}"))})")
        {
            Parts = parts,
            Doubt = DoubtOf(parts.SelectMany(pair => new[] { pair.Key, pair.Part })),
        };

    public static string Sorted(IEnumerable<string> identities) => string.Join(',', identities.Order(StringComparer.Ordinal));

    public static TlaDoubt DoubtOf(IEnumerable<TlaValue> values) =>
        values.Aggregate(TlaDoubt.None, (all, value) => all | value.Doubt);

    /// <summary>Null where the texts do not tell.</summary>
    public bool? IsEqualTo(TlaValue other)
    {
        if (Kind != other.Kind)
            return false;
        if ((Doubt | other.Doubt).HasFlag(TlaDoubt.Opaque))
            return null;
        if (Identity == other.Identity)
            return true;
        return MayList(this, other) || MayList(other, this) ? null : false;

        static bool MayList(TlaValue listing, TlaValue construction) =>
            listing.Doubt.HasFlag(TlaDoubt.LargeListing) && construction.Doubt.HasFlag(TlaDoubt.LargeConstruction);
    }

    /// <summary>Whether this set has the value. Null where the texts do not tell.</summary>
    public bool? Has(TlaValue value) =>
        Members is null
            ? Test?.Invoke(value)
            : Members.Aggregate((bool?)false, (found, member) => found | member.IsEqualTo(value));
}
