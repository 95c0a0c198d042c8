using HsCheck.Circuits;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Systems;
using HsCheck.Resources;
using HsCheck.Sat;

namespace HsCheck.Formats.Aiger;

/// <summary>An AIGER circuit as a model. A state is a valuation of its latches and inputs that meets the constraints.</summary>
internal sealed class AigerModel : CircuitModel
{
    private readonly AigerNames _names;
    private readonly Signal[] _bads;
    private readonly ModelProperty[] _properties;

    // The circuit that the atoms of its properties are signals of. A twin has a copy of that.
    private readonly Circuit _original;

    /// <param name="file">Its path.</param>
    /// <param name="circuit">Its content.</param>
    /// <param name="places">Where its bad states and then its justice properties stand.</param>
    /// <param name="budget">The budget of reading it.</param>
    public AigerModel(string file, AigerCircuit circuit, SourceLocation[] places, Budget budget)
        : base(
            new ModelSource(file, ModelFormat.Aiger),
            new SystemDiagrams(circuit.Netlist.AsSystem(inputsAreState: true), OrderOf(circuit), budget)
        )
    {
        (File, _original, _names, FavoursSat) = (circuit, circuit.Netlist.Circuit, new AigerNames(circuit), true);
        _bads = circuit.OutputsAreBad ? circuit.Outputs : circuit.Bads;
        Dictionary<(char, int), string> symbols = circuit.Symbols.ToDictionary(
            symbol => (symbol.Section, symbol.Place),
            symbol => symbol.Name.Trim()
        );
        var origin = new Origin(new SourceText(file, ""), 0);
        IEnumerable<(char Section, int Place, Formula Formula)> safety = _bads.Select(
            (bad, place) => (BadSection, place, Never(AtomOf(NameOf(BadSection, place), bad)))
        );
        IEnumerable<(char Section, int Place, Formula Formula)> liveness = circuit.Justice.Select(
            (signals, place) => ('j', place, NeverAll(signals, NameOf('j', place)))
        );
        _properties =
        [
            .. safety
                .Concat(liveness)
                .Zip(places, (each, place) =>
                    new ModelProperty(NameOf(each.Section, each.Place), place, null, each.Formula) { HasName = true }
                ),
        ];
        Justice = [.. circuit.Fairness.Select((signal, place) => AtomOf(NameOf('f', place), signal))];
        var solver = new CircuitSolver(circuit.Netlist.Circuit, budget);
        HasInitialState =
            circuit.Netlist.Constraints.Length == 0
            || solver.IsPossible([.. circuit.Netlist.Resets, .. circuit.Netlist.Constraints]);

        string NameOf(char section, int place) =>
            symbols.GetValueOrDefault((section, place)) is { Length: > 0 } name ? name : $"{section}{place}";

        Formula AtomOf(string name, Signal signal) => new Embedded(origin, name, signal);

        Formula Never(Formula bad) => new Stated(origin, Language.Invariant, new Not(origin, bad));

        Formula NeverAll(Signal[] signals, string name)
        {
            IEnumerable<Formula> atoms = signals.Select(
                (signal, place) => AtomOf(signals.Length == 1 ? name : $"{name}.{place}", signal)
            );
            return new Not(
                origin,
                Chain.Of(
                    Connective.And,
                    [
                        .. atoms
                            .DefaultIfEmpty(new Constant(origin, true))
                            .Select(atom => Under(TemporalOperator.G, Under(TemporalOperator.F, atom))),
                    ]
                )
            );
        }

        Formula Under(TemporalOperator kind, Formula operand) =>
            new Temporal(origin, PathQuantifier.None, kind, Bounds.Unbounded, operand);
    }

    private AigerModel(AigerModel first, SystemDiagrams diagrams)
        : base(first.Source, diagrams)
    {
        Circuit copy = diagrams.Whole.Circuit;
        (File, _names, _bads) = (first.File.In(copy), new AigerNames(first._names, copy), Signal.In(copy, first._bads));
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

    public override IReadOnlyList<ModelProperty> Properties => _properties;

    public override IReadOnlyList<Formula> Justice { get; }

    public override bool HasInitialState { get; }

    protected override Netlist GivenNetlist => File.Netlist;

    private char BadSection => File.OutputsAreBad ? 'o' : 'b';

    /// <summary>What the witness format calls a property; null if the formula is none of the file's.</summary>
    public string? LabelOf(Formula formula) =>
        PlaceOf(formula) is not (>= 0 and var place) ? null
        : place < _bads.Length ? $"b{place}"
        : $"j{place - _bads.Length}";

    /// <summary>The file with one of its bad states as its only property; null if the formula is none of those.</summary>
    public AigerCircuit? CircuitWithOnly(Formula formula)
    {
        if (PlaceOf(formula) is not (>= 0 and var place) || place >= _bads.Length)
            return null;
        AigerCircuit plain = File with
        {
            Justice = [],
            Fairness = [],
            Symbols = Array.FindAll(File.Symbols, symbol => symbol.Section is 'i' or 'l'),
        };
        return File.OutputsAreBad ? plain with { Outputs = [_bads[place]] } : plain with { Outputs = [], Bads = [_bads[place]] };
    }

    public override Interpretation Interpret(Budget budget) =>
        new AigerInterpretation(File.Netlist, _names, Diagrams.Whole, budget);

    public override IEnumerable<(int Slot, string Name)> SlotNames() =>
        from symbol in File.Symbols
        where symbol.Section is 'i' or 'l'
        select (symbol.Section == 'i' ? File.Netlist.Inputs[symbol.Place] : File.Netlist.Latches[symbol.Place].Slot, symbol.Name);

    /// <summary>A constraint has no line worth naming.</summary>
    public override int[] LinesThatBlock(Valuation deadEnd, Budget budget) => [];

    protected override SourceLocation Locate(int offset) => new(Source.File, 1, 1, null);

    protected override Vocabulary VocabularyOf(SignalSets sets) =>
        new AigerVocabulary(_names, File.Netlist.Circuit, _original, sets);

    protected override CircuitModel With(SystemDiagrams copy) => new AigerModel(this, copy);

    protected override IReadOnlyDictionary<int, Signal> Definitions(Budget budget) =>
        File.Netlist.Latches.ToDictionary(latch => latch.Slot + 1, latch => latch.Next);

    /// <summary>A trace must be one that the whole circuit can repeat, so the diagrams take no cone.</summary>
    protected override IEnumerable<Word> WordsIn(Formula formula) => Diagrams.Whole.Words;

    /// <summary>Depth first from the properties, with each latch after what it reads.</summary>
    private static int[] OrderOf(AigerCircuit file)
    {
        (Circuit circuit, HashSet<int> seen) = (file.Netlist.Circuit, []);
        List<int> slots = circuit.Support([.. file.Bads, .. file.Outputs], seen);
        foreach (Latch latch in file.Netlist.Latches)
            slots.AddRange(circuit.Support([circuit.Slot(latch.Slot), latch.Next], seen));
        return [.. slots.Union(file.Netlist.Slots).Select(Slots.VariableOf)];
    }

    private int PlaceOf(Formula formula) => Array.FindIndex(_properties, property => property.Formula == formula);
}
