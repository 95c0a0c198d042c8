namespace HsCheck.Cli.Tests;

/// <summary>The inputs in tests/Faults that once passed falsely or in silence, were refused, or got a poor message.</summary>
public sealed class FaultTests
{
    [Theory]
    [InlineData("word-literal.smv", "AG w != 0ud4_3", "violated", "")]
    [InlineData("iff.smv", "AG (p -> q <-> r)", "violated", "precedence-differs")]
    [InlineData("iff.smv", "AG ((p -> q) <-> r)", "violated", "")]
    [InlineData(
        "skip-amber.hsl",
        null,
        "holds holds holds violated",
        "sides-never-meet cannot-fail sides-never-meet sides-never-meet"
    )]
    [InlineData("skip-amber.smv", "always !match({light = green} {light = red})", "violated", "")]
    [InlineData("one-state-clash.smv", "[E]!(e0 & e1)", "holds", "letter-never-holds")]
    [InlineData("one-state-clash.smv", "[E]!some{e0 & e1}", "violated", "")]
    [InlineData("never-true.smv", "G (req -> F ack)", "holds", "letter-never-holds")]
    [InlineData("unfair-crash.smv", null, "holds holds", "hidden-from-runs hidden-from-runs")]
    [InlineData("unfair-crash.smv", "G (st = crash -> F st = idle)", "holds", "hidden-from-runs")]
    [InlineData("dead-end.smv", "AG !deadlock", "holds", "deadlocks-kept hidden-from-runs")]
    [InlineData("dead-end.smv", "AG EX true", "holds", "deadlocks-kept hidden-from-runs")]
    [InlineData("dead-end.smv", "{!deadlock}", "violated", "deadlocks-kept")]
    [InlineData("guard.smv", "G (x = 0 | 6 / x > 1 | F x = 3)", "holds", "cannot-fail")]
    [InlineData("smv-syntax.smv", "AG a[i]", "violated", "")]
    [InlineData("smv-syntax.smv", "AG (p xor q)", "violated", "")]
    [InlineData("smv-syntax.smv", "G (p -> smv(next(q)))", "violated", "")]
    [InlineData("one-value-bound.smv", null, "holds", "")]
    [InlineData("array-equality.smv", null, "holds", "")]
    [InlineData("bounded-since.smv", null, "holds", "cannot-fail")]
    [InlineData("folded-case-type.smv", null, "holds", "")]
    [InlineData("unary-plus.smv", null, "holds", "")]
    [InlineData("process-selector.smv", null, "holds", "")]
    [InlineData("capital-word.smv", null, "holds", "")]
    [InlineData("cpp-line-marker.smv", null, "holds", "")]
    [InlineData("pred-as-name.smv", null, "violated", "")]
    [InlineData("invarspec-dead-end.smv", null, "violated", "deadlocks-kept")]
    [InlineData("lone-cr-in-comment.smv", null, "holds", "")]
    public void TheVerdictsAndWarningsAreRight(string file, string? formula, string verdicts, string codes)
    {
        Ran ran = Run([$"tests/Faults/{file}", .. formula is null ? [] : (string[])[formula], "--format", "json"]);
        string.Join(' ', ran.Field("verdict")).Should().Be(verdicts, ran.Errors);
        string.Join(' ', ran.Results.SelectMany(result => result["warnings"]!.AsArray()).Select(warning => warning!["code"]))
            .Should()
            .Be(codes);
        ran.Errors.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Should()
            .HaveSameCount(codes.Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }

    [Theory]
    [InlineData(0, "AG (p -> (q <-> r))", "iff.smv")]
    [InlineData(1, "AG ((p -> q) <-> r)", "iff.smv", "AG (p -> q <-> r)")]
    [InlineData(0, "write match({light = green} {light = red})", "skip-amber.hsl")]
    [InlineData(0, "(st = idle) → (st = busy) → (st = crash)", "unfair-crash.smv")]
    [InlineData(0, "; {!deadlock} speaks of every reachable state", "dead-end.smv", "AG !deadlock")]
    [InlineData(0, "(n = 2) → (n = 3), where line 4 allows no step", "info", "dead-end.smv")]
    [InlineData(2, "AF[0,3]", "smv-syntax.smv", "ABF 0..3 p")]
    [InlineData(2, "smv(next(q))", "smv-syntax.smv", "G (p -> next(q))")]
    [InlineData(2, "smv(count(p, q))", "smv-syntax.smv", "{count(p, q) <= 1}")]
    [InlineData(2, "\"read-shared\"", "smv-syntax.smv", "AG op != read-shared")]
    [InlineData(2, "lines 3, 5 and 6 contradict", "no-initial.smv")]
    [InlineData(2, "'S' is a reserved word", "reserved-s.smv")]
    [InlineData(3, "(--timeout) on 'slow-encoding.smv' while ", "slow-encoding.smv", "--engine", "symbolic", "--timeout", "1")]
    [InlineData(1, "engine sat", "slow-encoding.smv")]
    [InlineData(2, "did you mean 'light'?", "skip-amber.smv", "{light != red}", "--show", "ligth")]
    [InlineData(2, "the commands are batch, eval, find, simulate", "check", "iff.smv")]
    public void TheMessageSaysWhatToDo(int exitCode, string part, params string[] arguments)
    {
        Ran ran = Start(Executable, arguments, directory: Repository.At("tests/Faults"));
        (ran.Output + ran.Errors).Should().Contain(part);
        ran.ExitCode.Should().Be(exitCode);
    }

    [LinuxFact]
    public void TheEvalCommandOfAQuantifiedFormulaRuns()
    {
        Ran ran = Run("tests/Faults/pairs.smv", "{forall a in {c0,c1}: forall b in {c0,c1}: a != b -> !(a.own & b.own)}");
        Shell(ran.Output[ran.Output.IndexOf("hscheck eval", StringComparison.Ordinal)..]).Output.Should().StartWith("✗ false");
    }

    [Fact]
    public void AnInputIsShownWhereItChangesOnTheRowOfItsState()
    {
        string[] check = ["tests/Faults/crossing-bug.smv", "{t2.pos = inside -> g.st = down}"];
        Run(check)
            .Output.Should()
            .Contain("2  t2.pos = near, g.t = 1  then t2.go = FALSE\n     3  t2.t = 1, light = red, g.t = 2\n");
        Run([.. check, "--show", "t2.go", "--format", "csv"]).Output.Should().StartWith("step,t2.go\n1,true\n2,false\n");
    }
}
