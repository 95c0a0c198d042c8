using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace HsCheck.Cli.Tests;

/// <summary>What a CI service makes of the output.</summary>
public sealed class CiTests : IDisposable
{
    private const string Warned = "tests/Faults/not-in-label.kripke";

    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData("text")]
    [InlineData("json")]
    [InlineData("junit")]
    [InlineData("sarif")]
    [InlineData("html")]
    public void UsersTextIsNeverACommand(string format)
    {
        foreach (string model in new[] { "ci-line", "ci-label" })
        {
            Ran ran = Run($"tests/Faults/{model}.kripke", "false", "--format", format);

            (ran.Output + ran.Errors).Should().Contain("error").And.NotContain("##[").And.NotMatchRegex(@"(?m)^\s*::");
        }
    }

    [Fact]
    public void EscapedTextReadsBackTheSame()
    {
        const string Model = "tests/Faults/ci-label.kripke";
        Run(Model, "false", "--format", "json").Results[0]["counterexample"]!["states"]!["a"]!["letters"]![0]!
            .ToString()
            .Should()
            .Be("##[error]text");
        string converted = Run("convert", Model, "--to", "kripke").Output;
        converted.Should().NotContain("##[");
        Start(Executable, ["-", "\"##[error]text\""], converted).ExitCode.Should().Be(0);
    }

    [Fact]
    public void GithubGetsTheTextAndAnAnnotationForEachFailure()
    {
        _scratch.Write("a,b.hsl", "[A]<A>true\ncheck 100%: r0");

        string[] lines = Start(Executable, [Repository.At(Scheduler), "a,b.hsl", "--format", "github"], directory: _scratch.Root)
            .Output.Split('\n');

        lines.Should().Contain("✗ violated: 100%");
        lines
            .Where(line => line.StartsWith("::", StringComparison.Ordinal))
            .Should()
            .ContainSingle()
            .Which.Should()
            .StartWith("::error file=a%2Cb.hsl,line=2,col=1,title=violated%3A 100%25::✗ violated: 100%25%0A");
    }

    [Fact]
    public void SarifDoublesBracesAndHasWhatGithubRequires()
    {
        JsonNode run = Run(Scheduler, "{r0}", "--format", "sarif").Json["runs"]![0]!;

        run["results"]![0]!["message"]!["text"]!.ToString().Should().Contain("violated: {{r0}}");
        run["results"]![0]!["locations"]![0]!["physicalLocation"]!["region"]!
            .AsObject()
            .Select(field => field.Key)
            .Should()
            .Contain(["endLine", "endColumn"]);
        run["tool"]!["driver"]!["rules"]!
            .AsArray()
            .Select(rule => rule!.AsObject())
            .Should()
            .OnlyContain(rule => rule.ContainsKey("help") && rule.ContainsKey("fullDescription"));
    }

    [Fact]
    public void JunitNamesAreUnique() =>
        XElement
            .Parse(Run(Scheduler, _scratch.Write("s.hsl", "check r0\nrefute r0\ncheck r0 (2): r1"), "--format", "junit").Output)
            .Descendants("testcase")
            .Select(test => (string)test.Attribute("name")!)
            .Should()
            .Equal("r0", "r0 (3)", "r0 (2)");

    [Fact]
    public void ADeniedWarningFailsTheCheckAndKeepsTheVerdict()
    {
        Ran denied = Run(Warned, "locked", "--deny-warnings", "--format", "json");

        (denied.ExitCode, denied.Field("verdict")[0], denied.Field("passed")[0]).Should().Be((1, "holds", "false"));
        Run(Warned, "--deny-warnings", "--allow", "vacuous", "--allow", "operator-as-letter", "locked").ExitCode.Should().Be(0);
        Run(Warned, "locked").ExitCode.Should().Be(0);
    }

    [Fact]
    public void AnOutputNamedForAnotherFormatIsWarnedOf()
    {
        Run(Scheduler, "true", "-o", _scratch.At("report.html"))
            .Errors.Should()
            .Contain("--format html")
            .And.Contain("[output-extension]");
        Run(Scheduler, "[A]<A>true", "-o", _scratch.At("report.html"), "--format", "html").Errors.Should().NotContain("warning");
    }

    [Fact]
    public void ALongTrackIsStreamedAsValidJson() =>
        Run(Scheduler, "len < 50000", "--format", "json").Results[0]["counterexample"]!["track"]!
            .AsArray()
            .Should()
            .HaveCount(50_000);

    public void Dispose() => _scratch.Dispose();
}
