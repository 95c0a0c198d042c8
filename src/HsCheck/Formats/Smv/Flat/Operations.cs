using System.Diagnostics;
using System.Numerics;

namespace HsCheck.Formats.Smv.Flat;

/// <summary>The meaning of the strict operators on plain numbers.</summary>
internal static class Operations
{
    /// <summary>Null where the operation is undefined.</summary>
    public static BigInteger? Apply(Op op, SmvType type, BigInteger left, BigInteger right)
    {
        BigInteger? exact = op switch
        {
            Op.Not => ~left,
            Op.And => left & right,
            Op.Or => left | right,
            Op.Xor => left ^ right,
            Op.Equal => left == right ? 1 : 0,
            Op.Less => left < right ? 1 : 0,
            Op.Plus => left + right,
            Op.Minus => left - right,
            Op.Times => left * right,
            Op.Divide => right.IsZero ? null : BigInteger.Divide(left, right),
            Op.Mod => right.IsZero ? null : BigInteger.Remainder(left, right),
            Op.ShiftLeft or Op.ShiftRight when right < 0 || right > type.Width => null,
            Op.ShiftLeft => left << (int)right,
            Op.ShiftRight => left >> (int)right,
            Op.Cast => left,
            _ => throw new UnreachableException(),
        };
        return exact is { } number ? type.Wrap(number) : null;
    }
}
