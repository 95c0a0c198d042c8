using HsCheck.Logic;

namespace HsCheck.Engines.Runs;

/// <summary>That a run gives an LTL formula a value.</summary>
internal readonly record struct Claim(Formula Formula, bool Value)
{
    /// <summary>Whether it takes more than the run's first step to tell.</summary>
    public bool IsAboutRun => Formula is not Stated && Formula.Shape.Languages.HasFlag(Language.Ltl);

    /// <summary>Whether any one of its <see cref="Operands"/> makes it true.</summary>
    public bool OneDecides => Formula is Chain chain && Value != (chain.Connective == Connective.And);

    /// <summary>A formula that is true exactly where the claim is.</summary>
    public Formula Asserted => Value ? Formula : new Not(Formula.Origin, Formula);

    public Claim Denial => this with { Value = !Value };

    /// <summary>What it says comes true at some time, if that is all that it says.</summary>
    public Claim? Eventually => Under(Value ? TemporalOperator.F : TemporalOperator.G);

    /// <summary>What it says is true at all times, if that is all that it says.</summary>
    public Claim? Always => Under(Value ? TemporalOperator.G : TemporalOperator.F);

    /// <summary>Distinct claims that together say the same. What speaks of one step stays whole, with its guards.</summary>
    public IEnumerable<Claim> Conjuncts()
    {
        (var pending, var seen) = (new Stack<Claim>([this]), new HashSet<Claim>());
        while (pending.TryPop(out Claim claim))
        {
            if (!seen.Add(claim))
                continue;
            bool needsAll = claim.Formula is Not or Chain { Connective: not Connective.Iff } && !claim.OneDecides;
            if (needsAll && claim.IsAboutRun)
                Array.ForEach([.. Enumerable.Reverse(claim.Operands())], pending.Push);
            else
                yield return claim;
        }
    }

    /// <summary>Each operand with the value that helps the formula to have its own.</summary>
    public Claim[] Operands()
    {
        (Formula formula, bool value) = this;
        return
        [
            .. formula.Operands.Select(
                (operand, index) =>
                    new Claim(operand, value == (Polarities.Of(formula, index, Polarity.Positive) == Polarity.Positive))
            ),
        ];
    }

    private Claim? Under(TemporalOperator kind) =>
        Formula is Temporal { Quantifier: PathQuantifier.None, Bounds: (0, null), Times: null } temporal
        && temporal.Operator == kind
            ? Operands()[0]
            : null;
}
