using HsCheck.Models.Listed;
using HsCheck.Resources;

namespace HsCheck.Tests.Evidence;

/// <summary>Each warning of an empty pass, both ways: it is there just when the pass is empty, and its advice is true.</summary>
public sealed class EmptyPassProperties
{
    private static readonly CheckOptions Keeping = new() { Deadlocks = DeadlockPolicy.Keep };

    [Theory]
    [InlineData("always !({p0} ; {p1})")]
    [InlineData("always(p0 -> !<A>p1)")]
    [InlineData("[A](p0 -> [A]!p1)")]
    [InlineData("[E](first{p1} -> ![~A]true | [~A]!last{p0})")]
    [InlineData("!sometime(match(. p0) ; <B>match(p1 .*))")]
    public void SidesNeverMeetJustWhenNoStateSuitsBoth(string formula) => BothWays(formula, "sides-never-meet", (model, states) =>
        {
            states = formula.Contains('~') ? [.. Enumerable.Range(0, model.StateCount)] : states;
            return states.Any(state => Has(model, state, "p0")) && states.Any(state => Has(model, state, "p1"))
                ? !states.Any(state => Has(model, state, "p0", "p1"))
                : null;
        });

    [Theory]
    [InlineData("[E]!(p0 & p1)")]
    [InlineData("always(p0 -> !p1)")]
    [InlineData("[D](!p0 | !{p1})")]
    public void JoinedLettersNeverHoldJustWhenTheyMeetOnlyInSingleStates(string formula) =>
        BothWays(formula, "letter-never-holds", (model, states) =>
            !Lasts(model, states, "p0") || !Lasts(model, states, "p1")
                ? null
                : states.Any(state => Has(model, state, "p0", "p1")) && !Lasts(model, states, "p0", "p1")
        );

    [Theory]
    [InlineData("G (p2 -> F p0)")]
    [InlineData("AG (p2 -> AF p0 | EX p1)")]
    [InlineData("AG (!p2 | EF p0)")]
    [InlineData("always(first{p2} -> some{p0} | len < 4)")]
    [InlineData("{p2 -> p0}")]
    public void APremiseNeverHoldsJustWhenNoReachableStateHasIt(string formula)
    {
        var models = new SmvModels(new Generator(1));
        var seen = new HashSet<bool>();
        for (int round = 0; round < 250; round++)
        {
            (KripkeStructure model, string text) = models.Draw();
            CheckResult result = Check(model, formula);
            if (
                result.Verdict != Verdict.Holds
                || result.Warnings.Codes().Contains("deadlocks-kept")
                || result.Warnings.Codes().Contains("no-fair-run")
            )
            {
                continue;
            }

            bool isEmpty = Check(model, "{!p2}", new CheckOptions { Semantics = Semantics.NonStrict }).Verdict == Verdict.Holds;
            result.Warnings.Codes().Contains("letter-never-holds").Should().Be(isEmpty, text);
            seen.Add(isEmpty);
        }

        seen.Should().HaveCount(2);
    }

    [Theory]
    [InlineData("AG p0", "{p0}")]
    [InlineData("G p0", "{p0}")]
    [InlineData("!EF !p0", "{p0}")]
    [InlineData("AG (!p0 | AX p1)", "!match(.* p0 {!p1} .*)")]
    [InlineData("G (!p0 | X X p1 | X p2)", "!match(.* p0 {!p2} {!p1} .*)")]
    public void AFailureIsHiddenFromRunsJustWhenSomePathHasIt(string formula, string onPaths)
    {
        var generator = new Generator(2);
        var seen = new HashSet<bool>();
        for (int round = 0; round < Sweep.Rounds(1500) || (seen.Count < 2 && round < 1500); round++)
        {
            string text = generator.Model(5, 2, 0.75, fewestSuccessors: round % 2);
            CheckResult result = Check(text, formula, Keeping with { Fairness = generator.Fairness() });
            if (result.Verdict != Verdict.Holds || result.Warnings.Codes().Contains("no-fair-run"))
                continue;
            bool isHidden = Check(text, onPaths, Keeping with { Semantics = Semantics.NonStrict }).Verdict == Verdict.Violated;
            result.Warnings.Any(warning => warning.Message.Contains("holds only because CTL")).Should().Be(isHidden, text);
            seen.Add(isHidden);
        }

        seen.Should().HaveCount(2);
    }

    /// <summary>
    /// If the slip bars every failure, the formula also holds when the model takes any step between its states.
    /// </summary>
    [Theory]
    [MemberData(nameof(Seeds), 3, MemberType = typeof(Checks))]
    public void APremiseIsNeverMetJustWhenTheFormulaHoldsWithAFalseConclusion(int seed)
    {
        (var random, int warned) = (new Generator(seed), 0);
        for (int round = 0; round < 300; round++)
        {
            var model = KripkeStructure.Parse(random.Model(4, 2));
            (string box, string premise) =
                round % 2 == 0
                    ? (
                        "always",
                        random.Formula(2, ["B", "E", "A"], () => random.Pick([random.Letter(), "count{p0} > 2", "len < 3"]))
                    )
                    : ("G", random.Ltl(1));
            CheckResult result = Check(model, $"{box}(({premise}) -> true)");
            bool isNeverMet = Check(model, $"{box}(({premise}) -> false)").Verdict == Verdict.Holds;
            if (result.Warnings.Any(warning => warning.Message.Contains("put to the test", StringComparison.Ordinal)))
            {
                isNeverMet.Should().BeTrue("{0} is said never to be true on {1}", premise, model.AsKripke());
                warned++;
            }
            else if (isNeverMet)
            {
                result.Warnings.Should().NotBeEmpty("{0} is never true on {1}", premise, model.AsKripke());
            }
        }

        warned.Should().BeGreaterThan(5);
    }

    [Theory]
    [MemberData(nameof(Seeds), 3, MemberType = typeof(Checks))]
    public void AFormulaThatCannotFailHoldsWhateverTheStepsAre(int seed)
    {
        var generator = new Generator(seed);
        int warned = 0;
        for (int round = 0; round < 2500; round++)
        {
            var model = KripkeStructure.Parse(generator.Model(4, 2, 0.35));
            string formula = generator.Pick<Func<string>>([
                () => $"always({generator.ExtendedFormula(1)} -> {generator.ExtendedFormula(1)})",
                () => $"G ({generator.Ltl(1)} -> {generator.Ltl(2)})",
                () => $"AG ({generator.Ctl(1)} -> {generator.Ctl(2)})",
            ])();
            CheckResult result = Check(model, formula);
            if (!result.Warnings.Any(warning => warning.Message.Contains("cannot fail")))
                continue;
            int[] states = Reachable(model);
            string anyStep =
                $"props p0 p1 p2\ninit {string.Join(' ', states)}\nunused {{n=0}} -> unused\n"
                + string.Concat(
                    states.Select(state =>
                        $"{state} {{{string.Join(' ', model.FactsOf(state))}}} -> {string.Join(' ', states)}\n"
                    )
                );
            if (
                !formula.Contains("~A")
                && !formula.Contains("~E")
                && !formula.Contains("~L")
                && !formula.Contains("~D")
                && !formula.Contains("~O")
            )
            {
                Check(anyStep, formula).Verdict.Should().Be(Verdict.Holds, "{0} on {1}", formula, model.AsKripke());
            }

            warned++;
        }

        warned.Should().BeGreaterThan(50);
    }

    [Theory]
    [InlineData("AG !req")]
    [InlineData("G !req")]
    [InlineData("AG (ack -> !req)")]
    [InlineData("G (ack -> G !req)")]
    [InlineData("{!req}")]
    [InlineData("AG !(n = 3 & ack)")]
    [InlineData("forall i in 0..1: forall j in 0..0: AG (i != j & i < 0 -> ack)")]
    public void ThatTheBadThingNeverHappensIsNoSlip(string formula)
    {
        CheckResult result = Check(KripkeStructure.Load(Repository.At("tests/Faults/never-true.smv")), formula);
        (result.Verdict, result.Warnings.Codes()).Should().Be((Verdict.Holds, ""));
    }

    [Fact]
    public void AnInitialDeadEndNeedsNonStrictSemantics()
    {
        const string Model = "init a b\na {} -> a\nb {} ->";
        Check(Model, "AG !deadlock", Keeping).Warnings[^1].Message.Should().EndWith("with --semantics non-strict");
        Check(Model, "always {!deadlock}", Keeping).Verdict.Should().Be(Verdict.Holds);
        Check(Model, "always {!deadlock}", Keeping with { Semantics = Semantics.NonStrict })
            .Verdict.Should()
            .Be(Verdict.Violated);
    }

    [Fact]
    public void OnAHardModelTheWarningsGiveUp()
    {
        const string Counter =
            "MODULE main VAR c : word[32]; INIT c = 0ud32_0 TRANS next(c) = c + 0ud32_1 INVARSPEC c = 0ud32_4000000000 -> c != 0ud32_1";
        var model = KripkeStructure.Parse(Counter);
        CheckResult result = ModelChecker.Check(
            model,
            model.Properties[0].Formula!,
            new CheckOptions { IncludesStatistics = true }
        );
        (result.Verdict, result.Warnings.Codes()).Should().Be((Verdict.Holds, ""));
        result.Statistics!.Steps.Should().BeLessThan(5_000_000);
    }

    private static void BothWays(string formula, string code, Func<KripkeStructure, int[], bool?> isEmpty)
    {
        var generator = new Generator(3);
        var seen = new HashSet<bool>();
        for (int round = 0; round < Sweep.Rounds(2500) || (seen.Count < 2 && round < 2500); round++)
        {
            string text = generator.Model(6, 3, 0.5);
            var model = KripkeStructure.Parse(text);
            if (isEmpty(model, Reachable(model)) is not { } expected)
                continue;
            CheckResult result = Check(model, formula);
            result.Warnings.Codes().Contains(code).Should().Be(expected && result.Verdict == Verdict.Holds, text);
            seen.Add(expected);
        }

        seen.Should().HaveCount(2);
    }

    private static int[] Reachable(KripkeStructure model) =>
        model.Listed().Open(DeadlockPolicy.Keep, new Budget()).Space.Reachable.Bits().ToArray();

    private static bool Has(KripkeStructure model, int state, params string[] letters) =>
        !letters.Except(model.FactsOf(state).Select(fact => fact.Name)).Any();

    private static bool Lasts(KripkeStructure model, int[] states, params string[] letters)
    {
        Graph graph = model.Listed().Graph;
        return states.Any(state =>
            Has(model, state, letters) && graph.Successors(state).ToArray().Any(next => Has(model, next, letters))
        );
    }
}
