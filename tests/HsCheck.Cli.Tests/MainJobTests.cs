namespace HsCheck.Cli.Tests;

public sealed class MainJobTests
{
    [Theory]
    [InlineData(0, "holds", "x0 -> <~B>x0")]
    [InlineData(1, "violated", "[A](r0 -> <A>e0)")]
    [InlineData(1, "violated", "true", "r0")]
    [InlineData(2, "violated", "r0", "nonsense")]
    [InlineData(0, "violated, as expected", "samples/scheduler.hsl")]
    public void TheWorstOutcomeGivesTheExitCode(int code, string verdict, params string[] formulas)
    {
        Ran ran = Run([Scheduler, .. formulas]);
        ran.ExitCode.Should().Be(code);
        ran.Output.Should().Contain(verdict).And.NotContain("\e");
    }

    [Theory]
    [InlineData("no such file", "missing.kripke", "p")]
    [InlineData("swapped", "[A]r0", Scheduler)]
    [InlineData("swapped", "samples/scheduler.hsl", Scheduler)]
    [InlineData("expected a formula", Scheduler)]
    [InlineData("expected a model")]
    [InlineData("did you mean 'classify'", "clasify", "p")]
    [InlineData("hscheck batch samples", "samples")]
    [InlineData("did you mean '--timeout'", Scheduler, "r0", "--timeuot", "3")]
    [InlineData("--timeout takes", Scheduler, "r0", "--timeout", "-1")]
    [InlineData("--format takes one of", Scheduler, "r0", "--format", "xml")]
    [InlineData("takes only ∀AĀBE", Scheduler, "<A>r0", "--engine", "descriptor")]
    [InlineData("mixes LTL and HS", Scheduler, "G <A>e0")]
    [InlineData("takes only HS", Scheduler, "G e0", "--engine", "descriptor")]
    [InlineData("takes an HS formula", "measure", Scheduler, "G e0")]
    [InlineData("no temporal operator", Scheduler, "G e0", "--fair", "EF e0")]
    [InlineData("no spec has a const", "samples/smv/lift.hsl", "--const", "TPO=1")]
    [InlineData("as in N=5", Scheduler, "r0", "--const", "N")]
    [InlineData("unknown letter 'info'", Scheduler, "info")]
    [InlineData("negation is written", Scheduler, "-r0")]
    [InlineData("typographic dash", Scheduler, "r0", "–timeout", "3")]
    [InlineData("did you mean 'vacuous'", Scheduler, "r0", "--allow", "vacous")]
    [InlineData("found '@'", Scheduler, "@file")]
    [InlineData("no transition w0 -> w3", "eval", Scheduler, "r0", "--track", "w0 w3")]
    [InlineData("--track", "eval", Scheduler, "r0")]
    [InlineData("--to", "convert", Scheduler)]
    [InlineData("I from 1 to N", "batch", "samples", "--shard", "0/2")]
    [InlineData("no .hsl files", "batch", "docs")]
    [InlineData("input of this run", Scheduler, "r0", "--output", Scheduler)]
    [InlineData("does not exist", Scheduler, "r0", "--output", "no/where.txt")]
    public void BadUsageIsExplainedOnStandardError(string cause, params string[] arguments)
    {
        Ran ran = Run(arguments);
        (ran.ExitCode, ran.Output).Should().Be((2, ""));
        ran.Errors.Should().Contain(cause).And.NotContain("   at ");
    }

    [Fact]
    public void AnErrorHasItsPlaceTheLineAndACaret() =>
        Start(Executable, ["-", "p"], "init a\n日本\t{p} -> b\na {} -> a\n")
            .Errors.Should()
            .Be(
                """
                <stdin>:2:11: error: state 'b' is not declared with braces, as in 'b {}'; did you mean 'a'?
                  日本 {p} -> b
                              ^

                """
            );

    [Fact]
    public void DeadlocksAreAnErrorUnlessLooped()
    {
        const string Model = "init a\na {} -> b\nb {}\n";
        Start(Executable, ["-", "true"], Model).ExitCode.Should().Be(2);
        Ran looped = Start(Executable, ["-", "[E]!deadlock", "--deadlocks", "loop"], Model);
        (looped.ExitCode, looped.Errors.Contains("[deadlocks-looped]", StringComparison.Ordinal)).Should().Be((1, true));
        Start(Executable, ["info", "-", "--format", "json"], Model)
            .Json.AsObject()
            .Where(field => field.Key is "states" or "transitions" or "initial" or "deadlocks")
            .Select(field => (int)field.Value!)
            .Should()
            .Equal(2, 1, 1, 1);
    }

    [Fact]
    public void AnInternalErrorHasItsOwnExitCodeAndNoStackTrace()
    {
        // An installation that has lost the parser's library.
        using var scratch = new Scratch();
        foreach (
            string file in new[] { "hscheck.dll", "hscheck.runtimeconfig.json", "HsCheck.Core.dll", "System.CommandLine.dll" }
        )
        {
            File.Copy(Path.Combine(AppContext.BaseDirectory, file), scratch.At(file));
        }

        Ran ran = Start("dotnet", [scratch.At("hscheck.dll"), Scheduler, "r0"]);
        (ran.ExitCode, ran.Output).Should().Be((4, ""));
        ran.Errors.Should().StartWith("hscheck: internal error").And.NotContain("   at ");
    }

    [Fact]
    public void QuietLeavesOnlyTheExitCode() => Run(Scheduler, "--quiet", "false").Should().Be(new Ran(1, "", ""));

    [Fact]
    public void OptionsMayComeBeforeTheCommand() =>
        Run("--format", "json", "classify", "[D]p").Json["engine"]!.ToString().Should().Be("descriptor");

    [Fact]
    public void HelpShowsExamplesAndSyntax() =>
        Run("--help").Output.Should().ContainAll("Examples:", "<B>^3 f", "--max-memory", "batch");

    [Theory]
    [InlineData("w1 w3", 0, "true")]
    [InlineData("w0, w1 -> w3", 1, "r0 is lost at w0")]
    public void EvalExplainsBothValues(string track, int code, string words)
    {
        Ran ran = Run("eval", Scheduler, "r0", "--track", track);
        ran.ExitCode.Should().Be(code);
        ran.Output.Should().Contain(words);
    }

    [Fact]
    public void LongTracksAreFoldedUnlessFull()
    {
        Run(Scheduler, "len < 100").Output.Should().Contain("3–100  no change for 98 steps").And.NotContain(" 50  w");
        Run("samples/gas-burner.kripke", "count{leak} < 10").Output.Should().Contain("steps 2–3 repeat 8 more times");
        Start(
            Executable,
            ["-", "len < 100"],
            "init 0\n" + string.Concat(Enumerable.Range(0, 200).Select(state => $"{state} {{}} -> {(state + 1) % 200}\n"))
        )
            .Output.Should()
            .Contain("84 states folded");
        Run(Scheduler, "len < 100", "--full").Output.Should().NotContain("folded").And.Contain(" 50  w");
    }

    [Fact]
    public void ANameWithoutWidthStillGetsAColumn() =>
        Start(Executable, ["-", "true & false"], "init \u0301\n\u0301 {} -> \u0301").ExitCode.Should().Be(1);

    [Fact]
    public void StatsAddTheDescriptorElement() =>
        Run(Scheduler, "[E]!(e0 & e1)", "--stats").Output.Should().Contain("descriptor element: (w0, {w1, w3, w8}, w9)");

    [Fact]
    public void TlcStepsShowTheirActionAndFirstWhatTheFormulaMentions()
    {
        Run("samples/imported/lock.dot", "{pc[2] = idle}")
            .Output.Split("  to evaluate")[0]
            .Should()
            .Contain("2  [Acquire(2)] pc[2] = crit, held = TRUE\n")
            .And.NotMatchRegex(@"\d{10}");
        Run("samples/imported/lock.dot", "{pc[2] = idle}", "--show", "h*").Output.Should().Contain("1  held = FALSE\n");
    }

    [Fact]
    public void ReduceWritesAModelAndASpecThatDecideTheInstance()
    {
        using var scratch = new Scratch();
        Run("reduce", "sat", scratch.Write("f.cnf", "p cnf 2 2\n-1 0\n1 2 0\n%\n0\n"), "--out", scratch.At("r"))
            .ExitCode.Should()
            .Be(0);
        Run(scratch.At("r.hsl")).Output.Should().Contain("violated").And.Contain("w1_false");
        Run("reduce", "qbf", scratch.Write("g", "p cnf 2 2\na 1 0\ne 2 0\n1 2 0\n-1 -2 0\n"), "--out", scratch.At("r"))
            .ExitCode.Should()
            .Be(0);
        Run(scratch.At("r.hsl")).ExitCode.Should().Be(0);
    }
}
