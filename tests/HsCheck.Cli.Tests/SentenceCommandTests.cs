using System.Text.Json.Nodes;

namespace HsCheck.Cli.Tests;

/// <summary>Sentences as a user meets them.</summary>
public sealed class SentenceCommandTests : IDisposable
{
    private const string Crossing = "samples/sentences/crossing";
    private const string Log =
        "time (s),req,ack,reset\n0,1,0,0\n1,0,1,0\n10,1,0,0\n17,0,1,0\n20,1,0,0\n21,0,0,1\n30,1,0,0\n31,0,0,0\n";

    private readonly Scratch _scratch = new();

    [ToolFact("yosys")]
    public void OneSpecRunsOnAProgramADesignAndARecording()
    {
        Run($"{Crossing}.smv", $"{Crossing}.v", $"{Crossing}.csv", $"{Crossing}.hsl", "--deny=all").ExitCode.Should().Be(0);
        Run($"{Crossing}.v", $"{Crossing}.hsl", "--define=BUG").Output.Should().Contain("lasts 2 s, which is 1 s too short");
    }

    /// <summary>The product defeats the diagrams, so the SAT engine must win the race for each part.</summary>
    [ToolFact("yosys")]
    public void EachPartOfASentenceIsRaced()
    {
        string design = _scratch.Write(
            "a.v",
            """
            module a(input clk, req, go, output reg ack = 0, output reg busy = 0);
              reg [31:0] c = 0, x = 1;
              always @(posedge clk) begin c <= c + go; x <= x * c + 1; busy <= req & !busy; ack <= busy & (x != 7 || 1); end
              always @* assume(!(req & ack));
            endmodule
            """
        );
        Run(design, "upon busy, ack eventually", "--timeout=100").ExitCode.Should().Be(0);
    }

    [Fact]
    public void AnEpisodeThatNeverEndsBreaksItsLimit() =>
        Run("tests/Faults/meaning/stuck.smv", "amber lasts exactly 3")
            .Output.Should()
            .Contain("1 step too long")
            .And.NotContainAny("<", "[");

    [Fact]
    public void AFirstEpisodeThatIsTooShortGetsTheSentenceThatLeavesItOut()
    {
        const string Offered = "whenever rose(x > 0), x > 0 for 2";
        string rows = _scratch.Write("a.csv", "x\n1\n0\n1\n1\n0\n");
        Run(rows, "x > 0 lasts at least 2", "--format=json").Field("account")[0].Should().Contain($"'{Offered}'");
        Run(rows, Offered, "--deny=all").ExitCode.Should().Be(0);
    }

    [Fact]
    public void AnInfiniteValueHasNoMargin() =>
        Run("tests/Faults/reading/inf.csv", "in any 5 steps, max{v} < 10").Output.Should().Contain("max{v} is inf:");

    [Fact]
    public void ARecordingCountsItsInstances()
    {
        JsonNode result = Run(_scratch.Write("a.csv", Log), "whenever req, ack within 5s unless reset", "--format=json").Results[
            0
        ];
        result["instances"]!.ToJsonString().Should().Be("""{"tested":4,"failed":1,"excused":1,"open":1}""");
        result["account"]!.ToString().Should().Be("req holds at 10 s, and ack comes after 7 s, which is 2 s too late");
    }

    [Theory]
    [InlineData("whenever req & ack, reset next", "holds", "never-tested")]
    [InlineData("whenever req, ack eventually", "violated", "open-at-end")]
    [InlineData("in any 1ms, count{req} <= 1", "holds", "row-outlasts-bound")]
    [InlineData("whenever req, ack within 5", "error", "")]
    public void APassThatSaysLittleIsWarnedOf(string sentence, string verdict, string codes) =>
        Run(_scratch.Write("a.csv", Log), sentence, "--rows=events", "--format=json")
            .Should()
            .Match<Ran>(ran => ran.Verdicts == verdict && ran.Codes == codes);

    [Fact]
    public void ACaseOfEventsIsWatchedUntilTheFileEnds() =>
        Run(
            "tests/Faults/meaning/case-end.csv",
            "whenever ev = create, ev = pay within 10min",
            "--case=order",
            "--rows=events",
            "--format=json"
        )
            .Verdicts.Should()
            .Be("holds violated holds");

    [Theory]
    [InlineData("signals", "violated")]
    [InlineData("events", "holds")]
    public void OnlyEventsLeaveAMissingValueOut(string rows, string verdict) =>
        Run("tests/Faults/meaning/sparse.csv", "in any 15s, max{crp} <= 200", $"--rows={rows}", "--format=json")
            .Verdicts.Should()
            .Be(verdict);

    [Theory]
    [InlineData("job = a lasts exactly 9", "holds")]
    [InlineData("job = b lasts less than 1", "holds")]
    [InlineData("each job = b lies strictly inside job = a", "holds")]
    [InlineData("each job = a lies inside true", "violated")]
    public void AnIntervalMayLackItsEndOrItsLength(string sentence, string verdict) =>
        Run(_scratch.Write("a.csv", "job,start,end\na,0,\nb,3,3\nc,8,9\n"), sentence, "--intervals=start,end", "--format=json")
            .Verdicts.Should()
            .Be(verdict);

    [Fact]
    public void AWaveformHasStepsOnlyWithItsClock()
    {
        string[] check = ["samples/recordings/bus.vcd", "whenever req, ack within 6 cycles"];
        Run(check).Errors.Should().Contain("needs --clock");
        Run([.. check, "--clock=clk"]).ExitCode.Should().Be(0);
    }

    [Theory]
    [InlineData($"{Crossing}.smv", "each amber intersects closed", "class=\"episode\"")]
    [InlineData($"{Crossing}.csv", "each amber intersects closed", "class=\"episode\"")]
    [InlineData($"{Crossing}.smv", "in any 20 steps, count{amber} <= 4", "count{amber} so far")]
    [InlineData($"{Crossing}.csv", "in any 1min, duration{closed} <= 9s", "duration{closed} so far")]
    public void APageDrawsTheEpisodesOrTheRunningMeasure(string source, string sentence, string drawn) =>
        Run(source, sentence, "--format=html").Output.Should().Contain(drawn);

    [Fact]
    public void ALetMayNameASentenceWhichNoOperatorTakes()
    {
        const string Head = "const D = 3\nlet brief(p) = p lasts at most D steps\n";
        Run($"{Crossing}.smv", _scratch.Write("a.hsl", $"{Head}check brief(amber)\nrefute brief(closed)\n"))
            .ExitCode.Should()
            .Be(0);
        Run($"{Crossing}.smv", _scratch.Write("b.hsl", $"{Head}check !brief(amber)\n"))
            .Errors.Should()
            .Contain("a sentence is a whole check");
    }

    public void Dispose() => _scratch.Dispose();
}
