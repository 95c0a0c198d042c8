namespace HsCheck.Collections;

internal static class Bisection
{
    /// <summary>
    /// Two neighbours, of which a test takes just the first, between a number that it takes and one that it does not. Either of those
    /// may be the greater, and neither is tested. If the answer changes several times on the way, this is any such place.
    /// </summary>
    public static (long Inside, long Outside) Boundary(long inside, long outside, Func<long, bool> isInside)
    {
        while (Int128.Abs((Int128)outside - inside) > 1)
        {
            long middle = (long)(((Int128)inside + outside) / 2);
            (inside, outside) = isInside(middle) ? (middle, outside) : (inside, middle);
        }

        return (inside, outside);
    }
}
