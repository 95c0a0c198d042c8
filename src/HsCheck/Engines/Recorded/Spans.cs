using HsCheck.Collections;
using HsCheck.Recordings;

namespace HsCheck.Engines.Recorded;

/// <summary>The episodes or the windows of a sentence, in the order of their starts.</summary>
/// <param name="Firsts">The first row of each.</param>
/// <param name="Lasts">The last, which is less if it has none.</param>
/// <param name="Begins">When each begins.</param>
/// <param name="Ends">When it ends, or the recording does.</param>
/// <param name="Over">Those that the end has not cut short.</param>
internal sealed record Spans(int[] Firsts, int[] Lasts, Lazy<Numbers> Begins, Lazy<Numbers> Ends, BitSet Over)
{
    public int Count => Firsts.Length;

    /// <summary>Whether they are windows, which may be empty, and on signals cut the rows at their edges.</summary>
    public bool AreWindows { get; init; }

    /// <summary>For each, the first row that begins in it. That is the second if one began before it.</summary>
    public int[] OwnFirsts { get; init; } = Firsts;

    public static BitSet Where(int count, Func<int, bool> test) => RowSet.Where(count, test).Bits;

    public Spans Only(int span) =>
        new(
            [Firsts[span]],
            [Lasts[span]],
            new(() => Begins.Value.Pick([span])),
            new(() => Ends.Value.Pick([span])),
            Where(1, _ => Over.Contains(span))
        )
        {
            AreWindows = AreWindows,
            OwnFirsts = [OwnFirsts[span]],
        };
}
