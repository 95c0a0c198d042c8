using HsCheck.Resources;

namespace HsCheck.Tests.Engines;

/// <summary>
/// Questions that need only a part of the work, in counted steps. Without its shortcut each would take minutes.
/// </summary>
public sealed class CostTests
{
    private const string Dropped = "VAR x : word[32]; y : word[32]; product : word[32]; ASSIGN next(product) := x * y;";

    private static readonly string Cone = Text("cone");

    [Theory]
    [InlineData("compassion-12", "compassion-12-twin-justice", Verdict.Holds)]
    [InlineData("compassion-bound", "compassion-bound-twin", Verdict.Violated)]
    public void CompassionCostsWhatJusticeDoes(string model, string twin, Verdict verdict)
    {
        (CheckResult result, CheckResult other) = (Run(Text(model)), Run(Text(twin)));
        result.Verdict.Should().Be(verdict);
        result.Statistics!.Steps.Should().BeLessThan(3 * other.Statistics!.Steps);
    }

    [Theory]
    [InlineData("")]
    [InlineData(Dropped)]
    [InlineData("VAR n : word[32]; INIT n = 0ud32_0 TRANS next(n) = n + 0ud32_1")]
    [InlineData("VAR u : 0..3; v : 0..3; INVAR u != v")]
    public void WhatAFormulaDoesNotDependOnIsNeverExplored(string more)
    {
        Run(Cone + more).Verdict.Should().Be(Verdict.Holds);
        Run(Cone + more, "G (req -> F ack)").Verdict.Should().Be(Verdict.Holds);
        Run(Cone + more, "[A]<A>last{ack}").Verdict.Should().Be(Verdict.Holds);
        Run(Cone + more, "[E]!ack").Counterexample!.Track.Select(state => state.Variables["c"]).Should().Equal(0L, 1L, 2L);
    }

    [Theory]
    [InlineData("AG c != 5", 6)]
    [InlineData("!EF c = 5", 6)]
    [InlineData("AG c != 9 & AG c != 500", 10)]
    [InlineData("A[c != 5 W false]", 6)]
    [InlineData("AG (c = 4 -> AX c != 5)", 6)]
    [InlineData("G c != 5", 6)]
    [InlineData("!F c = 5", 6)]
    [InlineData("G (c = 5 -> Y Y c = 4)", 6)]
    [InlineData("G (c = 2 -> X c = 4 | X X c = 5)", 5)]
    [InlineData("G !sofar(count{c > 2} = 3)", 6)]
    [InlineData("{c != 5}", 6)]
    [InlineData("[E]!last{c = 5}", 6)]
    [InlineData("[D](first{c = 3} -> len < 3)", 7)]
    [InlineData("[A]last{c != 5}", 2)]
    public void AShallowBugIsFoundBeforeTheStatesAreHoweverItIsSpelt(string formula, int length)
    {
        foreach (string more in new[] { "", "TRANS req -> next(c) != 0ud32_900\nFAIRNESS ack", Dropped })
        {
            CheckResult result = Run(Cone + more, formula);
            (result.Counterexample!.Track.Count, result.Counterexample.Loop).Should().Be((length, null), more);
            (result.Explanation!.Value, result.Warnings.Codes()).Should().Be((false, ""));
            result.Statistics!.Steps.Should().BeLessThan(5_000_000);
        }
    }

    [Fact]
    public void AFailureWithoutAFairRunToGoOnWithIsNone()
    {
        const string Trap =
            "MODULE main VAR c : word[12]; stuck : boolean; INIT c = 0ud12_0 & !stuck "
            + "TRANS next(c) = c + 0ud12_1 & (stuck -> next(stuck)) FAIRNESS !stuck";
        Run(Trap, "AG !stuck").Verdict.Should().Be(Verdict.Holds);
        Run(Trap, "G !stuck").Verdict.Should().Be(Verdict.Holds);
    }

    [Fact]
    public void ALassoIsClosedOnTheWholeModelOrElseSaysWhyNot()
    {
        string narrow = Cone.Replace("32", "12", StringComparison.Ordinal);
        Counterexample closed = Run(narrow, "G F ack", new Tuning { SmallModel = 0 }).Counterexample!;
        (closed.Track.Count - closed.Loop).Should().Be(4_096);
        CheckResult open = Run(Cone, "G F ack", new Tuning { LassoClosing = 100_000 });
        (open.Verdict, open.Counterexample!.Loop, open.Warnings.Codes()).Should().Be((Verdict.Violated, null, "loop-not-closed"));
        open.Warnings[0].Message.Should().Contain("'c' would take too long");
    }

    [Fact]
    public void ACounterexampleThatWasFoundEarlyIsEvaluatedEarly()
    {
        var model = KripkeStructure.Parse(Cone + Dropped);
        var formula = Formula.Parse("[E]!last{c = 5}");
        IEnumerable<string> names = ModelChecker.Check(model, formula).Counterexample!.Track.Select(state => state.Name);
        ModelChecker.Evaluate(model, formula, names).Verdict.Should().Be(Verdict.Violated);
        ModelChecker.Evaluate(model, formula, names.Take(5)).Verdict.Should().Be(Verdict.Holds);
    }

    [Theory]
    [InlineData(200)]
    [InlineData(6_000)]
    public void ALongBoundCostsInThePastWhatItDoesInTheFuture(int bound)
    {
        CheckResult past = Run(Text("past-bound"), $"G (eat1 -> O[0,{bound}] wait1)");
        past.Counterexample!.Track.Count.Should().BeInRange(bound, bound + 100);
        past.Statistics!.Steps.Should()
            .BeLessThan(3 * Run(Text("past-bound"), $"G (eat1 -> F[0,{bound}] think1)").Statistics!.Steps);
    }

    [Fact]
    public void ALassoIsTriedFromSeveralFailures() =>
        Run(Text("long-lasso")).Counterexample!.Track.Count.Should().BeLessThanOrEqualTo(8);

    private static string Text(string name) => File.ReadAllText(Repository.At($"tests/Faults/{name}.smv"));

    private static CheckResult Run(string text, string? formula = null, Tuning? tuning = null)
    {
        var model = KripkeStructure.Parse(text);
        var options = new CheckOptions
        {
            IncludesStatistics = true,
            Tuning = tuning ?? Tuning.Default,
            Timeout = TimeSpan.FromMinutes(1),
        };
        return ModelChecker.Check(model, formula is null ? model.Properties[0].Formula! : Formula.Parse(formula), options);
    }
}
