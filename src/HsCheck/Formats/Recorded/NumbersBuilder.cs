using System.Numerics;
using HsCheck.Collections;
using HsCheck.Logic;
using HsCheck.Recordings;
using HsCheck.Resources;

namespace HsCheck.Formats.Recorded;

/// <summary>
/// Collects decimals as multiples of the smallest place that any of them has: in 64 bits for as long as they fit.
/// </summary>
internal sealed class NumbersBuilder(int capacity, Budget budget)
{
    private static readonly long[] Powers = [.. Enumerable.Range(0, 19).Select(power => (long)BigInteger.Pow(10, power))];

    private long[] _small = budget.Allocate<long>(capacity);
    private BigInteger[]? _large;
    private int _places;

    public int Count { get; private set; }

    public void Add(long digits, int places)
    {
        bool fits = _large is null && (places == _places || (places < _places && TryScale(ref digits, _places - places)));
        if (!fits)
        {
            Add((BigInteger)digits, places);
            return;
        }

        if (Count == _small.Length)
            Grow(Count + 1);
        _small[Count++] = digits;
    }

    public void Add(BigInteger digits, int places)
    {
        if (places > _places)
            Refine(places);
        digits *= places == _places ? BigInteger.One : BigInteger.Pow(10, _places - places);
        if (_large is null && digits.GetBitLength() < 64)
        {
            Add((long)digits, _places);
            return;
        }

        _large ??= Enlarged();
        Arrays.Ensure(ref _large, Count + 1);
        _large[Count++] = digits;
    }

    /// <summary>Adds the last number again, so many times.</summary>
    public void Repeat(int times)
    {
        Grow(Count + times);
        if (_large is null)
            _small.AsSpan(Count, times).Fill(_small[Count - 1]);
        else
            _large.AsSpan(Count, times).Fill(_large[Count - 1]);
        Count += times;
    }

    public void Clear() => Count = 0;

    public Numbers Build()
    {
        var unit = new Rational(1, BigInteger.Pow(10, _places));
        return _large is null ? Numbers<long>.Of(_small, unit, Count) : Numbers<BigInteger>.Of(_large, unit, Count);
    }

    private static bool TryScale(ref long digits, int places)
    {
        Int128 scaled = places < Powers.Length ? Math.BigMul(digits, Powers[places]) : Int128.MaxValue;
        if (scaled < long.MinValue || scaled > long.MaxValue)
            return false;
        digits = (long)scaled;
        return true;
    }

    private void Grow(int length)
    {
        if (_large is not null)
        {
            Arrays.Ensure(ref _large, length);
        }
        else if (length > _small.Length)
        {
            long[] longer = budget.Allocate<long>((int)Math.Max(length, _small.Length * 3L / 2));
            _small.CopyTo(longer, 0);
            _small = longer;
        }
    }

    private BigInteger[] Enlarged()
    {
        BigInteger[] large = [.. _small.Take(Count).Select(value => (BigInteger)value)];
        _small = [];
        return large;
    }

    private void Refine(int places)
    {
        BigInteger factor = BigInteger.Pow(10, places - _places);
        if (_large is null && (BigInteger.Max(1, Build().Magnitude) * factor).GetBitLength() >= 64)
            _large = Enlarged();
        budget.Spend(Count);
        for (int row = 0; row < Count; row++)
        {
            if (_large is null)
                _small[row] *= (long)factor;
            else
                _large[row] *= factor;
        }

        _places = places;
    }
}
