namespace HsCheck.Benchmarks;

/// <summary>HS in linear time, beside its twin in LTL or beside itself with a shorter bound.</summary>
internal static class LinearTime
{
    private const string Response = "last{eat1} -> <A>last{think1}";
    private const string Twin = "G (eat1 -> F think1)";
    private const string BothWays = "always({eat1} & len = 2 -> <~A>some{wait1} & <A>last{think1})";

    public static void Run(Bench bench)
    {
        File.WriteAllText(bench.At("table.smv"), DiningPhilosophers.InSmv(100));
        (string Name, string[] Arguments)[] models =
        [
            ("100 philosophers", [bench.At("table.smv")]),
            (
                "1.1 million listed states",
                [DiningPhilosophers.Listed(LargeModels.Count).Write(bench.At("philosophers.kripke")), "--fair", "!eat1"]
            ),
        ];
        Bench.Table("Linear time beside its twins", "Model", "Formula", "Verdict", "Time", "Twin", "Its time", "× twin");
        foreach ((string name, string[] model) in models)
        {
            Row(Response, "LTL", Twin, 3);
            Row(BothWays, "LTL", Twin, double.MaxValue);
            foreach (string bounded in (string[])["len <= N & last{think1}", "count{eat0} <= N & some{think1}"])
            {
                string formula = $"last{{eat1}} -> <A>({bounded})";
                Row(
                    formula.Replace("N", "1000", StringComparison.Ordinal),
                    "10",
                    formula.Replace("N", "10", StringComparison.Ordinal),
                    3
                );
            }

            void Row(string formula, string twinName, string twin, double target)
            {
                string[] command = [bench.HsCheck, .. model, "--time", "linear", "--timeout", "10"];
                Sample[] runs = bench.Compare(3, [.. command, formula], [.. command, twin]);
                double ratio = runs[0].Seconds / runs[1].Seconds;
                string judged = bench.Judged($"{ratio:0.0}", ratio <= target && runs[0].Verdict != "unknown");
                Bench.Row(name, $"`{formula}`", runs[0].Verdict, Bench.Time(runs[0]), twinName, Bench.Time(runs[1]), judged);
            }
        }
    }
}
