using System.Numerics;

namespace HsCheck.Recordings;

/// <summary>The greatest, or the least, of each block of 16 values, of each 16 such blocks, and so on.</summary>
internal sealed class RangeTree<T>
    where T : struct, INumber<T>
{
    private const int Bits = 4;
    private const int Mask = (1 << Bits) - 1;

    private readonly bool _isGreatest;
    private readonly T[][] _levels;

    // The extreme of all blocks up to one, and from one on. They settle most searches that reach an end.
    private readonly T[] _upTo;
    private readonly T[] _from;

    public RangeTree(T[] values, bool isGreatest)
    {
        _isGreatest = isGreatest;
        List<T[]> levels = [values];
        do
        {
            levels.Add(Blocks(levels[^1]));
        } while (levels[^1].Length > 1);
        (_levels, _upTo, _from) = ([.. levels], [.. levels[1]], [.. levels[1]]);
        for (int block = 1; block < _upTo.Length; block++)
        {
            _upTo[block] = Better(_upTo[block], _upTo[block - 1]);
            _from[^(block + 1)] = Better(_from[^(block + 1)], _from[^block]);
        }
    }

    /// <summary>The extreme between two indices, both included.</summary>
    public T Over(int low, int high)
    {
        T best = _levels[0][low];
        for (int level = 0; low <= high; level++, low >>= Bits, high >>= Bits)
        {
            for (; low <= high && (low & Mask) != 0; low++)
                best = Better(best, _levels[level][low]);
            for (; low <= high && (high & Mask) != Mask; high--)
                best = Better(best, _levels[level][high]);
            if (low > high)
                break;
        }

        return best;
    }

    /// <summary>The lowest or the highest index in a range whose value is at least as extreme as a bound; -1 if none is.</summary>
    public int Seek(int low, int high, T bound, bool isLowest)
    {
        if (low > high || !Reaches(_from[low >> Bits], bound) || !Reaches(_upTo[high >> Bits], bound))
            return -1;
        (int level, int index, int step, int edge) = isLowest ? (0, low, 1, 0) : (0, high, -1, Mask);
        while (isLowest ? index <= high >> (Bits * level) : index >= low >> (Bits * level))
        {
            if (!Reaches(_levels[level][index], bound))
            {
                for (index += step; (index & Mask) == edge && level + 1 < _levels.Length; level++)
                    index >>= Bits;
            }
            else if (level == 0)
            {
                return index;
            }
            else
            {
                index = Math.Min((index << Bits) + edge, _levels[--level].Length - 1);
            }
        }

        return -1;
    }

    private bool Reaches(T value, T bound) => _isGreatest ? value >= bound : value <= bound;

    private T Better(T one, T other) => Reaches(one, other) ? one : other;

    private T[] Blocks(T[] values)
    {
        var blocks = new T[(values.Length + Mask) >> Bits];
        for (int index = 0; index < values.Length; index++)
            blocks[index >> Bits] = (index & Mask) == 0 ? values[index] : Better(blocks[index >> Bits], values[index]);
        return blocks;
    }
}
