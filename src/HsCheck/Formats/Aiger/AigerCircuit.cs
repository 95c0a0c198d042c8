using HsCheck.Circuits;

namespace HsCheck.Formats.Aiger;

/// <summary>The name of the entry at a place in one of the sections <c>i l o b c j f</c>.</summary>
internal readonly record struct Symbol(char Section, int Place, string Name);

/// <summary>What an AIGER 1.9 file has.</summary>
/// <param name="Netlist">Its inputs, latches and constraints.</param>
internal sealed record AigerCircuit(Netlist Netlist)
{
    public Signal[] Outputs { get; init; } = [];

    public Signal[] Bads { get; init; } = [];

    /// <summary>Each fails if some run meets all its signals again and again, and those of <see cref="Fairness"/> too.</summary>
    public Signal[][] Justice { get; init; } = [];

    public Signal[] Fairness { get; init; } = [];

    public Symbol[] Symbols
    {
        get;
        init => (field, SymbolAt) = (value, value.ToDictionary(each => (each.Section, each.Place), each => each.Name.Trim()));
    } = [];

    private Dictionary<(char, int), string> SymbolAt { get; init; } = [];

    /// <summary>For the slots that are bits of wide words, if that is known: their place in the word.</summary>
    public IReadOnlyDictionary<int, int> Slices { get; init; } = new Dictionary<int, int>();

    /// <summary>In a file from before 1.9, they are.</summary>
    public bool OutputsAreBad => Bads.Length + Justice.Length == 0;

    /// <summary>An entry's symbol, or else its place.</summary>
    public string NameOf(char section, int place) =>
        SymbolAt.GetValueOrDefault((section, place)) is { Length: > 0 } name ? name : $"{section}{place}";

    /// <summary>The same in a <see cref="Circuit.Copy"/>.</summary>
    public AigerCircuit In(Circuit copy) =>
        new(Netlist.Through(signal => signal.In(copy), copy) with { Constraints = Signal.In(copy, Netlist.Constraints) })
        {
            Outputs = Signal.In(copy, Outputs),
            Bads = Signal.In(copy, Bads),
            Justice = Array.ConvertAll(Justice, signals => Signal.In(copy, signals)),
            Fairness = Signal.In(copy, Fairness),
            Symbols = Symbols,
        };
}
