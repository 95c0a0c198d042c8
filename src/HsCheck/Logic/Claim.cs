using HsCheck.Collections;

namespace HsCheck.Logic;

/// <summary>
/// That a formula has a value. This is the normal form in which everything reads a formula: a negation is a change of value, so
/// no question about its form has to know the ways to spell it.
/// </summary>
internal readonly record struct Claim(Formula Formula, bool Value)
{
    /// <summary>Whether it takes more than a run's first step to tell.</summary>
    public bool IsAboutRun => Formula is not Stated && Formula.Shape.Languages.HasFlag(Language.Ltl);

    /// <summary>Whether any one of its <see cref="Operands"/> makes it true.</summary>
    public bool OneDecides =>
        Formula is Chain { Connective: not Connective.Iff } chain && Value != (chain.Connective == Connective.And);

    /// <summary>Whether it says just that all its <see cref="Operands"/> are true.</summary>
    public bool NeedsAll => Formula is Not or Chain { Connective: not Connective.Iff } && !OneDecides;

    /// <summary>Whether its operator speaks of every run, as one of LTL does.</summary>
    public bool IsOfEveryRun =>
        Formula is Temporal temporal && temporal.Quantifier != (Value ? PathQuantifier.Exists : PathQuantifier.All);

    /// <summary>A formula that is true exactly where the claim is.</summary>
    public Formula Asserted =>
        Value ? Formula
        : Formula is Not { LetName: null } not ? not.Operand
        : new Not(Formula.Origin, Formula);

    public Claim Denial => this with { Value = !Value };

    /// <summary>The same claim without leading negations.</summary>
    public Claim Bare => DepthFirst.From(this, claim => claim.Formula is Not ? claim.Operands() : []).Last();

    /// <summary>
    /// What it says of every related track, or of every time within its bounds on every run, if that is all that it says.
    /// </summary>
    public Claim? Boxed =>
        Formula switch
        {
            Modality modality when modality.IsBox == Value => Operands()[0],
            Temporal { Operator: TemporalOperator.G or TemporalOperator.F } temporal
                when temporal.IsDual == Value && IsOfEveryRun => Operands()[0],
            _ => null,
        };

    /// <summary>What it says is always so: with <c>always</c>, <c>G</c> or <c>AG</c>, or by denying their duals.</summary>
    public Claim? Always =>
        Formula is Modality { Relation: Relation.Within } or Temporal { Bounds: (0, null), Times: null } ? Boxed : null;

    /// <summary>What it says comes true at some time, if that is all that it says.</summary>
    public Claim? Eventually => Denial.Always?.Denial;

    /// <summary>
    /// Distinct claims that together say the same. In CTL and LTL, what speaks of one step stays whole, with its guards.
    /// </summary>
    public IEnumerable<Claim> Conjuncts(Language language)
    {
        return DepthFirst.From(this, claim => Opens(claim) ? claim.Operands() : []).Where(claim => !Opens(claim));

        bool Opens(Claim claim) => claim.NeedsAll && (language == Language.Hs || claim.Formula.Shape.Languages != Language.None);
    }

    /// <summary>
    /// This claim, and each one about a subformula that can help it. They go into <c>sofar</c>, and into no other atom.
    /// </summary>
    public IEnumerable<Claim> WithHelpers() => DepthFirst.From(this, claim => claim.Helpers());

    /// <summary>
    /// Each operand with the value that helps the formula to have its own. In an equivalence, so does the other value.
    /// </summary>
    public Claim[] Operands()
    {
        int premises = Formula is Not ? 1 : Formula is Chain { Connective: Connective.Implies } ? Formula.Operands.Length - 1 : 0;
        var claims = new Claim[Formula.Operands.Length];
        for (int index = 0; index < claims.Length; index++)
            claims[index] = new Claim(Formula.Operands[index], Value == index >= premises);
        return claims;
    }

    public Claim[] Helpers() =>
        Formula switch
        {
            Atom and not Sofar => [],
            Chain { Connective: Connective.Iff } => [.. Operands(), .. Operands().Select(operand => operand.Denial)],
            _ => Operands(),
        };
}
