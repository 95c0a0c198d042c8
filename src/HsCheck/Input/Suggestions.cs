namespace HsCheck.Input;

/// <summary>Finds the known name that a misspelt one most likely meant.</summary>
internal static class Suggestions
{
    private const int Edit = 4;

    // Keeps the search quick on huge names and huge models.
    private const int ComparedLength = 64;
    private const int Candidates = 100_000;

    public static string? Nearest(string name, IEnumerable<string> known) =>
        known.Take(Candidates).MinBy(candidate => Distance(name, candidate));

    /// <summary>Whether two edits at most turn one into the other.</summary>
    public static bool AreClose(string left, string right) => Distance(left, right) <= 2 * Edit;

    /// <summary>A sentence ending such as <c>; did you mean 'e0'?</c>, or nothing if no name is known.</summary>
    public static string DidYouMean(string name, IEnumerable<string> known) =>
        Nearest(name, known) is { } nearest ? $"; did you mean {Names.Cite(nearest)}?" : "";

    /// <summary>Edit distance, where an edit or a swap of neighbours costs 4 and a change of case costs 1.</summary>
    private static int Distance(ReadOnlySpan<char> left, ReadOnlySpan<char> right)
    {
        left = left[..Math.Min(left.Length, ComparedLength)];
        right = right[..Math.Min(right.Length, ComparedLength)];
        int width = right.Length + 1;
        Span<int> cost = stackalloc int[(left.Length + 1) * width];
        for (int i = 0; i <= left.Length; i++)
        {
            for (int j = 0; j <= right.Length; j++)
            {
                int cell = (i * width) + j;
                if (i == 0 || j == 0)
                {
                    cost[cell] = (i + j) * Edit;
                    continue;
                }

                char a = left[i - 1],
                    b = right[j - 1];
                int change =
                    a == b ? 0
                    : char.ToUpperInvariant(a) == char.ToUpperInvariant(b) ? 1
                    : Edit;
                cost[cell] = Math.Min(cost[cell - width - 1] + change, Math.Min(cost[cell - width], cost[cell - 1]) + Edit);
                if (i > 1 && j > 1 && a == right[j - 2] && b == left[i - 2])
                    cost[cell] = Math.Min(cost[cell], cost[cell - (2 * width) - 2] + Edit);
            }
        }

        return cost[^1];
    }
}
