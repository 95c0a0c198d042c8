using HsCheck.Input;

namespace HsCheck.Tests.Formats;

/// <summary>Files that are easy to read wrongly, with the right verdicts.</summary>
public sealed class MisreadingTests
{
    [Theory]
    [InlineData("guard.dot", "{x < 2}", true, "")]
    [InlineData("action-constraint.dot", "!match(.* {x=1} {x=0})", true, "")]
    [InlineData("alias.dot", "{x >= 10}", true, "alias-view")]
    [InlineData("interval.dot", "{free = \"{1, 2}\" & free = \"1..2\" & free = \"{2,1}\"}", true, "")]
    [InlineData("record.dot", "{r = \"[a |-> 2, b |-> 1]\"}", true, "")]
    [InlineData("function.dot", "{f.a = 0 & f[a] = 0 & f[\"a\"] = 0}", true, "")]
    [InlineData("subset.dot", "{s = \"SUBSET {1,2,3,4,5,6,7}\"}", true, "")]
    [InlineData("clash.tra", "!some{done} & last{done = true}", true, "name-clash letter-never-holds")]
    [InlineData("multi.aut", "!some{open & move}", false, "")]
    [InlineData("two-vars.kripke", "!some{x = y}", false, "")]
    [InlineData("two-vars.kripke", "{x <= y & x != \"y\"}", true, "unknown-value")]
    [InlineData("not-in-label.kripke", "{locked}", true, "operator-as-letter")]
    [InlineData("first-request.kripke", "[E](first{req} & len >= 6 -> some{ack})", true, "first-state-skipped")]
    [InlineData("first-request.kripke", "true & !<D>first{req}", true, "first-state-skipped")]
    [InlineData("first-request.kripke", "[E]!last{req}", true, "")]
    [InlineData("zero.tra", "last{deadlock}", true, "maybe-truncated deadlocks-looped")]
    [InlineData("one-line.tra", "some{goal}", true, "")]
    [InlineData("parametric.tra", "true", true, "parametric-weights cannot-fail")]
    public void TheVerdictAndTheWarningsAreRight(string file, string formula, bool holds, string codes)
    {
        CheckResult result = Check(KripkeStructure.Load(Repository.At($"tests/Faults/{file}")), formula);

        result.Verdict.Should().Be(holds ? Verdict.Holds : Verdict.Violated);
        string.Join(' ', result.Warnings.Select(warning => warning.Code)).Should().Be(codes);
    }

    [Theory]
    [InlineData("{{1, 2}, {}}", "{3..2, 1..2}", true)]
    [InlineData("<<5, 6>>", "(2 :> 6 @@ 1 :> 5)", true)]
    [InlineData("[a |-> {2, 1}]", "(\"a\" :> 1..2)", true)]
    [InlineData("[a |-> 1]", "(a :> 1)", false)]
    [InlineData("[{1, 2} -> {x}]", "{<<x, x>>}", true)]
    [InlineData("[a: 1..100, b: 1..100]", "[{\"b\", \"a\"} -> 1..100]", true)]
    [InlineData("(1..100 \\X 1..100)", "[1..2 -> 1..100]", true)]
    [InlineData("SUBSET (1..20)", "SUBSET (1..21)", false)]
    [InlineData("UNION({{1}, {2}})", "{1} \\cup {2}", true)]
    [InlineData("Nat \\cap {-1, 0}", "0..1 \\ {1}", true)]
    [InlineData("BSeq({1}, 1)", "{<<>>, <<1>>}", true)]
    [InlineData("Seq({1})", "Seq(1..1)", true)]
    [InlineData("\"{1}\"", "{1}", false)]
    [InlineData("{x \\in Nat : <expression line 1, col 2> }", "{}", null)]
    [InlineData("[x \\in Nat |-> <expression line 1>]", "<<>>", null)]
    [InlineData("Nat \\cup {-1}", "Int", null)]
    public void TlaValuesAreEqualByValueOrInDoubt(string one, string other, bool? areEqual)
    {
        string model = Graph($"1 [label={Names.Quote($"/\\ u = {one}\n/\\ v = {other}")},style = filled]\n1 -> 1");

        if (areEqual is null)
            ErrorOf(() => Check(model, "{u = v}")).Cause.Should().Contain("does not tell");
        else
            Check(model, "{u = v}").Verdict.Should().Be(areEqual.Value ? Verdict.Holds : Verdict.Violated);
    }

    [Fact]
    public void AStringIsComparedAsText() =>
        Check(Graph($"1 [label={Names.Quote("s = \"{1, 2}\"")},style = filled]\n1 -> 1"), "{s = \"{1, 2}\" & s != \"{2, 1}\"}")
            .Verdict.Should()
            .Be(Verdict.Holds);

    [Fact]
    public void AVariableNamedDeadlockStaysApartFromTheLetter()
    {
        CheckResult result = Check(
            Graph("1 [label=\"deadlock = TRUE\",style = filled]\n1 -> 2\n2 [label=\"deadlock = FALSE\"]"),
            "first{!deadlock & deadlock = TRUE} & last{deadlock}"
        );

        result.Verdict.Should().Be(Verdict.Holds);
        result.Warnings.Should().Contain(warning => warning.Code == "name-clash");
    }

    [Fact]
    public void ANameThatTheLeftSideTakesAsAValueStaysText() =>
        Check("init a\na {pc=wait wait=3} -> a", "{pc = wait}").Verdict.Should().Be(Verdict.Holds);

    [Theory]
    [InlineData("a(1|2)|b", "a b")]
    [InlineData("a | a", "a")]
    [InlineData("G !x|y", "G")]
    public void EachPartOfAMultiActionIsALetter(string action, string letters) =>
        KripkeStructure.Parse($"des (0,1,2)\n(0,\"{action}\",1)\n").AsKripke().Should().Contain($"props {letters}\n");

    [Theory]
    [InlineData("init: a\na {p} -> a")]
    [InlineData("init {a}\na {p} -> a")]
    [InlineData("a {p} → a;\ninit {a}; # the start")]
    [InlineData("init a;\nprops: p;\na {p};\na -> a ; // a loop")]
    public void HabitsThatMeanOneThingAreRead(string text) =>
        KripkeStructure.Parse(text).AsKripke().Should().Be("init a\nprops p\na {p} -> a\n");

    [Fact]
    public void BracesAfterInitStillDeclareAStateThatIsUsed() =>
        Check("init {p}\ninit -> init\ninit init", "p").Verdict.Should().Be(Verdict.Holds);

    [Theory]
    [InlineData("/* a lock */\nbool held;\nactive [2] proctype user() {\n", "Promela")]
    [InlineData("mdp\n\nmodule m\n  x : [0..1];\nendmodule\n", "PRISM program")]
    [InlineData("------ MODULE Lock ------\nVARIABLE x\n", "TLA+ module")]
    [InlineData("State 1:\n/\\ x = 0\n", "plain dump")]
    [InlineData("init a\na {} –> a", "typographic dash")]
    public void OtherKindsOfFileAreNamed(string text, string cause) =>
        ErrorOf(() => KripkeStructure.Parse(text)).Cause.Should().Contain(cause);

    [Theory]
    [InlineData("[E]!{n = 1}", true)]
    [InlineData("<A>{n = 1}", true)]
    [InlineData("{n = 1}", false)]
    [InlineData("[A](true -> {n = 1})", false)]
    public void SomeIsAdvisedOnlyWhereItWeakensNoInvariant(string formula, bool isAdvised) =>
        Check("init a\na {n=0} -> b\nb {n=1} -> a", formula)
            .Warnings[0]
            .Message.Contains("some{", StringComparison.Ordinal)
            .Should()
            .Be(isAdvised);

    private static string Graph(string body) => $"digraph DiskGraph {{\n{body}\n}}";
}
