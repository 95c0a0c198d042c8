using System.Numerics;
using HsCheck.Formats.Smv.Syntax;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resources;

namespace HsCheck.Formats.Smv.Flat;

/// <summary>An expression that must be defined for all values of its variables.</summary>
/// <param name="Constraint">The Boolean that it is part of.</param>
/// <param name="Assigned">For an assignment: the variable, its value, where that was written, and that the value fits.</param>
internal sealed record Obligation(Expr Constraint, (SmvVariable Variable, Expr Value, int At, Expr Fits)? Assigned = null);

/// <summary>The meaning of an <see cref="Embedded"/> atom, and the names that it mentions.</summary>
internal sealed record SmvAtom(FlatModel Model, Expr Expression, string[] Names);

/// <summary>A constraint on initial states or on steps.</summary>
/// <param name="Expression">What it demands.</param>
/// <param name="At">Where it was written.</param>
/// <param name="Assigns">The variable, if it is an assignment that can always be satisfied after those that it depends on.</param>
/// <param name="IsInvariant">Whether every state satisfies it.</param>
internal sealed record Demand(Expr Expression, int At, SmvVariable? Assigns = null, bool IsInvariant = false);

/// <summary>An SMV model without modules: variables under their full names, and Boolean constraints without sets.</summary>
internal sealed class FlatModel(SourceText source)
{
    public SourceText Source => source;

    /// <summary>What the names of the file stand for.</summary>
    public Resolver? Resolver { get; set; }

    public List<SmvVariable> Variables { get; } = [];

    /// <summary>The definitions that have one value each, with arrays element by element.</summary>
    public OrderedDictionary<string, Expr> Defines { get; } = [];

    /// <summary>The names of the symbols, from <see cref="SmvType.FirstSymbol"/> on.</summary>
    public List<string> Symbols { get; } = [];

    /// <summary>The names of the processes, by the selector's value.</summary>
    public List<string> Processes { get; } = [];

    /// <summary>What an initial state satisfies, the invariants included.</summary>
    public List<Demand> InitialDemands { get; } = [];

    /// <summary>What a step satisfies, the invariants of its target included.</summary>
    public List<Demand> StepDemands { get; } = [];

    public IEnumerable<Expr> Initial => InitialDemands.Select(demand => demand.Expression);

    public IEnumerable<Expr> Steps => StepDemands.Select(demand => demand.Expression);

    public List<Obligation> Obligations { get; } = [];

    /// <summary>
    /// The variables that no assignment or constraint gives a next value. Like inputs, they may choose who moves.
    /// </summary>
    public List<SmvVariable> Free { get; } = [];

    public List<Formula> Justice { get; } = [];

    public List<Compassion> Compassions { get; } = [];

    public List<ModelProperty> Properties { get; } = [];

    public List<Warning> SkippedProperties { get; } = [];

    public static string Describe(SmvVariable input) =>
        input.Role == Role.Selector ? "'running'" : $"the input {Names.Cite(input.Name)}";

    /// <summary>A name without the quotes that NuSMV keeps as part of it.</summary>
    public static string Unquoted(string name) => name.Replace("\"", "", StringComparison.Ordinal);

    /// <exception cref="InputException">The atom is another model's.</exception>
    public SmvAtom MeaningOf(Embedded atom) =>
        atom.Meaning is SmvAtom meaning && meaning.Model == this ? meaning : throw Vocabulary.Foreign(atom);

    /// <summary>An expression of another text, as it would be read in <c>main</c>.</summary>
    /// <exception cref="InputException">It is wrong, at a place of that text.</exception>
    public Expr Read(SourceText text, Budget budget)
    {
        var tokens = new TokenStream(text, budget);
        Phrase phrase = new PhraseParser(tokens).Expression();
        if (tokens.Current.Kind != TokenKind.End)
            throw tokens.Unexpected("an operator or the end of the expression");
        Expr value = Resolver!.For(text, budget).Value(phrase, new Instance("", 0));
        return value.Type is { IsSet: false, Sort: not Sort.Array }
            ? value
            : throw text.Error(phrase.Start, $"expected a condition or a single value, but this is {value.Type}");
    }

    public string Show(BigInteger value, SmvType type) =>
        type.Sort == Sort.Boolean ? (value.IsZero ? "FALSE" : "TRUE")
        : type.HasSymbols && value >= SmvType.FirstSymbol ? Symbols[(int)(value - SmvType.FirstSymbol)]
        : $"{value}";

    public string Show(Domain domain) =>
        domain.Type.Sort switch
        {
            Sort.Boolean => "boolean",
            Sort.Word => $"{(domain.Type.IsSigned ? "signed" : "unsigned")} word[{domain.Type.Width}]",
            _ => domain.Enumeration is { } values
                ? $"{{{string.Join(", ", values.Select(value => Show(value, domain.Type)))}}}"
                : $"{domain.Low}..{domain.High}",
        };
}
