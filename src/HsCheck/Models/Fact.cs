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
    /// <summary>Whether the value's text is a number with a point, as only recordings and programs have.</summary>
    public bool IsDecimal { get; init; }

    public int Places => IsDecimal ? Shown.Length - Shown.IndexOf('.') - 1 : 0;

    public Rational? Number =>
        IsHuge || IsDecimal ? Rational.Parse(Value!.Value.Text!)
        : Value is { Text: null, Number: var number } ? (Rational)number
        : (Rational?)null;

    /// <summary>Whether the value is a TLA+ set, record, tuple or function.</summary>
    public bool IsCompound => !IsString && Value?.Text is ['[' or '(' or '{', ..] or ['<', '<', ..];

    /// <summary>The value for a reader: in quotes only where it could be mistaken.</summary>
    public string Shown => IsCompound || IsHuge || IsDecimal ? Value!.Value.Text! : $"{Value}";

    /// <summary>A number whose decimals end. It is written with a point if it needs one, or is asked to.</summary>
    public static Fact Of(string name, Rational number, bool hasPoint = false) =>
        hasPoint || !number.IsWhole ? new(name, Logic.Value.Of(number.IsWhole ? $"{number}.0" : $"{number}")) { IsDecimal = true }
        : number.IsLong ? new(name, Logic.Value.Of((long)number.Numerator))
        : new(name, Logic.Value.Of($"{number}"), IsHuge: true);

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
                    fact.IsHuge ? BigInteger.Parse(fact.Value!.Value.Text!, CultureInfo.InvariantCulture)
                    : fact.IsDecimal ? double.Parse(fact.Shown, CultureInfo.InvariantCulture)
                    : fact.Value!.Value.Text ?? (object)fact.Value.Value.Number
            );
}

/// <summary>The facts of one state.</summary>
/// <param name="Own">Those that make it this state.</param>
/// <param name="Defined">Works out those of the definitions whose names pass a test. A model may have thousands.</param>
internal sealed record StateFacts(IReadOnlyList<Fact> Own, Func<Func<string, bool>, IReadOnlyList<Fact>>? Defined = null)
{
    /// <summary>The values that <c>prev</c> has there. They are no part of the state, and only explanations show them.</summary>
    public IReadOnlyList<Fact> Remembered { get; init; } = [];

    public IEnumerable<Fact> All => Own.Concat(Defined?.Invoke(_ => true) ?? []);
}
