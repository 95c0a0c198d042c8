using System.Text.Json.Nodes;

namespace HsCheck.Cli.Tests;

/// <summary>The commands on SMV models.</summary>
public sealed class SmvCommandTests : IDisposable
{
    private const string Lift = "samples/smv/lift.smv";

    private const string Properties = """
        MODULE cell
        VAR on : boolean;
        SPEC AG EF on
        MODULE main
        VAR a : cell; b : cell;
        INVARSPEC NAME never_both := !(a.on & b.on)
        PSLSPEC always a.on;
        COMPUTE MIN[a.on, b.on]
        LTLSPEC G F a.on
        FAIRNESS a.on
        """;

    private readonly Scratch _scratch = new();

    [Fact]
    public void AModelAloneHasItsOwnPropertiesCheckedInTheOrderOfTheFile()
    {
        Ran ran = Run(_scratch.Write("m.smv", Properties), "--format", "json");

        ran.ExitCode.Should().Be(1);
        ran.Field("line").Should().Equal("3", "3", "6", "7", "9");
        ran.Field("instance").Should().Equal("a", "b", "", "", "");
        ran.Field("verdict").Should().Equal("holds", "holds", "violated", "unknown", "holds");
        (ran.Field("name")[2], ran.Field("message")[3])
            .Should()
            .Match<(string Name, string Message)>(found => found.Name == "never_both" && found.Message.Contains("PSL"));
        ran.Errors.Should().Contain("[property-skipped]", Exactly.Once());
    }

    [Fact]
    public void AFormulaReplacesThemAndAModelWithoutAnyIsAnError()
    {
        Run(_scratch.Write("m.smv", Properties), "EF a.on", "--format", "json").Field("verdict").Should().Equal("holds");
        Run(_scratch.Write("none.smv", "MODULE main VAR x : boolean;"))
            .Should()
            .Match<Ran>(ran => ran.ExitCode == 2 && ran.Errors.Contains("no property"));
    }

    [Fact]
    public void ABatchTakesSmvFilesByNameOrWhenAsked()
    {
        string model = _scratch.Write("deep/m.smv", "MODULE main VAR x : boolean; SPEC EF x");
        _scratch.Write("deep/m.hsl", "<A>x");

        Run("batch", _scratch.Root, "--format", "json").Field("fragment").Should().Equal("AĀB̄Ē");
        Run("batch", _scratch.Root, "--smv", "--format", "json").Results.Should().HaveCount(2);
        Run("batch", model, "--format", "json").Field("fragment").Should().Equal("CTL");
    }

    [Fact]
    public void InfoCountsExactlyPastSixtyFourBits() =>
        Run(
            "info",
            _scratch.Write("m.smv", "MODULE main VAR w : unsigned word[100]; ASSIGN next(w) := w;"),
            "--format",
            "json"
        ).Json["states"]!
            .ToJsonString()
            .Should()
            .Be("1267650600228229401496703205376");

    [Fact]
    public void EveryEngineAndTheConvertedModelNameTheStatesAlike()
    {
        const string Formula = "{!(rises & floor = 1)}";
        string converted = _scratch.Write("lift.kripke", Run("convert", Lift, "--to", "kripke").Output);

        foreach (string engine in new[] { "descriptor", "recursive", "representative", "symbolic" })
        {
            JsonNode track = Run(Lift, Formula, "--engine", engine, "--format", "json").Results[0]["counterexample"]!["track"]!;
            Run("eval", converted, Formula, "--track", string.Join(' ', track.AsArray())).ExitCode.Should().Be(1, engine);
        }
    }

    [Fact]
    public void ALassoShowsItsLoopItsProcessesAndWhereItIsFair()
    {
        string[] arguments = ["samples/smv/peterson.smv", "G F p0.pc = crit", "--fair", "p1.running"];
        JsonNode lasso = Run([.. arguments, "--format", "json"]).Results[0]["counterexample"]!;
        (int loop, int fair) = ((int)lasso["loop"]!, (int)lasso["fairness"]![0]!["step"]!);

        fair.Should().BeGreaterThanOrEqualTo(loop);
        $"{lasso["steps"]![fair]!["process"]}".Should().Be("p1");
        Run(arguments).Output.Should().ContainAll($"back to step {loop + 1}", "[p1 runs]", $"p1.running at step {fair + 1}");
        Run([.. arguments, "--format", "html"]).Output.Should().ContainAll("class=\"looping\"", "fair: p1.running");
    }

    [Fact]
    public void LimitsHoldWhileEncodingAndWhileSearching()
    {
        // A product has a huge diagram in any order, and a counter has a layer for each of its values.
        const string Product =
            "MODULE main VAR a : unsigned word[32]; b : unsigned word[32]; INVAR a * b != 0ud32_12345 SPEC AG EX TRUE";
        const string Counter =
            "MODULE main VAR a : unsigned word[40]; b : unsigned word[40]; ASSIGN init(a) := 0ud40_1; init(b) := 0ud40_1; next(a) := b; next(b) := a + b; INVARSPEC a != b - b";

        foreach (
            (string model, string option, string value) in new[]
            {
                (Product, "--timeout", "0.5"),
                (Product, "--max-memory", "40"),
                (Counter, "--timeout", "0.5"),
            }
        )
        {
            Ran ran = Run(_scratch.Write("m.smv", model), option, value, "--format", "json");
            (ran.ExitCode, ran.Field("message")[0].Contains(option, StringComparison.Ordinal)).Should().Be((3, true), model);
        }
    }

    [Fact]
    public void MeasureGivesBothLengthsWithAWayThere()
    {
        Ran bounded = Run("measure", Lift, "{call[2]}", "--format", "json");
        Ran unbounded = Run("measure", "samples/smv/lift-starving.smv", "{call[2]}", "--format", "json");
        Ran none = Run("measure", Lift, "false", "--format", "json");

        (
            bounded.ExitCode,
            (int)bounded.Json["shortest"]!["length"]!,
            (int)bounded.Json["longest"]!["length"]!,
            (bool)bounded.Json["unbounded"]!
        )
            .Should()
            .Be((0, 2, 11, false));
        $"{bounded.Json["longest"]!["approach"]!.AsArray()[^1]}".Should().Be($"{bounded.Json["longest"]!["track"]![0]}");
        (unbounded.ExitCode, unbounded.Json["longest"], (bool)unbounded.Json["unbounded"]!).Should().Be((0, null, true));
        (none.ExitCode, none.Json["shortest"], none.Json["longest"]).Should().Be((1, null, null));
    }

    [Fact]
    public void AConstantOnTheCommandLineWins() =>
        Run(Lift, _scratch.Write("s.hsl", "const K = 11\n[E]({call[2]} -> len <= K)"), "--const", "K=10").ExitCode.Should().Be(1);

    public void Dispose() => _scratch.Dispose();
}
