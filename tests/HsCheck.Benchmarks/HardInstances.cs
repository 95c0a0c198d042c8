namespace HsCheck.Benchmarks;

/// <summary>The paper's reductions, beside solvers that are made for these problems. Writing the reduction is not timed.</summary>
internal static class HardInstances
{
    private const int SolverSaysTrue = 10;
    private const int SolverSaysFalse = 20;
    private const int Timeout = 10;

    public static void Sat(Bench bench, string? directory)
    {
        IEnumerable<Instance> instances = directory is not null
            ? Read(directory, "*.cnf")
            : from variables in (int[])[20, 50, 100]
              from seed in Enumerable.Range(1, 4)
              select new Instance($"uf{variables}-generated-{seed}", Generators.Cnf(variables, variables * 43 / 10, seed));
        Bench.Table(
            "Theorem 2 beside CaDiCaL, with `--timeout 10`",
            "Instances",
            "Decided",
            "Slowest",
            "CaDiCaL's slowest",
            "× CaDiCaL, summed"
        );
        foreach (
            IGrouping<string, Instance> family in instances.GroupBy(instance =>
                instance.IsUniform ? instance.Name.Split('-')[0] : instance.Name
            )
        )
        {
            Measure(
                bench,
                family,
                "sat",
                ["cadical", "-q"],
                target: family.All(instance => instance.Variables <= 100) ? Timeout : null
            );
        }
    }

    /// <summary>At 4.26 clauses for each variable, half of the instances are satisfiable, and they are hardest.</summary>
    public static void Threshold(Bench bench)
    {
        Bench.Table("Theorem 2 at the threshold, with 250 variables", "Seed", "Verdict", "CaDiCaL", "hscheck", "× CaDiCaL");
        (double own, double peer) = (0, 0);
        foreach (int seed in Enumerable.Range(1, 10))
        {
            (Sample Own, Sample Peer) run = Run(
                bench,
                new Instance($"{seed}", Generators.Cnf(250, 1_065, seed)),
                "sat",
                ["cadical", "-q"],
                seconds: 120
            );
            (own, peer) = (own + run.Own.Seconds, peer + run.Peer.Seconds);
            Bench.Row(
                $"{seed}",
                run.Own.Verdict,
                Bench.Time(run.Peer),
                Bench.Time(run.Own),
                $"{run.Own.Seconds / run.Peer.Seconds:0.0}"
            );
        }

        Bench.Row("Summed (target 3)", "", $"{peer:0.0} s", $"{own:0.0} s", bench.Judged($"{own / peer:0.0}", own <= 3 * peer));
    }

    public static void Qbf(Bench bench)
    {
        IEnumerable<Instance> generated =
            from blocks in (int[])[3, 5]
            from clauses in (int[])[60, 70, 80, 90, 110]
            from seed in Enumerable.Range(1, 4)
            select new Instance(
                $"generated, 30 variables in {blocks} blocks",
                Generators.Qbf(30, clauses, blocks, (100 * clauses) + seed)
            );
        Bench.Table(
            "Theorem 3 beside DepQBF, with `--timeout 10`",
            "Instances",
            "Decided",
            "Slowest",
            "DepQBF's slowest",
            "× DepQBF, summed"
        );
        IEnumerable<Instance> corpus = Read("tests/HsCheck.Tests/Corpus/qbf", "*.qdimacs")
            .Select(instance =>
                instance.Variables <= 30 ? instance with { Name = $"corpus, {instance.Variables} variables" } : instance
            );
        foreach (IGrouping<string, Instance> family in corpus.Concat(generated).GroupBy(instance => instance.Name))
            Measure(bench, family, "qbf", ["depqbf"], target: 1);
    }

    private static IEnumerable<Instance> Read(string directory, string pattern) =>
        Directory
            .GetFiles(directory, pattern)
            .Order(StringComparer.Ordinal)
            .Select(file => new Instance(Path.GetFileNameWithoutExtension(file), File.ReadAllText(file)))
            .OrderBy(instance => (!instance.IsUniform, instance.Variables));

    private static (Sample Own, Sample Peer) Run(Bench bench, Instance instance, string problem, string[] solver, int seconds)
    {
        // The solvers do not take SATLIB's trailer.
        File.WriteAllText(bench.At("instance"), instance.Text);
        File.WriteAllText(bench.At("plain"), instance.Text.Split("\n%")[0] + "\n");
        bench.Require(bench.HsCheck, "reduce", problem, "instance", "--out", "reduced");
        Sample[] pair = bench.Compare(
            seconds > Timeout ? 1 : 3,
            [bench.HsCheck, "reduced.hsl", "--timeout", $"{seconds}"],
            [.. solver, "plain"]
        );
        string expected = pair[1].ExitCode == SolverSaysTrue == (problem == "qbf") ? "holds" : "violated";
        bool agrees =
            pair[1].ExitCode is SolverSaysTrue or SolverSaysFalse
            && (pair[0].Verdict == "unknown" || pair[0].Verdict == expected);
        return agrees
            ? (pair[0], pair[1])
            : throw new InvalidOperationException(
                $"{instance.Name}: hscheck says {pair[0].Verdict}, and {solver[0]} says {pair[1].Output}"
            );
    }

    /// <summary>The target is the seconds in which each instance is to be decided.</summary>
    private static void Measure(Bench bench, IGrouping<string, Instance> family, string problem, string[] solver, double? target)
    {
        List<(Sample Own, Sample Peer)> runs = [.. family.Select(instance => Run(bench, instance, problem, solver, Timeout))];
        int decided = runs.Count(run => run.Own.Verdict != "unknown");
        Bench.Row(
            family.Key,
            bench.Judged(
                $"{decided} of {runs.Count}",
                target is null || (decided == runs.Count && runs.All(run => run.Own.Seconds <= target))
            ),
            Bench.Time(runs.MaxBy(run => run.Own.Seconds).Own),
            Bench.Time(runs.MaxBy(run => run.Peer.Seconds).Peer),
            $"{(decided < runs.Count ? "over " : "")}{runs.Sum(run => run.Own.Seconds) / runs.Sum(run => run.Peer.Seconds):0.0}"
        );
    }

    private sealed record Instance(string Name, string Text)
    {
        /// <summary>Whether it is of SATLIB's uniform random families.</summary>
        public bool IsUniform => Name is ['u', 'f', ..] or ['u', 'u', 'f', ..];

        public int Variables =>
            int.Parse(
                Text.Split('\n').First(line => line.StartsWith('p')).Split(' ', StringSplitOptions.RemoveEmptyEntries)[2],
                provider: null
            );
    }
}
