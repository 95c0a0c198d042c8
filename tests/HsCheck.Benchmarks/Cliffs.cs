namespace HsCheck.Benchmarks;

/// <summary>Inputs that a plain algorithm makes far dearer than their twins.</summary>
internal static class Cliffs
{
    private const int Target = 10;
    private const int Chain = 30_000;
    private const int Large = 100_000;

    public static void Run(Bench bench)
    {
        var random = new Random(1);
        string[] letters = [.. Enumerable.Range(0, 16).Select(index => $"a{index}")];
        string many = (
            Generators.RandomGraph(1_000) with
            {
                Labels = [.. Enumerable.Range(0, 1_000).Select(_ => $"p {Some(letters)}")],
            }
        ).Write(bench.At("many.kripke"));
        string chain = Line("chain", state => $"{(state + 1 < Chain ? "ok" : "end")} {Some(letters[..7])}");
        string sparse = Generators.NeverTwiceRunning(Large).Write(bench.At("sparse.kripke"));
        string dense = Generators.RandomGraph(Large).Write(bench.At("dense.kripke"));
        string rounds = Generators.Rounds(Large, 9_000).Write(bench.At("rounds.kripke"));

        Bench.Table("Inputs beside their twins", "Input", "Verdict", "Time", "Twin", "Its time", $"× twin (target {Target})");
        Row(
            "`[A](a0 | … | a15 -> <A>p)` on 1,000 states",
            [many, $"[A]({string.Join(" | ", letters)} -> <A>p)"],
            "16 boxes",
            [many, string.Join(" & ", letters.Select(letter => $"[A]({letter} -> <A>p)"))]
        );
        Row(
            "Replaying `[B][A]!(end & ok) & ok & {a0 | … | a6 | !a0}` on a chain of 30,000",
            [chain, Replayed(7)],
            "one letter fewer",
            [chain, Replayed(6)]
        );
        Row(
            "Loading 30,000 states with x = i·2^32 + i",
            [Line("wide", state => $"x={((long)state << 32) + state}"), "{x >= 0}"],
            "x = i",
            [Line("narrow", state => $"x={state}"), "{x >= 0}"]
        );
        Row(
            "`[D](len = 400 -> count{p} <= 201)` on 100,000 states",
            [sparse, "[D](len = 400 -> count{p} <= 201)"],
            "300 and 151",
            [sparse, "[D](len = 300 -> count{p} <= 151)"]
        );
        foreach (
            string formula in new[]
            {
                "[A]<A>(len <= K & last{q})",
                "[E](p -> len <= K)",
                "[E](first{p} & len >= K -> some{q})",
                "G (p -> F[0,K] q)",
                "[A]<A>(count{p} <= K & last{q})",
                "[E](p -> count{p} <= K)",
            }
        )
        {
            foreach ((string name, string file) in new[] { ("a random graph", dense), ("long rounds", rounds) })
            {
                Row(
                    $"`{formula}`, K = 10,000, on {name}",
                    [file, formula, "--const", "K=10000"],
                    "K = 100",
                    [file, formula, "--const", "K=100"]
                );
            }
        }

        string Some(string[] all) => string.Join(' ', all.Where(_ => random.Next(5) > 0));

        string Replayed(int count) => $"[B][A]!(end & ok) & ok & {{{string.Join(" | ", letters[..count])} | !a0}}";

        string Line(string name, Func<int, string> label) =>
            new Model(
                [.. Enumerable.Range(0, Chain).Select(label)],
                [.. Enumerable.Range(0, Chain).Select(state => new[] { Math.Min(state + 1, Chain - 1) })]
            ).Write(bench.At($"{name}.kripke"));

        void Row(string input, string[] arguments, string twin, string[] twinArguments)
        {
            Sample[] runs = bench.Compare(
                3,
                [bench.HsCheck, .. arguments, "--timeout", "20"],
                [bench.HsCheck, .. twinArguments, "--timeout", "20"]
            );
            double ratio = runs[0].Seconds / runs[1].Seconds;
            Bench.Row(
                input,
                runs[0].Verdict,
                Bench.Time(runs[0]),
                twin,
                Bench.Time(runs[1]),
                bench.Judged($"{ratio:0.0}", ratio <= Target && runs[0].Verdict != "unknown")
            );
        }
    }
}
