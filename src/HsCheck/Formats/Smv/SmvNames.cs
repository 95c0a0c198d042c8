using System.Numerics;
using HsCheck.Formats.Smv.Flat;
using HsCheck.Formats.Smv.Interpreting;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resources;

namespace HsCheck.Formats.Smv;

/// <summary>A variable or a definition under the name that formulas and reports use.</summary>
internal sealed record SmvName(string Name, SmvType Type, SmvVariable? Variable, Expr? Definition)
{
    public bool IsOnSteps => Variable?.IsInput ?? Definition!.IsOnSteps;
}

/// <summary>The names of a flat model, and its values as facts. It knows nothing of diagrams, so a result may keep it.</summary>
internal sealed class SmvNames
{
    // Shallower definitions are evaluated on whichever thread asks for them.
    private const int ShallowDepth = 200;

    private readonly FlatModel _model;
    private readonly Dictionary<string, string> _shown;
    private readonly SmvName[] _definitions;
    private readonly Dictionary<string, SmvName> _written = [];

    public SmvNames(FlatModel model)
    {
        string[] declared = [.. model.Variables.Select(variable => variable.Name), .. model.Defines.Keys];
        ILookup<string, string> alike = declared.ToLookup(FlatModel.Unquoted);
        (_model, _shown) = (
            model,
            declared
                .Distinct()
                .ToDictionary(
                    name => name,
                    name => alike[FlatModel.Unquoted(name)].Count() == 1 ? FlatModel.Unquoted(name) : name
                )
        );
        foreach (SmvVariable variable in model.Variables.Where(variable => variable.Role != Role.Selector))
            All[Shown(variable.Name)] = new SmvName(Shown(variable.Name), variable.Domain.Type, variable, null);
        foreach ((string name, Expr definition) in model.Defines)
            All[Shown(name)] = new SmvName(Shown(name), definition.Type, null, definition);
        _definitions = [.. All.Values.Where(name => name is { Definition: not null, IsOnSteps: false })];
    }

    public OrderedDictionary<string, SmvName> All { get; } = [];

    /// <summary>
    /// One of <see cref="All"/>, or an expression that a formula has written in <c>smv(…)</c>; null if there is none.
    /// </summary>
    public SmvName? Find(string name) => All.GetValueOrDefault(name) ?? _written.GetValueOrDefault(name);

    public bool IsWritten(Expr expression) => _written.Values.Any(name => name.Definition == expression);

    /// <summary>Gives such an expression its text for a name. It is no fact of any state.</summary>
    public void Add(string name, Expr expression) => _written[name] = new SmvName(name, expression.Type, null, expression);

    /// <summary>A name without its quotes, unless another would then be the same.</summary>
    public string Shown(string declared) => _shown[declared];

    public Fact FactOf(string name, SmvType type, BigInteger value) =>
        type.Sort == Sort.Boolean || (type.HasSymbols && value >= SmvType.FirstSymbol)
            ? new Fact(name, Value.Of(_model.Show(value, type)))
        : value >= long.MinValue && value <= long.MaxValue ? new Fact(name, Value.Of((long)value))
        : new Fact(name, Value.Of($"{value}"), IsHuge: true);

    /// <summary>The facts of a state, or those of a step's inputs.</summary>
    public List<Fact> FactsOf(BigInteger[] values, bool ofInputs)
    {
        var facts = new List<Fact>();
        foreach (
            SmvVariable variable in _model.Variables.Where(variable =>
                variable.IsInput == ofInputs && variable.Role != Role.Selector
            )
        )
        {
            Add(facts, Shown(variable.Name), variable.Domain.Type, values[variable.Index], hasLetters: !ofInputs);
        }
        return facts;
    }

    /// <summary>A definition has no fact where it is undefined.</summary>
    public IReadOnlyList<Fact> Defined(BigInteger[] values, Func<string, bool> isWanted)
    {
        SmvName[] wanted = Array.FindAll(_definitions, name => isWanted(name.Name));
        return Array.TrueForAll(wanted, name => name.Definition!.Depth <= ShallowDepth) ? Evaluate() : DeepStack.Run(Evaluate);

        List<Fact> Evaluate()
        {
            (var interpreter, var facts) = (new Interpreter(values, []), new List<Fact>());
            foreach (SmvName name in wanted)
            {
                if (interpreter.ValueOf(name.Definition!) is { } value)
                    Add(facts, name.Name, name.Type, value, hasLetters: true);
            }

            return facts;
        }
    }

    private void Add(List<Fact> facts, string name, SmvType type, BigInteger value, bool hasLetters)
    {
        facts.Add(FactOf(name, type, value));
        if (hasLetters && type.Sort == Sort.Boolean && value.IsOne)
            facts.Add(new Fact(name));
    }
}
