using System.Globalization;
using System.Numerics;
using System.Text;
using HsCheck.Diagrams;
using HsCheck.Formats.Smv.Encoders;
using HsCheck.Formats.Smv.Flat;
using HsCheck.Formats.Smv.Interpreting;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Symbolic;

namespace HsCheck.Formats.Smv;

/// <summary>
/// The names of an SMV model for one check. Sets come from the encoder, and all that is said of single states from the
/// interpreter.
/// </summary>
internal sealed class SmvVocabulary : Vocabulary
{
    private const int MostBehind = 12;
    private const int MostValues = 1_024;

    private readonly FlatModel _model;
    private readonly SmvNames _names;
    private readonly BitLayout _layout;
    private readonly DiagramSpace _space;
    private readonly ExprEncoder _encoder;
    private readonly SmvTests _tests;
    private (int Moment, Interpreter Interpreter)? _last;

    public SmvVocabulary(FlatModel model, SmvNames names, BitLayout layout, DiagramSpace space)
    {
        (_model, _names, _layout, _space, _encoder) = (model, names, layout, space, new ExprEncoder(layout));
        _tests = new SmvTests(model, names, _encoder, layout.Kernel);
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

    public override string? FindVariable(string written) => _names.All.ContainsKey(written) ? written : null;

    public override bool MayTake(string variable, Value value)
    {
        SmvName name = _names.All[variable];
        return _tests.NumberOf(value, name.Type) is { } number
            && (
                name.Variable is { } declared
                    ? declared.Domain.CodeOf(number) is not null
                    : !name.Type.HasSymbols || _layout.IsPossible(Is(name, number))
            );
    }

    public override IEnumerable<Value> ValuesOf(string variable)
    {
        SmvName name = _names.All[variable];
        IEnumerable<BigInteger> numbers = name switch
        {
            { Variable.Domain: var domain } => domain.Listed ?? [domain.Low, domain.High],
            { Type.HasSymbols: true } => Enumerable
                .Range(0, _model.Symbols.Count)
                .Select(index => (BigInteger)SmvType.FirstSymbol + index)
                .Where(number => !Is(name, number).IsFalse),
            _ => [0, 1],
        };
        return numbers.Select(number => _names.FactOf(variable, name.Type, number).Value!.Value);
    }

    public override IEnumerable<Value>? ValuesIn(string variable, StateSet states)
    {
        (SmvVariable declared, Kernel kernel) = (_names.All[variable].Variable!, _layout.Kernel);
        List<BigInteger> codes = [];
        if (declared.Domain.Size <= MostBehind)
        {
            codes.AddRange(
                Enumerable
                    .Range(0, (int)declared.Domain.Size)
                    .Select(code => (BigInteger)code)
                    .Where(code => kernel.Overlap(states.Diagram(), _layout.HasCode(declared, isNext: false, code)))
            );
        }
        else
        {
            int[] slots = _layout.SlotsOf(declared, isNext: false);
            Bdd taken = kernel.Exists(states.Diagram(), kernel.Cube(_space.System.StateSlots.Except(slots)));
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
            .All.GetValueOrDefault(name)
            ?.Definition?.Variables()
            .Where(variable => variable.Role != Role.Selector)
            .Take(MostBehind + 1)
            .ToArray()
            is { Length: <= MostBehind } variables
            ? [name, .. variables.Select(variable => _names.Shown(variable.Name))]
            : [name];

    public override string? WhyOnSteps(string name) =>
        _names.All.GetValueOrDefault(name) switch
        {
            { Variable.IsInput: true } => $"{Names.Cite(name)} is an input, so it belongs to a step",
            { Definition: { IsOnSteps: true } definition } =>
                $"{Names.Cite(name)} depends on {PartOfStep(definition.Input)}, so it belongs to a step",
            _ => null,
        };

    public override Truth? Where(string letter) =>
        _names.All.GetValueOrDefault(letter) is not { Type.Sort: Sort.Boolean } name ? null
        : name.Definition is { } definition ? TruthOf(definition)
        : new Truth(_space.SetOf(_tests.NumberOf(name)[0]));

    public override Truth Where(ValueTest test)
    {
        (Bdd holds, Bdd undefined) = _tests.Decide(test);
        return TruthOf(holds, undefined);
    }

    public override Truth Where(Embedded atom) => TruthOf(MeaningOf(atom).Expression);

    public override IEnumerable<string> NamesIn(Embedded atom) => MeaningOf(atom).Names.Select(_names.Shown);

    public override InputException FaultOf(Formula atom, StateSet undefined)
    {
        IEnumerable<Expr?> suspects = atom switch
        {
            Embedded embedded => [MeaningOf(embedded).Expression],
            Letter letter => [_names.All[letter.Name].Definition],
            _ => ((Condition)atom)
                .Sides.SelectMany(side => side.References())
                .Select(name => _names.All.GetValueOrDefault(name.Name)?.Definition),
        };
        foreach (Expr suspect in suspects.OfType<Expr>())
        {
            if (_layout.WhereValid(_encoder.Undefined(suspect) & undefined.Diagram()) is { IsFalse: false } failing)
                return new SmvFaults(_model, _layout).Undefined(suspect, failing);
        }

        return atom.Origin.Error($"{Names.Cite(atom.ToString())} overflows or divides by zero on some step");
    }

    /// <summary>The bits of the state in hexadecimal, in the order of the file.</summary>
    public override string NameOf(int state)
    {
        ReadOnlySpan<ulong> valuation = _space.Valuations[state];
        int[] bits = _layout.State;
        var name = new StringBuilder("s");
        for (int end = bits.Length - (4 * ((Math.Max(1, bits.Length) - 1) / 4)); end <= bits.Length; end += 4)
        {
            int digit = 0;
            for (int index = Math.Max(0, end - 4); index < end; index++)
                digit = (2 * digit) + (valuation.Has(Slots.Now(bits[index])) ? 1 : 0);
            name.Append("0123456789abcdef"[digit]);
        }

        return name.ToString();
    }

    public override int FindState(string name)
    {
        if (
            name is not ['s', _, ..]
            || !BigInteger.TryParse(
                $"0{name[1..]}",
                NumberStyles.AllowHexSpecifier,
                CultureInfo.InvariantCulture,
                out BigInteger number
            )
        )
        {
            return -1;
        }
        ulong[] valuation = _layout.Kernel.NewValuation();
        foreach ((int place, int bit) in Enumerable.Reverse(_layout.State).Index())
            valuation.Set(Slots.Now(bit), !(number >> place).IsEven);
        return
            _layout.Kernel.Evaluate(_space.System.All, valuation)
            && _space.Valuations.NumberOf(valuation) is var state
            && NameOf(state) == name
            ? state
            : -1;
    }

    public override StateFacts FactsOf(int state)
    {
        (SmvNames names, BigInteger[] values) = (_names, ValuesAt(state));
        return new StateFacts(names.FactsOf(values, ofInputs: false), isWanted => names.Defined(values, isWanted));
    }

    public override Move[] MovesAlong(int[] states, int[] steps)
    {
        var moves = new Dictionary<int, Move>();
        foreach (int step in steps.Distinct())
        {
            BigInteger[] values = ValuesAt(step);
            moves[step] = new Move(
                _model.Processes.Count > 0 ? _model.Processes[(int)values[0]] : null,
                null,
                _names.FactsOf(values, ofInputs: true)
            );
        }

        return Array.ConvertAll(steps, step => moves[step]);
    }

    public override bool? IsStep(int source, int step, int target)
    {
        (BigInteger[] before, BigInteger[] after, BigInteger[] during) = (ValuesAt(source), ValuesAt(target), ValuesAt(step));
        bool keepsFrozen = _model.Variables.All(variable =>
            variable.Role != Role.Frozen || before[variable.Index] == after[variable.Index]
        );
        return keepsFrozen
            && new Interpreter(
                [.. _model.Variables.Select(variable => (variable.IsInput ? during : before)[variable.Index])],
                after
            ).Satisfies(_model.Steps);
    }

    public override bool MayBeInitial(int state) => new Interpreter(ValuesAt(state), []).Satisfies(_model.Initial);

    public override bool? SecondOpinion(Formula atom, int moment)
    {
        if (_last?.Moment != moment)
            _last = (moment, new Interpreter(ValuesAt(moment), _layout.ValuesIn(_space.Valuations[moment], isNext: true)));
        Expr? expression =
            atom is Embedded embedded ? MeaningOf(embedded).Expression
            : atom is Letter letter ? _names.All[letter.Name].Definition
            : null;
        return expression is null ? null : _last.Value.Interpreter.ValueOf(expression)?.IsOne;
    }

    private static string PartOfStep(SmvVariable? input) =>
        input switch
        {
            null => "the next state",
            { Role: Role.Selector } => "the choice of process, an input",
            _ => FlatModel.Describe(input),
        };

    private BigInteger[] ValuesAt(int moment) => _layout.ValuesIn(_space.Valuations[moment], isNext: false);

    private Bdd Is(SmvName name, BigInteger number) => _tests.NumberOf(name).IsEqual(BitVector.Of(_layout.Kernel, number));

    private SmvAtom MeaningOf(Embedded atom) =>
        atom.Meaning is SmvAtom meaning && meaning.Model == _model ? meaning : throw Foreign(atom);

    private Truth TruthOf(Expr expression) => TruthOf(_encoder.Truth(expression), _encoder.Undefined(expression));

    private Truth TruthOf(Bdd holds, Bdd undefined) =>
        new(
            _space.SetOf(holds),
            undefined.IsFalse || _layout.WhereValid(undefined) is not { IsFalse: false } valid ? null : _space.SetOf(valid)
        );
}
