using HsCheck.Collections;

namespace HsCheck.Sat;

/// <summary>Functions of up to six variables, each a bit for every valuation, and their irredundant sums of products.</summary>
internal sealed class TruthTables
{
    public const int MostVariables = 6;

    private readonly Dictionary<ulong, int[]> _covers = [];

    public static ReadOnlySpan<ulong> Variables =>
        [0xAAAAAAAAAAAAAAAA, 0xCCCCCCCCCCCCCCCC, 0xF0F0F0F0F0F0F0F0, 0xFF00FF00FF00FF00, 0xFFFF0000FFFF0000, 0xFFFFFFFF00000000];

    /// <summary>The products of a function. Bit 2v of one says that variable v is true, and bit 2v + 1 that it is false.</summary>
    public int[] Cover(ulong function)
    {
        // The two halves of most tables are equal, and would cancel in the usual hash. Mixing loses nothing.
        ulong key = Hashing.Mix(function);
        if (_covers.TryGetValue(key, out int[]? known))
            return known;
        var products = new List<int>();
        Cover(function, function, MostVariables, 0, products);
        return _covers[key] = [.. products];
    }

    /// <summary>Minato and Morreale's algorithm: it covers some function between two, and gives that.</summary>
    private static ulong Cover(ulong least, ulong most, int variables, int product, List<int> products)
    {
        if (least == 0)
            return 0;
        if (most == ulong.MaxValue)
        {
            products.Add(product);
            return most;
        }

        int top = variables - 1;
        (ulong leastLow, ulong leastHigh) = Cofactors(least, top);
        (ulong mostLow, ulong mostHigh) = Cofactors(most, top);
        ulong low = Cover(leastLow & ~mostHigh, mostLow, top, product | (2 << (2 * top)), products);
        ulong high = Cover(leastHigh & ~mostLow, mostHigh, top, product | (1 << (2 * top)), products);
        ulong both = Cover((leastLow & ~low) | (leastHigh & ~high), mostLow & mostHigh, top, product, products);
        return (low & ~Variables[top]) | (high & Variables[top]) | both;
    }

    private static (ulong Low, ulong High) Cofactors(ulong function, int variable)
    {
        (ulong low, ulong high) = (function & ~Variables[variable], function & Variables[variable]);
        return (low | (low << (1 << variable)), high | (high >> (1 << variable)));
    }
}
