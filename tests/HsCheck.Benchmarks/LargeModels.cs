namespace HsCheck.Benchmarks;

/// <summary>Models of a million states: beside Spin, and beside a tenth of themselves.</summary>
internal static class LargeModels
{
    private const int Rounds = 5;

    public static void Philosophers(Bench bench)
    {
        const int Count = 16,
            MostMegabytes = 600;
        (string Formula, double Target)[] checks =
        [
            ("[E]!(eat0 & eat1)", 0.5),
            ("[A](wait1 -> <A><A>eat1)", 0.7),
            ("[D](eat1 -> <~E>(<B>wait1 & <~B><E>think1))", 1.5),
        ];
        Model model = Generators.Philosophers(Count);
        string file = model.Write(bench.At("philosophers.kripke"));
        File.WriteAllText(bench.At("philosophers.pml"), Generators.PhilosophersInPromela(Count));
        bench.Require("spin", "-a", "philosophers.pml");
        bench.Require("gcc", "-O2", "-DSAFETY", "-o", "pan", "pan.c");
        Sample[] samples = bench.Compare(
            Rounds,
            [
                Bench.WithMemory("./pan", $"-m{model.States + 1}"),
                ["wc", "-w", file],
                .. checks.Select(check => Bench.WithMemory(bench.HsCheck, file, check.Formula)),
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

        Bench.Table(
            $"{Count} philosophers: {model.States:N0} states, {model.Transitions:N0} transitions, {new FileInfo(file).Length / 1e6:0} MB",
            "Work",
            "Verdict",
            "Time",
            "× Spin",
            "Target",
            $"Peak memory (target {MostMegabytes} MB)"
        );
        Bench.Row("Spin's search", "", Bench.Time(spin), "1", "", $"{spin.Megabytes:0} MB");
        Bench.Row("`wc -w` on the file", "", Bench.Time(samples[1]), $"{samples[1].Seconds / spin.Seconds:0.00}", "", "");
        foreach (((string formula, double target), Sample sample) in checks.Zip(samples[2..]))
        {
            double ratio = sample.Seconds / spin.Seconds;
            Bench.Row(
                $"`{formula}`",
                sample.Verdict,
                Bench.Time(sample),
                bench.Judged($"{ratio:0.00}", ratio <= target && sample.Verdict != "unknown"),
                $"{target}",
                bench.Judged($"{sample.Megabytes:0} MB", sample.Megabytes <= MostMegabytes)
            );
        }
    }

    public static void Scaling(Bench bench)
    {
        const string Nested = "[A](p -> <~B>(<A>q & <~E>(<~A>r | <~B><~A>q)))";
        (string Engine, string Formula)[] checks =
        [
            ("descriptor", "[A][E][~A]!(p & q & r)"),
            ("recursive", "[A](p -> <A><A>q)"),
            ("recursive", Nested),
            ("representative", "[D](p & q -> [B]!r & <~B><E>r)"),
            ("representative", Nested),
        ];
        string small = Generators.RandomGraph(100_000).Write(bench.At("small.kripke")),
            large = Generators.RandomGraph(1_000_000).Write(bench.At("large.kripke"));
        Bench.Table(
            "Random graphs with ten transitions a state",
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
                Bench.WithMemory(bench.HsCheck, small, formula, "--engine", engine),
                Bench.WithMemory(bench.HsCheck, large, formula, "--engine", engine)
            );
            (double time, double memory) = (runs[1].Seconds / runs[0].Seconds, runs[1].Megabytes / runs[0].Megabytes);
            Bench.Row(
                engine,
                $"`{formula}`",
                string.Join(", ", runs.Select(run => run.Verdict).Distinct()),
                $"{Bench.Time(runs[0])}, {runs[0].Megabytes:0} MB",
                $"{Bench.Time(runs[1])}, {runs[1].Megabytes:0} MB",
                bench.Judged($"{time:0.0}", time <= 15),
                bench.Judged($"{memory:0.0}", memory <= 12)
            );
        }
    }
}
