using System.Globalization;
using System.Text.RegularExpressions;

namespace HsCheck.Cli.Tests;

/// <summary>The library as a program sees it, beside the command.</summary>
public sealed class LibraryTests
{
    private static readonly string Drive = Repository.At("tests/Faults/core/late-failure.csv");

    private enum Gear
    {
        Park,
        Drive,
    }

    [Fact]
    public void OneFormulaOnAFile()
    {
        string path = Repository.At(Scheduler);
        KripkeStructure model = KripkeStructure.Load(path);
        Formula formula = Formula.Parse("always {!(e0 & e1)}");
        CheckResult result = ModelChecker.Check(model, formula);
        result.Counterexample!.Track.Select(state => state.Name).Should().Equal("w0", "w1", "w3", "w8");
    }

    [Theory]
    [InlineData(ReportFormat.Text)]
    [InlineData(ReportFormat.Sarif)]
    [InlineData(ReportFormat.Github)]
    [InlineData(ReportFormat.Json)]
    [InlineData(ReportFormat.Junit)]
    public void AReportIsTheCommands(ReportFormat format)
    {
        string spec = Repository.At(
            "samples/recordings/" + Path.GetFileName(Directory.GetFiles(Repository.At("samples/recordings"), "*.hsl").Min())
        );
        Untimed(Spec.Load(spec).Check().ToString(format))
            .Should()
            .Be(Untimed(Run(spec, "--format", $"{format}".ToLowerInvariant()).Output));

        static string Untimed(string report) => Regex.Replace(report, @"(""seconds"": ?|time="")[\d.eE-]+", "");
    }

    [Fact]
    public void AFailedTestPrintsTheExplanationInAnyCulture()
    {
        CultureInfo own = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "~" } };
        try
        {
            Report report = Spec.Parse("check calm: always {Speed >= -0.5}")
                .Check(Recording.From([new { Speed = 0.1 }, new { Speed = -1.25 }]));
            report
                .Invoking(each => each.ThrowIfFailed())
                .Should()
                .Throw<CheckFailedException>()
                .Which.Message.Should()
                .Contain("in row 2, where Speed is -1.25");
        }
        finally
        {
            CultureInfo.CurrentCulture = own;
        }
    }

    [Theory]
    [InlineData("first{Gear = Park} & always {Gear in {Park, Drive}}")]
    [InlineData("G (Door.Open -> Name = \"a b\")")]
    [InlineData("F (Tiny = 0.0000001 & Huge > 100000000000000000000)")]
    [InlineData("G (Wheels[0] + Wheels[1] = 3)")]
    [InlineData("G (Share / 4 = 0.5 & Whole / 4 = 0)")]
    public void MembersAreColumns(string formula)
    {
        var sample = new
        {
            Gear = Gear.Park,
            Door = new { Open = true },
            Name = "a b",
            Tiny = 1e-7,
            Huge = 1e21,
            Wheels = new List<int> { 1, 2 },
            Share = 2.0,
            Whole = 2,
        };
        Spec.Parse(formula).Check(Recording.From([sample, sample with { Gear = Gear.Drive }])).ThrowIfFailed();
        Spec.Parse($"refute no: !({formula})").Check(Recording.From([sample])).ThrowIfFailed();
    }

    [Fact]
    public void EachKindOfTimeGivesTheSameDurations()
    {
        (double[] seconds, var start) = ([0, 0.5, 2], new DateTimeOffset(2024, 3, 31, 0, 59, 59, TimeSpan.Zero));
        Recording[] logs =
        [
            Recording.From(seconds, TimeSpan.FromSeconds),
            Recording.From(seconds, each => start.UtcDateTime.AddSeconds(each)),
            Recording.From(seconds, each => start.AddSeconds(each).ToOffset(TimeSpan.FromHours(each < 1 ? 1 : 2))),
        ];
        foreach (Recording log in logs)
            log.Find("{value = 0.5} & duration = 1500ms").Stretches.Should().ContainSingle();
        Recording.From(seconds, each => each).Find("{value = 0.5} & duration = 1.5").Stretches.Should().ContainSingle();
    }

    [Fact]
    public void WrongObjectsAreErrorsThatNameTheCause()
    {
        List<object> loop = [];
        loop.Add(loop);
        int[] backwards = [2, 1];
        FluentActions
            .Invoking(() => Recording.From(Array.Empty<int>()))
            .Should()
            .Throw<InputException>()
            .WithMessage("*no rows*");
        FluentActions.Invoking(() => Recording.From([loop])).Should().Throw<InputException>().WithMessage("*refer to itself*");
        FluentActions
            .Invoking(() => Recording.From(backwards, _ => "noon"))
            .Should()
            .Throw<InputException>()
            .WithMessage("*time of row 1*");
        Spec.Parse("true")
            .Check(Recording.From(backwards, each => each))
            .Results.Single()
            .Error!.Message.Should()
            .Contain("time goes back");
        Spec.Parse("{Sped > 0}").Check(Recording.From([new { Speed = 1 }])).ToString().Should().Contain("did you mean 'Speed'");
    }

    [Fact]
    public void AStateMachineThatDoesNotEndMeetsItsLimit()
    {
        var limits = new CheckOptions { Timeout = TimeSpan.FromSeconds(0.2) };
        FluentActions
            .Invoking(() => KripkeStructure.Explore([0L], count => [count + 1], limits))
            .Should()
            .Throw<LimitReachedException>()
            .WithMessage("*time limit*bound each counter*");
        FluentActions
            .Invoking(() => KripkeStructure.Explore([0], _ => Enumerable.Repeat(0, int.MaxValue), limits))
            .Should()
            .Throw<LimitReachedException>();
    }

    [Fact]
    public void TheOtherJobsAreCalls()
    {
        Source log = Source.Open(Drive);
        FindReport found = log.Find("{x < 5}", of: ["max{x}"]);
        found.Stretches.Single().Select(row => row.Name).Should().Equal("1", "2", "3");
        found.ToString(ReportFormat.Csv).Should().Be(Run("find", Drive, "{x < 5}", "--of", "max{x}", "--format", "csv").Output);

        string path = Repository.At(Scheduler);
        Source model = Source.Open(path);
        model.Simulate(steps: 5, seed: 7).ToString().Should().Be(Run("simulate", path, "--steps", "5", "--seed", "7").Output);
        model.Measure("{!e0 & !e1}").ToString().Should().Be(Run("measure", path, "{!e0 & !e1}").Output);
        model.Describe().ToString().Should().Be(Run("info", path).Output);
        model.Evaluate("r0", "w0 w1").Passed.Should().BeFalse();
        KripkeStructure
            .Parse(model.Convert(ReportFormat.Kripke).ToString())
            .StateCount.Should()
            .Be(KripkeStructure.Load(path).StateCount);
        Spec.Parse("G (e0 | !e0)")
            .Check(model, new() { IncludesCertificate = true })
            .Results.Single()
            .Certificate!.Witness.Length.Should()
            .BePositive();
    }
}
