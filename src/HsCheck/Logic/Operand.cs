using System.Numerics;
using HsCheck.Input;
using HsCheck.Resources;

namespace HsCheck.Logic;

/// <summary>A side of a comparison.</summary>
internal abstract class Operand(Origin origin)
{
    public Origin Origin => origin;

    public virtual int Depth => 0;

    /// <summary>The names in it, from left to right.</summary>
    public IEnumerable<Reference> References()
    {
        var pending = new Stack<Operand>([this]);
        while (pending.TryPop(out Operand? next))
        {
            if (next is Reference reference)
            {
                yield return reference;
            }
            else if (next is Arithmetic arithmetic)
            {
                pending.Push(arithmetic.Right);
                pending.Push(arithmetic.Left);
            }
        }
    }

    /// <summary>The same arithmetic on other names.</summary>
    public Operand Map(Func<Reference, Operand> map) =>
        this switch
        {
            Reference name => map(name),
            Arithmetic step => new Arithmetic(origin, step.Operator, step.Left.Map(map), step.Right.Map(map)),
            _ => this,
        };

    public override string ToString() => FormulaPrinter.Print(this);
}

internal sealed class Literal(Origin origin, Value value, string? digits = null) : Operand(origin)
{
    public Value Value => value;

    /// <summary>As it was written. Alone on the left, digits may be a variable's name.</summary>
    public string? Digits => digits;
}

/// <summary>A name. Alone on one side it may turn out to be text; the model decides.</summary>
internal sealed class Reference(Origin origin, string name, bool isQuoted = false, bool isBound = false) : Operand(origin)
{
    public string Name => name;

    public bool IsQuoted => isQuoted;

    /// <summary>Whether a quantifier or a parameter supplied it.</summary>
    public bool IsBound => isBound;

    /// <inheritdoc cref="Letter.IsComputed"/>
    public bool IsComputed { get; init; }
}

internal enum ArithmeticOperator
{
    Plus,
    Minus,
    Times,
    Divide,
    Mod,
}

/// <summary>An operation on 64-bit integers.</summary>
internal sealed class Arithmetic : Operand
{
    public Arithmetic(Origin origin, ArithmeticOperator kind, Operand left, Operand right)
        : base(origin)
    {
        (Operator, Left, Right, Depth) = (kind, left, right, 1 + Math.Max(left.Depth, right.Depth));
        if (Depth > Limits.Nesting)
            throw origin.Error(Formula.TooDeep);
    }

    public ArithmeticOperator Operator { get; }

    public Operand Left { get; }

    public Operand Right { get; }

    public override int Depth { get; }

    public bool IsAdditive => Operator <= ArithmeticOperator.Minus;

    /// <summary>
    /// The number that an operand has. Null if a variable has none, or if a step fails; then that step is the culprit.
    /// </summary>
    public static Int128? Evaluate(Operand operand, Func<Reference, Int128?> numberOf, ref Arithmetic? culprit)
    {
        if (operand is not Arithmetic step)
            return operand is Literal literal ? literal.Value.Number : numberOf((Reference)operand);
        if (
            Evaluate(step.Left, numberOf, ref culprit) is not { } left
            || Evaluate(step.Right, numberOf, ref culprit) is not { } right
        )
        {
            return null;
        }
        BigInteger? result = step.Operator switch
        {
            ArithmeticOperator.Plus => (BigInteger)left + right,
            ArithmeticOperator.Minus => (BigInteger)left - right,
            ArithmeticOperator.Times => (BigInteger)left * right,
            ArithmeticOperator.Divide => right == 0 ? null : (BigInteger)(left / right),
            ArithmeticOperator.Mod => right == 0 ? null : (BigInteger)(left % right),
        };
        if (result >= long.MinValue && result <= long.MaxValue)
            return (long)result;
        culprit = step;
        return null;
    }

    /// <summary>Why this step failed.</summary>
    public string Failure(Func<Reference, Int128?> numberOf)
    {
        Arithmetic? none = null;
        bool dividesByZero = Operator >= ArithmeticOperator.Divide && Evaluate(Right, numberOf, ref none) == 0;
        return $"{Names.Cite(ToString())} {(dividesByZero ? "divides by zero" : "overflows 64 bits")}";
    }
}
