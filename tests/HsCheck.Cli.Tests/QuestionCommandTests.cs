using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace HsCheck.Cli.Tests;

/// <summary><c>explain</c>, <c>compare</c> and <c>lint</c> as commands.</summary>
public sealed class QuestionCommandTests : IDisposable
{
    private const string Mixer = "samples/mixer.hsl";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("whenever req, ack within 5", "ack", "0000010", "00000010")]
    [InlineData("G (req -> F[0,2] ack)", "ack", "0010", "00010")]
    [InlineData("initially, on for 3", "on", "1110", "110")]
    [InlineData("on lasts at most 3", "on", "1110", "11110")]
    [InlineData("in any 4, count{on} <= 1", "on", "10001", "1001")]
    public void TheRunsSitAtTheBoundary(string formula, string name, string passing, string failing)
    {
        Ran ran = Run("explain", formula, "--format", "json");
        (ran.ExitCode, Wave(ran.Results[0]["passing"]!, name), Wave(ran.Results[0]["failing"]!, name))
            .Should()
            .Be((0, passing, failing));
    }

    [Theory]
    [InlineData("in any 60 steps, share{x = 0} >= 90%", "0..1", 6)]
    [InlineData("in any 20 steps or more, share{x = 0} > 75%", "0..1", 4)]
    [InlineData("in any 60 steps, count{x = 1} <= 9", "0..1", 9)]
    [InlineData("in any 60 steps, sum{x} <= 96", "0..10", 96)]
    [InlineData("in any 20 steps, avg{x} <= 3", "0..10", 60)]
    public void RatiosAndWideWindowsSitAtTheBoundaryToo(string formula, string type, int greatestSum)
    {
        Ran ran = Run("explain", formula, "--declare", $"output x : {type}", "--format", "json");
        (Sum("passing"), Sum("failing")).Should().Be((greatestSum, greatestSum + 1));

        int Sum(string kind) =>
            ran.Results[0][kind] is { } run
                ? run["track"]!.AsArray().Sum(state => (int)run["states"]![$"{state}"]!["variables"]!["x"]!)
                : -1;
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("vcd")]
    public void SavedRunsHaveTheirVerdictsAsRecordings(string format)
    {
        const string Sentence = "upon mode = fill, level >= 3 within 4 steps";
        Run("explain", Sentence, "--format", format, "--output", _scratch.At("runs")).ExitCode.Should().Be(0);
        Directory
            .GetFiles(_scratch.At("runs"))
            .Order()
            .Select(file => (file.Split('-')[^1], Run(file, Sentence).ExitCode))
            .Should()
            .Equal(($"failing.{format}", 1), ($"passing.{format}", 0));
    }

    [Fact]
    public void OneTableHasBothRunsAsCases() =>
        Run(
            _scratch.Write("runs.csv", Run("explain", "p lasts at most 2", "--format", "csv").Output),
            "p lasts at most 2",
            "--case",
            "run",
            "--format",
            "json"
        )
            .Verdicts.Should()
            .Be("holds violated");

    [Theory]
    [InlineData(1, "cannot fail", "explain", "whenever p, p within 3")]
    [InlineData(1, "cannot hold", "explain", "G p & F !p")]
    [InlineData(1, "holds only untested", "explain", "whenever p, !p")]
    [InlineData(0, "can hold and fail", "explain", "always(count{ack} <= count{req})")]
    [InlineData(0, "can hold and fail", "explain", "in any 1h, count{rose(closed)} <= 360", "--every", "1s")]
    [InlineData(0, "can hold and fail", "explain", "while on, avg{x} <= 2", "--declare", "output x : 0..5")]
    [InlineData(0, "same", "compare", "never a & b", "G !(a & b)")]
    [InlineData(1, "stronger", "compare", Mixer, "whenever lid_open, lamp")]
    [InlineData(1, "independent", "compare", "F p", "F !p")]
    public void TheExitCodeHasTheAnswer(int code, string verdict, params string[] arguments) =>
        Run(arguments).Should().Match<Ran>(ran => ran.ExitCode == code && ran.Output.Contains($" {verdict}: "));

    [Fact]
    public void TheMixerHasItsConflictAndIsCleanOnceMended()
    {
        Ran ran = Run("lint", Mixer, "--format", "json");
        JsonNode finding = ran.Json["findings"]!.AsArray().Single()!;
        (ran.ExitCode, $"{finding["code"]}", Names(finding["checks"]), (bool?)finding["dependsOnOutputs"])
            .Should()
            .Be((1, "conflict", "kneads halts", false));
        (Wave(finding["run"]!, "start"), Wave(finding["run"]!, "emergency_stop")).Should().Be(("10", "01"));
        Run(
            "lint",
            _scratch.Write(
                "mended.hsl",
                File.ReadAllText(Repository.At(Mixer))
                    .Replace("for 30s", "for 30s unless emergency_stop", StringComparison.Ordinal)
            )
        )
            .ExitCode.Should()
            .Be(0);
    }

    [Fact]
    public void InputsThatMustSeeTheOutputsAreToldSo()
    {
        Ran ran = Run("lint", _scratch.Write("guess.hsl", "input i : boolean\ncheck foresees: G (o <-> X i)"));
        ran.Output.Should().Contain("the inputs have to depend on the outputs");
    }

    [Fact]
    public void EveryFormatHasTheFinding()
    {
        string[] formats = ["json", "junit", "sarif", "github", "html", "csv", "vcd"];
        Run(["lint", Mixer, .. formats.SelectMany(format => new[] { "--report", $"{format}={_scratch.At($"out.{format}")}" })])
            .ExitCode.Should()
            .Be(1);
        XDocument.Load(_scratch.At("out.junit")).Descendants("failure").Single().Attribute("type")!.Value.Should().Be("conflict");
        JsonNode sarif = JsonNode.Parse(File.ReadAllText(_scratch.At("out.sarif")))!["runs"]![0]!;
        sarif["tool"]!["driver"]!["rules"]!
            .AsArray()
            .Select(rule => $"{rule!["id"]}")
            .Should()
            .OnlyHaveUniqueItems()
            .And.Contain($"{sarif["results"]![0]!["ruleId"]}");
        File.ReadAllText(_scratch.At("out.github")).Should().Contain("::error file=samples/mixer.hsl,line=8,");
        formats[^3..].Should().OnlyContain(format => File.ReadAllText(_scratch.At($"out.{format}")).Contains("emergency_stop"));
    }

    [Fact]
    public void AQuestionAtALimitIsNamedAndTheOthersAreAnswered()
    {
        const string Hard = "check balanced: always(count{a} <= count{b} + 3)\n";
        Ran open = Run("lint", _scratch.Write("open.hsl", Hard), "--format", "json");
        (open.ExitCode, Names(open.Json["undecided"]![0]!["checks"])).Should().Be((3, "balanced"));
        Ran both = Run(
            "lint",
            _scratch.Write("both.hsl", $"{Hard}check one: never p\ncheck two: never p & q\nrefute r: G p\ncheck tree: AG EF p"),
            "--format",
            "json"
        );
        (both.ExitCode, $"{both.Json["findings"]![0]!["check"]}", Names(both.Json["specs"]![0]!["leftOut"]))
            .Should()
            .Be((1, "two", "r tree"));
    }

    [Theory]
    [InlineData("check a: never p\ncheck b: whenever p, q next", "never-tested", "a b")]
    [InlineData("check a: whenever p, q next\ncheck b: whenever r, !q next", "dead-end", "a b")]
    [InlineData("check a: F p\ncheck b: G q\ncheck c: never p", "contradiction", "a c")]
    [InlineData("fairness p\ncheck a: whenever q, p eventually", "redundant", "fairness p")]
    [InlineData(
        "input i, j : boolean\ncheck calm: never i & j\ncheck a: whenever i, o\ncheck b: whenever j, !o\ncheck c: whenever i & j, z",
        "never-tested",
        "calm c"
    )]
    public void EachFindingHasItsChecks(string spec, string code, string checks) =>
        Run("lint", _scratch.Write("spec.hsl", spec), "--format", "json").Json["findings"]![0]!
            .Should()
            .Match<JsonNode>(first => first["code"]!.ToString() == code && Names(first["checks"]) == checks);

    [Fact]
    public void UsersTextStaysTextInHtml() =>
        Run("explain", "never \"<script>\"", "--format", "html")
            .Output.Should()
            .Contain("&lt;script&gt;")
            .And.NotContain("<script>");

    [Fact]
    public void AnIdiomThatSaysNothingIsTold() =>
        Run(
            _scratch.Write("any.smv", "MODULE main VAR m : {idle, bolus, refill};"),
            "tests/Faults/meaning/between.hsl",
            "--format",
            "json"
        )
            .Codes.Should()
            .Contain("cannot-fail");

    private static string Names(JsonNode? list) => string.Join(' ', list!.AsArray());

    private static string Wave(JsonNode run, string name) =>
        string.Concat(
            run["track"]!
                .AsArray()
                .Select(state => run["states"]![$"{state}"]!["letters"]!.AsArray().Any(letter => $"{letter}" == name) ? 1 : 0)
        );
}
