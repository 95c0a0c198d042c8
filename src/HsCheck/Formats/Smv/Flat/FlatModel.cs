using System.Numerics;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;

namespace HsCheck.Formats.Smv.Flat;

/// <summary>An expression that must be defined for all values of its variables.</summary>
/// <param name="Constraint">The Boolean that it is part of.</param>
/// <param name="Assigned">For an assignment: the variable, its value, where that was written, and that the value fits.</param>
internal sealed record Obligation(Expr Constraint, (SmvVariable Variable, Expr Value, int At, Expr Fits)? Assigned = null);

/// <summary>The meaning of an <see cref="Embedded"/> atom, and the names that it mentions.</summary>
internal sealed record SmvAtom(FlatModel Model, Expr Expression, string[] Names);

/// <summary>An SMV model without modules: variables under their full names, and Boolean constraints without sets.</summary>
internal sealed class FlatModel(SourceText source)
{
    public SourceText Source => source;

    public List<SmvVariable> Variables { get; } = [];

    /// <summary>The definitions that have one value each, with arrays element by element.</summary>
    public OrderedDictionary<string, Expr> Defines { get; } = [];

    /// <summary>The names of the symbols, from <see cref="SmvType.FirstSymbol"/> on.</summary>
    public List<string> Symbols { get; } = [];

    /// <summary>The names of the processes, by the selector's value.</summary>
    public List<string> Processes { get; } = [];

    /// <summary>What an initial state satisfies, the invariants included.</summary>
    public List<Expr> Initial { get; } = [];

    /// <summary>What every state satisfies.</summary>
    public List<Expr> Invariants { get; } = [];

    /// <summary>What a step satisfies, the invariants of its target included.</summary>
    public List<Expr> Steps { get; } = [];

    public List<Obligation> Obligations { get; } = [];

    /// <summary>
    /// The variables that no assignment or constraint gives a next value. Like inputs, they may choose who moves.
    /// </summary>
    public List<SmvVariable> Free { get; } = [];

    /// <summary>Whether its form alone shows that every state has a successor.</summary>
    public bool IsTotal { get; set; }

    public List<Formula> Justice { get; } = [];

    public List<Compassion> Compassions { get; } = [];

    public List<ModelProperty> Properties { get; } = [];

    public List<Warning> SkippedProperties { get; } = [];

    public static string Describe(SmvVariable input) =>
        input.Role == Role.Selector ? "'running'" : $"the input {Names.Cite(input.Name)}";

    /// <summary>A name without the quotes that NuSMV keeps as part of it.</summary>
    public static string Unquoted(string name) => name.Replace("\"", "", StringComparison.Ordinal);

    public string Show(BigInteger value, SmvType type) =>
        type.Sort == Sort.Boolean ? (value.IsZero ? "FALSE" : "TRUE")
        : type.HasSymbols && value >= SmvType.FirstSymbol ? Symbols[(int)(value - SmvType.FirstSymbol)]
        : $"{value}";

    public string Show(Domain domain) =>
        domain.Type.Sort switch
        {
            Sort.Boolean => "boolean",
            Sort.Word => $"{(domain.Type.IsSigned ? "signed" : "unsigned")} word[{domain.Type.Width}]",
            _ => domain.Listed is { } values
                ? $"{{{string.Join(", ", values.Select(value => Show(value, domain.Type)))}}}"
                : $"{domain.Low}..{domain.High}",
        };
}
