using System.Numerics;

namespace HsCheck.Circuits;

/// <summary>
/// An integer that depends on the slots: a signal for each bit, in two's complement. Interval arithmetic bounds its values, and
/// it has no more bits than those need, so a sum of small numbers stays small.
/// </summary>
internal sealed class BitVector
{
    private const int Exact = int.MaxValue;

    private readonly Signal[] _bits;

    /// <summary>From the lowest bit to the sign.</summary>
    private BitVector(Signal[] bits)
    {
        int width = bits.Length;
        while (width > 1 && bits[width - 1] == bits[width - 2])
            width--;
        _bits = width == bits.Length ? bits : bits[..width];
        BigInteger half = BigInteger.One << (width - 1);
        (Low, High) = (Sign.IsFalse ? 0 : -half, Sign.IsTrue ? -1 : half - 1);
    }

    public int Width => _bits.Length;

    public Signal Sign => _bits[^1];

    private BigInteger Low { get; init; }

    private BigInteger High { get; init; }

    private BigInteger Magnitude => BigInteger.Max(-Low, High);

    private Circuit Circuit => Sign.Circuit;

    /// <summary>A bit at any place: past the width, the sign repeats.</summary>
    public Signal this[int place] => place < 0 ? Circuit.False : _bits[Math.Min(place, Width - 1)];

    public static BitVector Of(Circuit circuit, BigInteger number) =>
        new(Bits(WidthFor(number, number), place => circuit.Constant(!(number >> place).IsEven))) { Low = number, High = number };

    /// <summary>The number with these bits, of which the last is the sign.</summary>
    public static BitVector Of(int width, Func<int, Signal> bit) => new(Bits(width, bit));

    public static BitVector Unsigned(Circuit circuit, IEnumerable<Signal> bits) => new([.. bits, circuit.False]);

    public static BitVector Select(Signal condition, BitVector then, BitVector otherwise)
    {
        if (condition.IsTrue || condition.IsFalse)
            return condition.IsTrue ? then : otherwise;
        return Bitwise(then, otherwise, condition.Select)
            .Between(BigInteger.Min(then.Low, otherwise.Low), BigInteger.Max(then.High, otherwise.High));
    }

    public static BitVector Bitwise(BitVector left, BitVector right, Func<Signal, Signal, Signal> combine) =>
        Of(Math.Max(left.Width, right.Width), place => combine(left[place], right[place]));

    public BitVector Not() => new(Array.ConvertAll(_bits, bit => !bit)) { Low = ~High, High = ~Low };

    public BitVector Absolute() => Sign.IsFalse ? this : NegatedWhere(Sign).Between(BigInteger.Max(0, -High), Magnitude);

    /// <summary>The number that the lowest bits spell.</summary>
    public BitVector Wrap(int width, bool isSigned)
    {
        if (isSigned ? Width <= width : Sign.IsFalse && Width <= width + 1)
            return this;
        return isSigned ? Of(width, place => this[place]) : Unsigned(Circuit, Bits(width, place => this[place]));
    }

    /// <summary>The sum, of which only the lowest <paramref name="width"/> bits are right.</summary>
    public BitVector Plus(BitVector other, int width = Exact) => Sum(other, carry: 0, width);

    public BitVector Minus(BitVector other, int width = Exact) => Sum(other.Not(), carry: 1, width);

    public BitVector Times(BitVector other, int width = Exact)
    {
        if (other.Width > Width)
            return other.Times(this, width);
        BitVector product = Of(Circuit, 0);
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

    /// <summary>Restoring division, which rounds towards zero. Where the divisor is zero, the results mean nothing.</summary>
    public (BitVector Quotient, BitVector Remainder) DividedBy(BitVector divisor)
    {
        (BitVector dividend, BitVector magnitude) = (Absolute(), divisor.Absolute());
        BigInteger greatestRest = BigInteger.Max(0, magnitude.High - 1);
        BitVector rest = Of(Circuit, 0);
        var quotient = new Signal[dividend.Width];
        for (int place = dividend.Width - 1; place >= 0; place--)
        {
            rest = new BitVector([dividend[place], .. rest._bits]).Between(0, (2 * rest.High) + 1);
            quotient[place] = !rest.IsLess(magnitude);
            if (!quotient[place].IsFalse)
                rest = Select(quotient[place], rest.Minus(magnitude), rest).Between(0, greatestRest);
        }

        BigInteger greatestQuotient = dividend.High / BigInteger.Max(1, magnitude.Low);
        return (
            Unsigned(Circuit, quotient).Between(0, greatestQuotient).NegatedWhere(Sign ^ divisor.Sign),
            rest.NegatedWhere(Sign)
        );
    }

    /// <summary>Shifted left, or by a negative count right.</summary>
    public BitVector Shifted(int count) =>
        Of(Math.Max(1, Width + count), place => this[place - count]).Between(Low << count, High << count);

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

    public Signal IsEqual(BitVector other)
    {
        Signal equal = Circuit.Constant(Low <= other.High && other.Low <= High);
        for (int place = 0; place < Math.Max(Width, other.Width) && !equal.IsFalse; place++)
            equal -= this[place] ^ other[place];
        return equal;
    }

    public Signal IsLess(BitVector other)
    {
        if (High < other.Low || Low >= other.High)
            return Circuit.Constant(High < other.Low);
        Signal less = Circuit.False;
        int sign = Math.Max(Width, other.Width) - 1;
        for (int place = 0; place <= sign; place++)
            less = (this[place] ^ other[place]).Select(place == sign ? this[place] : other[place], less);
        return less;
    }

    public Signal IsBetween(BigInteger low, BigInteger high) => !(IsLess(Of(Circuit, low)) | Of(Circuit, high).IsLess(this));

    private static int WidthFor(BigInteger low, BigInteger high) => (int)Math.Max(low.GetBitLength(), high.GetBitLength()) + 1;

    private static Signal[] Bits(int width, Func<int, Signal> bit)
    {
        var bits = new Signal[width];
        for (int place = 0; place < width; place++)
            bits[place] = bit(place);
        return bits;
    }

    /// <summary>The same number, which is known to lie within bounds. Its higher bits can only repeat the sign.</summary>
    private BitVector Between(BigInteger low, BigInteger high)
    {
        Signal[] bits = Bits(WidthFor(low, high), place => this[place]);
        if (low >= 0 || high < 0)
            bits[^1] = Circuit.Constant(high < 0);
        return new BitVector(bits) { Low = low, High = high };
    }

    private BitVector NegatedWhere(Signal condition) =>
        condition.IsFalse ? this : Select(condition, Of(Circuit, 0).Minus(this), this);

    /// <summary>A ripple-carry adder.</summary>
    private BitVector Sum(BitVector other, int carry, int width)
    {
        (BigInteger low, BigInteger high) = (Low + other.Low + carry, High + other.High + carry);
        var sum = new Signal[Math.Min(width, WidthFor(low, high))];
        Signal carried = Circuit.Constant(carry == 1);
        for (int place = 0; place < sum.Length; place++)
        {
            Signal differ = this[place] ^ other[place];
            sum[place] = differ ^ carried;
            if (place + 1 < sum.Length)
                carried = differ.Select(carried, this[place]);
        }

        return WidthFor(low, high) <= width ? new BitVector(sum).Between(low, high) : new BitVector(sum);
    }
}
