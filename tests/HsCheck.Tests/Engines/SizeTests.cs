using System.Text;
using HsCheck.Resources;

namespace HsCheck.Tests.Engines;

/// <summary>Requirements of a real size, in counted steps. Without its method each would take a hundred times as many.</summary>
public sealed class SizeTests
{
    private const string Chain =
        "let start = <D>(len = 2 & first{!motor} & last{motor})\ncheck c: always(len <= 7200 -> !(STARTS))";

    private static readonly CheckOptions Counted = new() { IncludesStatistics = true, TakesTurns = true };

    [Theory]
    [InlineData(1000, "always(len >= 3600 -> avg{x} <= 990)", Verdict.Violated)]
    [InlineData(1000, "always(len >= 3600 -> avg{x} <= 1000)", Verdict.Holds)]
    [InlineData(200, "always(max{x} - min{x} <= 200)", Verdict.Holds)]
    [InlineData(200, "always(max{x} - min{x} <= 199)", Verdict.Violated)]
    [InlineData(200, "always(len <= 60 -> max{x} - min{x} <= 59)", Verdict.Holds)]
    [InlineData(200, "always(len <= 60 -> last{x} - first{x} <= 58)", Verdict.Violated)]
    public void AMeasureOfManyValuesCostsAPassForEachRound(int greatest, string formula, Verdict verdict) =>
        StepsFor(KripkeStructure.Parse(Walk(greatest)), formula, verdict).Should().BeLessThan(30_000_000);

    [Theory]
    [InlineData(361, true)]
    [InlineData(20, false)]
    public void ALongChainOfChopsNeedsNoCounterForItsWindow(int starts, bool holds)
    {
        string spec = Chain.Replace("STARTS", string.Join(" ; ", Enumerable.Repeat("start", starts)), StringComparison.Ordinal);
        CheckResult result = ModelChecker.Check(Fault("crossing"), Checks.ReadSpec("s.hsl", spec).Checks[0].Formula!, Counted);
        (result.Verdict == Verdict.Holds, result.Statistics!.Steps < 30_000_000).Should().Be((holds, true));
    }

    [Theory]
    [InlineData("G (call[2] -> F[0,3600] (floor = 2 & F[0,3600] door = closed))", Verdict.Holds)]
    [InlineData("G (call[2] -> F[0,3600] (floor = 2 & G[0,3600] door = closed))", Verdict.Violated)]
    [InlineData("G (call[2] -> F[0,3600] (floor = 2 & O[0,3600] call[2]))", Verdict.Holds)]
    public void NestedDeadlinesNeedNoTableau(string formula, Verdict verdict) =>
        StepsFor(KripkeStructure.Load(Repository.At("samples/smv/lift.smv")), formula, verdict).Should().BeLessThan(100_000_000);

    [Fact]
    public void AShallowFailureInLinearTimeNeedsNoSearchOfAllStates()
    {
        var pump = KripkeStructure.Parse(
            File.ReadAllText(Repository.At("tests/Faults/cost/pump.smv"))
                .Replace("BUG := 0", "BUG := 6", StringComparison.Ordinal)
        );
        const string Alarm = "always(first{occl & delivering} & len = 3 -> some{mode = alarm})";
        (CheckResult linear, CheckResult branching) = (
            Checks.Check(pump, Alarm, Counted with { Time = Time.Linear }),
            Checks.Check(pump, Alarm, Counted)
        );
        (linear.Counterexample!.Track.Count, linear.Counterexample.Run!.Loop is not null)
            .Should()
            .Be((branching.Counterexample!.Track.Count, true));
        linear
            .Statistics!.Steps.Should()
            .BeLessThan(Checks.Check(Fault("pump"), Alarm, Counted with { Engine = Engine.Symbolic }).Statistics!.Steps);
    }

    [Theory]
    [InlineData("always(len >= 20 -> (some{req} ; some{ack}))")]
    [InlineData("always(first{req} & last{ack} & len > 9 -> (some{req} ; some{ack}))")]
    [InlineData("always(first{req} & last{ack} -> match(req .* ack))")]
    [InlineData("always(count{req} > count{ack} -> last{busy})")]
    [InlineData("always(last{req} -> !(some{ack} ; last{!busy}))")]
    public void TheWorkOnARecordingIsLinearInItsRows(string formula) =>
        Checks.StepsToHold(Log(20_000), formula).Should().BeLessThan(12 * Checks.StepsToHold(Log(2_000), formula));

    [Fact]
    public void AnAmbiguousNameKeepsNoColumn()
    {
        string dump =
            "$timescale 1ns $end\n"
            + string.Concat(
                Enumerable
                    .Range(0, 300)
                    .Select(unit => $"$scope module u{unit} $end $var wire 1 v{unit} valid $end $upscope $end\n")
            )
            + "$enddefinitions $end\n"
            + string.Concat(Enumerable.Range(0, 5_000).Select(time => $"#{time}\n1v{time % 300}\n"));
        Checks.ErrorOf(() => Checks.Check(dump, "G valid")).Cause.Should().Contain("names 300 columns");
        Checks.Check(dump, "G valid", new CheckOptions { Scope = "u0" }).Rows!.Recording.Columns.Should().ContainSingle();
    }

    /// <summary>Small checks of the same kinds, which come to the thresholds of their methods.</summary>
    internal static void CheckSmallTwins(Tuning tuning)
    {
        var options = new CheckOptions { Tuning = tuning, TakesTurns = true };
        KripkeStructure walk = Checks.Read(Walk(2), tuning);
        foreach (Engine engine in (Engine[])[Engine.Auto, Engine.Representative, Engine.Symbolic])
        {
            Checks
                .Check(walk, "always(len <= 20 -> sum{x} <= 30)", options with { Engine = engine })
                .Verdict.Should()
                .Be(Verdict.Holds);
            Checks
                .Check(walk, "always(len >= 20 -> sum{x} >= 10)", options with { Engine = engine })
                .Verdict.Should()
                .Be(Verdict.Holds);
            Checks
                .Check(walk, "always(len <= 17 -> !match(({x = 0} {x = 1})[*101]))", options with { Engine = engine })
                .Verdict.Should()
                .Be(Verdict.Holds);
        }

        Checks
            .Check(Checks.Read(Walk(12), tuning), "always(len >= 20 -> sum{x} <= 10 * len)", options)
            .Verdict.Should()
            .Be(Verdict.Violated);
        Checks.Check(walk, "G (x = 0 -> F x = 1)", options with { Engine = Engine.Sat }).Verdict.Should().Be(Verdict.Holds);
        ModelChecker
            .CheckCases(Checks.Read("id,p\n1,1\n2,1\n3,1\n4,1\n", tuning), Formula.Parse("F p"), options with { Case = "id" })
            .Should()
            .OnlyContain(result => result.Verdict == Verdict.Holds);
    }

    private static KripkeStructure Fault(string name) => KripkeStructure.Load(Repository.At($"tests/Faults/cost/{name}.smv"));

    private static string Walk(int greatest) =>
        $"MODULE main VAR x : 0..{greatest}; ASSIGN init(x) := {greatest / 2}; next(x) := case x = 0 : 1; x = {greatest} : x - 1; TRUE : {{x - 1, x, x + 1}}; esac;";

    private static long StepsFor(KripkeStructure model, string formula, Verdict verdict)
    {
        CheckResult result = Checks.Check(model, formula, Counted);
        result.Verdict.Should().Be(verdict);
        return result.Statistics!.Steps;
    }

    /// <summary>A request in every seventh row, and its answer three rows later.</summary>
    private static string Log(int rows) =>
        Enumerable
            .Range(0, rows - (rows % 7))
            .Aggregate(new StringBuilder("req,ack,busy\n"), (table, row) => table.Append(
                    (row % 7) switch
                    {
                        0 => "1,0,1\n",
                        < 3 => "0,0,1\n",
                        3 => "0,1,0\n",
                        _ => "0,0,0\n",
                    }
                ))
            .ToString();
}
