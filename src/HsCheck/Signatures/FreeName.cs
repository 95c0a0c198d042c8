using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;

namespace HsCheck.Signatures;

/// <summary>A name that takes any of its values in any state.</summary>
/// <param name="Declaration">Its type in the free model.</param>
internal sealed record FreeName(Declaration Declaration)
{
    /// <summary>If it is only compared with constants, the values that it stands for. The free model has their indices.</summary>
    public Sample[]? Samples { get; init; }

    public bool HasDecimals { get; init; }

    public string Name => Declaration.Name;

    /// <summary>The values of its variable in the free model; null if they are more than so many.</summary>
    public Value[]? Codes(int most) =>
        Declaration switch
        {
            { IsBoolean: true } => [Value.Of("FALSE"), Value.Of("TRUE")],
            { Range: var (low, high) } when high.Numerator - low.Numerator < most =>
            [
                .. Enumerable.Range(0, 1 + (int)(high - low).Numerator).Select(index => Value.Of((long)low.Numerator + index)),
            ],
            { Members: var members } => members?.Length <= most ? members : null,
        };

    public static FreeName Letter(string name, Origin origin) => new(new Declaration(name, Declaration.Boolean, origin));

    public static FreeName Sampled(Reference name, Sample[] samples, bool hasDecimals) =>
        new(Declaration.OfRange(name.Name, 0, samples.Length - 1, name.Origin)) { Samples = samples, HasDecimals = hasDecimals };

    /// <summary>What a reader is shown for a fact of the free model.</summary>
    public Fact Shown(Fact fact) => Samples is null ? fact : FactOf(Samples[fact.Value!.Value.Number]);

    /// <summary>What is taken for granted of a name without a declaration; null for any other, and for a Boolean.</summary>
    public string? Guess =>
        Samples is null ? null
        : Array.TrueForAll(Samples, each => each.Text is null)
            ? $"{Names.Spell(Name)} is {(HasDecimals ? "a decimal" : "a whole number")}"
        : $"{Names.Spell(Name)} is {string.Join(" or ", Samples.Reverse().Select(each => FactOf(each).Shown))}";

    private Fact FactOf(Sample sample) =>
        sample.Number is { } number ? Fact.Of(Name, number, HasDecimals) : new Fact(Name, Value.Of(sample.Text!));
}
