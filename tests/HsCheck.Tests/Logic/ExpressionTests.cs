namespace HsCheck.Tests.Logic;

/// <summary>Arithmetic, membership, quantifiers, constants and parameters, on every engine.</summary>
public sealed class ExpressionTests
{
    private const string Model = """
        init a
        a {x=0 y=2 pc[1]=wait pc[2]=crit m1.on=1 m2.on=1 set="{r1, 3, \"s\"}" big=9223372036854775807} -> b
        b {x=1 y=0 pc[1]=wait pc[2]=idle m1.on=1 m2.on=0 set="{r1}" big=1} -> a
        """;

    [Theory]
    [InlineData("{x + y * 2 in {4, 1} & -7 / 2 = -3 & -7 mod 2 = -1 & 1 < x + y + 1}", true)]
    [InlineData("{y != 0 -> 4 / y = 2} & {4 / y = 2 | y = 0}", true)]
    [InlineData("{pc[1] in {wait, crit} & !(pc[1] in 0..9) & x in 0..y + 1 & wait = pc[1]}", true)]
    [InlineData("{r1 in set} & first{3 in set & s in set & x + 3 in set} & !{3 in set}", true)]
    [InlineData("{exists i in 1..2: pc[i] = wait} & {forall i in 1..0: false}", true)]
    [InlineData("{forall i in 0..1: pc[i + 1] != crit}", false)]
    [InlineData("exists m in {m1, m2}: {m.on = 1}", true)]
    [InlineData("{forall m in {m1, m2}: forall k in {m1, m2}: m != k -> m.on + k.on > 0}", true)]
    [InlineData("{forall v in {x, y}: v >= 0}", true)]
    public void ExpressionsHaveTheirValues(string text, bool holds)
    {
        foreach (Engine engine in EnginesFor(Formula.Parse(text)))
        {
            Check(Model, text, new CheckOptions { Engine = engine })
                .Verdict.Should()
                .Be(holds ? Verdict.Holds : Verdict.Violated);
        }
    }

    [Theory]
    [InlineData("{x / y = 0}", "'x / y' divides by zero in the state 'b'")]
    [InlineData("{big + 1 > 0}", "'big + 1' overflows 64 bits in the state 'a'")]
    [InlineData("{pc[1] + 1 > 0}", "arithmetic needs integers")]
    [InlineData("{x + 1 = yy}", "unknown variable 'yy'; did you mean 'y'?")]
    [InlineData("{1 in x}", "needs a set")]
    [InlineData("{forall i in 1..3: pc[i] != crit}", "unknown variable 'pc[3]'")]
    public void AnExpressionThatFailsIsAnError(string text, string cause) =>
        ErrorOf(() => Check(Model, text)).Cause.Should().Contain(cause);

    [Fact]
    public void AMemberThatTheSetNeverHasIsWarnedOf() =>
        Check(Model, "{!(r9 in set)}").Warnings.Codes().Should().Be("unknown-value");

    [Fact]
    public void AnExplanationGoesDownToTheComparisonAndItsValue()
    {
        Explanation child = Check(Model, "{pc[1] = wait & x = 0}").Explanation!.Because.Single();
        (child.Formula.ToString(), child.Value, child.Step, child.Note).Should().Be(("x = 0", false, 1, "x is 1 at b"));
        Check(Model, "{forall i in 1..2: pc[i] = wait}")
            .Explanation!.Flatten()
            .Last()
            .Node.Should()
            .BeEquivalentTo(new { Binding = "i = 2", Note = "pc[2] is crit at a" });
    }

    [Fact]
    public void ConstantsAndParametersStandWhereverTheirValuesCan()
    {
        const string Text = """
            const N = 2
            const LAST = N - 1
            let at(i, place) = pc[i] = place
            let always(f) = f & [E]f
            check [B]^N (len <= N + 1 | count{x < LAST} > N * 2)
            check forall i in 1..N: always({at(i, wait)} | len > i)
            check named: G[0,N] at(LAST, "wait")
            check exists x in 1..2: p
            """;
        Checks(null)
            .Should()
            .Equal(
                "[B][B](len <= 3 | count{x < 1} > 4)",
                "({pc[1] = wait} | len > 1) & [E]({pc[1] = wait} | len > 1) & (({pc[2] = wait} | len > 2) & [E]({pc[2] = wait} | len > 2))",
                "G[0,2] (pc[1] = \"wait\")",
                "p"
            );
        Checks(new() { ["N"] = 3 }).First().Should().Be("[B]^3 (len <= 4 | count{x < 2} > 6)");
        ReadSpec("s.hsl", Text)
            .Checks.Select(check => check.Name)
            .TakeLast(2)
            .Should()
            .Equal("named", "exists x in 1..2");

        static IEnumerable<string> Checks(Dictionary<string, long>? constants) =>
            ReadSpec("s.hsl", Text, constants).Checks.Select(check => check.Formula.ToString());
    }

    [Theory]
    [InlineData("let f(i) = p &\ncheck f(1)", "expected a formula")]
    [InlineData("let f(i) = p\nf(1, 2)", "expected f(i)")]
    [InlineData("let f(i) = p\nf", "the arguments of 'f'")]
    [InlineData("const N = 1 / 0\np", "divides by zero")]
    [InlineData("const N = M\np", "a constant")]
    [InlineData("fairness <A>p\np", "a letter or a comparison")]
    public void ABadDefinitionIsLocated(string text, string cause) =>
        ErrorOf(() => ReadSpec("s.hsl", text)).Cause.Should().Contain(cause);

    [Fact]
    public void CallsThatDoubleAtEachLevelAreRefused()
    {
        string text =
            "let f0(i) = p[i]\n"
            + string.Concat(Enumerable.Range(0, 40).Select(n => $"let f{n + 1}(i) = f{n}(2 * i) & f{n}(2 * i + 1)\n"))
            + "f40(0)";
        ErrorOf(() => ReadSpec("s.hsl", text)).Cause.Should().Contain("limit of 2000000 characters");
    }
}
