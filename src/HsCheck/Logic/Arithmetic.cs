using HsCheck.Input;
using HsCheck.Resources;

namespace HsCheck.Logic;

internal enum ArithmeticOperator
{
    Plus,
    Minus,
    Times,
    Min,
    Max,

    /// <summary>This and the next take only their left side.</summary>
    Abs,
    Bits,

    /// <summary>Written <c>/</c>. Once it is resolved it rounds, since an exact one has been multiplied out.</summary>
    Divide,
    Mod,

    /// <summary>Rounds towards zero, whatever stands beside it.</summary>
    Div,

    /// <summary>
    /// The left side times the sign of the right, and undefined where that is 0: what multiplying out leaves of a divisor.
    /// </summary>
    Signed,
}

/// <summary>What a result may be, and what <c>/</c> does.</summary>
internal enum Precision
{
    /// <summary>As in a model: it rounds, and a result past 64 bits is undefined.</summary>
    Bounded,
    Rounding,
    Exact,
}

/// <summary>An operation on numbers.</summary>
internal sealed class Arithmetic : Operand
{
    public Arithmetic(Origin origin, ArithmeticOperator kind, Operand left, Operand right)
        : base(origin.Through(right.Origin))
    {
        (Operator, Left, Right, Depth, Written) = (kind, left, right, 1 + Math.Max(left.Depth, right.Depth), this);
        Size = 1 + ((left as Arithmetic)?.Size ?? 1) + ((right as Arithmetic)?.Size ?? 1);
        if (Depth > Limits.Nesting)
            throw origin.Error(Formula.TooDeep);
    }

    public ArithmeticOperator Operator { get; }

    public Operand Left { get; }

    public Operand Right { get; }

    public override int Depth { get; }

    /// <summary>Its nodes, with a shared one counted for each use.</summary>
    public long Size { get; }

    /// <summary>What the user wrote that this is a step of.</summary>
    public Operand Written { get; init; }

    /// <summary>For <see cref="ArithmeticOperator.Bits"/>: which they are, and how that is spelt.</summary>
    public (Slice Slice, string Spelling) Selected { get; init; }

    public bool IsAdditive => Operator <= ArithmeticOperator.Minus;

    public bool Divides => Operator >= ArithmeticOperator.Divide;

    public static Arithmetic OfOne(Origin origin, ArithmeticOperator kind, Operand only, (Slice, string) selected = default) =>
        new(origin, kind, only, new Literal(origin, Value.Of(0))) { Selected = selected };

    /// <summary>
    /// The number that an operand has. Null if a variable has none, or if a step fails; then that step is the culprit.
    /// </summary>
    public static Rational? Evaluate(
        Operand operand,
        Func<Reference, Rational?> numberOf,
        ref Arithmetic? culprit,
        Precision precision = default
    )
    {
        if (operand is not Arithmetic step)
            return operand is Reference name ? numberOf(name) : (operand as Numeral)?.Value ?? ((Literal)operand).Value.Number;
        if (
            Evaluate(step.Left, numberOf, ref culprit, precision) is not { } left
            || Evaluate(step.Right, numberOf, ref culprit, precision) is not { } right
        )
        {
            return null;
        }

        Rational? result = step.Operator switch
        {
            ArithmeticOperator.Plus => left + right,
            ArithmeticOperator.Minus => left - right,
            ArithmeticOperator.Times => left * right,
            ArithmeticOperator.Min => (left - right).Sign < 0 ? left : right,
            ArithmeticOperator.Max => (left - right).Sign > 0 ? left : right,
            ArithmeticOperator.Abs => left * left.Sign,
            ArithmeticOperator.Bits => (Rational)step.Selected.Slice.Of(left.Numerator),
            >= ArithmeticOperator.Divide when right.Sign == 0 => (Rational?)null,
            ArithmeticOperator.Divide when precision == Precision.Exact => left / right,
            ArithmeticOperator.Divide or ArithmeticOperator.Div => (Rational)(left / right).Truncated,
            ArithmeticOperator.Mod => left - (right * (left / right).Truncated),
            _ => left * right.Sign,
        };
        if (result is { } number && (precision != Precision.Bounded || number.IsLong))
            return number;
        culprit = step;
        return null;
    }

    /// <summary>Why this step failed.</summary>
    public string Failure(Func<Reference, Rational?> numberOf)
    {
        Arithmetic? none = null;
        bool dividesByZero = Divides && Evaluate(Right, numberOf, ref none)?.Sign == 0;
        return $"{Names.Cite(Written.ToString())} {(dividesByZero ? "divides by zero" : "overflows 64 bits")}";
    }
}
