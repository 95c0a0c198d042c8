using HsCheck.Input;

namespace HsCheck.Logic;

/// <summary>The binary connectives, loosest first.</summary>
internal enum Connective
{
    Iff,
    Implies,
    Or,
    And,
}

internal sealed class Not(Origin origin, Formula operand) : Formula(origin, operand)
{
    public Formula Operand => Operands[0];

    internal override Shape Shape { get; } = operand.Shape.Negated;
}

/// <summary>Two or more operands joined by one connective. A chain is one level deep, however long it is.</summary>
internal sealed class Chain : Formula
{
    private Chain(Connective connective, Formula[] operands)
        : base(operands[0].Origin, operands)
    {
        Connective = connective;
        Shape = Shape.OfChain(connective, operands);
    }

    public Connective Connective { get; }

    internal override Shape Shape { get; }

    /// <summary>Joins the operands. Parentheses that only repeat the connective's own grouping leave no trace.</summary>
    public static Formula Of(Connective connective, Formula[] operands)
    {
        if (operands.Length == 1)
            return operands[0];
        bool groupsRight = connective == Connective.Implies;
        if (operands[groupsRight ? ^1 : 0] is Chain { PrintsAsName: false } inner && inner.Connective == connective)
            operands = groupsRight ? [.. operands[..^1], .. inner.Operands] : [.. inner.Operands, .. operands[1..]];
        return new Chain(connective, operands);
    }
}

/// <summary>A diamond or a box.</summary>
internal sealed class Modality(Origin origin, Relation relation, bool isBox, Formula operand) : Formula(origin, operand)
{
    public Relation Relation => relation;

    public bool IsBox => isBox;

    public Formula Operand => Operands[0];

    internal override Shape Shape { get; } = operand.Shape.Under(relation, isBox);
}
