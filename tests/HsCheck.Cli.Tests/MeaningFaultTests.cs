using System.Text.Json.Nodes;

namespace HsCheck.Cli.Tests;

/// <summary>The inputs in tests/Faults/meaning, on each of which a natural formula says less than it seems to.</summary>
public sealed class MeaningFaultTests : IDisposable
{
    private const string Folder = "tests/Faults/meaning";
    private const string Burst = "always(duration <= 60s -> count{ev = fail} <= 2)";
    private const string Paid = "G (ev = create -> F[0,10min] ev = pay)";

    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData("violated", "", "slope.csv", "always((last{v} - first{v}) / elapsed <= 3.5)")]
    [InlineData("holds", "", "slope.csv", "always((last{v} - first{v}) / elapsed <= 6)")]
    [InlineData("holds", "rows-unstated", "burst.csv", Burst)]
    [InlineData("violated", "", "burst.csv", Burst, "--rows=events")]
    [InlineData("violated", "", "held.vcd", "G[10ns,50ns] !err")]
    [InlineData("violated", "", "door.csv", "G (warn -> H[0,5s] open)", "--rows=signals")]
    [InlineData("holds", "rows-unstated", "door.csv", "G (warn -> H[0,5s] open)")]
    [InlineData("violated", "", "heartbeat.csv", "G O[0,10s] beat", "--rows=signals")]
    [InlineData("holds", "never-tested", "short.csv", "G[11s,50s] speed < 0")]
    [InlineData("holds", "bound-counts-rows", "bare-bound.csv", "G (req -> F[0,5] ack)")]
    [InlineData("holds", "sampling-drops-rows", "event.vcd", "always{!go}", "--clock=clk")]
    [InlineData("holds violated violated", "open-at-end", "case-end.csv", Paid, "--case=order", "--rows=events")]
    [InlineData("holds", "one-state-skipped", "blip.smv", "always(train -> <~D>closed)", "--time=linear")]
    public void TheVerdictsAndWarningsAreRight(string verdicts, string codes, string file, params string[] others)
    {
        Ran ran = Run([$"{Folder}/{file}", .. others, "--format=json"]);
        (ran.Verdicts, ran.Codes).Should().Be((verdicts, codes));
    }

    [Theory]
    [InlineData("sampling-drops-rows", "between-ticks.csv", "always {level != FATAL}", "--every=1s")]
    [InlineData("--intervals", "intervals.csv", "always({activity = A} -> duration <= 1h)")]
    [InlineData("rows-unstated", "find", "latency.csv", "first{ev = req} & last{ev = resp}")]
    [InlineData("rows-unstated", "find", "same-time.csv", "true", "--of=avg{lat}")]
    public void ACautionSaysIt(string text, params string[] arguments) =>
        Start(Executable, arguments, directory: Repository.At(Folder))
            .Should()
            .Match<Ran>(ran => ran.ExitCode == 0 && ran.Errors.Contains(text));

    [Fact]
    public void EventsAreMeasuredFromRowToRow()
    {
        Found("latency.csv", "first{ev = req} & last{ev = resp}", "--rows=events")["duration"]!.ToString().Should().Be("1");
        Found("same-time.csv", "true", "--rows=events", "--of=avg{lat}")["of"]!.ToJsonString().Should().Contain("225.75");
        Found("sparse.csv", "first{ev = lab} & last{ev = lab} & last{crp} < first{crp}")["to"]!.ToString().Should().Be("3");

        static JsonNode Found(string file, params string[] others) =>
            Run(["find", $"{Folder}/{file}", .. others, "--format=json"]).Json["stretches"]!.AsArray().Single()!;
    }

    [Fact]
    public void AnOptionInANameIsACaution() =>
        Run("samples/handshake.kripke", $"{Folder}/option-as-name.hsl").Errors.Should().MatchRegex(@"with.*\[odd-name\]");

    [Theory]
    [InlineData("BUG := 0", "holds")]
    [InlineData("BUG := 3", "violated")]
    public void EdgesCountWhatStarts(string bug, string verdict)
    {
        string text = File.ReadAllText(Repository.At("tests/Faults/cost/pump.smv"));
        string pump = _scratch.Write("pump.smv", text.Replace("BUG := 0", bug, StringComparison.Ordinal));
        Run(pump, "always(len <= 60 -> count{rose(mode = bolus)} <= 3)", "--format=json").Verdicts.Should().Be(verdict);
    }

    [Theory]
    [InlineData("holds", "msg = ok U msg matches \"time(d )?out\"")]
    [InlineData("violated", "G !(msg matches \"\\d$\")")]
    [InlineData("holds", "hour(time) = 8 & X hour(time) = 23 & G (weekday(time) = 7 <-> time < \"2026-03-02\")")]
    [InlineData("holds", "count{date(time) = \"2026-03-01\"} <= 2 & count{changed(date(time))} <= 1")]
    public void TextAndDatesHaveWords(string verdict, string formula) =>
        Run(Log(), formula, "--format=json").Verdicts.Should().Be(verdict);

    [Theory]
    [InlineData("1:14: error: this is no pattern", "{msg matches \"(a\"}")]
    [InlineData("1:14: error: this pattern needs backtracking", "{msg matches \"(a)\\1\"}")]
    [InlineData("1:7: error: hour takes a column of dates", "{hour(lat) < 3}")]
    [InlineData("write sum{lat}, or read the rows with --rows signals", "integral{lat} < 4", "--rows=events")]
    [InlineData("--rows signals", "true", "--rows=events", "--every=1s")]
    [InlineData("write rose(x)", "G $rose(lat)")]
    [InlineData("write prev(x)", "G $past(lat) < 3")]
    [InlineData("write F[0,5]", "G F[0:5] lat < 2")]
    [InlineData("write F[0,5]", "eventually[0:5] lat < 2")]
    [InlineData("write -> for implies", "G (lat > 3 implies lat < 2)")]
    public void BadInputHasItsPlaceAndItsCure(string text, params string[] arguments) =>
        Run([Log(), .. arguments]).Should().Match<Ran>(ran => ran.ExitCode == 2 && ran.Errors.Contains(text));

    [Fact]
    public void ABitOutsideItsVectorIsAnError() =>
        Run("samples/recordings/bus.vcd", "{ram.addr[9]}").Errors.Should().Contain("has no bit 9; its bits are [7:0]");

    [Fact]
    public void AnIntervalThatEndsBeforeItStartsIsAnError() =>
        Run(_scratch.Write("a.csv", "job,start,end\na,5,3\n"), "true", "--intervals=start,end")
            .Errors.Should()
            .Contain("a.csv:2:3: error: this interval ends 2 before it starts");

    [ToolFact("yosys")]
    public void BitsAreAlikeOnADesignAndOnItsWaveform()
    {
        string spec = _scratch.Write(
            "bits.hsl",
            """
            clock clk
            reset rst
            check G (level[2] -> level[1:0] = 0)
            check G (signed(level) = -4 <-> level = 3'b100)
            check G (rose(full) -> prev(push))
            refute G level[1:0] != 2'd3
            """
        );
        Run("samples/circuits/fifo.sv", "samples/circuits/fifo.vcd", spec, "--scope=dut", "--format=json")
            .Verdicts.Should()
            .Be("holds holds holds violated holds holds holds violated");
    }

    public void Dispose() => _scratch.Dispose();

    private string Log() =>
        _scratch.Write(
            "log.csv",
            "time,msg,lat\n2026-03-01 08:00:00,ok,1\n2026-03-01 23:30:00,timed out after 3,20\n2026-03-02 09:00:00,timeout,3\n"
        );
}
