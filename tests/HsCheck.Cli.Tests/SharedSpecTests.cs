using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace HsCheck.Cli.Tests;

/// <summary>Specs that scale: includes, constants with units, options for one check, several models and several reports.</summary>
public sealed class SharedSpecTests : IDisposable
{
    private const string Drive = "samples/recordings/drive.csv";

    private readonly Scratch _scratch = new();

    [Fact]
    public void AnIncludeBringsItsConstantsWhichTheCommandLineOverrides()
    {
        _scratch.Write("lib/rules.hsl", "const T = 8s\nconst R = 0.4\nlet brief(p, d) = always({p} -> duration <= d)\n");
        string spec = _scratch.Write(
            "a.hsl",
            "include lib/rules.hsl\ninclude lib/rules.hsl\ncheck brief(speed > 50, T)\nalways(duration >= 100s -> share{speed > 50} <= R)\n"
        );
        Run(Drive, spec, "--format=json").Verdicts.Should().Be("violated violated");
        Run(Drive, spec, "--const=T=1min", "--const=R=0.7", "--format=json").Verdicts.Should().Be("holds holds");
        Run("batch", _scratch.Root, "--model", Drive, "--format=json").Verdicts.Should().Be("violated violated");
    }

    [Theory]
    [InlineData("let a = p &\n", "b.hsl:1:12: error")]
    [InlineData("\ncheck {sped > 3}\n", "b.hsl:2:8: error")]
    [InlineData("include a.hsl\n", "b.hsl:1:9: error: this is a cycle")]
    [InlineData("include c.hsl\n", "b.hsl:1:9: error")]
    public void AnErrorInAnIncludedFileNamesIt(string included, string error)
    {
        _scratch.Write("b.hsl", included);
        Run(Drive, _scratch.Write("a.hsl", "include b.hsl\ncheck true\n"))
            .Should()
            .Match<Ran>(ran => ran.ExitCode == 2 && ran.Errors.Contains(error));
    }

    [Fact]
    public void AWithLineIsForItsCheckAlone()
    {
        string spec = _scratch.Write(
            "a.hsl",
            """
            check always(last{r0} -> <A>some{e0})
                with time linear, timeout 30
            check always(last{r0} -> <A>some{e0})
            check whenever x0 & e1, r0
                with allow never-tested
            check whenever x0 & e1, r0
            """
        );
        Ran ran = Run(Scheduler, spec, "--time=branching", "--deny-warnings", "--format=json");
        ran.Field("time").Should().Equal("linear", "branching", "linear", "linear");
        ran.Field("passed").Should().Equal("false", "true", "true", "false");
    }

    [Fact]
    public void OneRunChecksSeveralModelsAndWritesSeveralReports()
    {
        Ran ran = Run(
            _scratch.Write("a.smv", "MODULE main\nVAR p : boolean;\n"),
            _scratch.Write("b.kripke", "init a\na {p} -> a\n"),
            _scratch.Write("c.csv", "p\n1\n0\n"),
            _scratch.Write("d.hsl", "check steady: G !fell(p)\n"),
            $"--report=junit={_scratch.At("out.xml")}",
            $"--report=json={_scratch.At("out.json")}"
        );
        ran.ExitCode.Should().Be(1);
        ran.Output.Should().Contain("holds: steady");
        new Ran(0, File.ReadAllText(_scratch.At("out.json")), "").Verdicts.Should().Be("violated holds violated");
        XDocument.Load(_scratch.At("out.xml")).Descendants("failure").Should().HaveCount(2);
    }

    [Theory]
    [InlineData("junit")]
    [InlineData("word=a.doc")]
    [InlineData("json=")]
    public void ABadReportIsRefused(string report) => Run(Scheduler, "true", "--report", report).ExitCode.Should().Be(2);

    [Fact]
    public void AReportNeverReplacesAnIncludedFile()
    {
        string included = _scratch.Write("b.hsl", "const N = 1\n");
        Run(Scheduler, _scratch.Write("a.hsl", "include b.hsl\ntrue\n"), $"--report=json={included}").ExitCode.Should().Be(2);
        File.ReadAllText(included).Should().Be("const N = 1\n");
    }

    [Fact]
    public void NoSampleOrRecipeGetsACaution() =>
        Run("batch", "samples", "--format=json")
            .Results.SelectMany(result => result["warnings"]!.AsArray())
            .Where(warning => warning!["caution"] is JsonValue)
            .Should()
            .BeEmpty();

    public void Dispose() => _scratch.Dispose();
}
