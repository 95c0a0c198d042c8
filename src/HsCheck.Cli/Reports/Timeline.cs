namespace HsCheck.Cli.Reports;

/// <summary>A column of a timeline: one moment, or a folded stretch of several.</summary>
internal readonly record struct Moment(int Time, int Length)
{
    public bool IsFolded => Length > 1;

    public bool IsOn(Explanation node) => Time >= node.Start && Time < node.Start + node.Track.Count;

    public bool IsMarkedBy(Explanation node) => Time == node.Start + node.Remark?.At;

    public State StateOf(Explanation node) => node.Track[Time - node.Start];
}

/// <summary>The columns on which the tracks of an explanation line up. A long stretch where no track starts or ends is folded.</summary>
internal static class Timeline
{
    public static List<Moment> Of(IReadOnlyCollection<Explanation> nodes, int longestUnfolded)
    {
        int[] kept =
        [
            .. nodes
                .SelectMany(node => new[] { 0, node.Track.Count - 1, node.Remark?.At ?? 0 }.Select(index => node.Start + index))
                .Distinct()
                .Order(),
        ];
        bool folds = kept[^1] - kept[0] >= longestUnfolded;
        List<Moment> moments = [new(kept[0], 1)];
        foreach ((int before, int time) in kept.Zip(kept.Skip(1)))
        {
            if (folds && time - before > 4)
                moments.AddRange([new(before + 1, 1), new(before + 2, time - before - 3), new(time - 1, 1)]);
            else
                moments.AddRange(Enumerable.Range(before + 1, time - before - 1).Select(between => new Moment(between, 1)));
            moments.Add(new(time, 1));
        }

        return moments;
    }
}
