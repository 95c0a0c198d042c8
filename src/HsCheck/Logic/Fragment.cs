namespace HsCheck.Logic;

/// <summary>
/// A logic or a fragment of HS, the complexity of its model checking, and the engine that <c>auto</c> gives it on listed
/// states.
/// </summary>
internal sealed record Fragment(string Name, string Complexity, Engine Engine)
{
    private const string ExponentialSpace = "in EXPSPACE, PSPACE-hard";

    private const string OnLineWithMeasures =
        "decidable, unless a balance stands under a modality that follows the line of time, or is undecidable in any time";

    private static readonly Fragment Prop = new("Prop", "coNP-complete", Engine.Descriptor);
    public static readonly Fragment Universal = new("∀AĀBE", "coNP-complete", Engine.Descriptor);
    public static readonly Fragment NoParts = new("AĀB̄Ē", "PSPACE-complete", Engine.Recursive);
    private static readonly Fragment NoSuffixes = new("AĀBB̄Ē", ExponentialSpace, Engine.Representative);
    private static readonly Fragment NoPrefixes = new("AĀEB̄Ē", ExponentialSpace, Engine.Representative);
    private static readonly Fragment Full = new(
        "HS",
        "decidable in non-elementary time, EXPSPACE-hard with ^k",
        Engine.Representative
    );
    private static readonly Fragment Extended = new("extended HS", "decidable in non-elementary time", Engine.Representative);

    private static readonly Fragment Measuring = Extended with
    {
        Complexity = "decidable, unless a counterexample needs several balances, or one on many stretches",
    };
    private static readonly Fragment OfSentences = new("sentence", "that of its meaning", Engine.Representative);
    private static readonly Fragment Ctl = new("CTL", "linear in the model and in the formula", Engine.Runs);
    private static readonly Fragment Ltl = new("LTL", "PSPACE-complete without sofar, and linear in the model", Engine.Runs);
    private static readonly Fragment Invariant = new("invariant", "linear in the model", Engine.Runs);

    /// <summary>The paper's bounds, and its engines for fragments, are for branching time.</summary>
    public static Fragment Of(Formula formula, Time time) =>
        Of(formula) is var own && formula.Language == Language.Hs && time.For(formula) != Time.Branching
            ? own with
            {
                Complexity = own == Measuring ? OnLineWithMeasures : Extended.Complexity,
                Engine = Engine.Representative,
            }
            : own;

    private static Fragment Of(Formula formula) =>
        formula.Shape switch
        {
            { Languages: Language.Sentence } => OfSentences,
            { Languages: Language.Ctl } => Ctl,
            { Languages: Language.Ltl } => Ltl,
            { Languages: Language.Invariant } => Invariant,
            { HasExtendedAtom: true } => formula.Nodes(intoAtoms: false).Any(node => node is MeasureComparison)
                ? Measuring
                : Extended,
            { IsPropositional: true } => Prop,
            { IsUniversal: true } => Universal,
            var shape => (shape.Relations & RelationSet.Parts) switch
            {
                RelationSet.None => NoParts,
                RelationSet.B => NoSuffixes,
                RelationSet.E => NoPrefixes,
                _ => Full,
            },
        };
}
