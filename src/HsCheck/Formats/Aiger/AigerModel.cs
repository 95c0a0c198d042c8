using System.Numerics;
using HsCheck.Circuits;
using HsCheck.Models;
using HsCheck.Models.Systems;
using HsCheck.Resources;
using HsCheck.Sat;

namespace HsCheck.Formats.Aiger;

/// <summary>A circuit as a model. A state is a valuation of its latches and inputs that meets the constraints.</summary>
internal class AigerModel : CircuitModel
{
    private readonly AigerNames _names;
    private readonly CircuitProperty[] _properties;

    // The circuit that the atoms of its properties are signals of. A twin has a copy of that.
    private readonly Circuit _original;

    /// <param name="source">Its file.</param>
    /// <param name="circuit">Its content.</param>
    /// <param name="names">Its names.</param>
    /// <param name="properties">What it states.</param>
    /// <param name="budget">The budget of reading it.</param>
    public AigerModel(ModelSource source, AigerCircuit circuit, AigerNames names, CircuitProperty[] properties, Budget budget)
        : base(source, new SystemDiagrams(circuit.Netlist.AsSystem(inputsAreState: true), OrderOf(circuit), budget))
    {
        (File, _original, _names, _properties, FavoursSat) = (circuit, circuit.Netlist.Circuit, names, properties, true);
        var atoms = new CircuitProperties(source.File);
        Justice = [.. circuit.Fairness.Select((signal, place) => atoms.Atom(circuit.NameOf('f', place), signal))];
        HasInitialState =
            circuit.Netlist.Constraints.Length == 0
            || new CircuitSolver(_original, budget).IsPossible([.. circuit.Netlist.Resets, .. circuit.Netlist.Constraints]);
    }

    private AigerModel(AigerModel first, SystemDiagrams diagrams)
        : base(first.Source, diagrams)
    {
        (File, _names) = (first.File.In(diagrams.Whole.Circuit), first._names.In(diagrams.Whole.Circuit));
        (_original, _properties, Justice, HasInitialState) = (
            first._original,
            first._properties,
            first.Justice,
            first.HasInitialState
        );
    }

    public AigerCircuit File { get; }

    public IEnumerable<AigerName> Signals => _names.All.Values;

    public override IEnumerable<string> Names => _names.All.Keys;

    public override IReadOnlyList<ModelProperty> Properties => field ??= [.. _properties.Select(stated => stated.Property)];

    public override IReadOnlyList<Formula> Justice { get; }

    public override bool HasInitialState { get; }

    public override Netlist GivenNetlist => File.Netlist;

    /// <summary>What the witness format calls a property; null if the formula is none of the file's.</summary>
    public string? LabelOf(Formula formula) => StatedAs(formula)?.Label;

    /// <summary>The file with one of its bad states as its only property; null if the formula is none of those.</summary>
    public AigerCircuit? CircuitWithOnly(Formula formula)
    {
        if (StatedAs(formula)?.Bad?.In(File.Netlist.Circuit) is not { } bad)
            return null;
        AigerCircuit plain = File with
        {
            Justice = [],
            Fairness = [],
            Symbols = Array.FindAll(File.Symbols, symbol => symbol.Section is 'i' or 'l'),
        };
        return File.OutputsAreBad ? plain with { Outputs = [bad] } : plain with { Outputs = [], Bads = [bad] };
    }

    public override Interpretation Interpret(Budget budget) =>
        new AigerInterpretation(File.Netlist, _names, Diagrams.Whole, budget);

    public override Fact FactOf(string variable, BigInteger number) => _names.All[variable].With(number);

    public override IEnumerable<(int Slot, string Name)> SlotNames() =>
        from symbol in File.Symbols
        where symbol.Section is 'i' or 'l'
        select (symbol.Section == 'i' ? File.Netlist.Inputs[symbol.Place] : File.Netlist.Latches[symbol.Place].Slot, symbol.Name);

    /// <summary>A constraint has no line worth naming.</summary>
    public override int[] LinesThatBlock(Valuation deadEnd, Budget budget) => [];

    public override SourceLocation Locate(int offset) => new(Source.File, 1, 1, null);

    public override CircuitVocabulary VocabularyOf(SignalSets sets) =>
        new AigerVocabulary(_names, File.Netlist.Circuit, _original, sets);

    public override CircuitModel With(SystemDiagrams copy, Budget budget) => new AigerModel(this, copy);

    public override IReadOnlyDictionary<int, Signal> Definitions(Budget budget) =>
        File.Netlist.Latches.ToDictionary(latch => latch.Slot + 1, latch => latch.Next);

    /// <summary>A trace must be one that the whole circuit can repeat, so the diagrams take no cone.</summary>
    public override IEnumerable<Word> WordsIn(Formula formula) => Diagrams.Whole.Words;

    /// <summary>
    /// Depth first from the properties, with each latch after what it reads. Wide words come last and bit by bit, since data is
    /// copied and compared that way.
    /// </summary>
    private static int[] OrderOf(AigerCircuit file)
    {
        (Circuit circuit, HashSet<int> seen) = (file.Netlist.Circuit, []);
        List<int> slots = circuit.Support([.. file.Bads, .. file.Outputs], seen);
        foreach (Latch latch in file.Netlist.Latches)
            slots.AddRange(circuit.Support([circuit.Slot(latch.Slot), latch.Next], seen));
        return
        [
            .. slots.Union(file.Netlist.Slots).OrderBy(slot => file.Slices.GetValueOrDefault(slot, -1)).Select(Slots.VariableOf),
        ];
    }

    private CircuitProperty? StatedAs(Formula formula) => Array.Find(_properties, stated => stated.Property.Formula == formula);
}
