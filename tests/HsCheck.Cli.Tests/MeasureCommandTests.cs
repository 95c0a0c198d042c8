using System.Text.Json.Nodes;

namespace HsCheck.Cli.Tests;

/// <summary>Measures as the command shows them.</summary>
public sealed class MeasureCommandTests : IDisposable
{
    private const string Burner = "samples/gas-burner.kripke";

    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData("len >= 60", "count{leak} / len", "0 True", "0.508196721312 True")]
    [InlineData("true", "count{flame} - count{leak}", "-inf False", "inf False")]
    [InlineData("first{leak}", "count{flame} / len", "0 True", "1 False")]
    public void OfGivesEachBoundAndWhetherATrackHasIt(string formula, string of, string least, string greatest)
    {
        JsonNode json = Run("measure", Burner, formula, "--of", of, "--format", "json").Json;
        (Bound(json["least"]!), Bound(json["greatest"]!)).Should().Be((least, greatest));

        static string Bound(JsonNode bound) => $"{bound["value"]} {(bool)bound["attained"]!}";
    }

    [Fact]
    public void OfWithoutATrackExitsWithOne()
    {
        Ran ran = Run("measure", Burner, "false", "--of", "len", "--format", "json");
        (ran.ExitCode, ran.Json["least"]).Should().Be((1, null));
    }

    [Fact]
    public void EveryIsAnOptionAndAStatementAndStillALetter()
    {
        string spec = _scratch.Write(
            "a.hsl",
            "every 2s\nconst N = 3\nlet short(n) = duration <= n * 1s\ncheck always(leak -> short(N))\nrefute short(N)"
        );
        Run(Burner, spec, "--semantics", "non-strict").ExitCode.Should().Be(0);
        Run(Burner, spec, "--semantics", "non-strict", "--every", "4s").ExitCode.Should().Be(1);
        Run(Burner, "true", "--every", "0ms").ExitCode.Should().Be(2);
        Run(_scratch.Write("m.kripke", "init a\na {every} -> a"), _scratch.Write("b.hsl", "every\nevery & every"))
            .ExitCode.Should()
            .Be(0);
    }

    [Fact]
    public void HtmlPlotsTheSummedVariableAndTheBalance()
    {
        string page = Run("samples/smv/battery.smv", "always(sum{load} <= sum{harvest} + 40)", "--format", "html").Output;
        page.Should()
            .ContainAll("aria-label=\"load\"", "aria-label=\"so far: sum{load} - sum{harvest} - 40\"", "<polyline points=\"");
    }

    [Fact]
    public void TheEvalCommandOfAMeasureKeepsEvery() =>
        Run("samples/smv/gas-burner.smv", "duration < 3s", "--every", "1s").Output.Should().Contain("--every=1s");

    [Fact]
    public void VacuityAndClassifyKnowMeasures()
    {
        Run(Burner, "always(len >= 9 -> count{leak} <= count{gas} + count{flame})", "--vacuity")
            .Errors.Should()
            .Contain("'len >= 9' in");
        Run("classify", "avg{x}<=1.50").Output.Should().Contain("avg{x} <= 1.5\n").And.Contain("balances");
    }

    public void Dispose() => _scratch.Dispose();
}
