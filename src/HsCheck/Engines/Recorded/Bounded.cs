using HsCheck.Logic;
using HsCheck.Recordings;

namespace HsCheck.Engines.Recorded;

/// <summary>
/// The stretches whose other end is at least, or at most, a bound that depends on the held end. A bound may lie outside the
/// recording. B, E and their inverses are of this kind, and so is a measure that only grows with its stretch.
/// </summary>
/// <param name="own">The direction in which the bounds hold an end.</param>
/// <param name="bounds">For each row, its bound.</param>
/// <param name="isLower">Whether they are lower bounds.</param>
/// <param name="shift">What is added to each.</param>
internal sealed class Bounded(Direction own, int[] bounds, bool isLower, int shift) : Stretches
{
    private bool? _ascends;
    private int[]? _inverse;
    private RowTree<int>? _tree;

    public Bounded Complement => new(own, bounds, !isLower, isLower ? shift - 1 : shift + 1);

    private RowSet? Ends { get; init; }

    public override Stretches? Among(EndingIn ends) =>
        IsRange(ends.HeldBy.Opposite()) ? null : new Bounded(own, bounds, isLower, shift) { Ends = ends.Within(Ends) };

    /// <summary>Bounds that never descend leave a range in the other direction too.</summary>
    public override bool IsRange(Direction along) =>
        along == own || (_ascends ??= new Numbers<int>(bounds, 1, 0).FirstDescent() < 0);

    public override void Narrow(Direction along, int held, ref int low, ref int high)
    {
        if (!IsRange(along))
            return;
        int bound = along == own ? bounds[held] + shift : (_inverse ??= Inverse())[held];
        if (isLower == (along == own))
            low = Math.Max(low, bound);
        else
            high = Math.Min(high, bound);
    }

    public override int Seek(Direction along, int held, int low, int high, bool isLowest) =>
        IsRange(along)
            ? base.Seek(along, held, low, high, isLowest)
            : (_tree ??= new RowTree<int>(bounds, isGreatest: !isLower, Ends)).Seek(low, high, held - shift, isLowest);

    /// <summary>For each other end, the last row whose lower bound it meets, or the first whose upper bound it does.</summary>
    private int[] Inverse()
    {
        var inverse = new int[bounds.Length];
        for (int other = 0, passed = 0; other < inverse.Length; other++)
        {
            while (passed < bounds.Length && bounds[passed] + shift < (isLower ? other + 1 : other))
                passed++;
            inverse[other] = isLower && passed < bounds.Length ? passed - 1 : passed;
        }

        return inverse;
    }
}
