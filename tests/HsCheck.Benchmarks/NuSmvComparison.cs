namespace HsCheck.Benchmarks;

/// <summary>
/// SMV files' own properties, beside NuSMV with the better of its default and <c>-dynamic</c>. hscheck gets no options.
/// </summary>
internal static class NuSmvComparison
{
    private const int PeerSeconds = 20;
    private const int OwnSeconds = 60;
    private const double Hard = 0.5;

    public static void Models(Bench bench, string nusmv, string directory)
    {
        Race[] races =
        [
            .. Directory
                .GetFiles(directory, "*.smv")
                .Order(StringComparer.Ordinal)
                .Select(file => Run(bench, nusmv, file, PeerSeconds))
                .Where(race => race.Peer.ExitCode is 0 or Sample.Stopped),
        ];
        Race[] hard = [.. races.Where(race => race.IsFinished && race.Peer.Seconds >= Hard)],
            easy = [.. races.Where(race => race.IsFinished && race.Peer.Seconds < Hard)];

        Bench.Table(
            $"Models that take NuSMV {Hard} s or more",
            "Model",
            "Properties",
            "NuSMV",
            "hscheck",
            "× NuSMV (target 3)",
            "Peak memory (target 1 GB)"
        );
        foreach (Race race in hard)
        {
            Bench.Row(
                race.Name,
                $"{race.Verdicts.Length}",
                Bench.Time(race.Peer),
                Bench.Time(race.Own),
                bench.Judged($"{race.Ratio:0.00}", race.Ratio <= 3),
                bench.Judged($"{race.Own.Megabytes:0} MB", race.Own.Megabytes <= 1024)
            );
        }
        double mean = Math.Exp(hard.Select(race => Math.Log(race.Ratio)).DefaultIfEmpty().Average());
        Bench.Row("Geometric mean (target 0.5)", "", "", "", bench.Judged($"{mean:0.00}", mean <= 0.5), "");

        (double peer, double own) = (easy.Sum(race => race.Peer.Seconds), easy.Sum(race => race.Own.Seconds));
        Bench.Table(
            "The other models that NuSMV finishes",
            "Models",
            "NuSMV, summed",
            "hscheck, summed",
            "× NuSMV (target 1)",
            "Slowest in hscheck"
        );
        Bench.Row(
            $"{easy.Length}",
            $"{peer:0.00} s",
            $"{own:0.00} s",
            bench.Judged($"{own / peer:0.00}", own <= peer),
            easy.MaxBy(race => race.Own.Seconds) is { } slowest
                ? $"{slowest.Name}: {Bench.Time(slowest.Own)}, and NuSMV {Bench.Time(slowest.Peer)}"
                : ""
        );

        Race[] beyond = [.. races.Where(race => !race.IsFinished)];
        Bench.Table(
            $"Models that NuSMV does not finish in {PeerSeconds} s, with {OwnSeconds} s for hscheck",
            "Model",
            "Properties",
            "Time",
            "Peak memory"
        );
        foreach (Race race in beyond)
            Bench.Row(race.Name, race.Summary, Bench.Time(race.Own), $"{race.Own.Megabytes:0} MB");
        int decided = beyond.Count(race => race.Own.ExitCode is 0 or 1);
        Bench.Row(
            "Decided (target 10 of 13)",
            bench.Judged($"{decided} of {beyond.Length}", 13 * decided >= 10 * beyond.Length),
            "",
            ""
        );
    }

    public static void Philosophers(Bench bench, string nusmv)
    {
        Bench.Table("50 philosophers in SMV", "Property", "Verdict", "NuSMV", "hscheck", "× NuSMV (target 0.05)");
        foreach (
            string property in new[] { "INVARSPEC !(eat0 & eat1)", "SPEC AG (eat1 -> AF think1)", "LTLSPEC G (eat1 -> F think1)" }
        )
        {
            File.WriteAllText(bench.At("table.smv"), $"{DiningPhilosophers.InSmv(50)}{property}\n");
            Race race = Run(bench, nusmv, bench.At("table.smv"), 2 * PeerSeconds);
            Bench.Row(
                $"`{property}`",
                race.Own.Verdict,
                (race.IsFinished ? "" : "over ") + Bench.Time(race.Peer),
                Bench.Time(race.Own),
                bench.Judged($"{(race.IsFinished ? "" : "under ")}{race.Ratio:0.000}", race.Ratio <= 0.05)
            );
        }
    }

    /// <summary>That command takes only invariants, so NuSMV gets each <c>SPEC AG p</c> as one.</summary>
    public static void Invariants(Bench bench, string nusmv, string file)
    {
        File.WriteAllText(
            bench.At("invariants.smv"),
            File.ReadAllText(file).Replace("\nSPEC AG ", "\nINVARSPEC ", StringComparison.Ordinal)
        );
        File.WriteAllText(bench.At("commands"), "go_bmc\ncheck_invar_bmc_inc -k 50\nquit\n");
        Sample[] runs = bench.Compare(
            3,
            [nusmv, "-source", "commands", "invariants.smv"],
            [bench.HsCheck, "invariants.smv"],
            [bench.HsCheck, file]
        );
        Bench.Table(
            $"{Path.GetFileNameWithoutExtension(file)} beside `check_invar_bmc_inc`",
            "Read as",
            "Properties",
            "NuSMV",
            "hscheck",
            "× NuSMV (target 1)"
        );
        foreach (Race race in (Race[])[new("invariants", runs[1], runs[0]), new("CTL, as written", runs[2], runs[0])])
        {
            if (!race.Agrees)
                throw new InvalidOperationException($"{file}: hscheck and NuSMV disagree");
            Bench.Row(
                race.Name,
                race.Summary,
                Bench.Time(race.Peer),
                Bench.Time(race.Own),
                bench.Judged($"{race.Ratio:0.00}", race.Ratio <= 1)
            );
        }
    }

    private static Race Run(Bench bench, string nusmv, string file, double seconds)
    {
        // The other setting matters only if it is faster, and a quick model is run again for a median.
        string[] own = Bench.WithMemory(Bench.Within(OwnSeconds, bench.HsCheck, file));
        Sample[] first = bench.Compare(1, own, Peer(seconds, "-dynamic"));
        Sample[] plain = bench.Compare(1, Peer(Math.Min(seconds, 0.1 + first[1].Seconds)));
        bool isPlain = plain[0].ExitCode == 0 && plain[0].Seconds < first[1].Seconds;
        Sample[] pair =
            (isPlain ? plain[0] : first[1]).Seconds < seconds / 4
                ? bench.Compare(3, own, isPlain ? Peer(seconds) : Peer(seconds, "-dynamic"))
                : [first[0], isPlain ? plain[0] : first[1]];

        var race = new Race(Path.GetFileNameWithoutExtension(file), pair[0], pair[1]);
        return race.Agrees ? race : throw new InvalidOperationException($"{file}: hscheck and NuSMV disagree");

        string[] Peer(double limit, params string[] options) => Bench.WithMemory(Bench.Within(limit, [nusmv, .. options, file]));
    }

    private sealed record Race(string Name, Sample Own, Sample Peer)
    {
        public bool IsFinished => Peer.ExitCode == 0;

        public double Ratio => Own.Seconds / Peer.Seconds;

        public string[] Verdicts =>
            [.. Own.Lines.Where(line => line is ['✓' or '✗' or '?', ' ', ..]).Select(line => line[2..].Split(':')[0])];

        public string Summary =>
            Own.ExitCode switch
            {
                Sample.Stopped => "undecided",
                2 =>
                    $"refused: {Own.Lines.First(line => line.Contains("error: ", StringComparison.Ordinal)).Split("error: ")[1].Split(" when ")[0]}",
                _ => string.Join(", ", Verdicts.CountBy(verdict => verdict).Select(entry => $"{entry.Value} {entry.Key}")),
            };

        /// <summary>NuSMV reports in an order of its own, so only the numbers are compared. hscheck leaves PSL unknown.</summary>
        public bool Agrees =>
            !IsFinished
            || Own.ExitCode is 2 or Sample.Stopped
            || Verdicts.Contains("unknown")
            || (Verdicts.Count("holds".Equals), Verdicts.Count("violated".Equals))
                == (PeerSays(" is true"), PeerSays(" is false"));

        private int PeerSays(string ending) => Peer.Lines.Count(line => line.EndsWith(ending, StringComparison.Ordinal));
    }
}
