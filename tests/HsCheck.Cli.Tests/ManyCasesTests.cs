namespace HsCheck.Cli.Tests;

public sealed class ManyCasesTests : IDisposable
{
    private const int Cases = 1_050;
    private const string Answered = "G (event = ask -> F[0,1h] (event = answer & size < 90))";

    private readonly Scratch _scratch = new();

    /// <summary>Each third case has its answer after two hours.</summary>
    private string Log =>
        _scratch.Write(
            "log.csv",
            "id,time (s),event,size\n"
                + string.Concat(
                    Enumerable
                        .Range(0, Cases)
                        .Select(id => $"c{id},0,ask,\nc{id},30,wait,1\nc{id},{(id % 3 == 0 ? 7_200 : 60)},answer,{id % 80}\n")
                )
        );

    [Fact]
    public void TheTextHasCountsTheFirstFailuresAndEachWarningOnce()
    {
        Ran ran = Run(Log, Answered, "first{event = ask}", "--case=id");
        ran.Output.Should()
            .Contain("✗ violated in 350 of 1050 cases")
            .And.Contain("✓ holds in all 1050 cases")
            .And.Contain("c0, c3, c6, c9");
        ran.Output.Split('\n').Should().HaveCountLessThan(70);
        ran.Errors.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Should()
            .ContainSingle()
            .Which.Should()
            .Contain("in case c0 and 1049 more");
        Run(Log, Answered, "--case=id", "--format=github").Output.Split("\n::").Should().HaveCount(3);
    }

    [Fact]
    public void FullAndJsonKeepEveryCase()
    {
        Run(Log, Answered, "--case=id", "--full").Output.Split(" in case c").Should().HaveCount(Cases + 1);
        Run(Log, Answered, "--case=id", "--format=json")
            .Results.Should()
            .HaveCount(Cases)
            .And.OnlyContain(result => result["warnings"]!.AsArray().Count == 1);
    }

    [Fact]
    public void ThePageHasOnePillForACheckAndChartsWithBoundsAndTheWholeFailure()
    {
        string page = Run(Log, Answered, "--case=id", "--format=html").Output;
        page.Split("href=\"#check-").Should().HaveCount(2);
        page.Split("<b>missing-values</b>").Should().HaveCount(2);
        page.Should().Contain("<path class=\"bound\"").And.Contain(">90</span>").And.Contain(">1 h 30 min</span>");

        // The request is at the left edge and lasts 30 s, and the wait for its answer goes on to the right edge.
        page.Should().Contain("<path class=\"mark\" d=\"M0 0H599V");
    }

    public void Dispose() => _scratch.Dispose();
}
