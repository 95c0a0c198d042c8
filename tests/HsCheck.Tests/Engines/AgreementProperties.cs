using HsCheck.Resources;

namespace HsCheck.Tests.Engines;

/// <summary>The engines against each other, on inputs too large for the naive evaluator.</summary>
public sealed class AgreementProperties
{
    public static TheoryData<int> Seeds => Checks.Seeds(6);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void EnginesAgreeOnDeepFormulas(int seed)
    {
        var generator = new Generator(seed);
        for (int round = 0; round < Sweep.Rounds(150); round++)
        {
            AssertAgreement(
                generator.Model(round % 10 == 0 ? 150 : 10, 3),
                generator.AnyFormula(4),
                generator.Semantics(),
                [new Tuning(), Frugal]
            );
        }
    }

    // Long chains of boxes reach equal windows by different ways, and only the way that was taken leads to a counterexample.
    [Theory]
    [MemberData(nameof(Seeds))]
    public void EnginesAgreeOnLongChainsOfBoxes(int seed)
    {
        var generator = new Generator(seed);
        for (int round = 0; round < Sweep.Rounds(300); round++)
        {
            AssertAgreement(
                generator.Model(12, 2, density: 0.8),
                generator.UniversalFormula(7, 0),
                generator.Semantics(),
                [new Tuning()]
            );
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void EnginesAgreeOnManyLetters(int seed)
    {
        var generator = new Generator(seed, letterCount: 24);
        for (int round = 0; round < Sweep.Rounds(40); round++)
        {
            string formula =
                round % 2 == 0
                    ? generator.UniversalFormula(2, leafDepth: 5)
                    : generator.Formula(3, Generator.WithoutParts, () => generator.Boolean(4, generator.Letter));
            AssertAgreement(
                generator.Model(12, 2, density: 0.8),
                formula,
                generator.Semantics(),
                [
                    new Tuning { TableEffort = 300 },
                    new Tuning { TableEffort = 0, SeeksShortest = false },
                    OnLetterDiagrams with
                    {
                        TableEffort = 0,
                    },
                ]
            );
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void LongTracksHaveTheSameValueByAutomataAsByDefinition(int seed)
    {
        var generator = new Generator(seed);
        for (int round = 0; round < Sweep.Rounds(40); round++)
        {
            var model = KripkeStructure.Parse(generator.Model(6, 3));
            Formula formula = Formula.Parse(generator.AnyFormula(3));
            string[] track = [.. generator.Track(model, 70).Select(model.NameOf)];
            var options = new CheckOptions { Semantics = generator.Semantics() };
            Verdict direct = ModelChecker
                .Evaluate(model, formula, track, options with { Tuning = new Tuning { ShortTrack = 100 } })
                .Verdict;
            ModelChecker
                .Evaluate(model, formula, track, options)
                .Verdict.Should()
                .Be(direct, "{0} on {1}", formula, model.AsKripke());
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void EnginesAgreeAtDeadEnds(int seed)
    {
        var generator = new Generator(seed);
        for (int round = 0; round < Sweep.Rounds(150); round++)
        {
            AssertAgreement(
                generator.Model(8, 2, density: 0.8, fewestSuccessors: 0),
                round % 2 == 0 ? generator.UniversalFormula(5, 0) : generator.AnyFormula(3),
                generator.Semantics(),
                [new Tuning()]
            );
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void ADurationGivesTheSameAsADistanceAsItDoesAsACounter(int seed)
    {
        var generator = new Generator(seed);
        for (int round = 0; round < Sweep.Rounds(300); round++)
        {
            string bounds = generator.Pick<string>(
                round % 4 < 2
                    ? ["len <= 4", "len >= 5", "len = 6", "len > 2 & len < 6", "len >= 9"]
                    : ["count{p0} <= 1", "count{!p1} < 4 & last{p2}", "count{p0} >= 2", "count{p1 & p2} > 3", "count{p0} = 3"]
            );
            string search =
                $"{generator.Pick(["", "<E>", "<B>", "<D>", "<E><E>"])}({bounds} & {generator.ExtendedFormula(round % 2)})";
            string formula = $"{generator.Pick(["!", "<A>", "[A]!", "<~A>", "!<~A>", "[E]<A>"])}{search}";
            AssertAgreement(
                generator.Model(10, 2, fewestSuccessors: round % 3 == 0 ? 0 : 1),
                formula,
                generator.Semantics(),
                [
                    new Tuning(),
                    new Tuning
                    {
                        LongDuration = 2,
                        StatesBesideDuration = 100,
                        ShortTrack = 1,
                    },
                ]
            );
        }
    }

    private static void AssertAgreement(string text, string written, Semantics semantics, Tuning[] tunings)
    {
        (KripkeStructure model, Formula formula) = (KripkeStructure.Parse(text), Formula.Parse(written));
        CheckResult[] results =
        [
            .. from engine in EnginesFor(formula)
            from tuning in tunings
            select ModelChecker.Check(
                model,
                formula,
                new CheckOptions
                {
                    Semantics = semantics,
                    Engine = engine,
                    Tuning = tuning,
                    Deadlocks = DeadlockPolicy.Keep,
                }
            ),
        ];
        string what = $"{written} under {semantics} on\n{text}";
        results
            .Select(result => result.Verdict)
            .Distinct()
            .Should()
            .ContainSingle("{0}", what)
            .Which.Should()
            .NotBe(Verdict.Unknown);
        Counterexample[] found = [.. results.Select(result => result.Counterexample).OfType<Counterexample>()];
        found
            .Where(one => one.IsShortest && found.Any(other => other.Track.Count < one.Track.Count))
            .Should()
            .BeEmpty("{0}", what);
    }
}
