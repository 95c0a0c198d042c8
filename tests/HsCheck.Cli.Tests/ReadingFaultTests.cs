using System.Text.Json.Nodes;

namespace HsCheck.Cli.Tests;

/// <summary>The inputs in tests/Faults/reading, each a guess that needs evidence.</summary>
public sealed class ReadingFaultTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData("violated holds", "no-units.csv", "G (event = shipped -> O event = paid)", "--case=order")]
    [InlineData("violated", "no-units-log.csv", "G level != ERROR")]
    [InlineData("holds holds holds holds", "ids.csv", "len = 1", "--case=case")]
    [InlineData("holds holds", "ids.jsonl", "len = 1", "--case=order")]
    [InlineData("violated", "temperature.csv", "always(heater -> duration <= 60)")]
    [InlineData("violated", "late-comma.csv", "G Betrag < 100")]
    [InlineData("violated", "day-columns.csv", "G (ev = req -> F[0,5s] ev = ack)", "--timestamps=Month,Day,Time")]
    [InlineData("holds", "day-columns.csv", "G (ev = req -> F[0,5s] ev = ack)", "--timestamps=Time")]
    [InlineData("violated", "slice-and-bit.vcd", "always{bus < 16}")]
    [InlineData("holds", "slices.vcd", "always{bus = 18 & bus[4] & !bus[0] & \"bus[7:4]\" = 1}")]
    [InlineData("holds", "negative.vcd", "always{g = 3 & fx[0] & !fx[1]}")]
    [InlineData("violated", "inf.vcd", "always(max{v} < 10)")]
    [InlineData("holds", "inf.vcd", "always{v >= 1}")]
    [InlineData("holds", "inf.csv", "F v > 5 & F v < 0 & X v = inf")]
    [InlineData("holds", "inf.csv", "sum{v} < 10", "--where=v > 0 & v < inf")]
    [InlineData("holds", "nan.jsonl", "X !(v < 10 | v >= 10) & X X v > 10")]
    [InlineData("holds", "empty-string.jsonl", "s = \"\" & X s != \"\"")]
    [InlineData("holds", "scopes.vcd", "always {level <= 4}", "--scope=tb.dut")]
    [InlineData("holds", "scopes.vcd", "always {level <= 4}", "--scope=dut")]
    [InlineData("holds", "unsorted.csv", "X ev = complete", "--sort")]
    [InlineData("holds", "banner.csv", "G flow > 100 & F[20ms,20ms] flow = 121", "--columns=time,flow,valve")]
    [InlineData("holds", "time-dst.csv", "F[30min,30min] v = 2 & F[1h,1h] v = 3", "--time-zone=Europe/Berlin")]
    [InlineData("holds", "time-leap.csv", "F[1s,1s] v = 2 & F[2s,2s] v = 3")]
    public void TheVerdictsAreRight(string verdicts, string file, params string[] others) =>
        Run([$"tests/Faults/reading/{file}", .. others, "--format=json"]).Verdicts.Should().Be(verdicts);

    [Theory]
    [InlineData(2, "2024-03-14T23:59:00", "2024-03-15T00:01:00", "time-yymmdd.csv", "--dates=ymd")]
    [InlineData(2, "2030-12-31T00:00:00", "2031-01-01T00:00:00", "time-2031.csv")]
    [InlineData(3, "00:00:58", "00:01:00", "time-mmss.csv")]
    [InlineData(2, "10:59:59", "11:00:00", "time-hhmmss.csv", "--time-format=HHmmss")]
    [InlineData(2, "105959", "110000", "time-hhmmss.csv", "--time-unit=s")]
    [InlineData(2, "10", "20", "time-10ms.csv")]
    [InlineData(2, "2026-01-31T00:00:00", "2026-02-01T00:00:00", "compact-date.csv")]
    [InlineData(3, "2024-10-27T02:30:00+02:00", "2024-10-27T02:30:00+01:00", "time-dst.csv", "--time-zone=Europe/Berlin")]
    [InlineData(3, "2016-12-31T23:59:59Z", "2017-01-01T00:00:00Z", "time-leap.csv")]
    [InlineData(3, "23:59:58", "24:00:00", "time-midnight.csv")]
    [InlineData(2, "2026-03-03T09:15:02", "2026-03-03T09:15:03", "ctime.csv")]
    [InlineData(2, "2026-02-03T00:00:00", "2026-02-14T01:00:00", "date-hour.csv", "--time-format=dd/MM/yy HH")]
    [InlineData(3, "5", "9", "unsorted.csv", "--sort")]
    [InlineData(3, "0", "2", "comments.csv")]
    [InlineData(2, "0", "1", "comment-header.csv")]
    [InlineData(2, "0", "1", "comment-row.csv")]
    [InlineData(2, "0", "1", "aligned.csv")]
    [InlineData(2, "0", "5", "array.json")]
    [InlineData(2, "0", "5", "prefixed-vector.vcd")]
    [InlineData(2, "0", "50", "no-enddefinitions.vcd")]
    [InlineData(3, "0", "2", "empty-row.csv")]
    public void InfoHasTheRowsAndTheirTimes(int rows, string start, string end, string file, params string[] options)
    {
        JsonNode info = Run(["info", $"tests/Faults/reading/{file}", .. options, "--format=json"]).Json;
        ((int)info["states"]!, $"{info["start"]}", $"{info["end"]}").Should().Be((rows, start, end));
    }

    [Theory]
    [InlineData(0, "line 1: a comment", "info", "comment-header.csv")]
    [InlineData(0, "x: numbers from 1 to 2", "info", "comment-row.csv")]
    [InlineData(0, "lines 1 to 3: a title", "info", "banner.csv", "--columns=time,flow,valve")]
    [InlineData(0, "timescale 1ns", "info", "glued-end.vcd")]
    [InlineData(0, "a: numbers from 2 to 2", "info", "prefixed-vector.vcd")]
    [InlineData(0, "t.bus: bus[7:4], bus[3:0]", "info", "slices.vcd")]
    [InlineData(0, "v: numbers from -inf to inf", "info", "inf.csv")]
    [InlineData(0, "pass midnight [reading-assumed]", "info", "time-midnight.csv")]
    [InlineData(1, "23:59:60Z", "time-leap.csv", "G v != 2")]
    [InlineData(2, "contradicts the file", "own-unit.csv", "G[0,1s] alarm", "--time-unit=s")]
    [InlineData(2, "contradicts the file", "inf.vcd", "true", "--time-unit=s")]
    [InlineData(2, "--timestamps 'Month,Day,Time'", "day-columns.csv", "G (ev = req -> F[0,5s] ev = ack)")]
    [InlineData(2, "--dates ymd", "info", "time-yymmdd.csv")]
    [InlineData(2, "--time-format HHmmss", "info", "time-hhmmss.csv")]
    [InlineData(2, "--time-zone", "info", "time-dst.csv")]
    [InlineData(2, "--time-format", "info", "date-hour.csv")]
    [InlineData(2, "--sort", "info", "unsorted.csv")]
    [InlineData(2, "hash-row.csv:4:14: error: this row has 4 cells", "info", "hash-row.csv")]
    [InlineData(2, "--columns", "info", "banner.csv")]
    [InlineData(2, "a log of free text", "info", "plain.log")]
    [InlineData(2, "the key 'time' twice", "info", "time-twice.jsonl")]
    [InlineData(2, "--scope", "scopes.vcd", "always {level <= 4}")]
    [InlineData(2, "there is no scope 'tb.dot'; did you mean 'tb.dut'?", "scopes.vcd", "true", "--scope=tb.dot")]
    [InlineData(2, "did you mean 'sensors/gear'", "nearest.csv", "G gear < 5")]
    [InlineData(2, "has infinite values", "inf.csv", "always(max{v} - min{v} < 5)")]
    [InlineData(2, "has infinite values", "inf.csv", "G v - v = 0")]
    [InlineData(2, "has infinite values", "find", "inf.csv", "true", "--of=avg{v}")]
    public void ItSaysSo(int exitCode, string text, params string[] arguments)
    {
        Ran ran = Start(Executable, arguments, directory: Repository.At("tests/Faults/reading"));
        (ran.Output + ran.Errors).Should().Contain(text);
        ran.ExitCode.Should().Be(exitCode);
    }

    [Theory]
    [InlineData("a.xes", "<?xml version=\"1.0\"?>\n<log>\n<trace>\n", "XES")]
    [InlineData("a.fst", "\0\0\0\0\0\0\0\u0001I\0\0", "fst2vcd")]
    [InlineData("a.json", "{\n  \"rows\": [\n    {\"x\": 1}\n  ]\n}\n", "jq -c")]
    [InlineData("a.json", "{\"rows\": [{\"x\": 1}, {\"x\": 2}]}", "its rows seem to be in 'rows'")]
    [InlineData("a.txt", "module top(input a);\nendmodule\n", "Verilog")]
    public void AForeignFileIsNamedForWhatItSeems(string name, string text, string cause) =>
        Run("info", _scratch.Write(name, text)).Should().Match<Ran>(ran => ran.ExitCode == 2 && ran.Errors.Contains(cause));

    [Fact]
    public void OptionsOfATableMakeAFileOneWhateverItsName() =>
        Run(_scratch.Write("a.dat", "94 2018 1000\n1 1 0\n2 5 7\n"), "--columns=a,b,c", "X X c = 7").ExitCode.Should().Be(0);

    [Fact]
    public void AClockByAPatternStillNeedsItsDate()
    {
        string log = _scratch.Write("a.csv", "Date,Time,v\n081109,235951,1\n081111,000117,2\n");
        Run("info", log, "--time-format=HHmmss").Errors.Should().Contain("--timestamps 'Date,Time'");
        Run(log, "duration > 1d", "--timestamps=Date,Time", "--time-format=yyMMdd HHmmss").ExitCode.Should().Be(0);
    }

    [Fact]
    public void AValueThatLooksMissingSurvivesACsvFile()
    {
        Run("simulate", "tests/Faults/reading/round-trip.smv", "--format=csv", "-o", _scratch.At("path.csv"))
            .ExitCode.Should()
            .Be(0);
        Run(_scratch.At("path.csv"), "m = z & X m = 5", "--deny=all").ExitCode.Should().Be(0);
    }

    [Fact]
    public void AnOptionThatCannotApplyIsACaution()
    {
        Run(Scheduler, "[A]<A>true", "--case=id", "--top=t", "--deny-warnings", "--format=json")
            .Should()
            .Match<Ran>(ran => ran.ExitCode == 0 && ran.Codes == "option-unused option-unused");
        Run("samples/recordings/drive.csv", "F brake", "--dates=dmy", "--deny=option-unused").ExitCode.Should().Be(1);
        Run("samples/recordings/drive.csv", "F brake", "--sort", "--text=door", "--deny=all").ExitCode.Should().Be(0);
    }

    [Fact]
    public void ALineThatWasAFormulaStaysOne()
    {
        string spec = _scratch.Write("a.hsl", "sort\ntop & !reset\ncheck true\n");
        Run(_scratch.Write("a.kripke", "init a\nprops sort reset\na {top} -> a"), spec, "--format=json")
            .Verdicts.Should()
            .Be("violated holds holds");
        Run(
            _scratch.Write("a.csv", "time,top,reset\n2,0,0\n1,1,0\n"),
            _scratch.Write("b.hsl", "sort\ntop & X !top\n"),
            "--format=json"
        )
            .Verdicts.Should()
            .Be("holds");
    }

    public void Dispose() => _scratch.Dispose();
}
