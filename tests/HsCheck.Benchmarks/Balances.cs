namespace HsCheck.Benchmarks;

/// <summary>Balances of measures, each beside an invariant or beside itself on a smaller input.</summary>
internal static class Balances
{
    private const string Invariant = "always {p | !p}";

    public static void Run(Bench bench)
    {
        string table = bench.At("table.smv");
        File.WriteAllText(table, DiningPhilosophers.InSmv(100));

        Bench.Table("Balances beside their twins", "Input", "Verdict", "Time", "Twin", "Its time", "× twin");
        (Func<int, Model> Generate, string Balance)[] cases =
        [
            (states => Generators.RandomGraph(states), "20 * count{p} <= len"),
            (Generators.NeverTwiceRunning, "5 * count{p} <= 3 * len"),
        ];
        foreach ((Func<int, Model> generate, string balance) in cases)
        {
            (string small, string large) = (
                generate(100_000).Write(bench.At("small.kripke")),
                generate(1_000_000).Write(bench.At("large.kripke"))
            );
            (string minute, string longer) = ($"always(len >= 60 -> {balance})", $"always(len >= 6000 -> {balance})");
            Row($"`{minute}`", [small, minute], "an invariant", [small, Invariant], 10);
            Row("The same with `len >= 6000`", [small, longer], "an invariant", [small, Invariant], 30);
            Row("With `len >= 60` on 1,000,000 states", [large, minute], "100,000", [small, minute], 15);
        }

        string dense = Generators.RandomGraph(100_000).Write(bench.At("small.kripke"));
        Row(
            "`always(p -> count{p} <= 10000)`",
            [dense, "always(p -> count{p} <= 10000)"],
            "100",
            [dense, "always(p -> count{p} <= 100)"],
            10
        );
        const string Eating = "always(len >= 50 -> 2 * count{eat0} <= count{!eat0} + 40)";
        Row(
            $"`{Eating}` on 100 philosophers",
            [table, Eating],
            "an invariant",
            [table, "always {!(eat0 & eat1)}"],
            double.MaxValue
        );

        void Row(string input, string[] arguments, string twin, string[] twinArguments, double target)
        {
            Sample[] runs = bench.Compare(3, [bench.HsCheck, .. arguments, "--timeout", "20"], [bench.HsCheck, .. twinArguments]);
            double ratio = runs[0].Seconds / runs[1].Seconds;
            string judged = bench.Judged($"{ratio:0.0}", ratio <= target && runs[0].Verdict != "unknown");
            Bench.Row(input, runs[0].Verdict, Bench.Time(runs[0]), twin, Bench.Time(runs[1]), judged);
        }
    }
}
