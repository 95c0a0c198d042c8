using HsCheck.Logic;
using HsCheck.Resources;

namespace HsCheck.Engines.Recorded;

/// <summary>The stretches that split at a shared row into one of each of two sets, or those that do not.</summary>
internal sealed class Chopped(Stretches first, Stretches second, bool value, int count, Budget budget) : Stretches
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

    public override int Seek(Direction along, int held, int low, int high, bool isLowest) =>
        value ? SeekSplit(along, held, low, high, isLowest) : SeekUnsplit(along, held, low, high, isLowest);

    /// <summary>Tries each end of the near part, from the side that is wanted, while it can still give a better end.</summary>
    private int SeekSplit(Direction along, int held, int low, int high, bool isLowest)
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

    private int SeekUnsplit(Direction along, int held, int low, int high, bool isLowest)
    {
        for (int end = isLowest ? low : high; end >= low && end <= high; end += isLowest ? 1 : -1)
        {
            if ((along == Direction.Forward ? SplitOf(held, end) : SplitOf(end, held)) == None)
                return end;
        }

        return None;
    }
}
