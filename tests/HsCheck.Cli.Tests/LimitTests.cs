namespace HsCheck.Cli.Tests;

/// <summary>Limits, and a hostile environment. How promptly a limit acts is not timed here.</summary>
public sealed class LimitTests : IDisposable
{
    private const string KEquiv = "samples/k-equiv.kripke";

    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData("--timeout", "1.5", "time limit of 1.5 s")]
    [InlineData("--max-memory", "60", "memory limit of 60 MB")]
    public void AHopelessCheckIsUnknownAndTheOthersGoOn(string option, string value, string message)
    {
        Ran ran = Run(KEquiv, Hopeless, "{p | q}", option, value, "--format", "json");
        ran.ExitCode.Should().Be(3);
        ran.Field("verdict").Should().Equal("unknown", "holds");
        ran.Field("message")[0].Should().Contain(message).And.Contain(option);
        Run(KEquiv, Hopeless, "p", option, value).ExitCode.Should().Be(1);
    }

    [Theory]
    [InlineData("sat")]
    [InlineData("qbf")]
    public void TheBacktrackingEnginesObeyTheTimeout(string problem)
    {
        // Fifteen pigeons in fourteen holes.
        IEnumerable<string> clauses = Enumerable
            .Range(0, 15)
            .Select(pigeon => string.Join(' ', Enumerable.Range((14 * pigeon) + 1, 14)))
            .Concat(
                from one in Enumerable.Range(0, 210)
                from other in Enumerable.Range(0, one)
                where one % 14 == other % 14
                select $"-{one + 1} -{other + 1}"
            );
        Run(
            "reduce",
            problem,
            _scratch.Write("f", $"p cnf 210 {clauses.Count()}\n{string.Join(" 0\n", clauses)} 0\n"),
            "--out",
            _scratch.At("r")
        );
        Run(_scratch.At("r.hsl"), "--timeout", "1").ExitCode.Should().Be(3);
    }

    [Fact]
    public void ACheckThatIsCrowdedOutOfMemoryIsRunAgainAlone()
    {
        _scratch.Write(
            "s.hsl",
            string.Concat(Enumerable.Range(0, 4).Select(_ => $"{Hopeless}\n[D](len = 60 -> count{{p}} <= 60)\n"))
        );
        Run("batch", _scratch.Root, "--model", KEquiv, "--jobs", "2", "--max-memory", "40", "--format", "json")
            .Field("verdict")
            .Should()
            .Equal(Enumerable.Range(0, 8).Select(index => index % 2 == 0 ? "unknown" : "holds"));
    }

    [LinuxFact]
    public void ReadingObeysBothLimits()
    {
        Shell("yes 'a -> a' | hscheck - true --timeout 0.5")
            .Should()
            .Match<Ran>(ran => ran.ExitCode == 3 && ran.Output.Contains("--timeout"));
        Shell("yes 'a -> a' | hscheck info - --max-memory 30")
            .Should()
            .Match<Ran>(ran => ran.ExitCode == 3 && ran.Errors.Contains("--max-memory"));
        Shell($"mkfifo {_scratch.At("stalled")}; hscheck - true --timeout 0.5 <> {_scratch.At("stalled")}")
            .ExitCode.Should()
            .Be(3);
    }

    [NativeFact]
    public void ALimitedAddressSpaceIsEnoughOrIsNamed()
    {
        foreach (int kilobytes in new[] { 1_500_000, 500_000 })
        {
            for (int round = 0; round < 5; round++)
                Shell($"ulimit -v {kilobytes}; hscheck batch samples --jobs 8").ExitCode.Should().Be(0);
        }

        // Where the heap's last region falls differs from run to run. With less, an arena of malloc may keep the runtime from starting.
        for (int round = 0; round < 10; round++)
        {
            Ran ran = Shell($"ulimit -v 400000; hscheck {KEquiv} '{Hopeless}'");
            (ran.ExitCode, ran.Output.Contains("390 MB of address space", StringComparison.Ordinal))
                .Should()
                .Be((3, true), ran.Output);
        }
    }

    [NativeFact]
    public void AnAddressSpaceWithNoRoomForAThreadIsNamed() =>
        Shell($"ulimit -s 450000; ulimit -v 1500000; hscheck {KEquiv} p")
            .Should()
            .Match<Ran>(ran => ran.ExitCode == 3 && ran.Errors.Contains("1464 MB of address space"));

    [LinuxFact]
    public void AClosedPipeAndAFullDiskGiveNoStackTrace()
    {
        Shell($"hscheck {Scheduler} 'len < 50000' --full | true; echo ${{PIPESTATUS[0]}}").Should().Be(new Ran(0, "1\n", ""));
        foreach (string redirection in new[] { "> /dev/full", "--format json > /dev/full", "--output /dev/full" })
        {
            Shell($"hscheck {Scheduler} r0 {redirection}")
                .Should()
                .Match<Ran>(ran => ran.ExitCode == 2 && ran.Errors.EndsWith("No space left on device\n"));
        }
    }

    [LinuxFact]
    public void AReportThatCannotBeFinishedLeavesTheOldOne()
    {
        string report = _scratch.Write("report.json", "old");
        Ran ran = Shell(
            $"trap '' XFSZ; ulimit -f 64; DOTNET_EnableWriteXorExecute=0 hscheck {Scheduler} 'len < 50000' --format json --output {report}"
        );
        (ran.ExitCode, File.ReadAllText(report)).Should().Be((2, "old"), ran.Errors);
        Directory.GetFiles(_scratch.Root).Should().ContainSingle();
    }

    [LinuxFact]
    public void InterruptEndsTheRunAndWritesNothing()
    {
        Ran ran = Shell(
            $"timeout --preserve-status -s INT 2 env --default-signal=INT hscheck {KEquiv} '{Hopeless}' --output {_scratch.At("report")}"
        );
        (ran.ExitCode, ran.Errors).Should().Be((130, ""));
        Directory.GetFiles(_scratch.Root).Should().BeEmpty();
    }

    [LinuxFact]
    public void ATerminalGetsColourAndProgress()
    {
        OnTerminal("", $"hscheck {KEquiv} '{Hopeless}' --timeout 2.5")
            .Should()
            .Contain("\e[1;33m")
            .And.Contain("deciding with the representative engine");
        OnTerminal("1", $"hscheck {KEquiv} p").Should().Contain("violated").And.NotContain("\e[1");

        static string OnTerminal(string noColour, string line) =>
            Start("env", ["TERM=xterm", $"NO_COLOR={noColour}", "script", "-qec", line, "/dev/null"]).Output;
    }

    public void Dispose() => _scratch.Dispose();
}
