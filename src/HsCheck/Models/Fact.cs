using System.Globalization;
using System.Numerics;
using HsCheck.Input;
using HsCheck.Logic;

namespace HsCheck.Models;

/// <summary>Something that is so in a state: a letter, or a variable with a value.</summary>
/// <param name="Name">The letter or the variable.</param>
/// <param name="Value">Null for a letter.</param>
/// <param name="IsString">Whether the value is a TLA+ string, and so no other value that its text may spell.</param>
/// <param name="IsHuge">Whether the value's text is the digits of an integer past 64 bits.</param>
internal readonly record struct Fact(string Name, Value? Value = null, bool IsString = false, bool IsHuge = false)
{
    /// <summary>Whether the value's text is a number with a fraction, as only recordings have.</summary>
    public bool IsDecimal { get; init; }

    public Int128? Number =>
        IsHuge ? Int128.CreateSaturating(BigInteger.Parse(Value!.Value.Text!, CultureInfo.InvariantCulture))
        : Value is { Text: null, Number: var number } ? number
        : null;

    /// <summary>Whether the value is a TLA+ set, record, tuple or function.</summary>
    public bool IsCompound => !IsString && Value?.Text is ['[' or '(' or '{', ..] or ['<', '<', ..];

    /// <summary>The value for a reader: in quotes only where it could be mistaken.</summary>
    public string Shown => IsCompound || IsHuge || IsDecimal ? Value!.Value.Text! : $"{Value}";

    /// <summary>The fact as a model file writes it.</summary>
    public override string ToString() => Value is { } value ? $"{Names.Spell(Name)}={value}" : Names.Spell(Name);

    /// <summary>
    /// The variables among some facts as the library gives them: each value is a <see cref="long"/>, a <see cref="string"/>
    /// or a <see cref="BigInteger"/>.
    /// </summary>
    public static Dictionary<string, object> ValuesOf(IEnumerable<Fact> facts) =>
        facts
            .Where(fact => fact.Value is not null)
            .ToDictionary(
                fact => fact.Name,
                fact =>
                    fact.IsHuge
                        ? BigInteger.Parse(fact.Value!.Value.Text!, CultureInfo.InvariantCulture)
                        : fact.IsDecimal ? double.Parse(fact.Shown, CultureInfo.InvariantCulture)
                    : fact.Value!.Value.Text ?? (object)fact.Value.Value.Number
            );
}

/// <summary>The facts of one state.</summary>
/// <param name="Own">Those that make it this state.</param>
/// <param name="Defined">Works out those of the definitions whose names pass a test. A model may have thousands.</param>
internal sealed record StateFacts(IReadOnlyList<Fact> Own, Func<Func<string, bool>, IReadOnlyList<Fact>>? Defined = null)
{
    public IEnumerable<Fact> All => Own.Concat(Defined?.Invoke(_ => true) ?? []);
}
