namespace HsCheck.Benchmarks;

/// <summary>Models of a million states and more: beside Spin, and beside smaller ones of their kind.</summary>
internal static class LargeModels
{
    private const int Rounds = 5;
    public const int Count = 16;

    private static readonly string[] IntervalFormulas =
    [
        "[E]!(eat0 & eat1)",
        "[A](wait1 -> <A><A>eat1)",
        "[D](eat1 -> <~E>(<B>wait1 & <~B><E>think1))",
    ];

    public static void Philosophers(Bench bench)
    {
        (string file, Model model) = Listed(bench);
        BesideSpin(
            bench,
            model,
            $"{Count} philosophers: {model.States:N0} states, {model.Transitions:N0} transitions, {new FileInfo(file).Length / 1e6:0} MB",
            [file],
            600,
            [.. IntervalFormulas.Zip([0.5, 0.7, 1.5])]
        );
    }

    public static void Liveness(Bench bench)
    {
        (string file, Model model) = Listed(bench);
        string[] formulas = ["AG (eat1 -> AF think1)", "G (eat1 -> F think1)", "G F wait1 -> G F eat1"];
        BesideSpin(
            bench,
            model,
            "The same list with `--fair '!eat0' --fair '!eat1' --fair '!wait1'`",
            [file, "--fair", "!eat0", "--fair", "!eat1", "--fair", "!wait1"],
            800,
            [.. formulas.Select(formula => (formula, 1.0))]
        );
        TenTimes(
            bench,
            "Random graphs with `--fair q --fair r`",
            ["--fair", "q", "--fair", "r"],
            [("runs", "AG (p -> AF q)"), ("runs", "G (p -> F q)"), ("runs", "G F p -> G F (q & X X r) | F G !q")]
        );
    }

    public static void Symbolic(Bench bench)
    {
        BesideSpin(
            bench,
            DiningPhilosophers.Listed(Count),
            $"{Count} philosophers in SMV",
            [InSmv(Count)],
            1024,
            [.. IntervalFormulas.Select(formula => (formula, 0.05))]
        );

        Bench.Table(
            "Larger tables in SMV, with `--timeout 20`",
            "Formula",
            "Verdict",
            "100 philosophers",
            "200 philosophers",
            "× time (target 10)"
        );
        foreach (
            string formula in IntervalFormulas.Concat([
                "[A]<A>(len <= 1000 & last{eat1})",
                "[E](wait1 -> len <= 1000)",
                "[E](first{wait1} & len >= 1000 -> some{eat1})",
            ])
        )
        {
            Sample[] runs = bench.Compare(
                Rounds,
                [
                    .. ((int[])[100, 200]).Select(count =>
                        Bench.WithMemory(bench.HsCheck, InSmv(count), formula, "--timeout", "20")
                    ),
                ]
            );
            double ratio = runs[1].Seconds / runs[0].Seconds;
            Bench.Row(
                $"`{formula}`",
                Verdicts(runs),
                Cost(runs[0]),
                Cost(runs[1]),
                bench.Judged($"{ratio:0.0}", ratio <= 10 && runs[0].Verdict != "unknown")
            );
        }

        string InSmv(int count)
        {
            File.WriteAllText(bench.At($"table{count}.smv"), DiningPhilosophers.InSmv(count));
            return bench.At($"table{count}.smv");
        }
    }

    public static void Scaling(Bench bench)
    {
        const string Nested = "[A](p -> <~B>(<A>q & <~E>(<~A>r | <~B><~A>q)))";
        TenTimes(
            bench,
            "Random graphs with ten transitions a state",
            [],
            [
                ("descriptor", "[A][E][~A]!(p & q & r)"),
                ("recursive", "[A](p -> <A><A>q)"),
                ("recursive", Nested),
                ("representative", "[D](p & q -> [B]!r & <~B><E>r)"),
                ("representative", Nested),
            ]
        );
    }

    private static string Cost(Sample run) => $"{Bench.Time(run)}, {run.Megabytes:0} MB";

    private static string Verdicts(Sample[] runs) => string.Join(", ", runs.Select(run => run.Verdict).Distinct());

    private static (string File, Model Model) Listed(Bench bench)
    {
        Model model = DiningPhilosophers.Listed(Count);
        return (model.Write(bench.At("philosophers.kripke")), model);
    }

    private static void BesideSpin(
        Bench bench,
        Model model,
        string title,
        string[] arguments,
        int mostMegabytes,
        (string Formula, double Target)[] checks
    )
    {
        File.WriteAllText(bench.At("philosophers.pml"), DiningPhilosophers.InPromela(Count));
        bench.Require("spin", "-a", "philosophers.pml");
        bench.Require("gcc", "-O2", "-DSAFETY", "-o", "pan", "pan.c");
        Sample[] samples = bench.Compare(
            Rounds,
            [
                Bench.WithMemory("./pan", $"-m{model.States + 1}"),
                .. checks.Select(check => Bench.WithMemory([bench.HsCheck, .. arguments, check.Formula])),
            ]
        );
        Sample spin = samples[0];
        if (
            !spin.Output.Contains($" {model.States} states, stored", StringComparison.Ordinal)
            || !spin.Output.Contains("errors: 0", StringComparison.Ordinal)
        )
        {
            throw new InvalidOperationException($"Spin did not search the same {model.States} states:\n{spin.Output}");
        }

        Bench.Table(title, "Work", "Verdict", "Time", "× Spin", "Target", $"Peak memory (target {mostMegabytes} MB)");
        Bench.Row("Spin's search", "", Bench.Time(spin), "1", "", $"{spin.Megabytes:0} MB");
        foreach (((string formula, double target), Sample sample) in checks.Zip(samples[1..]))
        {
            double ratio = sample.Seconds / spin.Seconds;
            Bench.Row(
                $"`{formula}`",
                sample.Verdict,
                Bench.Time(sample),
                bench.Judged($"{ratio:0.000}", ratio <= target && sample.Verdict != "unknown"),
                $"{target}",
                bench.Judged($"{sample.Megabytes:0} MB", sample.Megabytes <= mostMegabytes)
            );
        }
    }

    private static void TenTimes(Bench bench, string title, string[] options, (string Engine, string Formula)[] checks)
    {
        string[] files =
        [
            Generators.RandomGraph(100_000).Write(bench.At("small.kripke")),
            Generators.RandomGraph(1_000_000).Write(bench.At("large.kripke")),
        ];
        Bench.Table(
            title,
            "Engine",
            "Formula",
            "Verdict",
            "100,000 states",
            "1,000,000 states",
            "× time (target 15)",
            "× memory (target 12)"
        );
        foreach ((string engine, string formula) in checks)
        {
            Sample[] runs = bench.Compare(
                Rounds,
                [.. files.Select(file => Bench.WithMemory([bench.HsCheck, file, formula, "--engine", engine, .. options]))]
            );
            (double time, double memory) = (runs[1].Seconds / runs[0].Seconds, runs[1].Megabytes / runs[0].Megabytes);
            Bench.Row(
                engine,
                $"`{formula}`",
                Verdicts(runs),
                Cost(runs[0]),
                Cost(runs[1]),
                bench.Judged($"{time:0.0}", time <= 15),
                bench.Judged($"{memory:0.0}", memory <= 12)
            );
        }
    }
}
