using HsCheck.Input;

namespace HsCheck.Tests.Engines;

/// <summary>The paper's examples, and the points of the semantics that are easy to get wrong.</summary>
public sealed class SemanticsTests
{
    private const string Idle = "(!r0 & !r1 & !e0 & !e1)";
    private const string NeverTwice = "init a\na {} -> a b\nb {p} -> a";

    [Theory]
    [InlineData("scheduler", "[E]!(e0 & e1)", "w0 w1 w3 w8 w9")]
    [InlineData("scheduler", "[A](r0 -> <A>e0 | <A><A>e0)", null)]
    [InlineData("scheduler", $"[A](r0 & r1 -> [A](e0 | e1 | {Idle}))", null)]
    [InlineData("scheduler", $"[A](r0 -> [A](e0 | {Idle}))", "w0 w1")]
    [InlineData("scheduler", "x0 -> <~B>x0", null)]
    [InlineData("k-equiv", "p | q", "v0 v1")]
    [InlineData("k-equiv", "<A>p", "v0 v1")]
    [InlineData("k-equiv", "<L>p & <L>q", null)]
    public void ThePapersExamplesHaveItsVerdictsOnEveryEngine(string sample, string written, string? counterexample)
    {
        (KripkeStructure model, Formula formula) = (
            KripkeStructure.Load(Repository.At($"samples/{sample}.kripke")),
            Formula.Parse(written)
        );
        foreach (Engine engine in EnginesFor(formula))
        {
            CheckResult result = ModelChecker.Check(model, formula, new CheckOptions { Engine = engine });
            (result.Verdict, result.Counterexample?.Track.Text())
                .Should()
                .Be((counterexample is null ? Verdict.Holds : Verdict.Violated, counterexample));
        }
    }

    [Fact]
    public void UnreachableStatesCountInThePast() =>
        Check("init a\na {} -> a\nu {p} -> u a", "<~A><~A>p").Verdict.Should().Be(Verdict.Holds);

    [Fact]
    public void AClashOfOneStateShowsOnlyUnderNonStrictSemantics()
    {
        const string Model = "init a\na {} -> b\nb {p q} -> a";
        Check(Model, "[E]!(p & q)").Verdict.Should().Be(Verdict.Holds);
        Check(Model, "[E]!(p & q)", new CheckOptions { Semantics = Semantics.NonStrict })
            .Counterexample!.Track.Text()
            .Should()
            .Be("a b");
    }

    [Theory]
    [InlineData("[D](len = 60 -> count{p} <= 30)", null)]
    [InlineData("[D](len = 61 -> count{p} <= 30)", 63)]
    [InlineData("len > 55 -> <E>(len = 50 & first{p}) | <E>(len = 50 & first{!p})", null)]
    [InlineData("len > 55 -> <E>(len = 50 & first{!p}) | <E>(len = 49 & first{!p})", null)]
    [InlineData("len > 55 -> <B>(len = 50 & last{!p}) | <B>(len = 48 & last{!p})", 56)]
    [InlineData("count{p} < 40000", 80_000)]
    public void DurationsWhoseDfaIsAstronomicalFitInLittleMemory(string formula, int? shortest)
    {
        CheckResult result = Check(NeverTwice, formula, new CheckOptions { IncludesStatistics = true });
        (result.Verdict, result.Counterexample?.Track.Count)
            .Should()
            .Be((shortest is null ? Verdict.Holds : Verdict.Violated, shortest));
        result.Statistics!.Steps.Should().BeLessThan(100_000_000);
    }

    [Theory]
    [InlineData("[A]<A>(count{p} <= K & last{q})")]
    [InlineData("[A]<A>(count{p} >= K & last{q})")]
    [InlineData("[D](!some{q} -> count{p} <= K)")]
    public void ABoundOnACountThatHoldsDoesNotMultiplyTheWork(string formula)
    {
        // Rounds of 1,000 states, in which every third has p, and every tenth may wait.
        string rounds = "init s0\n" + string.Concat(Enumerable.Range(0, 5_000).Select(Line));
        Steps(40_000).Should().BeLessThan(2 * Steps(400)).And.BeLessThan(100 * 5_000);

        static string Line(int i)
        {
            bool mayWait = i % 10 == 0;
            string label = i % 1_000 == 0 ? "q" : i % 3 == 0 && !mayWait ? "p" : "";
            return $"s{i} {{{label}}} -> s{(i + 1) % 5_000} {(mayWait ? $"s{i}" : "")}\n";
        }

        long Steps(int bound) => StepsToHold(rounds, formula.Replace("K", $"{bound}", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("[A][E]!(p & q)", Engine.Descriptor)]
    [InlineData("[A](p -> <~B>(<~A>q | <~E><A>p))", Engine.Recursive)]
    [InlineData("[D](p -> <~E>(<B>q | <~B><E>p))", Engine.Representative)]
    public void WorkIsLinearInTheModel(string formula, Engine engine)
    {
        Steps(40_000).Should().BeLessThan(11 * Steps(4_000));

        long Steps(int count)
        {
            string ring =
                "init s0\n"
                + string.Concat(
                    Enumerable.Range(0, count).Select(i => $"s{i} {{{(i % 4 < 2 ? "p" : "q")}}} -> s{(i + 1) % count}\n")
                );
            CheckResult result = Check(ring, formula, new CheckOptions { IncludesStatistics = true });
            (result.Verdict, result.Engine).Should().Be((Verdict.Holds, engine));
            return result.Statistics!.Steps;
        }
    }

    [Theory]
    [InlineData("<A>e7", "unknown letter 'e7'; did you mean 'e0'?")]
    [InlineData("pc", "is a variable, not a letter")]
    [InlineData("{cp = a}", "unknown variable 'cp'; did you mean 'pc'?")]
    [InlineData("{pc < 3}", "takes the text value")]
    [InlineData("TRUE", "both a constant and a letter")]
    [InlineData("deadlock", "--deadlocks loop")]
    [InlineData("true | missing", "unknown letter")]
    public void FormulasThatDoNotFitTheModelAreErrors(string formula, string cause) =>
        ErrorOf(() => Check("init a\na {e0 TRUE pc=wait n=1} -> a", formula)).Cause.Should().Contain(cause);

    [Theory]
    [InlineData("<A>r0", Engine.Descriptor)]
    [InlineData("[B]r0", Engine.Recursive)]
    [InlineData("len > 2", Engine.Recursive)]
    public void AnEngineRefusesFormulasOutsideItsFragment(string formula, Engine engine) =>
        ErrorOf(() => Check(Scheduler, formula, new CheckOptions { Engine = engine }))
            .Cause.Should()
            .StartWith($"the {engine.Spelling()} engine");

    [Fact]
    public void CancellationStopsACheck() =>
        FluentActions
            .Invoking(() => ModelChecker.Check(Scheduler, Formula.Parse("r0"), null, new CancellationToken(canceled: true)))
            .Should()
            .Throw<OperationCanceledException>();
}
