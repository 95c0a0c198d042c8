namespace HsCheck.Benchmarks;

/// <summary><c>lint</c> on generated specs, and <c>explain</c> on the cookbook.</summary>
internal static class Questions
{
    private const int LongestBound = 1_000;

    // The outputs keep all of these by staying true.
    private static readonly string[] Compatible =
    [
        "whenever I, A within D",
        "upon A, B for D",
        "whenever B, A within the last D",
        "A lasts at least D",
        "in any D, some{B}",
        "whenever fell(I), B eventually",
        "whenever A, B until I",
        "upon I, B within D unless A",
        "each A lies inside B",
    ];

    // The first three conflict: an answer that is put off for as long as it can be still comes while B is barred.
    private static readonly string[] Planted =
    [
        "upon I, A within 400",
        "whenever A, B",
        "upon I, !B for 900",
        "A lasts at most D",
        "whenever B, I earlier",
    ];

    public static void Run(Bench bench)
    {
        Bench.Table("Lint: groups of 5 sentences over 3 names, with one conflict", "Sentences", "Time", "Memory", "× a tenth");
        Sample[] runs = bench.Compare(3, Lint(20), Lint(200));
        Bench.Row(
            "100",
            bench.Judged(Bench.Time(runs[0]), runs[0].Seconds <= 10 && HasPlanted(runs[0])),
            bench.Judged($"{runs[0].Megabytes:0} MB", runs[0].Megabytes <= 1_024),
            ""
        );
        double growth = runs[1].Seconds / runs[0].Seconds;
        Bench.Row(
            "1,000",
            Bench.Time(runs[1]),
            $"{runs[1].Megabytes:0} MB",
            bench.Judged($"{growth:0.0}", growth <= 12 && HasPlanted(runs[1]))
        );

        Bench.Table("Explain on the cookbook", "Entry", "Exit code", "Time");
        foreach (string entry in CookbookEntries())
        {
            Sample run = bench.Compare(3, [bench.HsCheck, "explain", entry])[0];
            Bench.Row($"`{entry}`", $"{run.ExitCode}", bench.Judged(Bench.Time(run), run is { Seconds: < 1, ExitCode: 0 or 1 }));
        }

        string[] Lint(int groups)
        {
            File.WriteAllLines(bench.At($"spec{groups}.hsl"), Spec(groups));
            return Bench.WithMemory(bench.HsCheck, "lint", $"spec{groups}.hsl");
        }

        static bool HasPlanted(Sample run) =>
            run.Lines.Where(line => line.Contains("conflict:", StringComparison.Ordinal)).ToArray() is [var only]
            && only.Contains("g7-0, g7-1 or g7-2", StringComparison.Ordinal);
    }

    private static IEnumerable<string> Spec(int groups)
    {
        var random = new Random(1);
        for (int group = 0; group < groups; group++)
        {
            random.Shuffle(Compatible);
            yield return $"input i{group} : boolean";
            foreach ((int index, string shape) in (group == 7 ? Planted : Compatible[..5]).Index())
                yield return $"check g{group}-{index}: {string.Concat(shape.Select(sign => sign == 'D' ? $"{random.Next(2, LongestBound + 1)}" : char.IsUpper(sign) ? $"{char.ToLowerInvariant(sign)}{group}" : $"{sign}"))}";
        }
    }

    /// <summary>The table's sentences and the recipes below it, but for CTL.</summary>
    private static IEnumerable<string> CookbookEntries() =>
        File.ReadAllLines("docs/cookbook.md") is var lines
            ? lines
                .Where(line => line.StartsWith('|'))
                .Skip(2)
                .Select(line => line.Split('`')[^2])
                .Concat(lines.Skip(1).Where((_, before) => lines[before] == "```hs"))
                .Where(entry => !entry.StartsWith("EF", StringComparison.Ordinal))
            : [];
}
