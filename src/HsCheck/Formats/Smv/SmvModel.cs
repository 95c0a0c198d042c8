using System.Numerics;
using HsCheck.Circuits;
using HsCheck.Formats.Smv.Encoders;
using HsCheck.Formats.Smv.Flat;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Logic.Parsing;
using HsCheck.Models;
using HsCheck.Models.Systems;
using HsCheck.Resources;

namespace HsCheck.Formats.Smv;

/// <summary>An SMV model: its gates, with the names, fairness conditions and properties of its file.</summary>
internal sealed class SmvModel(string file, FlatModel flat, BitLayout layout, SystemDiagrams diagrams, SmvNames? names = null)
    : CircuitModel(new ModelSource(file, ModelFormat.Smv) { OnOwnProperties = flat.SkippedProperties }, diagrams)
{
    private readonly SmvNames _names = names ?? new(flat);
    private Dictionary<int, Signal>? _definitions;

    public FlatModel Flat => flat;

    public override IEnumerable<string> Names => _names.All.Keys;

    public override IReadOnlyList<ModelProperty> Properties => flat.Properties;

    public override IReadOnlyList<Formula> Justice => flat.Justice;

    public override IReadOnlyList<Compassion> Compassions => flat.Compassions;

    public override Interpretation Interpret(Budget budget) =>
        new SmvInterpretation(flat, _names, layout, Diagrams.Whole, budget);

    public override Fact FactOf(string variable, BigInteger number) =>
        _names.FactOf(variable, _names.Find(variable)!.Type, number);

    /// <summary>Bits are named as those of a number only if they are its value.</summary>
    public override IEnumerable<(int Slot, string Name)> SlotNames() =>
        from variable in flat.Variables
        let name = variable.Domain is { Enumeration: null, Low.IsZero: true }
            ? _names.Shown(variable.Name)
            : $"code({_names.Shown(variable.Name)})"
        from bit in layout.SlotsOf(variable, isNext: false).Index()
        select (bit.Item, variable.Domain.Type.Sort == Sort.Boolean ? _names.Shown(variable.Name) : $"{name}[{bit.Index}]");

    public override void ReadExpressions(Formula formula, Budget budget)
    {
        foreach ((string name, Origin origin) in formula.Nodes(intoAtoms: true).SelectMany(WrittenName.In))
        {
            if (WrittenName.InsideSmv(name) is not { } text || _names.Find(name) is not null)
                continue;
            try
            {
                _names.Add(name, flat.Read(new SourceText("", text), budget));
            }
            catch (InputException fault)
            {
                // The place is exact unless a bound name was replaced before it.
                bool isAsWritten = origin.Source.Text.AsSpan(origin.Offset).StartsWith(name) && fault.Location is { Line: 1 };
                int offset = isAsWritten ? WrittenName.SmvStart.Length + fault.Location!.Column - 1 : 0;
                throw origin.Source.Error(origin.Offset + offset, fault.Cause);
            }
        }
    }

    public override CircuitModel With(SystemDiagrams copy, Budget budget) =>
        new SmvModel(Source.File, flat, new BitLayout(flat, copy.Whole), copy, _names);

    public override SourceLocation Locate(int offset) => flat.Source.Locate(offset);

    public override CircuitVocabulary VocabularyOf(SignalSets sets) => new SmvVocabulary(flat, _names, layout, sets);

    public override IReadOnlyDictionary<int, Signal> Definitions(Budget budget) =>
        _definitions ??= new DefinitionEncoder(layout, budget).Encode(flat);

    public override IEnumerable<Word> WordsIn(Formula formula)
    {
        var seen = new HashSet<Expr>();
        return from atom in formula.Nodes(intoAtoms: true) from variable in VariablesIn(atom, seen) select layout[variable];
    }

    private IEnumerable<SmvVariable> VariablesIn(Formula atom, HashSet<Expr> seen)
    {
        return atom switch
        {
            Letter letter => Behind(letter.Name),
            Condition condition => condition.Sides.SelectMany(NamesIn).SelectMany(Behind),
            Embedded embedded => Below(flat.MeaningOf(embedded).Expression),
            _ => [],
        };

        // Digits may be the name of a variable.
        static IEnumerable<string> NamesIn(Operand side) =>
            side is Literal { Digits: { } digits } ? [digits] : side.References().Select(reference => reference.Name);

        IEnumerable<SmvVariable> Behind(string name) =>
            _names.Find(name) switch
            {
                { Variable: { } variable } => [variable],
                { Definition: { } definition } => Below(definition),
                _ => Subscript.Of(name, _names.All.Keys) is { } subscript ? subscript.Names.SelectMany(Behind) : [],
            };

        IEnumerable<SmvVariable> Below(Expr expression) =>
            expression.Nodes(seen).Select(node => node.Variable).OfType<SmvVariable>();
    }
}
