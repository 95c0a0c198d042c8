using System.Numerics;

namespace HsCheck.Logic;

/// <summary>
/// The logics that a formula's operators belong to, outside its braces and <c>sofar</c>. A whole formula has at most one.
/// </summary>
[Flags]
internal enum Language
{
    None = 0,
    Hs = 1,
    Ctl = 2,
    Ltl = 4,
    Invariant = 8,
    Sentence = 16,
}

/// <summary>The rules that keep a formula in one logic.</summary>
internal static class Languages
{
    private const string Bridges =
        "two bridges join the logics: CTL inside braces, as in [A]last{EF p}, and sofar(f) in LTL, as in G sofar(<E>p)";

    private const string StandsAlone = "a sentence is a whole check, perhaps under forall; no other operator takes one";

    public static string Name(this Language language) =>
        language == Language.Invariant ? "invariant"
        : language == Language.Sentence ? "a sentence"
        : language.ToString().ToUpperInvariant();

    /// <summary>The formula in its one logic, which settles what <c>duration &lt; 5</c> is.</summary>
    /// <exception cref="InputException">The formula mixes logics, or is HS and has a comparison outside braces.</exception>
    public static Formula RequireOne(Formula formula)
    {
        if (formula.Language.HasFlag(Language.Sentence))
            return IsOfSentences(formula) ? formula : throw formula.Origin.Error(StandsAlone);
        if (formula is { Language: Language.Hs, Shape.HasBareComparison: true })
            formula = formula.Map(intoAtoms: false, node => (node as Condition)?.InHs?.Invoke() ?? node);
        if (!BitOperations.IsPow2((int)formula.Language))
        {
            Formula[] operators =
            [
                .. formula
                    .Nodes(intoAtoms: false)
                    .Where(node => OwnOf(node) != Language.None)
                    .OrderBy(node => node.Origin.Offset),
            ];
            Formula stranger = operators.First(node => OwnOf(node) != OwnOf(operators[0]));
            throw stranger.Origin.Error(
                $"this formula mixes {OwnOf(operators[0]).Name()} and {OwnOf(stranger).Name()}; {Bridges}"
            );
        }

        return formula.Language != Language.Hs || !formula.Shape.HasBareComparison
            ? formula
            : throw formula
                .Nodes(intoAtoms: false)
                .OfType<Condition>()
                .First()
                .SignOrigin.Error("a comparison of a variable goes in braces, as in {x = 3}");
    }

    /// <exception cref="InputException">The formula is not in HS.</exception>
    public static Formula RequireHs(Formula formula, string user) =>
        RequireOne(formula) is { Language: Language.Hs } inHs
            ? inHs
            : throw formula.Origin.Error(
                $"{user} takes an HS formula, and this one is {formula.Language.Name()}{(formula.Language == Language.Sentence ? "" : "; CTL may stand inside braces")}"
            );

    /// <exception cref="InputException">The formula says more than what is so in one state.</exception>
    public static Formula RequireState(Formula formula) =>
        formula.Shape.Languages.HasFlag(Language.Ltl)
            ? throw formula
                .Nodes(intoAtoms: false)
                .First(node => OwnOf(node) == Language.Ltl)
                .Origin.Error($"LTL speaks of a run, so it cannot describe a single state; {Bridges}")
            : formula;

    /// <exception cref="InputException">The formula is no condition on one state or step.</exception>
    public static Formula RequireFairness(Formula formula) => RequireOfOneState(formula, "a fairness condition");

    /// <inheritdoc cref="RequireFairness"/>
    public static Formula RequireOfOneState(Formula formula, string role) =>
        formula.Shape.Languages == Language.None && !formula.Nodes(intoAtoms: true).OfType<Temporal>().Any()
            ? formula
            : throw formula.Origin.Error($"{role} speaks of one state, so it takes no modality and no temporal operator");

    private static bool IsOfSentences(Formula formula) =>
        formula is Sentence || (formula is Chain { Connective: Connective.And } && formula.Operands.All(IsOfSentences));

    private static Language OwnOf(Formula node) =>
        node switch
        {
            Temporal temporal => temporal.Quantifier == PathQuantifier.None ? Language.Ltl : Language.Ctl,
            Modality or Chop => Language.Hs,
            Atom => node.Shape.Languages,
            _ => Language.None,
        };
}
