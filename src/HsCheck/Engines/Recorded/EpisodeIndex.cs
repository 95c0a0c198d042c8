using HsCheck.Logic;
using HsCheck.Recordings;

namespace HsCheck.Engines.Recorded;

/// <summary>The bounds, all included, on the start a and the end b of the episodes that one is related to.</summary>
internal readonly record struct Partners(
    int LeastA = int.MinValue,
    int MostA = int.MaxValue,
    int LeastB = int.MinValue,
    int MostB = int.MaxValue
)
{
    /// <summary>Those of the episode from s up to, but without, e.</summary>
    public static Partners Of(EpisodeRelation relation, int s, int e) =>
        relation switch
        {
            EpisodeRelation.LiesInside => new(MostA: s, LeastB: e),
            EpisodeRelation.LiesStrictlyInside => new(MostA: s - 1, LeastB: e + 1),
            EpisodeRelation.Contains => new(LeastA: s, MostB: e),
            EpisodeRelation.StrictlyContains => new(LeastA: s + 1, MostB: e - 1),
            EpisodeRelation.OverlapsTheStartOf => new(LeastA: s + 1, MostA: e - 1, LeastB: e + 1),
            EpisodeRelation.OverlapsTheEndOf => new(MostA: s - 1, LeastB: s + 1, MostB: e - 1),
            EpisodeRelation.Meets => new(LeastA: e, MostA: e),
            EpisodeRelation.Intersects => new(MostA: e - 1, LeastB: s + 1),
        };

    public bool Has(int a, int b) => a >= LeastA && a <= MostA && b >= LeastB && b <= MostB;
}

/// <summary>
/// Episodes that may overlap, in the order of their starts. Partners have at most one bound on one of their ends, so they are a
/// range of the episodes in the order of the other end, and an extreme in that.
/// </summary>
internal sealed class EpisodeIndex(int[] starts, int[] ends)
{
    private RangeTree<int> LatestEnds => field ??= new RangeTree<int>(ends, isGreatest: true);

    private RangeTree<int> EarliestEnds => field ??= new RangeTree<int>(ends, isGreatest: false);

    private int[] ByEnd => field ??= [.. Enumerable.Range(0, ends.Length).OrderBy(episode => ends[episode])];

    private int[] SortedEnds => field ??= Array.ConvertAll(ByEnd, episode => ends[episode]);

    private RangeTree<int> EarliestStarts =>
        field ??= new RangeTree<int>(Array.ConvertAll(ByEnd, episode => starts[episode]), isGreatest: false);

    /// <summary>One of the partners that is not the given episode; -1 if there is none.</summary>
    public int Find(Partners partners, int except)
    {
        if (starts is [])
            return -1;
        bool isByEnd = partners is { LeastB: > int.MinValue, MostB: < int.MaxValue };
        (int[] keys, int least, int most) = isByEnd
            ? (SortedEnds, partners.LeastB, partners.MostB)
            : (starts, partners.LeastA, partners.MostA);
        (RangeTree<int> tree, int bound) =
            isByEnd ? (EarliestStarts, partners.MostA)
            : partners.MostB < int.MaxValue ? (EarliestEnds, partners.MostB)
            : (LatestEnds, partners.LeastB);
        (int low, int high, bool isLowest) = (CountBelow(keys, least), CountBelow(keys, most + 1L) - 1, least > int.MinValue);
        int place = tree.Seek(low, high, bound, isLowest);
        if (place >= 0 && EpisodeAt(place) == except)
            place = isLowest ? tree.Seek(place + 1, high, bound, isLowest) : tree.Seek(low, place - 1, bound, isLowest);
        return place < 0 ? -1 : EpisodeAt(place);

        int EpisodeAt(int found) => isByEnd ? ByEnd[found] : found;
    }

    private static int CountBelow(int[] ascending, long bound)
    {
        (int low, int high) =
            bound <= int.MinValue ? (0, 0)
            : bound > int.MaxValue ? (ascending.Length, 0)
            : (0, ascending.Length);
        while (low < high)
        {
            int middle = low + ((high - low) / 2);
            (low, high) = ascending[middle] < bound ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
