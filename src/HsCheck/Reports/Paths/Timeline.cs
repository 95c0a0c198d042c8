namespace HsCheck.Reports.Paths;

/// <summary>A column of a timeline: one moment, or a folded stretch of several.</summary>
internal readonly record struct Moment(int Time, int Length)
{
    public bool IsFolded => Length > 1;

    public bool IsOn(Explanation node) => Time >= node.Start && Time < node.Start + node.Track.Count;

    public bool IsMarkedBy(Reason line) => Time == line.Node.Start + line.Marked;

    public State StateOf(Explanation node) => node.Track[Time - node.Start];
}

/// <summary>
/// The columns on which the tracks of an explanation line up. A long stretch where no track starts or ends is folded.
/// </summary>
internal static class Timeline
{
    /// <summary>Where the loop of a path begins, and where a run of linear time ends or turns back.</summary>
    public static int[] LandmarksOf(ShownPath path) => [path.Loop ?? 0, path.Judged is null ? 0 : path.Track.Count - 1];

    /// <summary>Nothing is folded on a timeline of at most so many moments. A margin of moments stays beside each fold.</summary>
    public static List<Moment> Of(IEnumerable<Reason> lines, int longestUnfolded, int margin, params int[] landmarks)
    {
        int[] kept =
        [
            .. lines
                .SelectMany(line =>
                    new[] { 0, line.Node.Track.Count - 1, line.Marked ?? 0 }.Select(index => line.Node.Start + index)
                )
                .Concat(landmarks)
                .Append(0)
                .Distinct()
                .Order(),
        ];
        bool folds = kept[^1] - kept[0] >= longestUnfolded;
        List<Moment> moments = [new(kept[0], 1)];
        foreach ((int before, int time) in kept.Zip(kept.Skip(1)))
        {
            int folded = time - before - 1 - (2 * margin);
            moments.AddRange(
                folds && folded > 1
                    ? [.. Singly(before + 1, margin), new(before + 1 + margin, folded), .. Singly(time - margin, margin)]
                    : Singly(before + 1, time - before - 1)
            );
            moments.Add(new(time, 1));
        }

        return moments;

        static IEnumerable<Moment> Singly(int first, int count) =>
            Enumerable.Range(first, count).Select(time => new Moment(time, 1));
    }
}
