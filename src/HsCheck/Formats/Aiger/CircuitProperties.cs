using HsCheck.Circuits;
using HsCheck.Input;
using HsCheck.Logic;

namespace HsCheck.Formats.Aiger;

/// <summary>The meaning of an atom in a circuit's own property, and the names that its text has.</summary>
internal sealed record CircuitAtom(Signal Signal, string[] Names);

/// <summary>A property that a circuit states.</summary>
/// <param name="Property">It as a formula.</param>
/// <param name="Bad">Where it fails, if it is an invariant.</param>
/// <param name="Label">What AIGER's witness format calls it, if the circuit as a file has it.</param>
internal sealed record CircuitProperty(ModelProperty Property, Signal? Bad, string? Label);

/// <summary>Makes formulas of the signals of one circuit.</summary>
internal sealed class CircuitProperties(string file)
{
    public Origin Origin { get; } = new(new SourceText(file, ""), 0);

    public Embedded Atom(string text, Signal signal, string[]? names = null) =>
        new(Origin, text, new CircuitAtom(signal, names ?? [text]));

    public Formula Invariant(Formula body) => new Stated(Origin, Language.Invariant, body);

    public Formula Never(Formula bad) => Invariant(new Not(Origin, bad));

    public Formula Under(TemporalOperator kind, Formula operand) =>
        new Temporal(Origin, PathQuantifier.None, kind, Bounds.Unbounded, operand);

    /// <summary>The bad states of a file, and then its justice properties.</summary>
    public CircuitProperty[] Of(AigerCircuit circuit, SourceLocation[] places)
    {
        (Signal[] bads, char section) = circuit.OutputsAreBad ? (circuit.Outputs, 'o') : (circuit.Bads, 'b');
        return
        [
            .. bads.Select(
                (bad, place) => Stating(circuit.NameOf(section, place), place, name => Never(Atom(name, bad)), bad, $"b{place}")
            ),
            .. circuit.Justice.Select(
                (signals, place) =>
                    Stating(circuit.NameOf('j', place), bads.Length + place, name => NeverAll(signals, name), null, $"j{place}")
            ),
        ];

        CircuitProperty Stating(string name, int index, Func<string, Formula> formula, Signal? bad, string label) =>
            new(new ModelProperty(name, places[index], null, formula(name)) { HasName = true }, bad, label);
    }

    private Not NeverAll(Signal[] signals, string name)
    {
        IEnumerable<Formula> recurring = signals
            .Select(Formula (signal, place) => Atom(signals.Length == 1 ? name : $"{name}.{place}", signal))
            .DefaultIfEmpty(new Constant(Origin, true))
            .Select(atom => Under(TemporalOperator.G, Under(TemporalOperator.F, atom)));
        return new Not(Origin, Chain.Of(Connective.And, [.. recurring]));
    }
}
