using HsCheck.Circuits;
using HsCheck.Logic;

namespace HsCheck.Models.Systems;

/// <summary>A formula's arithmetic and comparisons as gates.</summary>
internal static class Comparisons
{
    public static Signal Compare(BitVector left, Comparator comparator, BitVector right) =>
        comparator switch
        {
            Comparator.Equal => left.IsEqual(right),
            Comparator.NotEqual => !left.IsEqual(right),
            Comparator.Less => left.IsLess(right),
            Comparator.Greater => right.IsLess(left),
            Comparator.AtLeast => !left.IsLess(right),
            Comparator.AtMost => !right.IsLess(left),
        };

    /// <summary>The exact result, and where it fails: by a division by zero, or if asked by passing 64 bits.</summary>
    public static (BitVector Result, Signal Fails) Apply(BitVector left, Arithmetic step, BitVector right, bool mayOverflow)
    {
        (ArithmeticOperator kind, Slice slice) = (step.Operator, step.Selected.Slice);
        BitVector result = kind switch
        {
            ArithmeticOperator.Min => BitVector.Select(left.IsLess(right), left, right),
            ArithmeticOperator.Max => BitVector.Select(left.IsLess(right), right, left),
            ArithmeticOperator.Abs => left.Absolute(),
            ArithmeticOperator.Bits => left.Shifted(-slice.Place).Wrap(slice.Width, slice.IsSigned),
            ArithmeticOperator.Plus => left.Plus(right),
            ArithmeticOperator.Minus => left.Minus(right),
            ArithmeticOperator.Times => left.Times(right),
            ArithmeticOperator.Divide or ArithmeticOperator.Div => left.DividedBy(right).Quotient,
            ArithmeticOperator.Signed => BitVector.Select(right.Sign, BitVector.Of(left.Sign.Circuit, 0).Minus(left), left),
            ArithmeticOperator.Mod => left.DividedBy(right).Remainder,
        };
        Signal never = left.Sign.Circuit.False;
        Signal dividesByZero = kind >= ArithmeticOperator.Divide ? right.IsBetween(0, 0) : never;
        return (
            result,
            dividesByZero
                | (
                    mayOverflow && kind != ArithmeticOperator.Bits && result.Width > 64
                        ? !result.IsBetween(long.MinValue, long.MaxValue)
                        : never
                )
        );
    }
}
