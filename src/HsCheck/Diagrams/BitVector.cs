using System.Numerics;

namespace HsCheck.Diagrams;

/// <summary>
/// An integer that depends on the slots: a diagram for each bit, in two's complement, and never wider than it needs.
/// </summary>
internal sealed class BitVector
{
    private const int Exact = int.MaxValue;

    private readonly Bdd[] _bits;

    /// <summary>From the lowest bit to the sign.</summary>
    private BitVector(IEnumerable<Bdd> bits)
    {
        Bdd[] all = [.. bits];
        int width = all.Length;
        while (width > 1 && all[width - 1].Equals(all[width - 2]))
            width--;
        _bits = all[..width];
    }

    public int Width => _bits.Length;

    public Bdd Sign => _bits[^1];

    private Kernel Kernel => Sign.Kernel;

    /// <summary>A bit at any place: past the width, the sign repeats.</summary>
    public Bdd this[int place] => place < 0 ? Kernel.False : _bits[Math.Min(place, Width - 1)];

    public static BitVector Of(Kernel kernel, BigInteger number) =>
        Of((int)number.GetBitLength() + 1, place => kernel.Constant(!(number >> place).IsEven));

    /// <summary>The number with these bits, of which the last is the sign.</summary>
    public static BitVector Of(int width, Func<int, Bdd> bit) => new(Enumerable.Range(0, width).Select(bit));

    public static BitVector Unsigned(Kernel kernel, IEnumerable<Bdd> bits) => new(bits.Append(kernel.False));

    public static BitVector Select(Bdd condition, BitVector then, BitVector otherwise) =>
        Bitwise(then, otherwise, condition.Select);

    public static BitVector Bitwise(BitVector left, BitVector right, Func<Bdd, Bdd, Bdd> combine) =>
        Of(Math.Max(left.Width, right.Width), place => combine(left[place], right[place]));

    public BitVector Not() => new(_bits.Select(bit => !bit));

    /// <summary>The number that the lowest bits spell.</summary>
    public BitVector Wrap(int width, bool isSigned) =>
        isSigned
            ? Of(Math.Min(width, Width), place => this[place])
            : Unsigned(Kernel, Enumerable.Range(0, width).Select(place => this[place]));

    /// <summary>The sum, of which only the lowest <paramref name="width"/> bits are right.</summary>
    public BitVector Plus(BitVector other, int width = Exact) => Sum(other, Kernel.False, width);

    public BitVector Minus(BitVector other, int width = Exact) => Sum(other.Not(), Kernel.True, width);

    public BitVector Times(BitVector other, int width = Exact)
    {
        if (other.Width > Width)
            return other.Times(this, width);
        BitVector product = Of(Kernel, 0);
        for (int place = 0; place < Math.Min(other.Width, width); place++)
        {
            if (other[place].IsFalse)
                continue;
            BitVector shifted = Shifted(place);
            BitVector changed = place == other.Width - 1 ? product.Minus(shifted, width) : product.Plus(shifted, width);
            product = Select(other[place], changed, product);
        }

        return product;
    }

    /// <summary>Division that rounds towards zero. Where the divisor is zero, the results mean nothing.</summary>
    public (BitVector Quotient, BitVector Remainder) DividedBy(BitVector divisor)
    {
        (BitVector dividend, BitVector magnitude) = (NegatedWhere(Sign), divisor.NegatedWhere(divisor.Sign));
        BitVector rest = Of(Kernel, 0);
        var quotient = new Bdd[dividend.Width];
        for (int place = dividend.Width - 1; place >= 0; place--)
        {
            rest = new BitVector([dividend[place], .. rest._bits]);
            quotient[place] = !rest.IsLess(magnitude);
            rest = quotient[place].IsFalse
                ? rest
                : Select(quotient[place], rest.Minus(magnitude), rest).Wrap(magnitude.Width, isSigned: false);
        }

        return (Unsigned(Kernel, quotient).NegatedWhere(Sign ^ divisor.Sign), rest.NegatedWhere(Sign));
    }

    /// <summary>Shifted left, or by a negative count right.</summary>
    public BitVector Shifted(int count) => Of(Math.Max(1, Width + count), place => this[place - count]);

    /// <summary>Shifted by an amount from 0 to <paramref name="width"/>. Only so many bits of a left shift are right.</summary>
    public BitVector Shifted(BitVector amount, bool isLeft, int width)
    {
        BitVector result = this;
        for (int place = 0; 1 << place <= width; place++)
        {
            BitVector moved = isLeft ? result.Shifted(1 << place).Wrap(width, isSigned: true) : result.Shifted(-(1 << place));
            result = Select(amount[place], moved, result);
        }

        return result;
    }

    public Bdd IsEqual(BitVector other)
    {
        Bdd equal = Kernel.True;
        for (int place = 0; place < Math.Max(Width, other.Width) && !equal.IsFalse; place++)
            equal -= this[place] ^ other[place];
        return equal;
    }

    public Bdd IsLess(BitVector other)
    {
        Bdd less = Kernel.False;
        int sign = Math.Max(Width, other.Width) - 1;
        for (int place = 0; place <= sign; place++)
            less = (this[place] ^ other[place]).Select(place == sign ? this[place] : other[place], less);
        return less;
    }

    public Bdd IsBetween(BigInteger low, BigInteger high) => !(IsLess(Of(Kernel, low)) | Of(Kernel, high).IsLess(this));

    private BitVector NegatedWhere(Bdd condition) =>
        condition.IsFalse ? this : Select(condition, Of(Kernel, 0).Minus(this), this);

    private BitVector Sum(BitVector other, Bdd carry, int width)
    {
        var sum = new Bdd[Math.Min(width, Math.Max(Width, other.Width) + 1)];
        for (int place = 0; place < sum.Length; place++)
        {
            Bdd differ = this[place] ^ other[place];
            sum[place] = differ ^ carry;
            carry = place + 1 < sum.Length ? differ.Select(carry, this[place]) : carry;
        }

        return new BitVector(sum);
    }
}
