using System.Text.Json;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Json.Schema;

namespace HsCheck.Cli.Tests;

public sealed class ReportTests : IDisposable
{
    public const string HostileModel = """
        init "<img src=x>"
        "<img src=x>" {"</style>&amp;" v="]]>"} -> "[red]\"q\"[/]\\"
        "[red]\"q\"[/]\\" {} -> "ESC[2J\n[x](http://x)"
        "ESC[2J\n[x](http://x)" {} -> "<img src=x>"
        """;

    private static readonly string[] HostileNames = ["<img src=x>", "[red]\"q\"[/]\\", "\e[2J\n[x](http://x)"];
    private static readonly JsonSchema Schema = JsonSchema.FromText(File.ReadAllText(Repository.At("docs/report.schema.json")));

    private readonly Scratch _scratch = new();

    [Fact]
    public void JsonHasTheFieldsOfTheContract()
    {
        JsonNode result = Run("samples/scheduler.hsl", "--format", "json").Results[0];
        JsonNode expected = JsonNode.Parse(
            """
            { "name": "mutual-exclusion", "formula": "[E]!(e0 & e1)", "semantics": "strict", "fragment": "∀AĀBE", "engine": "descriptor",
              "verdict": "violated", "passed": true, "warnings": [],
              "explanation": { "formula": "[E]!(e0 & e1)", "value": false, "track": ["w0", "w1", "w3", "w8", "w9"], "because": [
                { "relation": "E", "formula": "!(e0 & e1)", "value": false, "track": ["w8", "w9"], "note": "e0 & e1 holds in every state", "because": [] } ] } }
            """
        )!;
        expected.AsObject().Where(field => !JsonNode.DeepEquals(field.Value, result[field.Key])).Should().BeEmpty();
        (result["counterexample"]!["track"]!.ToJsonString(), (bool)result["counterexample"]!["shortest"]!)
            .Should()
            .Be(("""["w0","w1","w3","w8","w9"]""", true));
    }

    [Theory]
    [InlineData("batch", "samples", "--stats", "--vacuity")]
    [InlineData("eval", Scheduler, "<~D>r0 | <E>e0", "--track", "w1 w1")]
    [InlineData("samples/k-equiv.kripke", "p &", "z", Hopeless, "--timeout", "0.3")]
    [InlineData("samples/recordings/orders.jsonl", "--case", "order", "G (event = paid -> F[0,2d] event = shipped)")]
    [InlineData("missing.kripke", "p", "missing.hsl")]
    public void RealOutputFitsTheSchema(params string[] arguments)
    {
        string output = Run([.. arguments, "--format", "json"]).Output;
        Fits(output).Should().BeTrue();
        Fits(output.Replace("\"verdict\": \"", "\"verdict\": \"x", StringComparison.Ordinal)).Should().BeFalse();

        static bool Fits(string json) => Schema.Evaluate(JsonDocument.Parse(json).RootElement).IsValid;
    }

    [Fact]
    public void JunitCountsFailuresAndErrors()
    {
        XElement suite = XElement.Parse(Run(Scheduler, MixedSpec(), "--format", "junit").Output).Element("testsuite")!;
        ((int)suite.Attribute("tests")!, (int)suite.Attribute("failures")!, (int)suite.Attribute("errors")!)
            .Should()
            .Be((3, 1, 1));
        suite
            .Elements("testcase")
            .Select(test => ((string)test.Attribute("name")!, test.Elements().SingleOrDefault()?.Name.LocalName))
            .Should()
            .Equal(("good", null), ("bad", "failure"), ("typo", "error"));
        suite.Descendants("failure").Single().Value.Should().Contain("w8 w9");
    }

    [Fact]
    public void SarifPointsAtTheLinesOfTheSpec()
    {
        JsonNode log = Run(Scheduler, MixedSpec(), "--format", "sarif").Json,
            run = log["runs"]![0]!;
        log["version"]!.ToString().Should().Be("2.1.0");
        run["results"]!
            .AsArray()
            .Select(result => (result!["ruleId"]!.ToString(), (int)Place(result)["region"]!["startLine"]!))
            .Should()
            .Equal(("check-failed", 3), ("bad-input", 5));
        Place(run["results"]![0]!)["artifactLocation"]!["uri"]!
            .ToString()
            .Should()
            .StartWith("file:///")
            .And.EndWith("/my%20spec.hsl");
        Place(Run("samples/scheduler.hsl", "--vacuity", "--format", "sarif").Json["runs"]![0]!["results"]![0]!)[
            "artifactLocation"
        ]!["uri"]!
            .ToString()
            .Should()
            .Be("samples/scheduler.hsl");

        static JsonNode Place(JsonNode result) => result["locations"]![0]!["physicalLocation"]!;
    }

    [Fact]
    public void OutputGoesToTheFileAlone()
    {
        Ran ran = Run(Scheduler, "r0", "--format", "json", "--output", _scratch.Write("r.json", "old"));
        (ran.ExitCode, ran.Output).Should().Be((1, ""));
        JsonNode.Parse(File.ReadAllText(_scratch.At("r.json")))!["summary"]!["failed"]!.ToString().Should().Be("1");
    }

    [Theory]
    [InlineData("m.tra", "m.lab")]
    [InlineData("m.tra", "m.sta")]
    [InlineData("m.txt", "m.lab")]
    public void OutputNeverReplacesAFileThatGoesWithTheModel(string name, string companion)
    {
        string model = _scratch.Write(name, "1 1\n0 0 1\n");
        _scratch.Write("m.lab", "0=\"init\"\n0: 0\n");
        _scratch.Write("m.sta", "(n)\n0:(1)\n");
        string content = File.ReadAllText(_scratch.At(companion));
        foreach (string[] command in new string[][] { [model, "true"], ["info", model], ["convert", model, "--to", "dot"] })
        {
            Ran ran = Run([.. command, "--output", _scratch.At(companion)]);
            (ran.ExitCode, File.ReadAllText(_scratch.At(companion))).Should().Be((2, content));
            ran.Errors.Should().Contain("input of this run");
        }
    }

    [Fact]
    public void UsersTextStaysTextInEveryFormat()
    {
        string model = _scratch.Write("m.kripke", HostileModel.Replace("ESC", "\e", StringComparison.Ordinal));
        Ran Report(string format) => Run(model, "len < 3 | \"</style>&amp;\"", "--format", format);

        Report("json").Results[0]["counterexample"]!["track"]!
            .AsArray()
            .Select(name => name!.ToString())
            .Should()
            .Equal(HostileNames);
        Report("text").Output.Should().ContainAll("\"<img src=x>\"", "[red]", "\\u001B[2J\\n").And.NotContain("\e");
        XElement.Parse(Report("junit").Output).Descendants("failure").Single().Value.Should().ContainAll("<img src=x>", "]]>");
        Report("sarif").Json["runs"]![0]!["results"]![0]!["message"]!["text"]!
            .ToString()
            .Should()
            .Contain("<img src=x>")
            .And.NotContain("](http");
        Report("html")
            .Output.Should()
            .Contain("&lt;img src=x&gt;")
            .And.NotContainAny("<img", "\e")
            .And.Contain("</style>", Exactly.Once());
        Run("convert", model, "--to", "dot")
            .Output.Should()
            .ContainAll("""[red]\"q\"[/]\\\n{}""", "&amp;amp;")
            .And.NotContain("\e");
        Run("info", model).Output.Should().Contain("\"<img src=x>\"");
    }

    public void Dispose() => _scratch.Dispose();

    private string MixedSpec() =>
        _scratch.Write("my spec.hsl", "check good: [A]<A>true\n\ncheck bad: [E]!(e0 & e1)\ncheck typo:\n  e7\n");
}
