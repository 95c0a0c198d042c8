namespace HsCheck.Tests.Formats;

public sealed class TlcReaderTests
{
    private const string Modern = """
        strict digraph DiskGraph {
        node [shape=box,style=rounded]
        subgraph cluster_graph {
        color="white";
        11 [label="/\\ on = TRUE\n/\\ n = 0",style = filled]
        11 -> -22 [label="Step(\"a\",1)",color="2",fontcolor="2"];
        -22 [label="/\\ on = FALSE\n/\\ n = 1",tooltip="/\\ on = FALSE\n/\\ n = 1"];
        11 -> -22 [label="Again"];
        11 -> 11 [style="dashed",color="lightgray"];
        -22 -> -22 [label="Stay"];
        -22 -> 44 [label="Cut"];
        44 [label="/\\ n = 9",style = filled, fillcolor=lightyellow];
        -22 -> 33 [label="Last"];
        33 [label="/\\ on = FALSE\n/\\ n = 2"];
        {rank = same; 11;-22;}
        }
        subgraph cluster_legend {graph[style=bold];label = "Next State Actions" style="solid"
        node [ labeljust="l",style=filled,shape=record ]
        Step [label="Step",fillcolor=2]
        }}
        """;

    [Fact]
    public void LeavesOutStutteringExcludedStepsAndTheLegend() =>
        KripkeStructure
            .Parse(Modern)
            .AsKripke()
            .Should()
            .Be(
                """
                init 11
                props on
                11 {on=TRUE on n=0} -> "-22"
                "-22" {on=FALSE n=1} -> "-22" 33
                33 {on=FALSE n=2}

                """
            );

    [Fact]
    public void APartialLabelIsCompletedFromTheStateBefore() =>
        Check(
            """
            digraph DiskGraph {
            1 [label="/\\ a = 10\n/\\ b = 10",style = filled]
            1 -> 2
            2 [label="/\\ b = 11",tooltip="/\\ a = 0\n/\\ b = 1"];
            2 -> 2
            }
            """,
            "{a = 10} & last{b = 11}"
        )
            .Verdict.Should()
            .Be(Verdict.Holds);

    [Fact]
    public void ReadsTheOldFormWithRawLineEndsAndRepeatedNodes() =>
        KripkeStructure
            .Parse(
                """
                digraph DiskGraph {
                rankdir=LR;
                1 [style = filled] [label="/\\ a = 0
                /\\ b = 1"]
                1 -> 1 [label="" color="2"];
                1 [label="/\\ a = 0
                /\\ b = 1"];
                }
                """
            )
            .AsKripke()
            .Should()
            .Be("init 1\n1 {a=0 b=1} -> 1\n");

    [Theory]
    [InlineData("""[ a |->\n   [b |-> \"x y\", c |-> TRUE] ]""", """{v.a.b = "x y" & v.a.c & v.a.c = TRUE}""")]
    [InlineData("""<<-1, <<m>>>>""", """{v[1] < 0 & v[2][1] = m & v[2] = "<<m>>"}""")]
    [InlineData("""(r1 :> 1 @@ \"k\" :> {} @@ <<1, 2>> :> 1..3)""", """{v[r1] = 1 & v[k] = "{}" & "v[<<1, 2>>]" = "1..3"}""")]
    [InlineData("""{ 1,\n  2 }""", """{v = "{1, 2}"}""")]
    [InlineData("""\"say \\\"hi\\\"\" """, """{v = "say \"hi\""}""")]
    [InlineData("""\"TRUE\" """, """{v = TRUE}""")]
    public void OpensValuesIntoPaths(string value, string formula) =>
        Check($"digraph DiskGraph {{\n1 [label=\"v = {value}\",style = filled]\n1 -> 1\n}}", formula)
            .Verdict.Should()
            .Be(Verdict.Holds);

    [Theory]
    [InlineData("digraph G { a -> b }", "not a TLC state graph")]
    [InlineData("digraph DiskGraph {\n\"12.1\" [style = filled] [label=\"x = 1\n#12.1#\"]\n}", "liveness graph")]
    [InlineData("digraph DiskGraph {\n1 [label=<x = 1>]\n}", "HTML labels")]
    [InlineData("digraph DiskGraph {\n1 [label=\"x = 1\",style = filled]\n1 -> 2\n}", "state 2 has no node")]
    [InlineData("digraph DiskGraph {\n1 [label=\"x = 1\"]\n}", "no initial state")]
    [InlineData(
        "digraph DiskGraph {\n1 [label=\"/\\\\ x = 1\\n/\\\\ y = 1\",style = filled]\n2 [label=\"/\\\\ x = 2\"]\n}",
        "-difftrace"
    )]
    [InlineData("digraph DiskGraph {\n1 [label=\"x = <<1\",style = filled]\n}", "TLA+ value")]
    public void RefusesWhatItCannotReadRightly(string text, string cause) =>
        ErrorOf(() => KripkeStructure.Parse(text)).Cause.Should().Contain(cause);

    [Fact]
    public void EveryTruncationIsRefused()
    {
        for (int length = Modern.IndexOf('{', StringComparison.Ordinal); length < Modern.Length; length++)
            ErrorOf(() => KripkeStructure.Parse(Modern[..length])).Location.Should().NotBeNull();
    }

    [Fact]
    public void DeadlocksGetALoopAndAWarningByDefault()
    {
        CheckResult result = Check(Modern, "[E]!deadlock");
        result.Counterexample!.Track.Text().Should().Be("11 -22 33 33");
        result.Warnings.Select(warning => warning.Code).Should().Equal("deadlocks-looped");
        ErrorOf(() => Check(Modern, "true", new CheckOptions { Deadlocks = DeadlockPolicy.Error }))
            .Cause.Should()
            .Contain("'33' has no successor");
    }
}
