namespace HsCheck.Benchmarks;

/// <summary>Work that has no peer: durations whose plain DFA is astronomical, and a batch beside itself on one core.</summary>
internal static class Workloads
{
    public static void Durations(Bench bench)
    {
        (string Formula, string Expected)[] checks =
        [
            ("[D](len = 60 -> count{p} <= 30)", "holds"),
            ("len > 55 -> <E>(len = 50 & first{p}) | <E>(len = 50 & first{!p})", "holds"),
            ("[D](len = 61 -> count{p} <= 30)", "violated"),
            ("len > 55 -> <B>(len = 50 & last{p}) | <B>(len = 50 & last{!p})", "holds"),
            ("len > 55 -> <E>(len = 50 & first{!p}) | <E>(len = 49 & first{!p})", "holds"),
            ("[A][E](len = 80 -> count{p} <= 40)", "holds"),
            ("[A]<A>(len = 60 & count{!p} >= 30)", "holds"),
            ("len > 55 -> match(.* {!p} .? " + string.Join(' ', Enumerable.Repeat('.', 40)) + ")", "holds"),
        ];
        int[] sizes = [10, 100_000];
        string[] files = [.. sizes.Select(size => Generators.NeverTwiceRunning(size).Write(bench.At($"sparse{size}.kripke")))];
        Bench.Table(
            "Durations where p never holds twice running, with `--timeout 5`",
            ["Formula", "Verdict", .. sizes.Select(size => $"{size:N0} states")]
        );
        foreach ((string formula, string expected) in checks)
        {
            Sample[] runs = bench.Compare(3, [.. files.Select(file => new[] { bench.HsCheck, file, formula, "--timeout", "5" })]);
            Bench.Row([$"`{formula}`", expected, .. runs.Select(run => bench.Judged(Bench.Time(run), run.Verdict == expected))]);
        }
    }

    public static void Batch(Bench bench)
    {
        const int Specs = 1_000;
        const string Spec = """
            check never-all: [E]!(p & q & r)
            check can-reach: [A]<A><A>some{q}
            check parts: [D](p & q -> [B]!r)
            refute durations: [D](len = 6 -> count{p} <= 1)

            """;
        Directory.CreateDirectory(bench.At("specs"));
        for (int index = 0; index < Specs; index++)
        {
            Generators.RandomGraph(50 + (index % 100), degree: 3).Write(bench.At($"specs/{index}.kripke"));
            File.WriteAllText(bench.At($"specs/{index}.hsl"), Spec);
        }

        // Two processes that share nothing show what the machine's second core is worth.
        string[] batch = [bench.HsCheck, "batch", "specs", "--jobs"];
        Sample[] runs = bench.Compare(
            7,
            [.. batch, "1"],
            [.. batch, "2"],
            ["sh", "-c", "\"$@\" & \"$@\"; wait", "sh", .. batch, "1"]
        );
        Bench.Table(
            $"A batch of {Specs:N0} specs, each with four checks and a model of its own",
            "`--jobs 1`",
            "`--jobs 2`",
            "Speed-up",
            "Speed-up of two separate processes"
        );
        Bench.Row(
            Bench.Time(runs[0]),
            Bench.Time(runs[1]),
            bench.Judged($"{runs[0].Seconds / runs[1].Seconds:0.00}", runs.All(run => run.Verdict == "holds")),
            $"{2 * runs[0].Seconds / runs[2].Seconds:0.00}"
        );
    }
}
