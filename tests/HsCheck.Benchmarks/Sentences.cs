namespace HsCheck.Benchmarks;

/// <summary>Sentences beside the formulas that one would write by hand, and what the cautions about rows cost.</summary>
internal static class Sentences
{
    private static readonly (string Sentence, double Target)[] OnRows =
    [
        ("whenever p, s within N", 2),
        ("whenever s, x < 100 for N", 2),
        ("upon p, x >= 0 within the last N", 2),
        ("!s lasts at most 11 + N", 2),
        ("each p intersects x >= 0", 2),
        ("no p strictly contains s & !p", 2),
        ("in any N, count{p & x > 90} <= 60", 3),
        ("in any N, avg{x} < 100", 3),
        ("in any N, max{x} - min{x} < 100", 3),
        ("from p for N, sum{x} <= 100 * N + 100", 3),
    ];

    private static readonly (string Model, string Sentence, string[] ByHand)[] OnModels =
    [
        ("pump", "never mode = alarm & rate > 0", ["G !(mode = alarm & rate > 0)"]),
        (
            "pump",
            "whenever fell(mode = bolus), mode != bolus for 10",
            ["always(match({mode = bolus} {mode != bolus}+ {mode = bolus}) -> len > 11)"]
        ),
        ("pump", "in any 60, count{rose(mode = bolus)} <= 3", ["always(len <= 60 -> count{rose(mode = bolus)} <= 3)"]),
        ("pump", "mode = bolus lasts at most 3", ["always({mode = bolus} -> len <= 3)"]),
        ("pump", "whenever occl & delivering, mode = alarm within 2", ["G (occl & delivering -> F[0,2] mode = alarm)"]),
        ("pump", "upon mode = selftest, mode != selftest eventually", ["G (mode = selftest -> F mode != selftest)"]),
        (
            "crossing",
            "each train = crossing lies strictly inside ph = closed",
            ["G (train = crossing -> ph = closed & Y ph = closed & X ph = closed)"]
        ),
        (
            "crossing",
            "ph = amber lasts exactly 3",
            ["always(({ph = amber} -> len <= 3) & (match({ph != amber} {ph = amber}+ {ph != amber}) -> len >= 5))"]
        ),
        (
            "crossing",
            "while ph = closed, count{rose(train = crossing)} <= 2",
            ["always({ph = closed} -> count{rose(train = crossing)} <= 2)"]
        ),
    ];

    private static readonly string[] OfLength =
    [
        "in any N, count{rose(motor)} <= N / 6",
        "whenever ph = amber, ph = closed within N",
        "upon ph = raising, ph = closed within the last N",
        "ph = lowering lasts at most N",
    ];

    public static void Run(Bench bench)
    {
        foreach (bool isUneven in (bool[])[false, true])
            OnRecording(bench, isUneven);

        Bench.Table("Sentences on models", "Model", "Sentence", "Verdict", "Time", "× the formula");
        foreach ((string model, string sentence, string[] byHand) in OnModels)
        {
            Sample[] runs = bench.Compare(3, [bench.HsCheck, PathOf(model), sentence], [bench.HsCheck, PathOf(model), .. byHand]);
            Bench.Row(model, $"`{sentence}`", runs[0].Verdict, Bench.Time(runs[0]), Ratio(bench, runs[0], runs[1], 3));
        }

        Bench.Table("A long period on the crossing", "Sentence", "Verdict", "Time at N = 7,200", "× N = 72");
        foreach (string sentence in OfLength)
        {
            Sample[] runs = bench.Compare(3, OnCrossing(7_200), OnCrossing(72));
            Bench.Row($"`{sentence}`", runs[0].Verdict, Bench.Time(runs[0]), Ratio(bench, runs[0], runs[1], 3));

            string[] OnCrossing(int period) => [bench.HsCheck, PathOf("crossing"), At(period, sentence)];
        }
    }

    private static void OnRecording(Bench bench, bool isUneven)
    {
        Recordings.WriteTable(bench.At("run.csv"), MonitorComparison.Rows, isUneven);
        string[] response = Stated(MonitorComparison.At(10, MonitorComparison.Response.Hs));
        string rows = $"a million {(isUneven ? "uneven" : "even")} rows";
        Bench.Table($"Sentences on {rows}", "Sentence", "Verdict", "× response, N = 11", "× response, N = 10,000");
        foreach ((string sentence, double target) in OnRows)
        {
            Sample[] runs = bench.Compare(
                3,
                response,
                Stated(At(11, sentence)),
                Stated(At(10_000, sentence.Replace("60", "6000", StringComparison.Ordinal)))
            );
            Bench.Row(
                $"`{sentence}`",
                runs[1].Verdict,
                Ratio(bench, runs[1], runs[0], target),
                Ratio(bench, runs[2], runs[0], target)
            );
        }

        Bench.Table($"The cautions on {rows}", "Formula", "Without `--rows` × with it");
        foreach (
            string formula in (string[])
                [
                    "always(duration <= 10 -> max{x} - min{x} < 100)",
                    "always(len >= 11 -> avg{x} < 100)",
                    "in any 10, avg{x} < 100",
                ]
        )
        {
            Sample[] runs = bench.Compare(3, Stated(formula)[..^1], Stated(formula));
            Bench.Row($"`{formula}`", Ratio(bench, runs[0], runs[1], isUneven ? 2 : 1.2));
        }

        string[] Stated(string formula) => [bench.HsCheck, "run.csv", formula, "--rows=signals"];
    }

    private static string At(int period, string sentence) => sentence.Replace("N", $"{period}", StringComparison.Ordinal);

    private static string PathOf(string model) => Path.GetFullPath($"tests/Faults/cost/{model}.smv");

    private static string Ratio(Bench bench, Sample run, Sample other, double target) =>
        bench.Judged($"{run.Seconds / other.Seconds:0.00}", run.Seconds <= target * other.Seconds);
}
