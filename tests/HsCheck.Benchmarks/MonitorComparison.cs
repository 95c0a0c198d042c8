namespace HsCheck.Benchmarks;

/// <summary>
/// Three bounded patterns on a million rows, beside two runtime monitors. Each tool reads the rows in its own format.
/// </summary>
internal static class MonitorComparison
{
    public const int Rows = 1_000_000;

    public static readonly Requirement Response = new(
        "response",
        "always(len = N + 1 & first{p} -> some{s})",
        "G (p -> F[0,N] s)",
        "(NOT p) OR (true UNTIL[0,N] s)",
        "not ((not {s}) since[N:] ({p} and not {s}))",
        (random, bound) => (Cause: 0, Effect: random.Next(1, bound + 1))
    );

    private static readonly Requirement[] Requirements =
    [
        Response,
        new(
            "absence",
            "always(len <= N + 1 & first{p} -> {!s})",
            "G (p -> G[0,N] !s)",
            "NOT (s AND (true SINCE[0,N] p))",
            "once[:N]{p} -> not {s}",
            (random, bound) => (Cause: 0, Effect: random.Next(bound + 1, 2 * bound))
        ),
        new("recurrence", "always(len = N + 1 -> some{s})", "G O[0,N] s", "true SINCE[0,N] s", "once[:N]{s}", (random, bound) =>
            (Cause: random.Next(1, bound), Effect: 0)
        ),
    ];

    public static void Run(Bench bench, string hydra, string? reelay)
    {
        Bench.Table(
            "A million rows beside Reelay and Hydra",
            "Pattern",
            "Bound",
            "Reelay",
            "Hydra",
            "HS",
            "LTL",
            "HS from JSON Lines",
            "× Reelay",
            "× Hydra"
        );
        foreach (Requirement requirement in Requirements)
        {
            foreach (int bound in (int[])[10, 1_000])
            {
                (bool P, bool S)[] rows = requirement.RowsThatMeetIt(bound, Rows);
                File.WriteAllLines(
                    bench.At("run.csv"),
                    rows.Select((row, time) => $"{time},{(row.P ? 1 : 0)},{(row.S ? 1 : 0)}").Prepend("time,p,s")
                );
                File.WriteAllLines(
                    bench.At("run.log"),
                    rows.Select((row, time) => $"@{time}{(row.P ? " p" : "")}{(row.S ? " s" : "")}")
                );
                File.WriteAllLines(
                    bench.At("run.jsonl"),
                    rows.Select(
                        (row, time) =>
                            $"{{\"time\":{time},\"p\":{(row.P ? "true" : "false")},\"s\":{(row.S ? "true" : "false")}}}"
                    )
                );
                File.WriteAllText(bench.At("formula.mdl"), At(bound, requirement.Hydra));
                Sample[] runs = bench.Compare(
                    7,
                    reelay is null ? ["true"] : [reelay, At(bound, requirement.Reelay), "run.jsonl"],
                    ["sh", "-c", "exec \"$0\" formula.mdl run.log > verdicts", hydra],
                    [bench.HsCheck, "run.csv", At(bound, requirement.Hs)],
                    [bench.HsCheck, "run.csv", At(bound, requirement.Ltl)],
                    [bench.HsCheck, "run.jsonl", At(bound, requirement.Hs)]
                );
                string[] verdicts = File.ReadAllLines(bench.At("verdicts"));
                if (
                    runs.Any(run => run.ExitCode != 0)
                    || verdicts.Length < Rows - bound - 1
                    || verdicts.Any(line => line.EndsWith("false", StringComparison.Ordinal))
                )
                {
                    throw new InvalidOperationException(
                        $"the tools do not all find that {requirement.Name} holds: {string.Concat(runs.Select(run => run.Output))}"
                    );
                }

                double slowest = runs[2..].Max(run => run.Seconds);
                (string time, string ratio) = reelay is null ? ("", "") : (Bench.Time(runs[0]), Ratio(runs[0], 1));
                Bench.Row([requirement.Name, $"{bound}", time, .. runs[1..].Select(Bench.Time), ratio, Ratio(runs[1], 1)]);

                string Ratio(Sample peer, double target) =>
                    bench.Judged($"{slowest / peer.Seconds:0.00}", slowest <= target * peer.Seconds);
            }
        }
    }

    public static string At(int bound, string formula) =>
        formula
            .Replace("N + 1", $"{bound + 1}", StringComparison.Ordinal)
            .Replace("N]", $"{bound}]", StringComparison.Ordinal)
            .Replace("N:", $"{bound}:", StringComparison.Ordinal);
}

/// <summary>A pattern in each tool's syntax, and where p and s stand in one episode that meets it.</summary>
internal sealed record Requirement(
    string Name,
    string Hs,
    string Ltl,
    string Hydra,
    string Reelay,
    Func<Random, int, (int Cause, int Effect)> Episode
)
{
    public (bool P, bool S)[] RowsThatMeetIt(int bound, int count)
    {
        (var random, var rows) = (new Random(1), new (bool P, bool S)[count]);
        for (int start = 0; start < count;)
        {
            (int cause, int effect) = Episode(random, bound);
            int end = start + Math.Max(cause, effect);
            if (end < count)
                rows[start + cause].P = true;
            if (start + effect < count)
                rows[start + effect].S = true;
            start = end + 1;
        }

        return rows;
    }
}
