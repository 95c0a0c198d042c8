using System.Globalization;
using System.Numerics;
using HsCheck.Circuits;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;

namespace HsCheck.Formats.Aiger;

/// <summary>A letter, which has one bit, or a number.</summary>
/// <param name="Name">What formulas call it.</param>
/// <param name="Bits">From the lowest up.</param>
/// <param name="IsNumber">Whether it is made of letters such as <c>x[0]</c>.</param>
internal sealed record AigerName(string Name, Signal[] Bits, bool IsNumber);

/// <summary>
/// The names of a circuit. A symbol that is taken by another signal gives way to the signal's place, such as <c>l3</c>.
/// </summary>
internal sealed class AigerNames
{
    private readonly Circuit _circuit;
    private readonly AigerName[] _own;
    private readonly AigerName[] _defined;

    public AigerNames(AigerCircuit file)
    {
        (Netlist netlist, _circuit) = (file.Netlist, file.Netlist.Circuit);
        Dictionary<(char, int), string> symbols = file.Symbols.ToDictionary(
            symbol => (symbol.Section, symbol.Place),
            symbol => Names.Normalize(symbol.Name.Trim())
        );
        (char Section, IEnumerable<Signal> Signals)[] sections =
        [
            ('i', netlist.Inputs.Select(_circuit.Slot)),
            ('o', file.Outputs),
            ('l', netlist.Latches.Select(latch => _circuit.Slot(latch.Slot))),
            ('b', file.Bads),
        ];
        var unnamed = new List<(string Place, Signal Signal)>();
        foreach ((char section, IEnumerable<Signal> signals) in sections)
        {
            foreach ((int place, Signal signal) in signals.Index())
            {
                if (symbols.GetValueOrDefault((section, place)) is not { Length: > 0 } name || !Offer(name, signal))
                    unnamed.Add(($"{section}{place}", signal));
            }
        }

        foreach ((string place, Signal signal) in unnamed)
        {
            for (string name = place; !Offer(name, signal);)
                name += "'";
        }

        HashSet<string> bits = [.. AddNumbers()];
        ILookup<bool, AigerName> isOwn = All.Values.ToLookup(name =>
            !bits.Contains(name.Name) && Array.TrueForAll(name.Bits, bit => _circuit.OperandsOf(bit.Node).IsEmpty)
        );
        (_own, _defined) = ([.. isOwn[true]], [.. isOwn[false]]);

        bool Offer(string name, Signal signal) =>
            All.TryAdd(name, new AigerName(name, [signal], IsNumber: false)) || All[name].Bits[0] == signal;
    }

    /// <summary>The same names in a <see cref="Circuit.Copy"/>.</summary>
    public AigerNames(AigerNames original, Circuit copy)
    {
        foreach (AigerName name in original.All.Values)
            All.Add(name.Name, name with { Bits = Signal.In(copy, name.Bits) });
        (_circuit, _own, _defined) = (copy, Copied(original._own), Copied(original._defined));

        AigerName[] Copied(AigerName[] names) => Array.ConvertAll(names, name => All[name.Name]);
    }

    public OrderedDictionary<string, AigerName> All { get; } = [];

    public static Fact NumberFact(string name, BigInteger value) =>
        value <= long.MaxValue ? new Fact(name, Value.Of((long)value)) : new Fact(name, Value.Of($"{value}"), IsHuge: true);

    /// <summary>The single bits of numbers, and what takes gates, are worked out only when they are asked for.</summary>
    public StateFacts FactsOf(Valuation state) =>
        new(FactsOf(_own, state), isWanted => FactsOf(_defined.Where(name => isWanted(name.Name)), state));

    private List<Fact> FactsOf(IEnumerable<AigerName> names, Valuation state)
    {
        (var facts, var values) = (
            new List<Fact>(),
            new Substitution(_circuit, _circuit, slot => _circuit.Constant(state.Has(slot)))
        );
        foreach (AigerName name in names)
        {
            BigInteger value = Enumerable
                .Reverse(name.Bits)
                .Aggregate(BigInteger.Zero, (high, bit) => (high << 1) + (values[bit].IsTrue ? 1 : 0));
            facts.Add(
                name.IsNumber ? NumberFact(name.Name, value) : new Fact(name.Name, Value.Of(value.IsOne ? "TRUE" : "FALSE"))
            );
            if (!name.IsNumber && value.IsOne)
                facts.Add(new Fact(name.Name));
        }

        return facts;
    }

    /// <summary>
    /// Gives the names of the bits that it has joined. A number with a bit missing would have another value, and is left out.
    /// </summary>
    private List<string> AddNumbers()
    {
        var bits = new List<(string Stem, int Place, AigerName Letter)>();
        foreach (AigerName letter in All.Values)
        {
            int open = letter.Name.LastIndexOf('[');
            if (
                open > 0
                && letter.Name.EndsWith(']')
                && int.TryParse(
                    letter.Name.AsSpan((open + 1)..^1),
                    NumberStyles.None,
                    CultureInfo.InvariantCulture,
                    out int place
                )
            )
            {
                bits.Add((letter.Name[..open], place, letter));
            }
        }

        var joined = new List<string>();
        foreach (var number in bits.OrderBy(bit => bit.Place).GroupBy(bit => bit.Stem))
        {
            bool isWhole = number.Select(bit => bit.Place).SequenceEqual(Enumerable.Range(0, number.Count()));
            if (
                isWhole
                && All.TryAdd(
                    number.Key,
                    new AigerName(number.Key, [.. number.Select(bit => bit.Letter.Bits[0])], IsNumber: true)
                )
            )
            {
                joined.AddRange(number.Select(bit => bit.Letter.Name));
            }
        }

        return joined;
    }
}
