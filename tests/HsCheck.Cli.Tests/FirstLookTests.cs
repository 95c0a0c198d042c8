using System.Text.Json.Nodes;

namespace HsCheck.Cli.Tests;

/// <summary><c>simulate</c>, <c>--witness</c>, <c>--only</c>, and paths as VCD and CSV.</summary>
public sealed class FirstLookTests : IDisposable
{
    private const string Lift = "samples/smv/lift.smv";

    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData(Scheduler)]
    [InlineData(Lift)]
    [InlineData("samples/smv/peterson.smv")]
    [InlineData("samples/imported/lock.dot")]
    [InlineData("samples/imported/buffer.aut")]
    [InlineData("tests/Faults/cone.smv")]
    [InlineData("tests/Faults/slow-encoding.smv")]
    public void ASimulationHasTwentyStatesAndRepeatsWithItsSeed(string model)
    {
        Ran ran = Run("simulate", model, "--format", "json");
        ran.Json["track"]!
            .AsArray()
            .Should()
            .HaveCount(20)
            .And.OnlyContain(name => ran.Json["states"]!.AsObject().ContainsKey(name!.ToString()));
        Run("simulate", model, "--format", "json", "--seed", $"{ran.Json["seed"]}").Output.Should().Be(ran.Output);
    }

    [Fact]
    public void ASimulationStopsAtItsConditionOrAtADeadEnd()
    {
        Run("simulate", "tests/Faults/cone.smv", "--until", "c = 30", "--steps", "99")
            .Output.Should()
            .EndWith("c = 30 is true at step 31\n");
        Run("simulate", "tests/Faults/cone.smv", "--until", "c = 30").Output.Should().Contain("true at no step");
        Run("simulate", "tests/Faults/dead-end.smv", "--steps", "999")
            .Output.Should()
            .EndWith("is a dead end: line 4 allows no step from there\n");
    }

    [Theory]
    [InlineData("EF floor = 2", "a condition on one state")]
    [InlineData("flor = 2", "did you mean 'floor'")]
    [InlineData("6 / floor = 1", "zero")]
    [InlineData("deadlock", "by itself")]
    public void AConditionThatOneStateCannotSettleIsAnError(string condition, string cause) =>
        Run("simulate", Lift, "--until", condition).Should().Match<Ran>(ran => ran.ExitCode == 2 && ran.Errors.Contains(cause));

    [Fact]
    public void AWitnessIsShapedAsACounterexample()
    {
        JsonNode result = Run(Scheduler, "EF e1", "--witness", "--format", "json").Results[0];
        result["witness"]!
            .ToJsonString()
            .Should()
            .Be(Run(Scheduler, "AG !e1", "--format", "json").Results[0]["counterexample"]!.ToJsonString());
        result["counterexample"].Should().BeNull();
        Run(Scheduler, "EF e1", "--witness", "--format", "html").Output.Should().Contain("Witness: 3 states");
    }

    [Fact]
    public void OnlyChoosesChecksAndProperties()
    {
        Run(Lift, "--only", "*top*", "--format", "json").Field("name").Should().Equal("can_reach_top", "top_is_served");
        Run("batch", "samples", "--smv", "--only", "opens_on_call", "--only", "budget", "--format", "json")
            .Field("name")
            .Distinct()
            .Should()
            .BeEquivalentTo("opens_on_call", "budget");
        Run("batch", "samples", "--only", "budget", "--shard", "2/2").ExitCode.Should().Be(0);
    }

    [Theory]
    [InlineData(Lift, "can_reach_tip", "can_reach_top")]
    [InlineData("samples/cookbook.hsl", "budgte", "budget")]
    public void APatternThatMatchesNothingIsAnError(string file, string pattern, string nearest)
    {
        Ran ran = Run(file, "--only", pattern);
        (ran.ExitCode, ran.Output, ran.Errors)
            .Should()
            .Match<(int Code, string Output, string Errors)>(it =>
                it.Code == 2 && it.Output == "" && it.Errors.Contains(nearest)
            );
        Run(file, "--only", nearest, "--only", pattern).ExitCode.Should().Be(2);
    }

    [Fact]
    public void CsvHasARowForEachStateAndKeepsTextAsText()
    {
        string model = _scratch.Write("m.kripke", "init a\nprops q\na {p step=-1 s=\"=1+1\"} -> b\nb {s=\"x,\\\"y\"} -> b");
        Run(model, "G F p", "--format", "csv")
            .Output.Should()
            .Be("step_,state,loop,p,step,s,q\n1,a,false,true,-1,'=1+1,false\n2,b,true,false,,\"x,\"\"y\",false\n");
    }

    [Fact]
    public void SeveralPathsGoIntoADirectory()
    {
        string[] checks = [Scheduler, "r0", "true", "r1", "--format", "csv"];
        Run(checks).Should().Match<Ran>(ran => ran.ExitCode == 2 && ran.Output == "" && ran.Errors.Contains("name a directory"));
        Run([.. checks, "--output", _scratch.At("paths")]).ExitCode.Should().Be(1);
        Directory.GetFiles(_scratch.At("paths")).Select(Path.GetFileName).Should().BeEquivalentTo("1-r0.csv", "3-r1.csv");
    }

    [Fact]
    public void VcdHasEachValueAtItsTime()
    {
        string model = _scratch.Write("m.kripke", "init a\na {\"b[0]\" x.n=-1 s=\"$end here\"} -> b\nb {x.n=2} -> b");
        Run(model, "false", "--format", "vcd")
            .Output.Should()
            .ContainAll(
                "$var wire 1 C \\b[0] $end",
                "$scope module x $end\n$var integer 32 D n $end",
                $"1C\nb{new string('1', 32)} D\ns\\044end\\040here E\n$end\n#1\nb10 A\nsb B\n0C\nb10 D\nsx E\n"
            );
    }

    [ToolFact("vcd2fst")]
    public void GtkWaveReadsTheVcd()
    {
        Run("samples/smv/lift-starving.smv", "G (call[2] -> F floor = 2)", "--format", "vcd", "-o", _scratch.At("in.vcd"))
            .ExitCode.Should()
            .Be(1);
        Start("vcd2fst", [_scratch.At("in.vcd"), _scratch.At("out.fst")]).ExitCode.Should().Be(0);
        string[] read = Start("fst2vcd", [_scratch.At("out.fst")]).Output.Split('\n');
        string[] written = File.ReadAllLines(_scratch.At("in.vcd"));
        Words(read, "$var", 4).Should().Equal(Words(written, "$var", 4));
        Words(read, "#", 0).Should().Equal(Words(written, "#", 0));
        Words(read, "s", 0).Should().BeEquivalentTo(Words(written, "s", 0)).And.Contain("sopen");

        static IEnumerable<string> Words(string[] lines, string start, int place) =>
            lines.Where(line => line.StartsWith(start, StringComparison.Ordinal)).Select(line => line.Split(' ')[place]);
    }

    [Fact]
    public void NoSampleIsWarnedOfAnEmptyPass() =>
        Run("batch", "samples", "--smv")
            .Errors.Should()
            .NotContainAny("letter-never-holds", "sides-never-meet", "hidden-from-runs", "-differs");

    public void Dispose() => _scratch.Dispose();
}
