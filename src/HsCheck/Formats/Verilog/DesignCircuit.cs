using HsCheck.Circuits;
using HsCheck.Formats.Aiger;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resources;

namespace HsCheck.Formats.Verilog;

/// <summary>A design as gates. Its assumptions are the netlist's constraints.</summary>
/// <param name="Source">Its file and its shape.</param>
/// <param name="Netlist">Its inputs and registers.</param>
/// <param name="Names">Its signals and their bits.</param>
/// <param name="Statements">What it asserts and covers.</param>
/// <param name="Fairness">What a run that keeps its <c>s_eventually</c> assumptions meets again and again.</param>
internal sealed record DesignCircuit(
    ModelSource Source,
    Netlist Netlist,
    AigerName[] Names,
    Statement[] Statements,
    Signal[] Fairness
)
{
    /// <inheritdoc cref="AigerCircuit.Slices"/>
    public IReadOnlyDictionary<int, int> Slices { get; init; } = new Dictionary<int, int>();

    /// <summary>The same design on another netlist, in which its signals have copies.</summary>
    public DesignCircuit On(Netlist netlist, Func<Signal, Signal> copyOf) =>
        new(
            Source,
            netlist,
            Array.ConvertAll(Names, name => name.Through(copyOf)),
            Array.ConvertAll(Statements, each => each with { Applies = copyOf(each.Applies), Holds = copyOf(each.Holds) }),
            [.. Fairness.Select(copyOf)]
        )
        {
            Slices = Slices,
        };

    public DesignModel AsModel(Budget budget)
    {
        var formulas = new CircuitProperties(Source.File);
        Statement[] asserted = Array.FindAll(Statements, each => each.Kind == StatementKind.Assert);
        CircuitProperty[] properties = Array.ConvertAll(Statements, each =>
            PropertyOf(each, formulas, Array.IndexOf(asserted, each))
        );
        var file = new AigerCircuit(Netlist)
        {
            Bads = Array.ConvertAll(asserted, each => each.Applies - each.Holds),
            Fairness = Fairness,
            Slices = Slices,
            Symbols =
            [
                .. SymbolsOf('i', Netlist.Inputs),
                .. SymbolsOf('l', Netlist.Latches.Select(latch => latch.Slot)),
                .. asserted.Select(
                    (each, place) => new Symbol('b', place, each.Instance is null ? each.Name : $"{each.Instance}.{each.Name}")
                ),
            ],
        };
        return new DesignModel(this, file, properties, budget);
    }

    private static CircuitProperty PropertyOf(Statement statement, CircuitProperties formulas, int place)
    {
        string[] names =
        [
            .. DesignText
                .WordsIn(statement.Condition)
                .Select(word => statement.Instance is { } scope ? $"{scope}.{word}" : word)
                .Distinct(),
        ];
        Formula condition = formulas.Atom(statement.Condition, statement.Holds, names);
        Formula[] guard = statement.Applies.IsTrue ? [] : [formulas.Atom("branch taken", statement.Applies, [])];
        (Formula Formula, Signal? Bad) claim = statement.Kind switch
        {
            StatementKind.Cover => (
                formulas.Never(Chain.Of(Connective.And, [.. guard, condition])),
                statement.Applies & statement.Holds
            ),
            StatementKind.Live => (
                formulas.Under(TemporalOperator.G, Guarded(formulas.Under(TemporalOperator.F, condition))),
                null
            ),
            _ => (formulas.Invariant(Guarded(condition)), statement.Applies - statement.Holds),
        };
        var property = new ModelProperty(statement.Name, statement.Place, statement.Instance, claim.Formula)
        {
            HasName = true,
            IsCover = statement.Kind == StatementKind.Cover,
        };
        return new CircuitProperty(property, claim.Bad, place < 0 ? null : $"b{place}");

        Formula Guarded(Formula body) => Chain.Of(Connective.Implies, [.. guard, body]);
    }

    /// <summary>Each slot that is a bit of the design gets the first name of that.</summary>
    private IEnumerable<Symbol> SymbolsOf(char section, IEnumerable<int> slots)
    {
        Dictionary<Signal, string> names = Names
            .Where(name => !name.IsNumber)
            .DistinctBy(name => name.Bits[0])
            .ToDictionary(name => name.Bits[0], name => name.Name);
        return from slot in slots.Index()
               where names.ContainsKey(Netlist.Circuit.Slot(slot.Item))
               select new Symbol(section, slot.Index, names[Netlist.Circuit.Slot(slot.Item)]);
    }
}

/// <summary>A design as a model.</summary>
internal sealed class DesignModel(DesignCircuit design, AigerCircuit file, CircuitProperty[] properties, Budget budget)
    : AigerModel(design.Source, file, new AigerNames(design.Netlist.Circuit, design.Names), properties, budget)
{
    public DesignCircuit Design => design;
}
