namespace HsCheck.Benchmarks;

/// <summary>AIGER files' own bad-state properties, beside the better of ABC's pdr and bmc3. hscheck gets no options.</summary>
internal static class CircuitComparison
{
    private const int PeerSeconds = 15;
    private const int OwnSeconds = 60;
    private const double Hard = 0.3;

    public static void Run(Bench bench, string directory)
    {
        Race[] races =
        [
            .. Directory
                .GetFiles(directory, "*.aig")
                .Order(StringComparer.Ordinal)
                .Where(HasNoJustice)
                .Select(file => Run(bench, new Circuit(file))),
        ];
        Race[] hard = [.. races.Where(race => race.IsFinished && race.Peer.Seconds >= Hard)];
        Bench.Table(
            $"Circuits that take ABC {Hard} s or more",
            "Circuit",
            "Verdict",
            "ABC",
            "hscheck",
            "× ABC (target 5)",
            "Peak memory (target 1 GB)"
        );
        foreach (Race race in hard)
        {
            Bench.Row(
                race.Name,
                race.Verdict,
                Bench.Time(race.Peer),
                Bench.Time(race.Own),
                bench.Judged($"{race.Ratio:0.00}", race.Ratio <= 5),
                bench.Judged($"{race.Own.Megabytes:0} MB", race.Own.Megabytes <= 1024)
            );
        }

        double mean = Math.Exp(hard.Select(race => Math.Log(race.Ratio)).DefaultIfEmpty().Average());
        Bench.Row("Geometric mean (target 0.7)", "", "", "", bench.Judged($"{mean:0.00}", mean <= 0.7), "");

        Race[] easy = [.. races.Where(race => race.IsFinished && race.Peer.Seconds < Hard)];
        (double peer, double own) = (easy.Sum(race => race.Peer.Seconds), easy.Sum(race => race.Own.Seconds));
        Bench.Table(
            "The other circuits that ABC decides",
            "Circuits",
            "ABC, summed",
            "hscheck, summed",
            "× ABC (target 1)",
            "Slowest in hscheck"
        );
        Bench.Row(
            $"{easy.Length}",
            $"{peer:0.00} s",
            $"{own:0.00} s",
            bench.Judged($"{own / peer:0.00}", own <= peer),
            easy.MaxBy(race => race.Own.Seconds) is { } slowest
                ? $"{slowest.Name}: {Bench.Time(slowest.Own)}, and ABC {Bench.Time(slowest.Peer)}"
                : ""
        );

        Race[] beyond = [.. races.Where(race => !race.IsFinished)];
        Bench.Table(
            $"Circuits that ABC does not decide in {PeerSeconds} s, with {OwnSeconds} s for hscheck",
            "Circuit",
            "Verdict",
            "Time",
            "Peak memory"
        );
        foreach (Race race in beyond)
            Bench.Row(race.Name, race.Verdict, Bench.Time(race.Own), $"{race.Own.Megabytes:0} MB");
        int decided = beyond.Count(race => race.Own.ExitCode is 0 or 1);
        Bench.Row("Decided (target half)", bench.Judged($"{decided} of {beyond.Length}", 2 * decided >= beyond.Length), "", "");
    }

    private static bool HasNoJustice(string file) => new Circuit(file).Count('J') == 0;

    private static Race Run(Bench bench, Circuit circuit)
    {
        // bmc3 proves nothing, and matters only if it is faster than pdr.
        string[] own = Bench.WithMemory(Bench.Within(OwnSeconds, bench.HsCheck, circuit.File));
        string[] peer = Abc(PeerSeconds, "pdr");
        Sample best = bench.Compare(1, peer)[0];
        if (
            !best.Output.Contains(Race.Proved, StringComparison.Ordinal)
            && bench.Compare(1, Abc(best.Seconds, "bmc3"))[0] is var bounded
            && bounded.Output.Contains(Race.Refuted, StringComparison.Ordinal)
            && bounded.Seconds < best.Seconds
        )
        {
            (peer, best) = (Abc(PeerSeconds, "bmc3"), bounded);
        }

        Sample[] pair = best.ExitCode == Sample.Stopped ? [bench.Compare(1, own)[0], best] : bench.Compare(3, own, peer);
        var race = new Race(Path.GetFileNameWithoutExtension(circuit.File), pair[0], pair[1]);
        return race.Agrees ? race : throw new InvalidOperationException($"{circuit.File}: hscheck and ABC disagree");

        string[] Abc(double seconds, string command) =>
            Bench.WithMemory(Bench.Within(seconds, "berkeley-abc", "-c", $"read {circuit.File}; {circuit.Preparation}{command}"));
    }

    private sealed record Circuit(string File)
    {
        /// <summary>ABC takes every latch to start at 0, and a constraint for an output, unless it is told otherwise.</summary>
        public string Preparation => (HasOtherResets ? "logic; undc; strash; zero; " : "") + (Count('C') > 0 ? "fold; " : "");

        private bool HasOtherResets => Lines.Skip(1).Take(Count('L')).Any(line => line.Split(' ') is [_, not "0"]);

        private IEnumerable<string> Lines => System.IO.File.ReadLines(File);

        public int Count(char section) =>
            int.Parse(
                Lines.First().Split(' ').ElementAtOrDefault(1 + "MILOABCJF".IndexOf(section, StringComparison.Ordinal)) ?? "0",
                provider: null
            );
    }

    private sealed record Race(string Name, Sample Own, Sample Peer)
    {
        public const string Proved = "Property proved";
        public const string Refuted = "was asserted in frame";

        public bool IsFinished => Peer.ExitCode != Sample.Stopped;

        public double Ratio => Own.Seconds / Peer.Seconds;

        public string Verdict => Own.ExitCode == Sample.Stopped ? "undecided" : Own.Verdict;

        public bool Agrees =>
            !IsFinished
            || Own.ExitCode is not (0 or 1)
            || Peer.Output.Contains(Own.ExitCode == 0 ? Proved : Refuted, StringComparison.Ordinal);
    }
}
