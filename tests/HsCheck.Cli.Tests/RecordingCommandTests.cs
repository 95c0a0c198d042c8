using System.Text.Json.Nodes;

namespace HsCheck.Cli.Tests;

public sealed class RecordingCommandTests : IDisposable
{
    private const string Drive = "samples/recordings/drive.csv";
    private const string Orders = "samples/recordings/orders.jsonl";
    private const string Speeding = "always({speed > 50} -> duration <= 15s)";

    private readonly Scratch _scratch = new();

    [Fact]
    public void FindListsStretchesWithTheirMeasures()
    {
        Ran found = Run("find", Drive, "{speed > 50}", "--of", "max{speed}", "--format", "json");
        found.ExitCode.Should().Be(0);
        found.Json["stretches"]!
            .AsArray()
            .Select(stretch => stretch!.ToJsonString())
            .Should()
            .Equal(
                """{"from":51,"to":68,"start":50,"duration":18,"of":{"max{speed}":57.3}}""",
                """{"from":126,"to":170,"start":125,"duration":45,"of":{"max{speed}":62.4}}"""
            );
        Run("find", Drive, "{speed > 50} & duration >= 45s", "--minimal", "--format", "csv")
            .Output.ReplaceLineEndings(" ")
            .Should()
            .Be("from,to,start,duration 126,170,125,45 ");
        Run("find", Drive, "{speed > 500}").ExitCode.Should().Be(1);
        Run("find", Scheduler, "r0").ExitCode.Should().Be(2);
    }

    [Fact]
    public void AViolationSaysWhereAndHowOftenItFails()
    {
        JsonNode result = Run(Drive, Speeding, "--format", "json").Results[0];
        (result["engine"]!.ToString(), result["semantics"]!.ToString(), (int)result["counterexample"]!["length"]!)
            .Should()
            .Be(("recording", "non-strict", 66));
        ((int)result["failures"]!["count"]!, result["failures"]!["first"]!.ToJsonString())
            .Should()
            .Be((2, """{"from":51,"to":66,"start":50,"duration":16}"""));
    }

    [Fact]
    public void EachCaseHasAResultAndItsOwnWarnings()
    {
        Ran ran = Run(Orders, "--case", "order", "G (event = paid -> F[0,2d] event = shipped)", "--format", "json");
        ran.Field("case")
            .Zip(ran.Field("verdict"))
            .Should()
            .Equal(("A-101", "holds"), ("A-102", "violated"), ("A-103", "holds"), ("A-104", "violated"));
        ran.Errors.Should().Contain("in case \"A-104\": the recording ends").And.NotContain("A-102");
    }

    [Fact]
    public void OneSpecChecksManyRecordingsAndAModel()
    {
        string spec = _scratch.Write("rules.hsl", "check brief: always({p} -> len <= 2)");
        string[] logs =
        [
            _scratch.Write("good.csv", "p\n1\n1\n0\n"),
            _scratch.Write("bad.csv", "p\n1\n1\n1\n"),
            _scratch.Write("cut.csv", "p,q\n1,1\n1,0\n0"),
        ];
        Run([.. logs, spec, "--format", "json"]).Field("verdict").Should().Equal("holds", "violated", "error");
        Run(_scratch.Write("m.kripke", "init a\na {p} -> b\nb {} -> a"), spec).ExitCode.Should().Be(0);
    }

    [LinuxFact]
    public void PipesAndGzipAreRead()
    {
        Shell($"cat {Drive} | hscheck - '{Speeding}'").ExitCode.Should().Be(1);
        Shell($"gzip -c {Orders} | hscheck - --case order 'first{{event = placed}}'").ExitCode.Should().Be(0);
        Shell("gzip -c samples/recordings/bus.vcd | hscheck find - --clock clk '{req & !ack} & len > 4' --format csv")
            .Output.Should()
            .Contain("14,18,135,50");
    }

    [Fact]
    public void EveryCommandTakesARecording()
    {
        JsonNode info = Run("info", Drive, "--format", "json").Json;
        ((int)info["states"]!, info["columns"]![1]!.ToJsonString())
            .Should()
            .Be((216, """{"name":"speed","type":"number","min":0,"max":62.4,"missing":0}"""));
        Run("eval", Drive, "avg{speed} < 40").ExitCode.Should().Be(0);
        Run("eval", Drive, "avg{speed} < 40", "--track", "51 52 53").ExitCode.Should().Be(1);
        Run("measure", Drive, "{speed > 50}", "--of", "duration").Output.Should().StartWith("duration is 1 to 45");
        Run("convert", _scratch.Write("a.csv", "p,x\n1,5\n0,6\n"), "--to", "kripke").Output.Should().Contain("x=6");
        Run("simulate", Drive, "--steps", "3").Output.Should().Contain("door");
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("vcd")]
    public void AWrittenCounterexampleFailsItsFormulaAgain(string format)
    {
        (string Model, string Formula)[] violations =
        [
            ("samples/gas-burner.kripke", "always(len >= 60 -> 20 * count{leak} <= len)"),
            ("samples/smv/lift.smv", "always({call[2]} & some{door = open} -> duration <= 4 | max{floor} < 1)"),
            (
                _scratch.Write("t.kripke", "init a\nprops never\na {time=5 mode=\"=a b\"} -> b\nb {time=3 mode=c} -> a"),
                "!(first{mode = \"=a b\"} & last{time = 3} & duration = 2 & !never)"
            ),
        ];
        foreach ((string model, string formula) in violations)
        {
            string path = _scratch.At($"path.{format}");
            string length = Run(model, formula, "--format", "json").Results[0]["counterexample"]!["length"]!.ToString();
            Run(model, formula, "--format", format, "--output", path).ExitCode.Should().Be(1);
            Ran again = Run(path, formula, "--semantics", "strict", "--format", "json");
            (again.Results[0]["counterexample"]?["length"]?.ToString(), again.Results[0]["rows"]?.ToString())
                .Should()
                .Be((length, length), again.Errors);
        }
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("vcd")]
    public void AWrittenSimulationHasTheValuesOfItsTrack(string format)
    {
        string path = _scratch.At($"run.{format}");
        string[] walk = ["simulate", Scheduler, "--seed", "3", "--steps", "30"];
        Run([.. walk, "--format", format, "--output", path]).ExitCode.Should().Be(0);
        string track = string.Join(' ', Run([.. walk, "--format", "json"]).Json["track"]!.AsArray());
        foreach (
            string formula in (string[])["count{r0} > 12", "<D>(e0 & len = 2)", "[E](first{r1} -> some{e1})", "duration >= 30"]
        )
        {
            Run("eval", path, formula, "--semantics", "strict")
                .ExitCode.Should()
                .Be(Run("eval", Scheduler, formula, "--track", track).ExitCode, formula)
                .And.BeLessThan(2);
        }
    }

    [Fact]
    public void CellsStayText()
    {
        string log = _scratch.Write("a.csv", "id,note\n=1+1,<img src=x>\n=1+1,\u001b[31mred\n");
        Run("find", log, "len = 2", "--case", "id", "--format", "csv").Output.Should().Contain("'=1+1");
        Run(log, "{note != red} -> len < 2", "--format", "html").Output.Should().Contain("&lt;img").And.NotContain("<img");
        Run(log, "{note != red} -> len < 2").Output.Should().NotContain("\u001b");
    }

    [Fact]
    public void ReportsOfALongRunStaySmall()
    {
        var random = new Random(1);
        string log = _scratch.Write(
            "long.csv",
            "time,x,p\n"
                + string.Concat(Enumerable.Range(0, 1_000_000).Select(row => $"{row},{random.Next(1_000)},{random.Next(2)}\n"))
        );
        const string Formula = "always({p} -> sum{x} < 2000) & len < 900000";
        Run(log, Formula, "--format", "html").Output.Should().Contain("<svg").And.Subject.Length.Should().BeLessThan(2_000_000);
        Run("find", log, "{p & x > 9}", "--format", "html").Output.Length.Should().BeInRange(10_000, 2_000_000);
        JsonNode counterexample = Run(log, "len < 900000", "--format", "json").Results[0]["counterexample"]!;
        ((int)counterexample["length"]!, counterexample["track"]!.AsArray().Count).Should().Be((900_000, 1_000));
    }

    [ToolFact("iverilog")]
    public void TheSampleWaveformIsThatOfItsSource()
    {
        Start(
            "bash",
            ["-c", $"iverilog -o bus.vvp '{Repository.At("samples/recordings/bus.v")}' && vvp bus.vvp"],
            directory: _scratch.Root
        )
            .ExitCode.Should()
            .Be(0);
        string[] find = ["{req & !ack}", "--of", "max{ram.addr}", "--format", "csv"];
        Run(["find", _scratch.At("bus.vcd"), .. find])
            .Output.Should()
            .Be(Run(["find", "samples/recordings/bus.vcd", .. find]).Output)
            .And.Contain("285,60");
    }

    public void Dispose() => _scratch.Dispose();
}
