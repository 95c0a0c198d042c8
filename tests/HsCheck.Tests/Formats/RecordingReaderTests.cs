using System.IO.Compression;
using System.Text;
using HsCheck.Checking;
using HsCheck.Formats.Recorded;
using HsCheck.Recordings;

namespace HsCheck.Tests.Formats;

public sealed class RecordingReaderTests : IDisposable
{
    private const string Header =
        "$timescale 10 ns $end $scope module top $end $var wire 1 ! clk $end $var reg 4 # x [3:0] $end $upscope $end $enddefinitions $end\n";

    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData("time,x\n0,1\n2,3\n", "0=1 2=3")]
    [InlineData("time,x\r0,1\r2,3", "0=1 2=3")]
    [InlineData("time\tx\r\n0\t1\r\n\r\n2\t3\r\n\t\r\n", "0=1 2=3")]
    [InlineData("time;x\n0,5;1,25\n2;1.000,5\n", "0.5=1.25 2=1000.5")]
    [InlineData("Bench 4, second run\n# state;x\npaid;18,95\nshut;7,35\nopen;17,95\n", "0=18.95 1=7.35 2=17.95")]
    [InlineData("sep=|\ntime|x\n0|1\n", "0=1")]
    [InlineData("time x\n0 1\n2 3\n", "0=1 2=3")]
    [InlineData("Bench 4, run 2\n\ntime,x,y\nms,V,A\n0,1,1\n2,3,1\n", "0 ms=1 2 ms=3")]
    [InlineData("# time, x\n0, 1\n# a remark\n2, 3\n", "0=1 2=3")]
    [InlineData("\uFEFF\"time\",\"x\"\n\uFEFF\"0\",\"1\"\n", "0=1")]
    [InlineData("x,Time (msec)\n1,0\n,5\nNaN,6\n", "0 ms=1 5 ms=? 6 ms=?")]
    [InlineData("x\n1\n2\n", "0=1 1=2")]
    [InlineData("t,x\n0,007\n1,seven\n", "0=007 1=seven")]
    [InlineData("t,x\n0,\"a,\"\"b\"\"\nc\"\n1,d\\\n", "0=a,\"b\"\nc 1=d\\")]
    [InlineData("t,x\n0,5\" pipe\n1,6\" pipe\n", "0=5\" pipe 1=6\" pipe")]
    [InlineData("t,x\n0,TRUE\n1,False\n", "0=true 1=false")]
    [InlineData("t,x\n0,18446744073709551615\n1,1e-3\n2,0x10\n", "0=18446744073709551615 1=0.001 2=16")]
    [InlineData(
        "time,x\n2026-03-01T23:59:59.000000001Z,1\n2026-03-02T01:00:00+01:00,2\n",
        "2026-03-01 23:59:59.000000001Z=1 2026-03-02 00:00:00Z=2"
    )]
    [InlineData("date,time,x\n12.03.2026,23:00,1\n13.03.2026,01:00,2\n", "2026-03-12 23:00:00=1 2026-03-13 01:00:00=2")]
    [InlineData("time,x\n3/12/2026 11:00 PM,1\n3/13/2026 12:30 AM,2\n", "2026-03-12 23:00:00=1 2026-03-13 00:30:00=2")]
    [InlineData("time,x\n2026-03-01-09-01-24,1\n", "2026-03-01 09:01:24=1")]
    [InlineData("time,x\n1 Mar 2026 08:00,1\n", "2026-03-01 08:00:00=1")]
    [InlineData("time,x\n14/02/26 10:00,1\n15/02/26 10:00,2\n", "2026-02-14 10:00:00=1 2026-02-15 10:00:00=2")]
    [InlineData("date,x\n03.05.2022,1\n04.05.2022,2\n", "2022-05-03 00:00:00=1 2022-05-04 00:00:00=2")]
    [InlineData("date,x\n31/12/49,1\n01/01/50,2\n", "1949-12-31 00:00:00=1 1950-01-01 00:00:00=2")]
    [InlineData("time,x\n17/06/09 20:10:40,1\n", "20:10:40=1")]
    [InlineData("time,x\n59:58.5,1\n61:00.0,2\n", "00:59:58.5=1 01:01:00=2")]
    [InlineData("time [1/100 s],x\n5,1\n", "0.05 s=1")]
    [InlineData("time,x\n100000,1\n100050,2\n100100,3\n", "100000=1 100050=2 100100=3")]
    [InlineData("T,x\n0,1\n5,2\n", "0=1 5=2")]
    [InlineData("T (°C),x\n20,1\n25,2\n", "0=1 1=2")]
    [InlineData("T,x\n25,1\n20,2\n", "0=1 1=2")]
    [InlineData("minutes,x\n3,1\n9,2\n", "3 min=1 9 min=2")]
    [InlineData("minutes,x\n9,1\n3,2\n", "0=1 1=2")]
    [InlineData("time,x\n0,1\ntime,x\n2,3\n", "0=1 2=3")]
    [InlineData("kind,x\ndate,abc\nsize,1\n", "0=abc 1=1")]
    [InlineData("x,y\nERR,ERR\n1,2\n3,4\n", "0=ERR 1=1 2=3")]
    [InlineData("id,x\nA,\n\nB,2\n", "0=? 1=2")]
    [InlineData("x\n1\n\"\"\n2\n", "0=1 1=? 2=2")]
    [InlineData("x\nINF\nINF\n", "0=INF 1=INF")]
    public void TablesAreReadAsPeopleSaveThem(string text, string expected) => Read("a.csv", text).Should().Be(expected);

    [Theory]
    [InlineData("{\"time\":0,\"a\":{\"x\":1.5}}\n\n{\"time\":2}\n{\"a\":{\"x\":null},\"time\":3}", "0=1.5 2=? 3=?")]
    [InlineData("{\"y\":[1,2]}\n{\"x\":\"a\\u00e9\"}\n", "0=? 1=aé")]
    [InlineData("{\"ts\":\"2026-03-01T08:00:00.123456789Z\",\"x\":true}", "2026-03-01 08:00:00.123456789Z=true")]
    public void JsonLinesHaveDottedKeys(string text, string expected) => Read("a.jsonl", text).Should().Be(expected);

    [Theory]
    [InlineData("[{\"time\":0,\"x\":\"}\\\"{\"},\n {\"time\":2,\n\"x\":\"NaN ]\"},]", "0=}\"{ 2=NaN ]")]
    [InlineData("\uFEFF [ {\"x\":-Infinity} , {\"x\":\"\"}, {\"x\":1.500} ]\n", "0=-inf 1=? 2=1.5")]
    public void AnArrayOfObjectsIsARecording(string text, string expected) => Read("a.json", text).Should().Be(expected);

    [Fact]
    public void ALongArrayIsReadInPieces() =>
        Read(
                "a.json",
                $"[{string.Join(',', Enumerable.Range(0, 20_000).Select(row => $"{{\"t\":{row},\"s\":\"\\\\\",\"x\":{row}}}"))}]"
            )
            .Should()
            .Be(string.Join(' ', Enumerable.Range(0, 20_000).Select(row => $"{row}={row}")));

    [Theory]
    [InlineData("#0 0! b1 # #2 b10 # b11 # #2 1! #5", "0 ns=1 20 ns=3 50 ns=3")]
    [InlineData("$dumpvars b1 # $end #5 b10 #", "0 ns=1 50 ns=2")]
    [InlineData("$dumpvars b1 # $end #0 b10 #", "0 ns=2")]
    [InlineData("#0 bx0 # #1 b1z # #2 bHL # #3 bU #", "0 ns=? 10 ns=? 20 ns=2 30 ns=?")]
    [InlineData("#0 b1 # #1 $dumpoff bx # $end #2 #3 $dumpon b10 # $end", "0 ns=1 10 ns=? 20 ns=? 30 ns=2")]
    [InlineData("#0 b1 # #1 $dumpoff $end #3 $dumpon $end", "0 ns=1 10 ns=? 30 ns=1")]
    [InlineData("#0 r1.5 # $comment #9 $end #0.5 r-2e1 #", "0 ns=1.5 5 ns=-20")]
    [InlineData("#0 sat\\040rest #", "0 ns=at rest")]
    public void AStateOfAWaveformIsATimeAtWhichItSaysSomething(string body, string expected) =>
        Read("a.vcd", Header + body).Should().Be(expected);

    [Theory]
    [InlineData("$var wire 1 ! x [1] $end $var wire 1 \" x [0] $end", "#0 1! 0\" #1 1\"", "0=2 1=3")]
    [InlineData("$var wire 2 ! x [0:1] $end $var wire 2 \" x [2:3] $end", "#0 b10 ! b1 \"", "0=9")]
    [InlineData("$var wire 2 ! x [1:0] $end $var wire 1 \" x [0] $end", "#0 b10 ! 0\"", "0=2")]
    [InlineData("$var wire 1 ! x$end", "#0 1!", "0=true")]
    [InlineData("$var wire 1 ! y $end $var wire 1 ! x $end", "#0 1!", "0=true")]
    [InlineData("$var event 1 $ x $end", "#0 $dumpvars 1$ $end #1 1$ #2 1$ #3", "0=false 1=true 2=true 3=false")]
    [InlineData("$var integer 2 ! x $end", "#0 b11 ! #1 b1 !", "0=-1 1=1")]
    [InlineData(
        "$var wire 70 ! x[69:0] $end",
        "#0 b1000000000000000000000000000000000000000000000000000000000000000000001 !",
        "0=590295810358705651713"
    )]
    [InlineData(
        "$timescale 1fs $end $var wire 1 ! x $end",
        "#0 0! #18446744073709551616 1!",
        "0 fs=false 18446744073709551616 fs=true"
    )]
    [InlineData("$timezero -2 $end $var wire 1 ! x $end", "#0 0! #3 1!", "-2=false 1=true")]
    public void SignalsAreDeclaredInManyWays(string declarations, string body, string expected) =>
        Read("a.vcd", $"{declarations} $enddefinitions $end\n{body}\n").Should().Be(expected);

    [Fact]
    public void AClockSeesTheValuesFromBeforeItsEdge() =>
        Read("a.vcd", Header + "#0 1! b0 # #1 0! #2 b1 # 1! #3 x! #4 1! b10 # #5 0! #6 1! b11 #", new() { Clock = "clk" })
            .Should()
            .Be("20 ns=0 60 ns=2");

    [Fact]
    public void TicksHaveTheValuesThatThenStand() =>
        Read("a.csv", "time (ms),x\n5,1\n14,2\n15,3\n36,4\n", new() { Every = "10ms" })
            .Should()
            .Be("5 ms=1 15 ms=3 25 ms=3 35 ms=3");

    [Fact]
    public void FillingStaysWithinACase() =>
        Read("a.csv", "t,id,x\n5,a,1\n0,b,\n6,a,\n1,b,2\n", new() { Case = "id", Fill = Filling.Previous })
            .Should()
            .Be("5=1 6=1 | 0=? 1=2");

    [Fact]
    public void OptionsSettleWhatTheFileDoesNot()
    {
        const string Dated = "time,x\n3/5/2026 10:00,1\n4/5/2026 10:00,2\n";
        Read("a.csv", Dated, new() { Dates = DateOrder.Mdy }).Should().Be("2026-03-05 10:00:00=1 2026-04-05 10:00:00=2");
        Read("b.csv", "a,b,x\n5,7,1\n", new() { Timestamps = "2", TimeUnit = "us" }).Should().Be("7 us=1");
        Read("c.csv", "time,x\n5,1\n3,2\n", new() { Timestamps = "none" }).Should().Be("0=1 1=2");
        Read("d.csv", "t;x\n0;1,000\n", new() { DecimalMark = DecimalMark.Point }).Should().Be("0=1000");
    }

    [Fact]
    public void RowsAreChosenBeforeTheirTimesAndTypesAreRead()
    {
        const string Mixed = "time,kind,x\n5,a,1.5\n,note,see above\n3,a,-9999.0\n3,a,007\n";
        Read(
                "a.csv",
                Mixed,
                new()
                {
                    Where = "kind = a",
                    Sort = true,
                    Missing = ["-9999"],
                }
            )
            .Should()
            .Be("3=? 3=7 5=1.5");
        Read(
                "b.csv",
                Mixed,
                new()
                {
                    Where = "kind = a",
                    Sort = true,
                    Text = ["x"],
                }
            )
            .Should()
            .Be("3=-9999.0 3=007 5=1.5");
        Checks
            .Check(KripkeStructure.Parse(Mixed), "G x != 1.5", new() { Where = "kind = a", Sort = true })
            .Counterexample!.Track.Text()
            .Should()
            .Be("3 4 1");
        Read("a.jsonl", "{\"k\":0}\n{\"k\":1,\"time\":4,\"x\":2}\n{\"k\":0}", new() { Where = "k" }).Should().Be("4=2");
        Read("a.vcd", Header + "#0 0! b1 # #1 1! b10 # #2 0! #3 1!", new() { Clock = "clk", Where = "x > 1" })
            .Should()
            .Be("30 ns=2");
        Checks
            .ErrorOf(() => Read("c.csv", Mixed, new() { Where = "kind = b" }))
            .Message.Should()
            .Contain("no row satisfies --where");
    }

    [Fact]
    public void CasesAreMadeOfSeveralColumnsOrOfTheCalendar()
    {
        Read("a.csv", "a,b,x\n\"p,q\",r,1\np,\"q,r\",2\n\"p,q\",r,3\n", new() { Case = "a,b" }).Should().Be("0=1 1=3 | 0=2");
        const string Dated =
            "time,due,x\n2026-03-01T22:30Z,2026-04-06,1\n2026-03-01T23:30Z,2026-04-13,2\n2026-03-02T00:30Z,2026-04-07,3\n";
        int[] Sizes(CheckOptions options) =>
            [.. Read("b.csv", Dated, options).Split(" | ").Select(rows => rows.Count('='.Equals))];
        Sizes(new() { Case = "date(time)" }).Should().Equal(2, 1);
        Sizes(new() { Case = "date(time)", TimeZone = "Europe/Berlin" }).Should().Equal(1, 2);
        Sizes(new() { Case = "weekday(due)" }).Should().Equal(2, 1);
        Sizes(new() { Case = "hour(time),weekday(due)" }).Should().Equal(1, 1, 1);
    }

    [Fact]
    public void LateRowsCanShowThatAColumnIsNoTime()
    {
        string rows = string.Concat(Enumerable.Range(0, 300).Select(row => $"{2 * row},1\n"));
        Read("a.csv", $"seconds,x\n{rows}").Should().EndWith("598 s=1");
        Read("b.csv", $"seconds,x\n{rows}7,2\n").Should().EndWith("300=2");
        Read("c.csv", $"seconds,x\n{rows},2\n").Should().EndWith("300=2");
    }

    [Theory]
    [InlineData("a,x\nfurlongs,stones\n1,2\n3,4\n", "lines-skipped", false)]
    [InlineData("a,x\nV,A\n1,2\n3,4\n", "lines-skipped", true)]
    [InlineData("a,x\n1,2\n#3,4,5\n6,7\n", "lines-skipped", false)]
    [InlineData("a,x\n1,2\n# 3,4\n6,7\n", "lines-skipped", true)]
    [InlineData("a,x\n1,2\n,\n", "lines-skipped", true)]
    [InlineData("a;x\n1;1.500\n", "reading-assumed", true)]
    [InlineData("time,x\n00:58,1\n00:59,1\n", "reading-assumed", true)]
    [InlineData("elapsed,x\n1,1\n5,1\n", "reading-assumed", true)]
    [InlineData("INFO,x\nWARN,a\nINFO,b\n", "reading-assumed", true)]
    public void WhatIsInDoubtIsSaid(string text, string code, bool isCaution) =>
        Checks
            .Check(KripkeStructure.Load(_scratch.Write("a.csv", text)), "{x = x}")
            .Warnings.Select(warning => (warning.Code, warning.IsCaution))
            .Should()
            .Equal((code, isCaution), ("cannot-fail", false));

    [Theory]
    [InlineData("a.csv", "x,T\n1,20\n1,21\n", "1:1", "--timestamps T or --timestamps none")]
    [InlineData("a.csv", "date,hour,x\n2026-03-01,5,1\n2026-03-01,6,1\n", "3:12", "--timestamps 'date,hour'")]
    [InlineData("a.csv", "time,x\nFeb 28 10:00,1\nMar 1 10:00,2\n", "3:1", "the length of February")]
    [InlineData("a.csv", "time (10^-2 s),x\n1,1\n", "2:1", "--time-unit")]
    [InlineData("a.csv", "time,x\n,ERROR\n1,INFO\n2,INFO\n", "2:1", "this row has no time")]
    [InlineData("a.csv", "time:x:y\n0:1:a\n1:2:b\n", "1:1", "--separator")]
    [InlineData("a.json", "[{\"x\":1},\n{\"x\":", "2:1", "stops inside")]
    [InlineData("a.json", "[{\"x\":1},\n 5]", "2:2", "expected an object")]
    [InlineData("a.json", "[{\"x\":1}", "1:9", "stops before the end")]
    [InlineData("a.csv", "time,x\n0,1\n5,1\n3,1\n", "4:1", "time goes back, from 5 to 3")]
    [InlineData("a.csv", "x,time\n1,0\n1,\n", "3:3", "this row has no time")]
    [InlineData("a.csv", "time,x,y\n0,1,1\n1,1,1\n2,1", "4:4", "this row is cut short: it has 2 cells")]
    [InlineData("a.csv", "time,x\n0,1\n1,1\n2,1,7\n3,1\n", "4:5", "this row has 3 cells")]
    [InlineData("a.csv", "time,x\n0,a\n1,a\n2,\"b\n3,c\n", "4:3", "never closed")]
    [InlineData("a.csv", "time,x\n3/5/2026 10:00,1\n4/5/2026 10:00,2\n", "2:1", "--dates dmy")]
    [InlineData("a.csv", "time,x\n2026-02-28 10:00,1\n2026-02-30 10:00,2\n", "3:1", "expected a date")]
    [InlineData("a.csv", "t;x\n0;1,000\n", "2:3", "--decimal comma")]
    [InlineData("a.csv", "# made by the rig\nBench 4, second run\na b c x\nu 1 u 4,5\nv 2 v 1,5\nu 3 v 2,5\n", "1:1", "--header")]
    [InlineData("a.csv", "time,timestamp,x\n0,5,1\n", "1:1", "--timestamps")]
    [InlineData("a.csv", "0,1\n1,2\n2,3\n", "1:1", "add a header")]
    [InlineData("a.csv", "time,x\n", "1:1", "no rows")]
    [InlineData("a.jsonl", "{\"x\":1}\n{\"x\":", "2:6", "cut short")]
    [InlineData("a.jsonl", "{\"x\":1}\n[1]\n", "2:1", "one JSON object")]
    [InlineData("a.jsonl", "{\"x\":1,\"x\":2}\n", "1:12", "twice")]
    [InlineData("a.vcd", Header + "#4 1!\n#1 0!\n", "3:1", "time goes back, from 4 to 1")]
    [InlineData("a.vcd", Header + "#4 1?\n", "2:4", "no $var declares")]
    [InlineData("a.vcd", Header + "#4 b10", "2:7", "stops after a value")]
    [InlineData("a.vcd", Header + "#0 $dumpvars 1!", "2:16", "stops inside")]
    [InlineData("a.vcd", "$scope module top $end\n$var wire 1 ! x", "2:16", "stops")]
    [InlineData("a.vcd", "$var wire 99999999 ! x $end $enddefinitions $end #0", "1:24", "65536")]
    public void BadInputHasAPlaceAndACause(string name, string text, string place, string cause)
    {
        InputException error = Checks.ErrorOf(() => Read(name, text));
        error.Message.Should().Contain(cause);
        $"{error.Location?.Line}:{error.Location?.Column}".Should().Be(place);
    }

    [Fact]
    public void AnUnknownColumnGetsTheNearest() =>
        Checks.ErrorOf(() => Checks.Check("time,Temperature\n0,1\n", "{Temprature > 0}")).Message.Should().Contain("Temperature");

    [Fact]
    public void OnlyARecordingHasNumbersPast64Bits()
    {
        const string Huge = "{x = 99999999999999999999}";
        Checks.Check("t,x\n0,99999999999999999999\n", Huge).Verdict.Should().Be(Verdict.Holds);
        InputException error = Checks.ErrorOf(() => Checks.Check("init a\na {x=1} -> a", Huge));
        (error.Location?.Column, error.Message.Contains("64 bits", StringComparison.Ordinal)).Should().Be((6, true));
    }

    [Fact]
    public void OnlyNamedColumnsAreKept()
    {
        var file = (RecordingFile)KripkeStructure.Parse("time,a,b,c\n0,1,2,3\n").Model;
        RecordingCases
            .Map(file, Formula.Parse("{b > 0}"), [], new(), run => run.Recording.Columns.Values.Single().Name)
            .Should()
            .Equal("b");
    }

    [Theory]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("iso-8859-1")]
    public void OtherEncodingsAreRead(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        Read(_scratch.Write("a.csv", [.. encoding.GetPreamble(), .. encoding.GetBytes("t;x\n0;café\n")]), new())
            .Should()
            .Be("0=café");
    }

    [Fact]
    public void GzipIsReadUnlessItIsCutOrGrowsTooMuch()
    {
        byte[] packed = Packed("t,x\n" + string.Concat(Enumerable.Range(0, 5_000).Select(row => $"{row},{row * row}\n")));
        Read(_scratch.Write("a.csv.gz", packed), new()).Should().EndWith("4999=24990001");
        Checks.ErrorOf(() => Read(_scratch.Write("cut.csv.gz", packed[..^20]), new())).Message.Should().Contain("cut short");
        Checks
            .ErrorOf(() => Read(_scratch.Write("large.vcd.gz", Packed(Header + "#0 1!" + new string('\n', 60 << 20))), new()))
            .Message.Should()
            .Contain("500 times its size");
    }

    [Fact]
    public void InputPastALimitIsRefused()
    {
        Checks
            .ErrorOf(() => Read("a.csv", "t,x\n0," + new string('a', 5 << 20)))
            .Message.Should()
            .Contain("limit of 4 million characters");
        string half = new('a', 3 << 20);
        Checks.ErrorOf(() => Read("q.csv", $"t,x\n0,a\n1,\"{half}\n{half}\"\n")).Message.Should().Contain("limit of 4 million");
        Checks.ErrorOf(() => Read("a.jsonl", $"{{\"x\":\"{half}{half}\"}}\n")).Message.Should().Contain("limit of 4 MB");
        Checks.ErrorOf(() => Read("a.json", $"[{{\"x\":\"{half}{half}\"}}]")).Message.Should().Contain("limit of 4 MB");
        Read("b.jsonl", Nested(200)).Should().Be("0=1");
        Checks.ErrorOf(() => Read("c.jsonl", Nested(201))).Message.Should().Contain("limit of 200 levels");
        Checks
            .ErrorOf(() => Read("b.csv", "t (s),x\n0,1\n86400,2\n", new() { Every = "1ns" }))
            .Message.Should()
            .Contain("limit of 50000000");
        Checks
            .ErrorOf(() =>
                Read(
                    "c.csv",
                    $"t,x{new StringBuilder().Insert(0, ",a", 1_000_000)}\n0,1{new StringBuilder().Insert(0, ",1", 1_000_000)}\n"
                )
            )
            .Message.Should()
            .Contain("limit of 1000000 columns");
    }

    [Theory]
    [InlineData("drive.csv", "always({speed > 50} -> duration <= 30s)")]
    [InlineData("orders.jsonl", "G (event = paid -> F[0,2d] event = shipped)")]
    [InlineData("bus.vcd", "always({req} -> max{ram.addr} < 9)")]
    public void AMangledSampleGetsAResultOrALocatedError(string name, string formula)
    {
        (string text, var random) = (File.ReadAllText(Repository.At($"samples/recordings/{name}")), new Generator(1));
        int errors = 0;
        for (int round = 0; round < 400; round++)
        {
            string path = _scratch.Write(
                name,
                random.Mangle(
                    text[..Math.Min(text.Length, 1_200)].TrimEnd() is var head ? head[..head.LastIndexOf('\n')] : "",
                    "\",;:\n\r #$b01xr.-{}[]eE9\\"
                )
            );
            try
            {
                Checks.Check(KripkeStructure.Load(path), formula).Verdict.Should().NotBe(Verdict.Unknown);
            }
            catch (InputException error)
            {
                error.Location.Should().NotBeNull(error.Message);
                errors++;
            }
        }

        errors.Should().BeInRange(20, 395);
    }

    public void Dispose() => _scratch.Dispose();

    private static string Nested(int levels) =>
        $"{new StringBuilder().Insert(0, "{\"a\":", levels - 1)}{{\"x\":1{new string('}', levels)}";

    private static byte[] Packed(string text)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
            gzip.Write(Encoding.UTF8.GetBytes(text));
        return packed.ToArray();
    }

    /// <summary>Each row's time and its value of x, case by case.</summary>
    private static string Read(string path, CheckOptions options) =>
        string.Join(
            " | ",
            RecordingCases.Map(
                (RecordingFile)KripkeStructure.Load(path).Model,
                Formula.Parse("x"),
                [],
                CheckOptions.ForJob(options),
                run =>
                {
                    RecordedRun recording = run.Recording;
                    Column column = recording.Require("x", cause => new InputException(cause));
                    return string.Join(
                        ' ',
                        Enumerable
                            .Range(0, recording.Count)
                            .Select(row => $"{recording.Time.SpellStart(row)}={column.TextAt(row) ?? "?"}")
                    );
                }
            )
        );

    private string Read(string name, string text, CheckOptions? options = null) =>
        Read(_scratch.Write(name, text), options ?? new());
}
