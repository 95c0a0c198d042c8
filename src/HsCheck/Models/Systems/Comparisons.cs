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
    public static (BitVector Result, Signal Fails) Apply(
        BitVector left,
        ArithmeticOperator kind,
        BitVector right,
        bool mayOverflow
    )
    {
        BitVector result = kind switch
        {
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
            dividesByZero | (mayOverflow && result.Width > 64 ? !result.IsBetween(long.MinValue, long.MaxValue) : never)
        );
    }
}
