using HsCheck.Input;
using HsCheck.Resources;

namespace HsCheck.Tests.Engines;

/// <summary>CTL and LTL over fair runs, listed and symbolic.</summary>
public sealed class RunTests
{
    private const string Fork = "init a\na {} -> b c\nb {p} -> a b\nc {q} -> d\nd {}";

    private static readonly Engine[] BothEngines = [Engine.Runs, Engine.Symbolic];

    public static TheoryData<int> Seeds => Checks.Seeds(4);

    [Theory]
    [InlineData("ctl")]
    [InlineData("ltl")]
    [InlineData("sofar")]
    public void TheCorpusHasItsVerdicts(string file)
    {
        foreach ((int index, Case line) in Corpus<Case>(file, 300).Index())
        {
            var options = new CheckOptions
            {
                Semantics = Spellings.Find<Semantics>(line.Semantics)!.Value,
                Deadlocks = DeadlockPolicy.Keep,
                Fairness = Array.ConvertAll(line.Fairness, Formula.ParseState),
            };
            foreach (
                CheckOptions each in from engine in new[] { Engine.Auto, Engine.Symbolic }
                                     from tuning in new[] { Tuning.Default, Frugal, AsIfHuge, Eager, Restless }
                                     where Sweep.Takes(index, tuning)
                                     select options with
                                     {
                                         Engine = engine,
                                         Tuning = tuning,
                                     }
            )
            {
                CheckResult result = Check(line.Model, line.Formula, each);
                (result.Verdict.Spelling(), result.Explanation?.Value == true)
                    .Should()
                    .Be((line.Verdict, false), "{0} with {1}", line, each);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void EachLassoIsAFairRunFromAnInitialStateThatFalsifiesItsFormula(int seed)
    {
        var generator = new Generator(seed, letterCount: 2);
        int lassos = 0;
        for (int round = 0; round < 200; round++)
        {
            (KripkeStructure model, Formula formula, CheckOptions options, string what) = Draw(
                generator,
                $"{generator.Pick(["X", "G"])} {generator.Ltl(generator.Pick([2, 3]))}",
                round
            );
            var naive = new NaiveRuns(model, options.Fairness, 4);
            if (
                ModelChecker.Check(model, formula, options)
                is not { Counterexample: { Loop: { } loop } found, Explanation: { } why }
            )
            {
                model
                    .Listed()
                    .Initial.ToArray()
                    .SelectMany(naive.FairLassosFrom)
                    .Where(lasso => !naive.On(lasso.States, lasso.Loop)(formula, 0))
                    .Should()
                    .BeEmpty("{0}", what);
                continue;
            }

            lassos++;
            int[] states = found.Track.Numbers();
            Func<Formula, int, bool> holds = naive.On(states, loop);
            (model.Listed().Initial.Contains(states[0]), naive.IsFairLasso(states, loop), holds(formula, 0))
                .Should()
                .Be((true, true, false), "{0}", what);

            // A node is about its step in one of the rounds of the loop.
            why.Flatten()
                .Select(entry => entry.Node)
                .Where(node =>
                    !Enumerable
                        .Range(0, node.Step < loop ? 1 : 20)
                        .Any(turn => holds(node.Formula, node.Step!.Value + (turn * (states.Length - loop))) == node.Value)
                )
                .Should()
                .BeEmpty("{0}", what);
        }

        lassos.Should().BeInRange(40, 190);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void PremisesAndConjunctsTakenApartGiveTheVerdictOfTheWholeTableau(int seed)
    {
        var generator = new Generator(seed, letterCount: 2);
        int violated = 0;
        for (int round = 0; round < 200; round++)
        {
            (KripkeStructure model, Formula formula, CheckOptions options, string what) = Draw(generator, Mixed(2), round);
            CheckResult split = ModelChecker.Check(model, formula, options with { Tuning = Tuning.Default });
            split.Verdict.Should().Be(ModelChecker.Check(model, formula, options with { Tuning = Frugal }).Verdict, "{0}", what);
            if (split.Counterexample is not { Loop: { } loop } lasso)
                continue;
            violated++;
            (var naive, int[] states) = (new NaiveRuns(model, options.Fairness, 4), lasso.Track.Numbers());
            (naive.IsFairLasso(states, loop), naive.On(states, loop)(formula, 0)).Should().Be((true, false), "{0}", what);
        }

        violated.Should().BeInRange(30, 170);

        string Mixed(int depth) =>
            generator.Pick(["", "", "", "!", "!", "G ", "G[1,2] "])
            + (
                depth > 0
                    ? $"({Mixed(depth - 1)} {generator.Pick(["->", "->", "|", "&", "&", "<->"])} {Mixed(depth - 1)})"
                    : generator.Pick(["G F ", "G F ", "F G ", "F G ", "G F[0,1] ", ""]) + generator.Ltl(generator.Pick([0, 0, 1]))
            );
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void CtlFollowsItsDefinitionsAndEveryNodeOfItsExplanationIsTrue(int seed)
    {
        var generator = new Generator(seed, letterCount: 2);
        for (int round = 0; round < Sweep.Rounds(200); round++)
        {
            (KripkeStructure model, Formula formula, CheckOptions options, string what) = Draw(
                generator,
                $"AX true & {generator.Ctl(3)}",
                round
            );
            var naive = new NaiveRuns(model, options.Fairness, 9);
            CheckResult result = ModelChecker.Check(model, formula, options);
            bool holds = model
                .Listed()
                .Initial.ToArray()
                .All(state => naive.FairLassosFrom(state).Count == 0 || naive.At(formula, state));
            result.Verdict.Should().Be(holds ? Verdict.Holds : Verdict.Violated, "{0}", what);
            (result.Explanation?.Flatten() ?? [])
                .Select(entry => entry.Node)
                .Where(node => naive.At(node.Formula, node.Track[node.Step!.Value].Number) != node.Value)
                .Should()
                .BeEmpty("{0}", what);
            if (result.Counterexample is { Loop: { } loop } lasso)
                naive.IsFairLasso(lasso.Track.Numbers(), loop).Should().BeTrue("{0}", what);
        }
    }

    [Theory]
    [InlineData("AG !p", "a b", null, "p holds at step 2")]
    [InlineData("AF q", "a b", 0, "q never holds from step 1 on")]
    [InlineData("EF q", "a", null, "no fair run satisfies F q from step 1")]
    [InlineData("AG (p -> AF !p)", "a b", 1, "!p never holds from step 2 on")]
    [InlineData("G (p -> F !p)", "a b", 1, "!p never holds from step 2 on")]
    [InlineData("Y p", "a b", 0, "there is no step before step 1")]
    [InlineData("G !sofar(count{p} = 3)", "a b", 1, "count{p} is 3")]
    public void TheEvidenceIsShortAndSaysWhereItFails(string formula, string track, int? loop, string note)
    {
        foreach (
            CheckResult result in BothEngines.Select(engine =>
                Check(Fork, formula, new CheckOptions { Engine = engine, Deadlocks = DeadlockPolicy.Keep })
            )
        )
        {
            (result.Counterexample!.Track.Text(), result.Counterexample.Loop).Should().Be((track, loop));
            result.Explanation!.Flatten().Last().Node.Note.Should().Be(note);
        }
    }

    [Theory]
    [InlineData("G false", "q", "deadlocks-kept no-fair-run")]
    [InlineData("AX false", "q", "deadlocks-kept no-fair-run")]
    [InlineData("G (p -> F !p)", "!p", "deadlocks-kept")]
    [InlineData("G (q -> F p)", "true", "deadlocks-kept vacuous vacuous hidden-from-runs")]
    [InlineData("AG (p | !q)", "true", "deadlocks-kept vacuous hidden-from-runs")]
    public void AFormulaThatHoldsForABadReasonIsWarnedOf(string formula, string fair, string codes)
    {
        foreach (Engine engine in BothEngines)
        {
            CheckResult result = Check(
                Fork,
                formula,
                new CheckOptions
                {
                    Engine = engine,
                    Deadlocks = DeadlockPolicy.Keep,
                    Vacuity = fair == "true",
                    Fairness = [Formula.ParseState(fair)],
                }
            );
            (result.Verdict, result.Warnings.Codes()).Should().Be((Verdict.Holds, codes));
        }
    }

    [Theory]
    [InlineData("AG (p -> AF q)")]
    [InlineData("G (p -> F q)")]
    [InlineData("G F p -> G F q")]
    [InlineData("G (p -> F q) -> G F X q")]
    public void WorkIsLinearInAListedModel(string formula)
    {
        Steps(40_000).Should().BeLessThan(11 * Steps(4_000));

        long Steps(int count)
        {
            // Each state loops, so there are as many components as states, and only the last is fair.
            string chain =
                "init s0\n"
                + string.Concat(
                    Enumerable
                        .Range(0, count)
                        .Select(i => $"s{i} {{{(i + 1 < count ? "p" : "q")}}} -> s{i} s{Math.Min(i + 1, count - 1)}\n")
                );
            return StepsToHold(chain, formula, Formula.ParseState("q"));
        }
    }

    [Theory]
    [InlineData("forall i in 1..N: (G F x = i -> G F x = i + 1)")]
    [InlineData("G forall i in 1..N: (x = i -> O x = i - 1)")]
    [InlineData("G F x = 0 -> forall i in 1..N: G (x = i -> F x = 0 & F x = i + 1)")]
    public void AConjunctionCostsAboutTheSumOfItsParts(string formula)
    {
        string ring = "init s0\n" + string.Concat(Enumerable.Range(0, 40).Select(i => $"s{i} {{x={i}}} -> s{(i + 1) % 40}\n"));
        Steps(32).Should().BeLessThan(6 * Steps(8));

        long Steps(int count) => StepsToHold(ring, formula.Replace("N", $"{count}", StringComparison.Ordinal));
    }

    private static (KripkeStructure Model, Formula Formula, CheckOptions Options, string What) Draw(
        Generator generator,
        string formula,
        int round
    )
    {
        string model = generator.Model(
            formula.StartsWith('A') ? 3 : 5,
            2,
            density: 0.5,
            fewestSuccessors: round % 5 == 0 ? 0 : 1
        );
        var options = new CheckOptions
        {
            Engine = BothEngines[round % 2],
            Deadlocks = DeadlockPolicy.Keep,
            Fairness = generator.Fairness(),
            Tuning = new Tuning { AvoidsTableau = round % 6 > 1 },
        };
        return (
            KripkeStructure.Parse(model),
            Formula.Parse(formula),
            options,
            $"{formula} under {string.Join(", ", options.Fairness)} with {options.Engine} on\n{model}"
        );
    }

    private sealed record Case(string Model, string Formula, string Semantics, string[] Fairness, string Verdict);
}
