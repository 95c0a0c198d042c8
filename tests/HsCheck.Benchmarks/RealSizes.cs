namespace HsCheck.Benchmarks;

/// <summary>Requirements of a real size, each beside a twin that plainly takes little.</summary>
internal static class RealSizes
{
    // A twin on a model counts as at least this many seconds.
    private const double LeastTwin = 0.3;
    private const int Rows = 1_000_000;
    private const string Response = "always(len = 10 & first{req} -> some{ack})";

    private static readonly string Pump = Path.GetFullPath("tests/Faults/cost/pump.smv");
    private static readonly string Crossing = Path.GetFullPath("tests/Faults/cost/crossing.smv");
    private static readonly string Lift = Path.GetFullPath("samples/smv/lift.smv");

    public static void Run(Bench bench)
    {
        OnModels(bench);
        TenTimes(bench);
        OnRecordings(bench);
    }

    private static void OnModels(Bench bench)
    {
        Header("Windows on models");
        string faulty = Write(
            bench,
            "faulty.smv",
            [File.ReadAllText(Pump).Replace("BUG := 0", "BUG := 6", StringComparison.Ordinal)]
        );
        const string Alarm = "always(first{occl & delivering} & len = 3 -> some{mode = alarm})";
        string[] starts = [Crossing, "always(len <= 7200 -> count{motor & t = 0} <= 360)"];
        var random = new Random(1);
        string listed = Write(
            bench,
            "listed.kripke",
            Enumerable
                .Range(0, 100_000)
                .Select(state =>
                    $"s{state} {{{(random.Next(4) > 0 ? "p" : "")}}} -> s{random.Next(100_000)} s{(state + 1) % 100_000}"
                )
                .Prepend("init s0")
        );
        Row(
            "A dose limit per hour",
            [Pump, "always(len <= 60 -> sum{rate} <= 96)"],
            [Pump, "always(len <= 60 -> count{mode = bolus} <= 9)"]
        );
        Row("A late alarm in linear time", [faulty, Alarm, "--time", "linear"], [faulty, Alarm]);
        Row("360 starts in 7,200 steps, by chop", [Crossing, Chopped(7_200, 361)], starts);
        Row("The same by `rose`", [Crossing, "always(len <= 7200 -> count{rose(motor)} <= 360)"], starts);
        Row("The span of 201 values", [Walk(bench, 200), "always(max{x} - min{x} <= 200)"], [Walk(bench, 200), "always{x >= 0}"]);
        Row("The same, violated", [Walk(bench, 200), "always(max{x} - min{x} <= 199)"], [Walk(bench, 200), "always{x >= 0}"]);
        Row(
            "An hourly average of 1,001 values",
            [Walk(bench, 1_000), Average(3_600, 990)],
            [Walk(bench, 1_000), Average(3_600, 1_000)]
        );
        Row(
            "A balance on 100,000 states",
            [listed, "[E](len >= 60 -> 3 * len <= 3 * count{p} + 25)"],
            [listed, "always{p | !p}"],
            target: 10
        );
        Row(
            "Nested deadlines of an hour",
            [Lift, Nested(3_600)],
            [Lift, "last{call[2]} -> <A>(len <= 3601 & last{floor = 2})", "--time", "linear"]
        );

        void Row(string work, string[] own, string[] twin, double target = 3) =>
            Beside(bench, work, own, twin, target, LeastTwin);
    }

    private static void TenTimes(Bench bench)
    {
        Header("Ten times as much");
        Row(
            "The dose's window",
            [Pump, "always(len <= 600 -> sum{rate} <= 960)"],
            [Pump, "always(len <= 60 -> sum{rate} <= 96)"]
        );
        Row("The average's window", [Walk(bench, 1_000), Average(36_000, 990)], [Walk(bench, 1_000), Average(3_600, 990)]);
        Row("The starts' window", [Crossing, Chopped(7_200, 361)], [Crossing, Chopped(720, 37)]);
        Row("The deadlines", [Lift, Nested(3_600)], [Lift, Nested(360)]);
        Row(
            "The span's range",
            [Walk(bench, 2_000), "always(max{x} - min{x} <= 2000)"],
            [Walk(bench, 200), "always(max{x} - min{x} <= 200)"]
        );
        Row(
            "The same, violated",
            [Walk(bench, 2_000), "always(max{x} - min{x} <= 1999)"],
            [Walk(bench, 200), "always(max{x} - min{x} <= 199)"]
        );
        Row(
            "The average's range, up to 1,000",
            [Walk(bench, 1_000), Average(3_600, 990)],
            [Walk(bench, 100), Average(3_600, 99)]
        );
        Row(
            "The average's range, up to 10,000",
            [Walk(bench, 10_000), Average(3_600, 9_900)],
            [Walk(bench, 1_000), Average(3_600, 990)]
        );
        Beside(
            bench,
            "3,000 philosophers and 1,000",
            [Table(3_000), "[E]!(eat0 & eat1)"],
            [Table(1_000), "[E]!(eat0 & eat1)"],
            4.5,
            memory: 4.5
        );

        string Table(int count) => Write(bench, $"table-{count}.smv", [DiningPhilosophers.InSmv(count)]);

        void Row(string work, string[] own, string[] twin) => Beside(bench, work, own, twin, 10);
    }

    private static void OnRecordings(Bench bench)
    {
        Header("Long logs, many cases and many columns");
        (string log, string tenth) = (Write(bench, "log.csv", Log(Rows)), Write(bench, "tenth.csv", Log(Rows / 10)));
        string[] formulas =
        [
            "always(len >= 200 -> (some{req} ; some{ack}))",
            "always(first{req} & last{ack} -> match(req .* ack))",
            "always(count{req} > count{ack} -> last{busy})",
        ];
        foreach (string formula in formulas)
        {
            Beside(bench, $"`{formula}` and bounded response", [log, formula], [log, Response], 5);
            Beside(bench, "The same and a tenth of the rows", [log, formula], [tenth, formula], 10);
        }

        var random = new Random(1);
        const string Gap = "always !match(req . ack)";
        string alike = Write(
            bench,
            "alike.csv",
            Enumerable
                .Range(0, Rows)
                .Select(row => $"{row},o{row % 100_000},{(row / 100_000 == 1 ? 1 : 0)},{(row / 100_000 == 3 ? 1 : 0)}")
                .Prepend("time (s),id,req,ack")
        );
        string unlike = Write(
            bench,
            "unlike.csv",
            Enumerable
                .Range(0, Rows)
                .Select(row => $"{row},o{row / 10},{random.Next(2)},{random.Next(2)}")
                .Prepend("time (s),id,req,ack")
        );
        Beside(bench, "100,000 cases that are alike, and none", [alike, Gap, "--case", "id"], [alike, Gap], 5, memory: 2);
        Beside(bench, "100,000 random cases, and none", [unlike, Gap, "--case", "id"], [unlike, Gap], 5, memory: 2);

        IEnumerable<string> units = Enumerable
            .Range(0, 1_000)
            .Select(unit => $"$scope module u{unit} $end $var wire 1 v{unit} valid $end $upscope $end");
        IEnumerable<string> changes = Enumerable
            .Range(0, 200_000)
            .Select(time => $"#{time}\n{random.Next(2)}v{random.Next(1_000)}");
        string dump = Write(bench, "units.vcd", ["$timescale 1ns $end", .. units, "$enddefinitions $end", .. changes]);
        Beside(bench, "A name of 1,000 signals, and of one", [dump, "G valid"], [dump, "G u7.valid"], 3);
        string wide = Write(
            bench,
            "wide.csv",
            Enumerable
                .Range(-1, 21)
                .Select(row =>
                    string.Join(
                        ',',
                        Enumerable
                            .Range(0, 6_000)
                            .Select(column => row < 0 ? $"a[{column}]" : "12")
                            .Prepend(row < 0 ? "time" : $"{row}")
                    )
                )
        );
        Beside(
            bench,
            "`forall` over 6,000 columns, and `info`",
            [wide, "always{forall i in 0..5999: a[i] < 20}"],
            ["info", wide],
            3
        );
    }

    private static void Header(string title) => Bench.Table(title, "Work", "Exit code", "Time", "Twin", "× time", "× memory");

    private static void Beside(
        Bench bench,
        string work,
        string[] own,
        string[] twin,
        double target,
        double least = 0,
        double memory = double.MaxValue
    )
    {
        Sample[] runs = bench.Compare(3, Bench.WithMemory([bench.HsCheck, .. own]), Bench.WithMemory([bench.HsCheck, .. twin]));
        (double time, double space) = (runs[0].Seconds / Math.Max(least, runs[1].Seconds), runs[0].Megabytes / runs[1].Megabytes);
        Bench.Row(
            work,
            $"{runs[0].ExitCode}",
            Bench.Time(runs[0]),
            Bench.Time(runs[1]),
            bench.Judged($"{time:0.0}", time <= target),
            bench.Judged($"{space:0.0}", space <= memory)
        );
    }

    private static string Write(Bench bench, string name, IEnumerable<string> lines)
    {
        File.WriteAllLines(bench.At(name), lines);
        return name;
    }

    private static string Walk(Bench bench, int greatest) =>
        Write(
            bench,
            $"walk-{greatest}.smv",
            [
                $"MODULE main VAR x : 0..{greatest};",
                $"ASSIGN init(x) := {greatest / 2}; next(x) := case x = 0 : 1; x = {greatest} : x - 1; TRUE : {{x - 1, x, x + 1}}; esac;",
            ]
        );

    private static string Average(int window, int bound) => $"always(len >= {window} -> avg{{x}} <= {bound})";

    private static string Nested(int bound) => $"G (call[2] -> F[0,{bound}] (floor = 2 & F[0,{bound}] door = closed))";

    private static string Chopped(int window, int starts) =>
        $"always(len <= {window} -> !({string.Join(" ; ", Enumerable.Repeat("<D>(len = 2 & first{!motor} & last{motor})", starts))}))";

    /// <summary>Requests that are answered after two to eight rows. The last one is too.</summary>
    private static IEnumerable<string> Log(int rows)
    {
        yield return "time (s),req,ack,busy";
        var random = new Random(1);
        for (int row = 0, wait = 0; row < rows || wait > 0; row++)
        {
            bool asks = wait == 0 && random.Next(10) == 0;
            bool answers = wait == 1;
            wait = asks ? random.Next(2, 9) : Math.Max(0, wait - 1);
            yield return $"{row},{(asks ? 1 : 0)},{(answers ? 1 : 0)},{(wait > 0 ? 1 : 0)}";
        }
    }
}
