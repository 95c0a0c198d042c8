using HsCheck.Logic;
using HsCheck.Resources;

namespace HsCheck.Engines.Recorded;

/// <summary>The stretches that split at a shared row into one of each of two sets.</summary>
internal sealed class Chopped(Stretches first, Stretches second, int count, Budget budget) : Stretches
{
    // For each direction, the rows that the far part can be held at. Most rows of a sparse part are never tried.
    private readonly RowSet?[] _anchors = new RowSet?[2];

    /// <summary>The earliest row at which a stretch splits, or <see cref="Stretches.None"/>.</summary>
    public int SplitOf(int start, int end)
    {
        for (int split = start; split <= end;)
        {
            budget.Spend();
            int head = first.Seek(Direction.Forward, start, split, end, isLowest: true);
            split = head == None ? None : second.Seek(Direction.Backward, end, head, end, isLowest: true);
            if (split == head || split == None)
                return split;
        }

        return None;
    }

    public override Stretches Among(EndingIn ends) =>
        ends.HeldBy == Direction.Backward
            ? new Chopped(first, new AllOf([second, ends], budget), count, budget)
            : new Chopped(new AllOf([first, ends], budget), second, count, budget);

    /// <summary>
    /// Tries each end of the near part, from the side that is wanted. Throughout, the splits that are still to be tried lie
    /// between <c>from</c> and <c>to</c>, and the ends that would be better than the best so far between low and high.
    /// </summary>
    public override int Seek(Direction along, int held, int low, int high, bool isLowest)
    {
        bool isForward = along == Direction.Forward;
        (Stretches near, Stretches far) = isForward ? (first, second) : (second, first);
        RowSet anchors = _anchors[(int)along] ??= RowSet.Where(count, row =>
            far.Seek(along, row, isForward ? row : 0, isForward ? count - 1 : row, isLowest: isForward) != None
        );
        (int from, int to, int best) = isForward ? (held, high, None) : (low, held, None);
        while (low <= high && from <= to && near.Seek(along, held, from, to, isLowest) is not None and var split)
        {
            budget.Spend();
            int anchor = isLowest ? anchors.Next(split) : anchors.Previous(split);
            if (
                anchor == split
                && far.Seek(
                    along,
                    split,
                    isForward ? Math.Max(low, split) : low,
                    isForward ? high : Math.Min(high, split),
                    isLowest
                )
                    is not None
                        and var end
            )
            {
                (best, low, high) = isLowest ? (end, low, end - 1) : (end, end + 1, high);
            }

            int next =
                anchor != split ? anchor
                : isLowest ? split + 1
                : split - 1;
            (from, to) = isLowest ? (next, to) : (from, next);
            (from, to) = isForward ? (from, Math.Min(to, high)) : (Math.Max(from, low), to);
        }

        return best;
    }
}

/// <summary>The stretches that a chop is false on.</summary>
/// <param name="chopped">The others.</param>
/// <param name="outsideFarPart">For a direction, the stretches that are not in the part of the chop that has the moving end.</param>
/// <param name="budget">The limits.</param>
internal sealed class Unchopped(Chopped chopped, Func<Direction, Stretches> outsideFarPart, Budget budget) : Stretches
{
    private readonly Stretches?[] _outside = new Stretches?[2];

    /// <summary>A split that serves one end serves the next ones too, until the far part fails. So those are skipped.</summary>
    public override int Seek(Direction along, int held, int low, int high, bool isLowest)
    {
        bool isForward = along == Direction.Forward;
        while (low <= high)
        {
            budget.Spend();
            int end = isLowest ? low : high;
            int split = isForward ? chopped.SplitOf(held, end) : chopped.SplitOf(end, held);
            if (split == None)
                return end;
            (low, high) = isLowest ? (low + 1, high) : (low, high - 1);

            // It cannot serve an end that is nearer than itself.
            (int from, int to) = isForward ? (Math.Max(low, split), high) : (low, Math.Min(high, split));
            int unserved =
                from > to ? None : (_outside[(int)along] ??= outsideFarPart(along)).Seek(along, split, from, to, isLowest);
            (low, high) = isLowest
                ? (unserved == None ? Math.Max(low, to + 1) : unserved, high)
                : (low, unserved == None ? Math.Min(high, from - 1) : unserved);
        }

        return None;
    }
}
