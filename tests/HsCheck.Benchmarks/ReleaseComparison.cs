namespace HsCheck.Benchmarks;

/// <summary>The times of the same commands in an earlier release, summed up for each group.</summary>
internal sealed class ReleaseComparison(string executable)
{
    // Two runs of one executable differ by about this much on a shared machine, and a process's start by these seconds.
    private const double Noise = 1.2;
    private const double Jitter = 0.005;

    private readonly List<(string Group, string Command, Sample Own, Sample Released)> _runs = [];

    public string Executable => executable;

    /// <summary>The group that is being run.</summary>
    public string Group { get; set; } = "";

    public void Add(string[] command, Sample own, Sample released) =>
        _runs.Add((Group, string.Join(' ', command), own, released));

    public void Print(Bench bench)
    {
        Bench.Table(
            "Beside the released executable",
            "Group",
            "Commands",
            "× released, geometric mean",
            "× released, summed",
            "Greatest loss"
        );
        foreach (
            IGrouping<string, (string Group, string Command, Sample Own, Sample Released)> group in _runs.GroupBy(run =>
                run.Group
            )
        )
        {
            double mean = Math.Exp(group.Average(run => Math.Log(run.Own.Seconds / run.Released.Seconds)));
            (_, string command, Sample own, Sample released) = group.MaxBy(run =>
                (run.Own.Seconds - Jitter) / run.Released.Seconds
            );
            Console.Error.WriteLine($"greatest loss in {group.Key}: {command}");
            Bench.Row(
                group.Key,
                $"{group.Count()}",
                $"{mean:0.00}",
                $"{group.Sum(run => run.Own.Seconds) / group.Sum(run => run.Released.Seconds):0.00}",
                bench.Judged($"{Bench.Time(own)} for {Bench.Time(released)}", own.Seconds <= Jitter + (Noise * released.Seconds))
            );
        }
    }
}
