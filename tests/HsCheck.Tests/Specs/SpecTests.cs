using System.Text;
using HsCheck.Formats.Recorded;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Systems;
using HsCheck.Resources;
using HsCheck.Specs;

namespace HsCheck.Tests.Specs;

public sealed class SpecTests
{
    private const string Everything = """
        MODEL "my models/a#1.kripke"   # relative to the spec
        semantics non-strict
        deadlocks loop
        let idle = !p & !q   // a comment
        refute mutual-exclusion: [E]!(p & "q#")
        check prompt:
            [A](p ->   # inside a statement

        	idle | some{idle} | "idle")
        check "a: b": p
        check[A]p
        check & let
        """;

    [Fact]
    public void ReadsEveryStatement()
    {
        SpecFile spec = Parse(Everything);
        (spec.Model!.Value.Path, spec.Settings.Semantics, spec.Settings.Deadlocks)
            .Should()
            .Be((Path.Combine("dir", "my models/a#1.kripke"), Semantics.NonStrict, DeadlockPolicy.Loop));
        spec.Checks.Select(check => (check.Name, check.ExpectsViolation, check.Formula.ToString(), check.Location.Line))
            .Should()
            .Equal(
                ("mutual-exclusion", true, "[E]!(p & \"q#\")", 5),
                ("prompt", false, "[A](p -> !p & !q | some{!p & !q} | idle)", 6),
                ("a: b", false, "p", 10),
                ("[A]p", false, "[A]p", 11),
                ("check & let", false, "check & let", 12)
            );
    }

    [Theory]
    [InlineData("check a:\n  p &\n  & q", 3, 3, "expected a formula")]
    [InlineData("check a: p\ncheck a: q", 2, 1, "already used on line 1")]
    [InlineData("let a = p\nlet a = q\np", 2, 5, "already defined")]
    [InlineData("check a: p &\nq", 2, 1, "indent it")]
    [InlineData("check a: p\n& q", 2, 1, "indent it")]
    [InlineData("my-name: p", 1, 1, "'check my-name: …'")]
    [InlineData("let a p", 1, 7, "'='")]
    [InlineData("let a = <A>p\nsome{a}", 2, 6, "speaks of tracks")]
    [InlineData("semantics loose\np", 1, 11, "strict or non-strict")]
    [InlineData("model a\nmodel b\np", 2, 1, "at most one")]
    [InlineData("model a\n  check p", 2, 3, "indented")]
    [InlineData("modelxA]\np", 1, 8, "expected a connective")]
    [InlineData("# nothing\nlet a = p", 1, 1, "no checks")]
    public void LocatesErrors(string text, int line, int column, string cause)
    {
        InputException error = ErrorOf(() => Parse(text));
        (error.Location!.Line, error.Location.Column).Should().Be((line, column));
        error.Cause.Should().Contain(cause);
    }

    [Fact]
    public void TakesTheEncodingsAndLineEndsOfModels()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("s.hsl", Encoding.Unicode.GetBytes("\uFEFFcheck\u00a0été:\r\u00a0p\r\nq"));
        ReadSpec(path, SpecReader.TextOf(path, new Budget()))
            .Checks.Select(check => (check.Name, check.Location.Line))
            .Should()
            .Equal(("été", 1), ("q", 3));
    }

    [Fact]
    public void MangledSpecsGiveASpecOrALocatedError()
    {
        var generator = new Generator(4);
        for (int round = 0; round < Sweep.Rounds(3000); round++)
        {
            string text = generator.Mangle(Everything, "\"\\#/:=[] \n\r\0");
            try
            {
                Parse(text).Checks.Should().NotBeEmpty();
            }
            catch (InputException error)
            {
                error.Location.Should().NotBeNull("{0}", text);
            }
        }
    }

    [Theory]
    [InlineData("@ & @")]
    [InlineData("[A]@ & [B]@")]
    [InlineData("(@ | e0) & (<~B>@ | e1)")]
    [InlineData("<B>@ <-> [E]@")]
    public void LetsThatExpandExponentiallyStayCheap(string doubling)
    {
        string text =
            "let a0 = r0\n"
            + string.Concat(
                Enumerable
                    .Range(0, 80)
                    .Select(i => $"let a{i + 1} = {doubling.Replace("@", $"a{i}", StringComparison.Ordinal)}\n")
            );
        Formula formula = Parse(text + "a80").Checks[0].Formula;
        CheckResult result = ModelChecker.Check(Scheduler, formula, new CheckOptions { IncludesStatistics = true });
        result.Verdict.Should().Be(Verdict.Violated);
        result.Statistics!.Steps.Should().BeLessThan(100_000_000);
        formula.ToString().Length.Should().BeLessThan(200_000);
    }

    [Fact]
    public void EveryStatementInTheManualIsReadAndChangesTheSpec()
    {
        string[] statements =
        [
            "check a: q",
            "refute a: q",
            "let p = q",
            "const N = 3",
            "input x : 0..3",
            "output x : 0..3",
            "fairness q",
            "model m.kripke",
            "semantics strict",
            "time linear",
            "every 10ms",
            "timestamps t",
            "time-unit ms",
            "dates dmy",
            "decimal comma",
            "case id",
            "clock clk",
            "fill previous",
            "deadlocks keep",
            "separator tab",
            "columns a,b",
            "header 3",
            "text id",
            "missing -9999",
            "time-format dd/MM/yy HH:mm",
            "time-zone Europe/Berlin",
            "where !q & x > 2",
            "sort",
            "scope tb.dut",
            "source more.v",
            "top t",
            "define BUG",
            "param N=3",
            "reset !q",
            "rows events",
            "intervals start,end",
            $"include {Repository.At("samples/smv/vehicle.hsl")}",
        ];
        IEnumerable<string> documented = File.ReadLines(Repository.At("docs/specs.md"))
            .SkipWhile(line => !line.StartsWith("| Statement", StringComparison.Ordinal))
            .TakeWhile(line => line.Length > 0)
            .SelectMany(line => line.Split(" | ")[0].Split('`').Where((_, index) => index % 2 == 1))
            .Select(statement => statement.Split(' ')[0]);
        documented.Except(["f"]).Should().BeEquivalentTo(statements.Select(statement => statement.Split(' ')[0]));
        statements
            .Append("")
            .Select(statement => Meaning(Parse($"{statement}\ncheck last: p & {{x = N}}")))
            .Should()
            .OnlyHaveUniqueItems();

        static string Meaning(SpecFile spec) =>
            $"{spec.Model} {spec.Settings} {spec.Settings.ChosenSemantics} {spec.Settings.Fairness.Count} "
            + $"{spec.Settings.RowFilter} {string.Concat(spec.Settings.DesignArguments)} {spec.Settings.Text.Count} {spec.Settings.Missing.Count} "
            + string.Concat(spec.Settings.Declared.Select(declared => $"{declared.Name} {declared.IsInput}"))
            + string.Concat(spec.Checks.Select(check => $"{check.ExpectsViolation} {check.Formula}"));
    }

    [Fact]
    public void AModelIsLoadedOnceForAllItsChecks()
    {
        int opened = 0;
        var runner = new Runner(jobs: 4, Load, progress: null);
        var planner = new Planner(new CheckOptions(), Runner.StandardInput);
        CheckOutcome[] outcomes = runner.Run([
            .. Enumerable.Range(0, 20).SelectMany(_ => planner.ForSpec(Repository.At("samples/scheduler.hsl"))),
        ]);
        outcomes.Should().HaveCount(100).And.OnlyContain(outcome => outcome.Status == Status.Passed);
        opened.Should().Be(1);

        Subject Load(PlannedCheck check)
        {
            Interlocked.Increment(ref opened);
            return Scheduler.Model;
        }
    }

    [Fact]
    public void AFaultInHscheckIsNeverAVerdict()
    {
        PlannedCheck check = new Planner(new CheckOptions(), "m").ForFormula("p");
        CheckOutcome outcome = CheckOutcome
            .Of(check, () => Checks.Scheduler.Model, (_, _) => throw new InvalidOperationException("replay failed"))
            .Single();
        (outcome.Status, outcome.VerdictName, outcome.Message)
            .Should()
            .Be((Status.InternalError, "error", "internal error: replay failed"));
    }

    [Fact]
    public void ConvertingASampleKeepsEveryVerdict()
    {
        var planner = new Planner(new CheckOptions(), null);
        IEnumerable<PlannedCheck> all = Planner.FindSpecs([Repository.At("samples")]).SelectMany(spec => planner.ForSpec(spec));
        foreach (PlannedCheck check in all.Where(check => check.Model.Length > 0))
        {
            // A list of states has no inputs, and so no fairness on them.
            Subject model = KripkeStructure.Load(check.Model).Model;
            bool heedsFairness =
                check.Options.Fairness.Count > 0 || check.Formula!.Language != Language.Hs || check.Options.Time == Time.Linear;
            if (model is RecordingFile || (model is CircuitModel && heedsFairness))
                continue;
            var converted = KripkeStructure.Parse(model.AsKripke(model.Source.DefaultDeadlocks));
            ModelChecker
                .Check(converted, check.Formula!, check.Options)
                .Verdict.Should()
                .Be(check.ExpectsViolation ? Verdict.Violated : Verdict.Holds, check.Name);
        }
    }

    private static SpecFile Parse(string text) => ReadSpec(Path.Combine("dir", "s.hsl"), text);
}
