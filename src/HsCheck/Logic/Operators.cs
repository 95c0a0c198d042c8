using HsCheck.Input;

namespace HsCheck.Logic;

/// <summary>The binary connectives, loosest first.</summary>
internal enum Connective
{
    Iff,
    Implies,
    Chop,
    Or,
    And,
}

internal sealed class Not(Origin origin, Formula operand) : Formula(origin, operand)
{
    public Formula Operand => Operands[0];

    /// <summary>Whether it was written <c>f xor g</c>. Its operand is then <c>f &lt;-&gt; g</c>.</summary>
    public bool IsXor { get; private init; }

    internal override Shape Shape { get; } = operand.Shape.Negated;

    public static Not Xor(Formula left, Formula right) => new(left.Origin, Chain.Iff(left, right)) { IsXor = true };

    internal override Formula With(Formula[] others) => new Not(Origin, others[0]) { IsXor = IsXor && others[0] is Chain };
}

/// <summary>Two or more operands joined by one connective. A chain is one level deep, however long it is.</summary>
internal sealed class Chain : Formula
{
    private Chain(Origin origin, Connective connective, Formula[] operands)
        : base(origin, operands)
    {
        Connective = connective;
        Shape = Shape.OfChain(connective, operands);
    }

    public Connective Connective { get; }

    /// <summary>The quantifier whose instances the operands are, if there was one.</summary>
    public Quantification? Quantification { get; private init; }

    /// <summary>
    /// Where an implication was written beside this equivalence without parentheses. SMV groups that the other way.
    /// </summary>
    public Origin? BareImplication { get; set; }

    internal override Shape Shape { get; }

    public static Chain Iff(Formula left, Formula right) => new(left.Origin, Connective.Iff, [left, right]);

    /// <summary>Joins the operands. Parentheses that only repeat the connective's own grouping leave no trace.</summary>
    public static Formula Of(Connective connective, Formula[] operands)
    {
        if (operands.Length == 1)
            return operands[0];
        bool groupsRight = connective == Connective.Implies;
        if (
            operands[groupsRight ? ^1 : 0] is Chain { LetName: null, Quantification: null } inner
            && inner.Connective == connective
        )
        {
            operands = groupsRight ? [.. operands[..^1], .. inner.Operands] : [.. inner.Operands, .. operands[1..]];
            return new Chain(operands[0].Origin, connective, operands) { BareImplication = inner.BareImplication };
        }
        return new Chain(operands[0].Origin, connective, operands);
    }

    public static Chain Of(Origin origin, bool isUniversal, Formula[] instances, Quantification written) =>
        new(origin, isUniversal ? Connective.And : Connective.Or, instances) { Quantification = written };

    internal override Formula With(Formula[] others) =>
        new Chain(Origin, Connective, others) { Quantification = Quantification, BareImplication = BareImplication };
}

/// <summary>A diamond or a box.</summary>
internal sealed class Modality(Origin origin, Relation relation, bool isBox, Formula operand) : Formula(origin, operand)
{
    public Relation Relation => relation;

    public bool IsBox => isBox;

    public Formula Operand => Operands[0];

    internal override Shape Shape { get; } = operand.Shape.Under(relation, isBox);

    internal override Formula With(Formula[] others) => new Modality(Origin, relation, isBox, others[0]);
}

/// <summary>A quantifier as it was written, and for each instance its binding, such as <c>i = 2</c>.</summary>
internal sealed record Quantification(string Text, string[] Instances);

/// <summary><c>f ; g</c>: the track splits at a shared state into one that satisfies f and one that satisfies g.</summary>
internal sealed class Chop(Origin origin, Formula first, Formula second) : Formula(origin, first, second)
{
    internal override Shape Shape { get; } =
        Shape.OfChain(Connective.And, [first, second]).In(Language.Hs) with
        {
            IsUniversal = false,
            IsExistential = false,
            HasExtendedAtom = true,
        };

    internal override Formula With(Formula[] others) => new Chop(Origin, others[0], others[1]);
}
