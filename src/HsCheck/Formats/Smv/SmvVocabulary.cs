using System.Numerics;
using HsCheck.Circuits;
using HsCheck.Diagrams;
using HsCheck.Formats.Smv.Encoders;
using HsCheck.Formats.Smv.Flat;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Symbolic;
using HsCheck.Models.Systems;

namespace HsCheck.Formats.Smv;

/// <summary>The names of an SMV model for one check. Each becomes gates, and those become a set.</summary>
internal sealed class SmvVocabulary : CircuitVocabulary
{
    private const int MostBehind = 12;
    private const int MostValues = 1_024;

    private readonly FlatModel _model;
    private readonly SmvNames _names;
    private readonly BitLayout _layout;
    private readonly SignalSets _sets;
    private readonly ExprEncoder _encoder;
    private readonly ComparisonEncoder _comparisons;
    private readonly SystemDiagrams _diagrams;

    public SmvVocabulary(FlatModel model, SmvNames names, BitLayout layout, SignalSets sets)
    {
        (_model, _names, _layout, _diagrams, _sets) = (model, names, layout, sets.Diagrams, sets);
        _encoder = new ExprEncoder(layout, sets.Space.Budget);
        _comparisons = new ComparisonEncoder(model, names, _encoder, layout.Circuit);
    }

    public override IEnumerable<string> Letters =>
        _names.All.Values.Where(name => name is { Type.Sort: Sort.Boolean, IsOnSteps: false }).Select(name => name.Name);

    public override IEnumerable<string> Variables => _names.All.Keys;

    public override IEnumerable<(string Name, string Section, string? Type)> Declarations =>
        _names.All.Values.Select(name =>
            (
                name.Name,
                name.Variable is null ? "DEFINE"
                : name.Variable.IsInput ? "IVAR"
                : "VAR",
                name.Variable is null ? null : _model.Show(name.Variable.Domain)
            )
        );

    public override string? FindVariable(string written) => _names.Find(written)?.Name;

    public override bool HasLetter(string name) => _names.Find(name) is { Type.Sort: Sort.Boolean };

    /// <summary>A range has the bits that its values need, and a sign if one is negative.</summary>
    public override BitRange? BitsOf(string variable) =>
        _names.Find(variable) switch
        {
            { Type: { Sort: Sort.Word, Width: var width } } => new BitRange(width - 1, 0),
            { Type.Sort: Sort.Integer, Variable.Domain: { Enumeration: null } range } => new BitRange(
                (int)Math.Max(1, Math.Max(range.High.GetBitLength(), range.Low.GetBitLength())) - (range.Low < 0 ? 0 : 1),
                0
            ),
            _ => null,
        };

    public override BitVector NumberOf(string variable) => _comparisons.NumberOf(_names.Find(variable)!);

    public override Literal? LiteralOf(Reference written) =>
        written is { IsQuoted: false, Name: ['0', _, _, ..] } && SmvLiterals.Read(written) is var (number, _)
            ? new Literal(written.Origin, _names.FactOf("", SmvType.Integer, number).Value!.Value, written.Name)
            : null;

    public override bool IsOnWords(ValueTest test) => _comparisons.WordTypeOf(test) is not null;

    public override string? LongerName(WrittenName written)
    {
        ReadOnlySpan<char> text = written.Origin.Source.Text.AsSpan(written.Origin.Offset);
        if (!text.StartsWith(written.Name) || text[written.Name.Length..] is not ['-' or '$' or '#', ..])
            return null;
        int lastWord = written.Name.LastIndexOf('.') + 1;
        string longer = text[..(lastWord + Names.SmvLength(text[lastWord..]))].ToString();
        bool isKnown = _model.Symbols.Contains(longer) || _names.All.Keys.Any(name => IsPathOf(longer, name));
        return isKnown && longer.Length > written.Name.Length ? longer : null;

        static bool IsPathOf(string head, string name) =>
            name.StartsWith(head, StringComparison.Ordinal) && name.AsSpan(head.Length) is [] or ['.' or '[', ..];
    }

    public override bool HasType(string variable) => _names.Find(variable)!.Variable is not null;

    public override bool MayTake(string variable, Value value)
    {
        SmvName name = _names.Find(variable)!;
        return _comparisons.NumberOf(value, name.Type) is { } number
            && (
                name.Variable is { } declared
                    ? declared.Domain.CodeOf(number) is not null
                    : !name.Type.HasSymbols || !_sets.WhereValid(Is(name, number)).IsEmpty
            );
    }

    public override IEnumerable<Value> ValuesOf(string variable)
    {
        SmvName name = _names.Find(variable)!;
        IEnumerable<BigInteger> numbers = name switch
        {
            { Variable.Domain: var domain } => domain.Enumeration ?? [domain.Low, domain.High],
            { Type.HasSymbols: true } => Enumerable
                .Range(0, _model.Symbols.Count)
                .Select(index => (BigInteger)SmvType.FirstSymbol + index)
                .Where(number => !_sets.SetOf(Is(name, number)).IsEmpty),
            _ => [0, 1],
        };
        return numbers.Select(number => _names.FactOf(variable, name.Type, number).Value!.Value);
    }

    public override IEnumerable<Value>? ValuesIn(string variable, StateSet states)
    {
        (SmvVariable declared, Kernel kernel) = (_names.Find(variable)!.Variable!, _diagrams.Kernel);
        List<BigInteger> codes = [];
        if (declared.Domain.Size <= MostBehind)
        {
            codes.AddRange(
                Enumerable
                    .Range(0, (int)declared.Domain.Size)
                    .Select(code => (BigInteger)code)
                    .Where(code => states.Overlaps(_sets.SetOf(_layout[declared].HasCode(code, isNext: false))))
            );
        }
        else
        {
            int[] slots = _layout.SlotsOf(declared, isNext: false);
            Bdd taken = kernel.Exists(states.Diagram(), kernel.Cube(_diagrams.Whole.Latches.Select(Slots.Now).Except(slots)));
            if (kernel.Count(taken, slots.Length) > MostValues)
                return null;
            kernel.ForEach(taken, slots, valuation => codes.Add(_layout.CodeIn(valuation, declared, isNext: false)));
        }

        return
        [
            .. codes.Select(code => _names.FactOf(variable, declared.Domain.Type, declared.Domain.ValueOf(code)).Value!.Value),
        ];
    }

    public override IEnumerable<string> Behind(string name) =>
        _names
            .Find(name)
            ?.Definition?.Variables()
            .Where(variable => variable.Role != Role.Selector)
            .Take(MostBehind + 1)
            .ToArray()
            is { Length: <= MostBehind } variables
            ? [name, .. variables.Select(variable => _names.Shown(variable.Name))]
            : [name];

    public override string? WhyOnSteps(string name) =>
        _names.Find(name) switch
        {
            { Variable.IsInput: true } => $"{Names.Cite(name)} is an input, so it belongs to a step",
            { Definition: { IsOnSteps: true } definition } =>
                $"{Names.Cite(name)} depends on {PartOfStep(definition.Input)}, so it belongs to a step",
            _ => null,
        };

    public override Truth? Where(string letter) =>
        _names.Find(letter) is not { Type.Sort: Sort.Boolean } name ? null
        : name.Definition is { } definition ? TruthOf(definition)
        : new Truth(_sets.SetOf(_comparisons.NumberOf(name)[0]));

    public override Truth Where(ValueTest test, Func<Reference, BitVector?> otherBits)
    {
        (Signal holds, Signal undefined) = _comparisons.Decide(test, otherBits);
        return _sets.TruthOf(holds, undefined);
    }

    public override Truth? Where(Embedded atom) => TruthOf(MeaningOf(atom).Expression);

    public override IEnumerable<string> NamesIn(Embedded atom) => MeaningOf(atom).Names.Select(_names.Shown);

    public override InputException FaultOf(Formula atom, StateSet undefined)
    {
        IEnumerable<Expr?> suspects = atom switch
        {
            Embedded embedded => [MeaningOf(embedded).Expression],
            Letter letter => [_names.Find(letter.Name)!.Definition],
            _ => ((Condition)atom).Sides.SelectMany(side => side.References()).Select(name => _names.Find(name.Name)?.Definition),
        };
        foreach (Expr suspect in suspects.OfType<Expr>())
        {
            Bdd failing = _diagrams.Validity.WhereValid(_sets.DiagramOf(_encoder.Undefined(suspect)) & _sets.SomeOf(undefined));
            if (!failing.IsFalse)
            {
                return new SmvFaults(_model, _layout, _diagrams).Undefined(
                    suspect,
                    failing,
                    _names.IsWritten(suspect) ? atom.Origin : null
                );
            }
        }

        return atom.Origin.Error($"{Names.Cite(atom.ToString())} overflows or divides by zero on some step");
    }

    private static string PartOfStep(SmvVariable? input) =>
        input switch
        {
            null => "the next state",
            { Role: Role.Selector } => "the choice of process, an input",
            _ => FlatModel.Describe(input),
        };

    private Signal Is(SmvName name, BigInteger number) =>
        _comparisons.NumberOf(name).IsEqual(BitVector.Of(_layout.Circuit, number));

    private SmvAtom MeaningOf(Embedded atom) => _model.MeaningOf(atom);

    private Truth TruthOf(Expr expression) => _sets.TruthOf(_encoder.Truth(expression), _encoder.Undefined(expression));
}
