using System.Text.RegularExpressions;
using HsCheck.Checking;

namespace HsCheck.Tests.Evidence;

/// <summary><c>always</c>, witnesses, simulation, and the reasons why a model is stuck, on random models.</summary>
public sealed class FirstLookProperties
{
    private static readonly CheckOptions Witnessing = new() { Witness = true };

    [Theory]
    [MemberData(nameof(Seeds), 3, MemberType = typeof(Checks))]
    public void AlwaysAndSometimeAreTheirDefinitions(int seed)
    {
        var generator = new Generator(seed);
        for (int round = 0; round < Sweep.Rounds(300); round++)
        {
            var model = KripkeStructure.Parse(generator.Model(4, 2));
            (string f, string context) = (
                generator.AnyFormula(2),
                generator.Pick(["#", "#", "!#", "# & p0", "p1 -> #", "<A>#", "[B]#"])
            );
            (string brief, string defined) = generator.Pick([
                ($"always({f})", $"(({f}) & [B]({f}) & [E]({f}) & [D]({f}))"),
                ($"sometime({f})", $"(({f}) | <B>({f}) | <E>({f}) | <D>({f}))"),
            ]);
            var formula = Formula.Parse(context.Replace("#", brief));
            var options = new CheckOptions { Semantics = generator.Semantics() };
            CheckResult expected = Check(model, context.Replace("#", defined), options with { Engine = Engine.Representative });
            foreach (Engine engine in EnginesFor(formula))
            {
                CheckResult result = ModelChecker.Check(model, formula, options with { Engine = engine });
                result.Verdict.Should().Be(expected.Verdict, "{0} by {1}", formula, engine);
                if (result.Counterexample?.IsShortest == true && expected.Counterexample!.IsShortest)
                    result.Counterexample.Track.Count.Should().Be(expected.Counterexample.Track.Count, "{0}", formula);
            }
        }
    }

    [Fact]
    public void AnOutermostAlwaysCostsOneBox()
    {
        const string Budget = "(len <= 30 -> count{leak} <= 2)";
        string model = File.ReadAllText(Repository.At("samples/gas-burner-repaired.kripke"));
        StepsToHold(model, $"always{Budget}").Should().BeLessThan(StepsToHold(model, $"[E]{Budget}") * 3 / 2);
    }

    [Theory]
    [InlineData("[A](p0 -> <A><A>p1)", 2)]
    [InlineData("always(p0 -> <A>some{p1})", 2)]
    [InlineData("AG (p0 -> EF p1)", 1)]
    [InlineData("G (p0 -> F p1)", 1)]
    [InlineData("{p0 -> p1}", 1)]
    [InlineData("EF p0", 1)]
    [InlineData("!AG !p0", 1)]
    public void AWitnessHasThePremiseUnlessNoPathHas(string formula, int statesRunning)
    {
        var generator = new Generator(4);
        for (int round = 0; round < Sweep.Rounds(300); round++)
        {
            var model = KripkeStructure.Parse(generator.Model(5, 2, 0.5));
            CheckResult result = Check(model, formula, Witnessing);
            (result.Witness is null)
                .Should()
                .Be(result.Verdict == Verdict.Violated || result.Warnings.Codes().Contains("no-witness"));
            string stretch = string.Join(' ', Enumerable.Repeat("p0", statesRunning));
            if (result.Witness is { } witness)
            {
                string.Join(' ', witness.Track.Select(state => state.Letters.Contains("p0") ? "p0" : "-"))
                    .Should()
                    .Contain(stretch);
            }
            else if (result.Verdict == Verdict.Holds)
            {
                Check(model, $"!match({(formula[0] == '[' ? ".+" : ".*")} {stretch} .*)").Verdict.Should().Be(Verdict.Holds);
            }
        }
    }

    /// <summary>Replay throws if a witness is wrong.</summary>
    [Theory]
    [MemberData(nameof(Seeds), 2, MemberType = typeof(Checks))]
    public void EveryPassGetsAWitnessOrSaysWhyNot(int seed)
    {
        var generator = new Generator(seed);
        for (int round = 0; round < Sweep.Rounds(500); round++)
        {
            KripkeStructure model =
                round % 4 == 0 ? new SmvModels(generator).Draw().Model : KripkeStructure.Parse(generator.Model(4, 2));
            string formula = generator.Pick([generator.AnyFormula(2), generator.Ctl(3), generator.Ltl(2)]);
            CheckOptions options = Witnessing with { Semantics = generator.Semantics(), Fairness = generator.Fairness() };
            CheckResult result = Check(model, formula, options);
            result.Verdict.Should().Be(Check(model, formula, options with { Witness = false }).Verdict);
            (result.Witness is not null || result.Warnings.Codes().Contains("no-witness"))
                .Should()
                .Be(result.Verdict == Verdict.Holds);
        }
    }

    [Fact]
    public void ASimulationRepeatsWithItsSeedAndComesToEveryState()
    {
        var models = new SmvModels(new Generator(5));
        for (int round = 0; round < Sweep.Rounds(40); round++)
        {
            KripkeStructure model = models.Draw().Model;
            Simulate(model, 7).Path.Track.Text().Should().Be(Simulate(model, 7).Path.Track.Text());
            if (model.StateCount <= 20)
            {
                Enumerable
                    .Range(0, 150)
                    .SelectMany(seed => Simulate(model, seed).Path.Track)
                    .DistinctBy(state => state.Name)
                    .Should()
                    .HaveCount(model.StateCount);
            }
        }

        static Simulation Simulate(KripkeStructure model, int seed) =>
            Simulation.Run(model.AsModel(), 20, seed, null, new CheckOptions());
    }

    [Fact]
    public void TheLinesAgainstAStartOrAStepAreAMinimalSet()
    {
        var generator = new Generator(6);
        var models = new SmvModels(generator);
        const string Head = "MODULE main IVAR i : 0..2; j : 0..1; VAR a : 0..2; b : 0..2; c : 0..2; d : 0..2; n : 0..2;";
        int conflicts = 0;
        for (int round = 0; round < 200; round++)
        {
            bool isStart = round % 2 == 0;
            string[] lines =
            [
                .. Enumerable
                    .Range(0, 9)
                    .Select(_ => isStart ? $"INIT {models.Condition(false)}" : $"TRANS next({models.Condition(false)})"),
            ];
            if (ConflictOf(lines) is not { } message)
                continue;
            string[] named =
            [
                .. Regex
                    .Matches(message[message.LastIndexOf("line", StringComparison.Ordinal)..], @"\d+")
                    .Select(number => lines[int.Parse(number.Value, null) - 2]),
            ];
            ConflictOf(named).Should().NotBeNull();
            named
                .Select((_, left) => ConflictOf([.. named[..left], .. named[(left + 1)..]]))
                .Should()
                .OnlyContain(rest => rest == null);
            conflicts++;
        }

        conflicts.Should().BeGreaterThan(50);

        static string? ConflictOf(string[] lines)
        {
            try
            {
                return Check(string.Join('\n', [Head, .. lines]), "true")
                    .Warnings.FirstOrDefault(warning => warning.Code == "deadlocks-kept")
                    ?.Message;
            }
            catch (InputException error)
            {
                return error.Cause;
            }
        }
    }
}
