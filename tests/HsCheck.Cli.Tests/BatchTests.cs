namespace HsCheck.Cli.Tests;

public sealed class BatchTests : IDisposable
{
    private const string Model = "init a\na {p} -> b\nb {} -> b\n";

    private readonly Scratch _scratch = new();

    [Fact]
    public void TheSamplesPassAndUseEveryEngine()
    {
        Ran ran = Run("batch", "samples", "--format", "json");
        (ran.ExitCode, ran.Errors).Should().Be((0, ""));
        ran.Field("engine").Distinct().Should().BeEquivalentTo("descriptor", "recursive", "representative", "symbolic", "runs", "recording");
    }

    [Fact]
    public void TheOrderDoesNotDependOnTheJobs() =>
        Run("batch", "samples", "--jobs", "7", "--full").Should().Be(Run("batch", "samples", "--jobs", "1", "--full"));

    [Fact]
    public void EachCheckIsInExactlyOneShard()
    {
        Enumerable.Range(1, 3).SelectMany(shard => Checks("--shard", $"{shard}/3")).Should().BeEquivalentTo(Checks());

        static IEnumerable<(string, string)> Checks(params string[] options) =>
            Run(["batch", "samples", "--format", "json", .. options]) is var ran ? ran.Field("spec").Zip(ran.Field("name")) : [];
    }

    [Fact]
    public void BrokenFilesAreReportedAndTheRestRun()
    {
        _scratch.Write("a.hsl", "check x: p &");
        _scratch.Write("b/m.kripke", Model);
        _scratch.Write("b/m.hsl", "check good: !p\ncheck typo: q\nrefute wrong: true");
        _scratch.Write("c.hsl", "p");
        _scratch.Write("d.hsl", "model bad.kripke\ntrue\nfalse");
        _scratch.Write("bad.kripke", "init");
        Ran ran = Run("batch", _scratch.Root, "--format", "json");
        ran.ExitCode.Should().Be(2);
        ran.Field("verdict").Should().Equal("error", "holds", "error", "holds", "error", "error", "error");
        ran.Field("passed").Should().Equal("false", "true", "false", "false", "false", "false", "false");
        ran.Errors.Should().ContainAll("a.hsl:1:13", "m.hsl:2:13", "has no model").And.Contain("bad.kripke:1:5", Exactly.Once());
        Run("batch", _scratch.Root).Output.Should().MatchRegex(@"total +7 +1 +1 +0 +5\n$");
    }

    [Fact]
    public void TheCommandLineWinsOverTheSpec()
    {
        _scratch.Write("own.kripke", Model);
        string spec = _scratch.Write("s.hsl", "model own.kripke\nsemantics non-strict\n!p");
        Run(spec).ExitCode.Should().Be(1);
        Run(spec, "--semantics", "strict").ExitCode.Should().Be(0);
        Run("batch", _scratch.Root, "--model", _scratch.Write("other.kripke", "init a\nprops p\na {} -> a"))
            .ExitCode.Should()
            .Be(0);
    }

    [LinuxFact]
    public void ALinkToAParentDirectoryIsNotFollowed()
    {
        _scratch.Write("m.kripke", Model);
        _scratch.Write("m.hsl", "true");
        Directory.CreateSymbolicLink(_scratch.At("again"), _scratch.Root);
        Run("batch", _scratch.Root, "--format", "json").Results.Should().ContainSingle();
    }

    [Fact]
    public void LocksAndResourceForksAreSkippedAndCapitalsFindTheirModel()
    {
        _scratch.Write("UP.KRIPKE", Model);
        _scratch.Write("UP.HSL", "true");
        _scratch.Write(".#UP.hsl", "\0");
        _scratch.Write("._UP.hsl", "\0");

        Run("batch", _scratch.Root, "--format", "json").Field("verdict").Should().Equal("holds");
    }

    [LinuxFact]
    public void TheSystemResolvesAPathThroughALink()
    {
        _scratch.Write("real/m.kripke", "init a\na {p} -> a");
        _scratch.Write("m.kripke", Model);
        _scratch.Write("real/specs/s.hsl", "model ../m.kripke\np");
        _scratch.Write("other.hsl", "model m.kripke\np");
        Directory.CreateSymbolicLink(_scratch.At("link"), _scratch.At("real/specs"));

        Run(_scratch.At("link/s.hsl"), _scratch.At("other.hsl"), "--format", "json")
            .Field("verdict")
            .Should()
            .Equal("holds", "violated");
        Run(_scratch.At("link/s.hsl"), "-o", _scratch.At("link/../out.txt")).ExitCode.Should().Be(0);
        File.Exists(_scratch.At("real/out.txt")).Should().BeTrue();
        Run(_scratch.At("link/s.hsl"), "-o", _scratch.At("real/m.kripke")).Errors.Should().Contain("input of this run");
    }

    public void Dispose() => _scratch.Dispose();
}
