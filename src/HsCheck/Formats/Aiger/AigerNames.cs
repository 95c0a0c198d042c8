using System.Numerics;
using HsCheck.Circuits;
using HsCheck.Logic;
using HsCheck.Models;

namespace HsCheck.Formats.Aiger;

/// <summary>A letter, which has one bit, or a number.</summary>
/// <param name="Name">What formulas call it.</param>
/// <param name="Bits">From the lowest up.</param>
/// <param name="IsNumber">Whether it is made of letters such as <c>x[0]</c>.</param>
internal sealed record AigerName(string Name, Signal[] Bits, bool IsNumber)
{
    /// <summary>Whether it is in two's complement.</summary>
    public bool IsSigned { get; init; }

    /// <summary>Whether every state shows it. The others are worked out only when they are asked for.</summary>
    public bool IsOwn { get; init; }

    public BigInteger Least => IsSigned ? -(BigInteger.One << (Bits.Length - 1)) : 0;

    public BigInteger Greatest => Least + (BigInteger.One << Bits.Length) - 1;

    public Fact With(BigInteger value) =>
        IsNumber ? Fact.Of(Name, value) : new Fact(Name, Value.Of(value.IsZero ? "FALSE" : "TRUE"));

    public AigerName Through(Func<Signal, Signal> copyOf) => this with { Bits = Array.ConvertAll(Bits, bit => copyOf(bit)) };
}

/// <summary>The names of a circuit, and their values in a state.</summary>
internal sealed class AigerNames(Circuit circuit, IEnumerable<AigerName> names)
{
    public OrderedDictionary<string, AigerName> All { get; } = new(names.Select(name => KeyValuePair.Create(name.Name, name)));

    /// <summary>The same names in a <see cref="Circuit.Copy"/>.</summary>
    public AigerNames In(Circuit copy) => new(copy, All.Values.Select(name => name.Through(bit => bit.In(copy))));

    public StateFacts FactsOf(Valuation state) =>
        new(FactsOf(name => name.IsOwn, state), isWanted => FactsOf(name => !name.IsOwn && isWanted(name.Name), state));

    private List<Fact> FactsOf(Func<AigerName, bool> isWanted, Valuation state)
    {
        (var facts, var values) = (
            new List<Fact>(),
            new Substitution(circuit, circuit, slot => circuit.Constant(state.Has(slot)))
        );
        foreach (AigerName name in All.Values.Where(isWanted))
        {
            BigInteger value = Enumerable
                .Reverse(name.Bits)
                .Aggregate(BigInteger.Zero, (high, bit) => (high << 1) + (values[bit].IsTrue ? 1 : 0));
            facts.Add(name.With(value > name.Greatest ? value + (2 * name.Least) : value));
            if (!name.IsNumber && value.IsOne)
                facts.Add(new Fact(name.Name));
        }

        return facts;
    }
}
