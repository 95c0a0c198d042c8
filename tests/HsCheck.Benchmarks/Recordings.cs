namespace HsCheck.Benchmarks;

/// <summary>
/// How the cost of a recording grows with the formula, its bounds and the rows, and a large waveform beside GTKWave.
/// </summary>
internal static class Recordings
{
    private static readonly string[] Relations = ["A", "B", "E", "L", "D", "O", "~A", "~B", "~E", "~L", "~D", "~O"];

    private static readonly string[] Windows =
    [
        "always(len <= N + 1 -> count{p & x > 90} <= 60)",
        "always(len >= N + 1 -> avg{x} < 100)",
        "always(duration <= N + 1 -> max{x} - min{x} < 100)",
    ];

    public static void Run(Bench bench)
    {
        WriteTable(bench.At("run.csv"), MonitorComparison.Rows);
        string[] response = [bench.HsCheck, "run.csv", MonitorComparison.At(10, MonitorComparison.Response.Hs)];
        Bench.Table("Formulas on a million rows", "Formula", "Verdict", "Time at N = 10", "× response", "N = 1,000 × N = 10");
        IEnumerable<string> modalities = Relations.Select(relation =>
            $"always(first{{p}} & len = N + 1 -> <{relation}>some{{s}} | some{{s}})"
        );
        foreach (
            string formula in modalities
                .Concat(Windows)
                .Prepend(MonitorComparison.Response.Ltl)
                .Prepend(MonitorComparison.Response.Hs)
        )
        {
            Sample[] runs = bench.Compare(
                5,
                response,
                [bench.HsCheck, "run.csv", MonitorComparison.At(10, formula)],
                [bench.HsCheck, "run.csv", MonitorComparison.At(1_000, formula)]
            );
            Bench.Row(
                $"`{formula}`",
                runs[1].Verdict,
                Bench.Time(runs[1]),
                Ratio(runs[1..].MaxBy(run => run.Seconds)!, runs[0], 3),
                Ratio(runs[2], runs[1], 1.5)
            );
        }

        WriteTable(bench.At("long.csv"), 10 * MonitorComparison.Rows);
        Bench.Table("Ten million rows", "Formula", "Time", "× one million", "Memory");
        foreach (
            string formula in Windows
                .Prepend(MonitorComparison.Response.Hs)
                .Select(formula => MonitorComparison.At(1_000, formula))
        )
        {
            Sample[] runs = bench.Compare(
                3,
                Bench.WithMemory(bench.HsCheck, "long.csv", formula),
                [bench.HsCheck, "run.csv", formula]
            );
            Bench.Row(
                $"`{formula}`",
                Bench.Time(runs[0]),
                Ratio(runs[0], runs[1], 12),
                bench.Judged($"{runs[0].Megabytes:0} MB", runs[0].Megabytes <= 1_000)
            );
        }

        WriteWaveform(bench.At("run.vcd"));
        Sample[] dumps = bench.Compare(
            3,
            [bench.HsCheck, "run.vcd", "--clock", "clk", "always({bus0 = 0 & bus1 = 0} -> len <= 50)"],
            ["vcd2fst", "run.vcd", "run.fst"]
        );
        Bench.Table("A waveform of 100 MB", "Verdict", "Time", "vcd2fst", "× vcd2fst");
        Bench.Row(dumps[0].Verdict, Bench.Time(dumps[0]), Bench.Time(dumps[1]), Ratio(dumps[0], dumps[1], 1));

        string Ratio(Sample run, Sample other, double target) =>
            bench.Judged($"{run.Seconds / other.Seconds:0.00}", run.Seconds <= target * other.Seconds);
    }

    /// <summary>Rows a unit of time apart, or if they are uneven up to 0.9 later.</summary>
    public static void WriteTable(string path, int count, bool isUneven = false)
    {
        var random = new Random(2);
        IEnumerable<string> lines = MonitorComparison
            .Response.RowsThatMeetIt(10, count)
            .Select(
                (row, time) =>
                    FormattableString.Invariant(
                        $"{time}{(isUneven ? $".{time * 7 % 10}" : "")},{(row.P ? 1 : 0)},{(row.S ? 1 : 0)},{random.Next(1_000) / 10.0}"
                    )
            );
        File.WriteAllLines(path, lines.Prepend("time,p,s,x"));
    }

    /// <summary>A clock and 90 buses, of which some ten change on each rising edge.</summary>
    private static void WriteWaveform(string path)
    {
        const int Buses = 90;
        using StreamWriter file = File.CreateText(path);
        var random = new Random(3);
        file.WriteLine("$timescale 1ns $end\n$scope module top $end\n$var wire 1 ! clk $end");
        for (int bus = 0; bus < Buses; bus++)
            file.WriteLine($"$var reg 16 {(char)('%' + bus)} bus{bus} [15:0] $end");
        file.WriteLine("$upscope $end\n$enddefinitions $end");
        for (long cycle = 0; file.BaseStream.Position < 100_000_000; cycle++)
        {
            file.WriteLine($"#{10 * cycle}\n1!");
            foreach (int bus in Enumerable.Range(0, Buses).Where(_ => cycle == 0 || random.Next(9) == 0))
                file.WriteLine($"b{random.Next(1 << 16):b} {(char)('%' + bus)}");
            file.WriteLine($"#{(10 * cycle) + 5}\n0!");
        }
    }
}
