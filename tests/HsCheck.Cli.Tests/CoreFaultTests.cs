namespace HsCheck.Cli.Tests;

/// <summary>The inputs in tests/Faults/core, and the other faults of arithmetic, warnings, files and limits.</summary>
public sealed class CoreFaultTests
{
    private const string Folder = "tests/Faults/core";

    [Theory]
    [InlineData("violated", "", "ratio.csv", "{errs / total < 0.5}")]
    [InlineData("holds", "division-truncates", "ratio.csv", "{errs / total * 2 < 1}")]
    [InlineData("holds", "", "ratio.csv", "{errs div total * 2 < 1}")]
    [InlineData("holds", "", "thirds.csv", "{x / y * 3 >= 1}")]
    [InlineData("holds", "hidden-from-runs", "race-narrow.smv", "G (a = b -> X c != 1)")]
    [InlineData("holds", "hidden-from-runs", "race-wide.smv", "G (a = b -> X c != 1)")]
    [InlineData("holds", "hidden-from-runs", "race-wide.smv", "G (a = b -> X c != 1)", "--engine=sat")]
    [InlineData("holds holds", "cannot-fail", "duration-twice.hsl")]
    [InlineData("violated", "", "fair-counter.smv")]
    [InlineData("violated", "", "past-on-a-cone.smv", "[~B]<~A>p", "--time=linear-past")]
    [InlineData("holds", "sides-never-meet", "green-red.csv", "always !(green ; red)")]
    [InlineData("holds", "first-state-skipped", "first-row.csv", "[E]{!a}")]
    [InlineData("holds", "letter-never-holds", "one-row-clash.csv", "always !(a & b)", "--semantics=strict")]
    [InlineData("holds", "letter-never-holds cannot-fail", "folded.smv", "always(count{valve} > len -> false)")]
    [InlineData("holds", "", "time-unit.hsl")]
    public void TheVerdictsAndWarningsAreRight(string verdicts, string codes, string file, params string[] others)
    {
        Ran ran = Run([$"{Folder}/{file}", .. others, "--format", "json"]);
        (ran.Verdicts, ran.Codes).Should().Be((verdicts, codes), ran.Errors);
    }

    [Theory]
    [InlineData(
        "write 'st = \"prev\"', and for the variable write 'prev = st' [name-clash]",
        "find",
        "name-or-text.csv",
        "{st = prev}"
    )]
    [InlineData("31  valve = TRUE, t = 30", "folded.smv", "always(valve -> len <= 3)", "--time=linear")]
    [InlineData("the first failure is in row 4, at 3 s", "late-failure.csv", "G[2s,3s] x < 5")]
    [InlineData("the first failure is in row 4, at 3 s", "late-failure.csv", "x < 5 U x < 0")]
    [InlineData("boom", "find", "show.csv", "{ev = b}", "--show=msg")]
    [InlineData("boom", "find", "show.csv", "{ev = b}", "--of=last{msg}")]
    [InlineData("share{req}", "lazy.smv", "always(len = 10 -> avg{req} <= 0.4)")]
    public void TheReportSaysIt(string text, params string[] arguments) =>
        Start(Executable, arguments, directory: Repository.At(Folder))
            .Should()
            .Match<Ran>(ran => (ran.Output + ran.Errors).Contains(text));

    [Theory]
    [InlineData(0, "--deny-warnings")]
    [InlineData(1, "--deny=division-truncates")]
    [InlineData(1, "--deny=all")]
    [InlineData(0, "--deny=all", "--allow=division-truncates")]
    [InlineData(2, "--deny=division")]
    public void ACautionCountsOnlyIfItIsNamed(int exitCode, params string[] options) =>
        Run([$"{Folder}/ratio.csv", "{errs / total * 2 < 1}", .. options]).ExitCode.Should().Be(exitCode);

    [Theory]
    [InlineData("G t < 60 & G t >= 0")]
    [InlineData("!!G t < 60")]
    [InlineData("AG (t = 29 -> AX valve)")]
    [InlineData("[A]{t < 60} & [A][A](valve -> len < 5)")]
    public void EverySpellingOfASafetyCheckIsCertified(string formula)
    {
        using var scratch = new Scratch();
        Ran ran = Run($"{Folder}/folded.smv", formula, "--certificate", scratch.Root, "--deny-warnings", "--allow=cannot-fail");
        (ran.ExitCode, Directory.GetFiles(scratch.Root).Length).Should().Be((0, 2), ran.Errors);
    }

    [LinuxFact]
    public void ATimeoutStopsAPipeWithoutAWriter()
    {
        using var scratch = new Scratch();
        Ran ran = Shell($"mkfifo {scratch.At("m.kripke")} && hscheck {scratch.At("m.kripke")} p --timeout 0.3");
        (ran.ExitCode, (ran.Output + ran.Errors).Contains("time limit")).Should().Be((3, true), ran.Errors);
    }

    [NativeFact]
    public void StandardInputPastTheLimitOnFilesIsAnError()
    {
        Ran ran = Shell("ulimit -f 100; (echo p,q; yes 1,0 | head -100000) | hscheck - p");
        (ran.ExitCode, ran.Errors.Contains("ulimit -f")).Should().Be((2, true), ran.Errors);
    }

    [Fact]
    public void ATimeoutStopsTheRemainingCases()
    {
        Recording log = Recording.From(Enumerable.Range(0, 100_000).Select(row => new { Id = row, P = row % 2 == 0 }));
        var options = new CheckOptions { Case = "Id" };

        // The rows are read once, without a limit. Then only the cases are left to stop.
        log.Find("P & {Id >= 0}", options: options).Stretches.Should().HaveCount(50_000);
        IReadOnlyList<CheckResult> results = Spec.Parse("P | !P | {Id < 0}")
            .Check(log, options with { Timeout = TimeSpan.FromMilliseconds(50) })
            .Results;
        (results.Count, results[^1].Verdict).Should().Be((100_000, Verdict.Unknown));
    }

    [Fact]
    public void ACertificateLeavesNoStaleFileAndReplacesNoInput()
    {
        using var scratch = new Scratch();
        string folder = scratch.At("out");
        foreach ((string next, string evidence) in new[] { ("0", "1-b0.witness.aig"), ("3", "1-b0.trace") })
        {
            Run(scratch.Write("m.aag", $"aag 1 0 1 0 0 1\n2 {next}\n2\n"), "--certificate", folder);
            Directory.GetFiles(folder).Select(Path.GetFileName).Should().BeEquivalentTo("1-b0.model.aig", evidence);
        }

        Run(Path.Combine(folder, "1-b0.model.aig"), "--certificate", folder).Errors.Should().Contain("is an input");
    }

    [LinuxFact]
    public void ASignalLeavesNoDraft()
    {
        using var scratch = new Scratch();
        string log = scratch.Write("log.csv", "id,p\n" + string.Concat(Enumerable.Range(0, 20_000).Select(id => $"{id},0\n")));
        string folder = Directory.CreateDirectory(scratch.At("out")).FullName;
        Shell(
            $"hscheck {log} p --case id --format csv --output {folder}/ 2>/dev/null & "
                + $"until [ -n \"$(ls -A {folder})\" ] || ! kill -0 $!; do sleep 0.01; done; kill -HUP $!; wait $!"
        )
            .ExitCode.Should()
            .Be(129);
        Directory.GetFiles(folder, ".*").Should().BeEmpty();
    }
}
