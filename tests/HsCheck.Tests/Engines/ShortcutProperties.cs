using HsCheck.Logic;
using HsCheck.Models.Systems;
using HsCheck.Resources;

namespace HsCheck.Tests.Engines;

/// <summary>Cones, horizons, Streett pairs and distances in the past, each against the method that does without it.</summary>
public sealed class ShortcutProperties
{
    private static readonly Tuning Whole = new() { SmallModel = long.MaxValue / 64, AvoidsTableau = false };

    public static TheoryData<int> Seeds => Checks.Seeds(6);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void ConesAndHorizonsGiveTheVerdictOfTheWholeModelAndAPathOfIt(int seed)
    {
        var generator = new Generator(seed, letterCount: 2);
        (int cut, int violated, int withoutLoop) = (0, 0, 0);
        for (int round = 0; round < 150; round++)
        {
            (KripkeStructure whole, string text) = new SmvModels(generator).Draw(compassions: round % 4 == 0 ? 1 : 0);
            DeadlockPolicy policy = round % 3 == 0 ? DeadlockPolicy.Loop : DeadlockPolicy.Keep;
            var listed = KripkeStructure.Parse(whole.AsModel().AsKripke(policy));
            foreach (Formula formula in FormulasOf(generator).Select(Formula.Parse))
            {
                var options = new CheckOptions
                {
                    Deadlocks = policy,
                    Semantics = generator.Semantics(),
                    Tuning = Whole,
                };
                Tuning tuning = Piecemeal with { AvoidsTableau = generator.Random.Next(3) > 0 };
                KripkeStructure fresh = Read(text, tuning);
                CheckResult expected = ModelChecker.Check(whole, formula, options);
                CheckResult result = ModelChecker.Check(fresh, formula, options with { Tuning = tuning });
                string what = $"{formula} with {policy} and {options.Semantics} on\n{text}";

                result.Verdict.Should().Be(expected.Verdict, "{0}", what);
                cut += IsCut(fresh, formula, tuning) ? 1 : 0;
                if (result.Counterexample is not { } found)
                {
                    result
                        .Warnings.Codes()
                        .Contains("no-fair-run")
                        .Should()
                        .Be(expected.Warnings.Codes().Contains("no-fair-run"), "{0}", what);
                    continue;
                }

                violated++;
                withoutLoop += formula.Language == Language.Ltl && found.Loop is null ? 1 : 0;
                result.Explanation!.Value.Should().BeFalse("{0}", what);
                RequirePath(listed, found, what);
                if (formula.Language == Language.Hs)
                    RequireTrueStatements(listed, result, expected, options, what);
            }
        }

        (cut, violated).Should().Match<(int Cut, int Violated)>(seen => seen.Cut > 150 && seen.Violated > 300);
        withoutLoop.Should().BePositive();
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void CompassionInTheCycleSearchMeansWhatItDoesAsAPremiseOfATableau(int seed)
    {
        var generator = new Generator(seed, letterCount: 2);
        var models = new SmvModels(generator);
        int mattered = 0;
        for (int round = 0; round < 120; round++)
        {
            (KripkeStructure plain, string text) = models.Draw();
            (string If, string Then)[] pairs =
            [
                .. Enumerable.Range(0, 1 + (round % 3)).Select(_ => (models.Condition(true), models.Condition(true))),
            ];
            string compassionate = text + string.Concat(pairs.Select(pair => $"\nCOMPASSION ({pair.If}, {pair.Then})"));
            string premise = string.Join(" & ", pairs.Select(pair => $"(G F {pair.If} -> G F {pair.Then})"));
            string formula = generator.Pick([
                $"F {pairs[0].Then}",
                $"G ({pairs[0].If} -> F {pairs[^1].Then})",
                $"X {generator.Ltl(2)}",
            ]);
            var tableau = new CheckOptions { Tuning = Whole };

            Verdict expected = Check(plain, $"{premise} -> {formula}", tableau).Verdict;
            Check(compassionate, formula).Verdict.Should().Be(expected, "{0} on\n{1}", formula, compassionate);
            Check(compassionate, formula, tableau).Verdict.Should().Be(expected, "{0} on\n{1}", formula, compassionate);
            mattered += Check(plain, formula).Verdict == expected ? 0 : 1;
        }

        mattered.Should().BeGreaterThan(5);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void SoItDoesOnListedStates(int seed)
    {
        var generator = new Generator(seed, letterCount: 4);
        int violated = 0;
        for (int round = 0; round < 300; round++)
        {
            IEnumerable<string> pairs = Enumerable.Range(0, 1 + (round % 3)).Select(_ => $"(G F {State()} -> G F {State()})");
            string formula = $"{string.Join(" & ", pairs)} -> {generator.Pick(["F", "G F", "F G", "G X F"])} {State()}";
            violated += AgreesWithTableau(generator, generator.Model(9, 3, density: 0.4), formula, Engine.Runs) ? 1 : 0;
        }

        violated.Should().BeInRange(60, 280);

        string State() => generator.Boolean(0, generator.Letter);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void ThePastAsADistanceMeansWhatItDoesInATableau(int seed)
    {
        var generator = new Generator(seed, letterCount: 3);
        int violated = 0;
        for (int round = 0; round < 400; round++)
        {
            string future = generator.Pick(["", "", $" | F {State()}", $" & X {State()}", $" | G[0,2] {State()}"]);
            string formula = $"{generator.Pick(["", "", $"{State()} -> "])}G ({State()} -> {Past(2)}{future})";
            string model = generator.Model(6, 2, density: 0.6, fewestSuccessors: round % 5 == 0 ? 0 : 1);
            violated += AgreesWithTableau(generator, model, formula, round % 2 == 0 ? Engine.Runs : Engine.Symbolic) ? 1 : 0;
        }

        violated.Should().BeInRange(80, 320);

        string State() => generator.Boolean(0, generator.Letter);

        string Past(int depth)
        {
            string operand = depth > 1 && generator.Random.Next(3) == 0 ? Past(depth - 1) : State();
            string bounds = generator.Pick(["", "[0,1]", "[0,3]", "[1,2]", "[2,2]", "[2,5]"]);
            string[] operators = ["Y", "Z", $"O{bounds}", $"H{bounds}", $"{State()} S{bounds}", $"{State()} T"];
            return $"{generator.Pick(["", "!"])}({generator.Pick(operators)} {operand})";
        }
    }

    /// <summary>Whether the formula is violated. Its lasso must then be one by the naive evaluator.</summary>
    private static bool AgreesWithTableau(Generator generator, string text, string formula, Engine engine)
    {
        var model = KripkeStructure.Parse(text);
        var options = new CheckOptions
        {
            Engine = engine,
            Deadlocks = DeadlockPolicy.Keep,
            Fairness = generator.Fairness(),
        };
        CheckResult result = Check(model, formula, options);
        string what = $"{formula} under {string.Join(", ", options.Fairness)} on\n{text}";
        result.Verdict.Should().Be(Check(model, formula, options with { Tuning = Whole }).Verdict, "{0}", what);
        if (result.Counterexample is not { } lasso)
            return false;
        (var naive, int[] states, int loop) = (
            new NaiveRuns(model, options.Fairness, 4),
            lasso.Track.Numbers(),
            lasso.Loop!.Value
        );
        (naive.IsFairLasso(states, loop), naive.On(states, loop)(Formula.Parse(formula), 0))
            .Should()
            .Be((true, false), "{0}", what);
        return true;
    }

    private static string[] FormulasOf(Generator generator)
    {
        return
        [
            generator.Formula(3, Generator.All, Atom),
            generator.Formula(3, ["B", "E", "D"], Atom),
            generator.Formula(2, ["A", "L", "~B", "O", "E"], Atom),
            generator.UniversalFormula(3, 0),
            $"[E]last{{{generator.Ctl(1)} | !deadlock}}",
            $"AG {generator.Ctl(generator.Pick([0, 1, 2]))}",
            $"AX true & {generator.Ctl(2)}",
            $"G {generator.Ltl(generator.Pick([0, 1, 2]))}",
            $"G ({generator.Letter()} -> {generator.Pick(["X i != 1", "Y j = 0", "F[0,2] i = 0", "sofar(<B>p0 | p1)", "X !deadlock"])})",
        ];

        string Atom() =>
            generator.Pick([generator.Letter(), "last{p0}", "some{!p1}", "len < 4", "count{p1} < 3", "some{deadlock}"]);
    }

    private static bool IsCut(KripkeStructure model, Formula formula, Tuning tuning) =>
        model.Model.Use(
            () => new Budget { Tuning = tuning },
            budget => ((CircuitModel)model.Model).Open(DeadlockPolicy.Keep, budget, [formula]).Numbering.IsCut
        );

    private static void RequirePath(KripkeStructure listed, Counterexample found, string what)
    {
        int[] states = [.. found.Track.Select(state => listed.Listed().StateNames.Find(state.Name))];
        states.Should().NotContain(-1, "{0}", what);
        listed.Listed().Initial.Contains(states[0]).Should().BeTrue("{0}", what);
        states
            .Zip(found.Loop is { } loop ? [.. states[1..], states[loop]] : states[1..], listed.Listed().Graph.HasTransition)
            .Should()
            .NotContain(false, "{0}", what);
    }

    /// <summary>Each track of the explanation must be one of the whole model, and give its formula that value there.</summary>
    private static void RequireTrueStatements(
        KripkeStructure listed,
        CheckResult result,
        CheckResult expected,
        CheckOptions options,
        string what
    )
    {
        if (result.Counterexample!.IsShortest)
            result.Counterexample.Track.Should().HaveSameCount(expected.Counterexample!.Track, "{0}", what);
        IEnumerable<Explanation> nodes = result.Explanation!.Flatten().Select(entry => entry.Node);
        foreach (Explanation node in nodes.Where(node => node.Step is null && !node.Formula.HasCtl))
        {
            CheckOptions kept = options with { Deadlocks = DeadlockPolicy.Keep };
            Verdict value = ModelChecker.Evaluate(listed, node.Formula, node.Track.Select(state => state.Name), kept).Verdict;
            value.Should().Be(node.Value ? Verdict.Holds : Verdict.Violated, "{0} in {1}", node.Formula, what);
        }
    }
}
