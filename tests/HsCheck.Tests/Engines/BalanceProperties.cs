using HsCheck.Resources;

namespace HsCheck.Tests.Engines;

/// <summary>Comparisons of measures in any place, and <c>measure --of</c>, against the naive evaluator.</summary>
public sealed class BalanceProperties
{
    private const int Longest = 7;
    private const string Rising = "init a\na {p x=2} -> a b\nb {x=-3} -> a";

    [Theory]
    [MemberData(nameof(Seeds), 3, MemberType = typeof(Checks))]
    public void NoVerdictIsWrongInsideTheDecidableClassesOrOutside(int seed)
    {
        var generator = new Generator(seed);
        var seen = new List<Verdict>();
        for (int round = 0; round < 120; round++)
        {
            var model = KripkeStructure.Parse(ModelOf(generator));
            string inner = generator.Formula(2, ["B", "E", "D"], () =>
                generator.Random.Next(3) == 0 ? Guard(generator) : Comparison(generator)
            );
            var formula = Formula.Parse(
                generator.Pick([inner, $"always {inner}", $"always({Guard(generator)} -> {inner})", $"!(({inner}) ; p0)"])
            );
            Formula.Parse(formula.ToString()).ToString().Should().Be(formula.ToString());
            Semantics semantics = generator.Semantics();
            var naive = new NaiveEvaluator(model, semantics, Longest);
            int? shortest = naive.InitialTracks().Where(track => !naive.Holds(formula, track)).Min(track => (int?)track.Length);
            CheckResult result = ModelChecker.Check(model, formula, Options(generator) with { Semantics = semantics });
            string because = $"{formula} {semantics} on {model.AsKripke()}";
            seen.Add(result.Verdict);
            if (shortest is not null && result.Verdict != Verdict.Unknown)
            {
                (result.Counterexample?.IsShortest == false ? shortest : result.Counterexample?.Track.Count)
                    .Should()
                    .Be(shortest, because);
            }

            if (result.Counterexample is { } found)
                naive.Holds(formula, NaiveEvaluator.Encode(found.Track.Numbers())).Should().BeFalse(because);
        }

        seen.Should().Contain([Verdict.Holds, Verdict.Violated]);
        seen.Count(verdict => verdict == Verdict.Unknown)
            .Should()
            .BeLessThanOrEqualTo(3, "few formulas lie outside the decidable classes");
    }

    /// <summary>
    /// A search from a neighbour has the answers of one from the start, which the naive evaluator has vouched for.
    /// </summary>
    [Theory]
    [MemberData(nameof(Seeds), 2, MemberType = typeof(Checks))]
    public void UnderANeighbourEachStateHasItsOwnSearch(int seed)
    {
        var generator = new Generator(seed);
        for (int round = 0; round < Sweep.Rounds(150); round++)
        {
            string[] lines = ModelOf(generator).Split('\n');
            var model = KripkeStructure.Parse(string.Join('\n', lines));
            string operand =
                $"{generator.Pick(["", "<E>", "<D>"])}({Guard(generator)} & {Sum(generator)} >= {generator.Random.Next(-3, 30)})";
            CheckOptions options = Options(generator) with { Semantics = Semantics.NonStrict };
            foreach (string state in Enumerable.Range(0, model.StateCount).Select(state => model.NameOf(state)))
            {
                Verdict none = Check(string.Join('\n', [$"init {state}", .. lines[1..]]), $"!{operand}", options).Verdict;
                none.Should().NotBe(Verdict.Unknown);
                ModelChecker
                    .Evaluate(model, Formula.Parse($"!<A>{operand}"), [state], options)
                    .Verdict.Should()
                    .Be(none, operand);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Seeds), 2, MemberType = typeof(Checks))]
    public void AMeasuredBoundHoldsAndATighterOneFails(int seed)
    {
        var generator = new Generator(seed);
        for (int round = 0; round < Sweep.Rounds(150); round++)
        {
            var model = KripkeStructure.Parse(ModelOf(generator));
            (string guard, string sum) = (Guard(generator), Sum(generator));
            string of = generator.Pick([
                sum,
                sum,
                $"({sum}) / len",
                $"({sum} + 2) / duration + 1",
                "avg{n - 1}",
                "max{n} - 2 * first{n}",
            ]);
            CheckOptions options = Options(generator) with { Semantics = Semantics.NonStrict };
            Measurement found = ModelChecker.MeasureOf(model, Formula.Parse(guard), of, options);
            string known = $"({guard}) & {{{(of.Contains("{n") || of.Contains("* n") ? "n >= 0" : "true")}}}";
            foreach (
                (MeasuredBound? bound, string within, int sign) in new[] { (found.Least, ">", -1), (found.Greatest, "<", 1) }
            )
            {
                string because = $"{of} where {guard} on {model.AsKripke()}";
                if (bound?.Exact is not { } exact)
                {
                    Verdict($"{within} {40 * sign}")
                        .Should()
                        .Be(bound is null ? HsCheck.Verdict.Holds : HsCheck.Verdict.Violated, because);
                    continue;
                }

                Verdict($"{within}= ({exact}) * 1.0").Should().Be(HsCheck.Verdict.Holds, because);
                Verdict($"{within} ({exact}) * 1.0")
                    .Should()
                    .Be(bound.IsAttained ? HsCheck.Verdict.Violated : HsCheck.Verdict.Holds, because);
                Verdict($"{within}= {exact} - {sign} * 0.05").Should().Be(HsCheck.Verdict.Violated, because);
            }

            Verdict Verdict(string comparison) => Check(model, $"always({known} -> {of} {comparison})", options).Verdict;
        }
    }

    /// <summary>The naive evaluator looks only so far outside a track, so it can miss a failure but never invents one.</summary>
    [Fact]
    public void ABalanceIsDecidedUnderEveryBox()
    {
        var generator = new Generator(9);
        for (int round = 0; round < Sweep.Rounds(200); round++)
        {
            var model = KripkeStructure.Parse(ModelOf(generator));
            string boxes =
                $"[{generator.Pick(["~B", "~E", "O", "~O", "A", "~A"])}]({Guard(generator)} -> {Sum(generator)} <= {generator.Random.Next(6)})";
            var formula = Formula.Parse($"{generator.Pick(["", "[E]", "[B]"])}({Guard(generator)} -> {boxes})");
            CheckResult result = ModelChecker.Check(model, formula, Options(generator));
            var naive = new NaiveEvaluator(model, Semantics.Strict, 5);
            int shortest = naive.InitialTracks().Where(track => !naive.Holds(formula, track)).Min(track => (int?)track.Length)
                ?? int.MaxValue;
            (result.Verdict == Verdict.Holds || result is { Counterexample.IsShortest: true, Explanation: not null })
                .Should()
                .BeTrue("{0}", formula);
            (result.Counterexample?.Track.Count ?? int.MaxValue).Should().BeLessThanOrEqualTo(shortest, "{0}", formula);
        }
    }

    [Theory]
    [InlineData("always(sum{x} <= 20000)", 10_001)]
    [InlineData("always(len >= 6000 -> sum{x} <= 0)", 6_000)]
    [InlineData("always(p -> count{p} <= 10000)", 10_001)]
    public void ALongBoundIsNoCopyOfTheModel(string formula, int length)
    {
        CheckResult result = Check(Rising, formula, new CheckOptions { IncludesStatistics = true });
        (result.Counterexample!.Track.Count, result.Counterexample.IsShortest, result.Warnings.Codes())
            .Should()
            .Be((length, true, ""));
        result.Statistics!.Steps.Should().BeLessThan(1_000L * length);
    }

    [Theory]
    [InlineData("[A]<A>(sum{x} >= 1000000000000)", Verdict.Holds)]
    [InlineData("always(sum{x} != 7)", Verdict.Violated)]
    [InlineData("[A](sum{x} >= 0 | count{p} >= count{!p})", Verdict.Violated)]
    [InlineData("[~B](count{!p} <= count{p} + 1)", Verdict.Holds)]
    [InlineData("always(count{!p} <= count{p} + 1 | sum{x} > 0)", Verdict.Holds)]
    [InlineData("always(sum{x} >= 0 -> count{p} >= count{!p})", Verdict.Holds)]
    [InlineData("always(sum{x} > 0 -> 4 * count{p} + 9 > 6 * count{!p})", Verdict.Unknown)]
    [InlineData("G !sofar(2 * count{p} + len >= 9)", Verdict.Violated)]
    [InlineData("G !sofar(sum{x} < -9)", Verdict.Unknown)]
    public void OutsideTheClassesItProvesWhatItCanAndNamesTheRest(string formula, Verdict verdict)
    {
        CheckResult result = Check(Rising, formula);
        (result.Verdict, result.Warnings.Codes()).Should().Be((verdict, ""));
        result.Message?.Should().MatchRegex("'(sum|count).*' is a balance.*upper bound on len");
    }

    [Theory]
    [InlineData("len * count{p} <= 3", 7, "cannot be multiplied")]
    [InlineData("sum{x} / count{p} <= 3", 10, "multiply out")]
    [InlineData("avg{x} <= len", 11, "constants only")]
    [InlineData("sum{s} <= 3", 5, "count{s = on}")]
    [InlineData("sum{p} <= 3", 5, "count{p}")]
    [InlineData("duration <= 5ms", 13, "--every 1ms")]
    [InlineData("sum{x} <= 10000000000000000000", 11, "limit of 18 digits")]
    [InlineData("999999999999 * sum{x * 999999999} + len <= 3", 1, "overflows")]
    [InlineData("sum{x} <= x", 11, "last{x}")]
    [InlineData("sum{x} / 0 <= 1", 10, "zero")]
    public void BadInputIsLocatedAndSaysWhatToWrite(string formula, int column, string cause)
    {
        InputException error = ErrorOf(() => Check("init a\na {p x=2 s=on} -> a", formula));
        error.Cause.Should().Contain(cause);
        error.Location!.Column.Should().Be(column);
    }

    [Theory]
    [InlineData("duration <= 45ms", null, "10ms", 5)]
    [InlineData("duration <= 45", null, "10ms", 5)]
    [InlineData("duration{p} < 0.03 s", null, "10ms", 3)]
    [InlineData("integral{x} < 1min", null, "7.5s", 4)]
    [InlineData("len <= 7 / 2", null, null, 4)]
    [InlineData("len < 7 / 2", null, null, 3)]
    [InlineData("len < 7 / 2.0", null, null, 4)]
    [InlineData("count{p} / len > 1 / 2", "count{p} is 1 and len is 2, so 0.5 = 0.5", null, 2)]
    [InlineData("len < 4 | 3 * count{!p} <= len", "count{!p} is 2 and len is 4, so 6 > 4", null, 4)]
    public void ConstantsAreExactAndUnitsFollowEvery(string formula, string? note, string? every, int length)
    {
        CheckResult result = Check(Rising, formula, new CheckOptions { Every = every });
        result.Counterexample!.Track.Should().HaveCount(length);
        if (note is not null)
            result.Explanation!.Flatten().Last().Node.Note.Should().Be(note);
    }

    [Theory]
    [InlineData("match((. .)+)")]
    [InlineData("match(. (. .)+)")]
    [InlineData("match((. .)+) & first{p} | match(. (. .)+) & {!p}")]
    public void AGainingCycleIsFoundWhicheverLengthsHaveTracks(string formula) =>
        ModelChecker
            .MeasureOf(KripkeStructure.Parse("init a b\na {p} -> a\nb {} -> b"), Formula.Parse(formula), "count{p}")
            .Greatest!.Value.Should()
            .BeNull();

    [Fact]
    public void InCtlAndLtlTheWordsAreStillVariables()
    {
        const string Model = "init a\na {duration=1 len=1} -> a";
        Check(Model, "G (duration < 5 & 2 * len < 5)").Verdict.Should().Be(Verdict.Holds);
        Check(Model, "always(duration < 5)").Verdict.Should().Be(Verdict.Violated);
    }

    [Fact]
    public void AMissingValueMakesAComparisonFalse()
    {
        CheckResult result = Check("init a\na {x=1} -> b\nb {} -> b", "sum{x} >= 0 | sum{x} < 0");
        (result.Verdict, result.Warnings.Codes()).Should().Be((Verdict.Violated, "missing-values"));
    }

    private static CheckOptions Options(Generator generator) =>
        new()
        {
            Engine = generator.Pick([Engine.Auto, Engine.Symbolic]),
            Deadlocks = DeadlockPolicy.Keep,
            Tuning = generator.Pick([Tuning.Default, new Tuning { LongDuration = 1, ShortTrack = 2 }]) with
            {
                BoundedSearchSteps = 200_000,
            },
        };

    private static string ModelOf(Generator generator) => generator.Model(4, 2, 0.5, fewestSuccessors: generator.Pick([0, 1, 1]));

    private static string Guard(Generator generator) =>
        generator.Pick([
            "true",
            "p0",
            "len >= 3",
            "len >= 5",
            "len <= 4",
            "len = 3",
            "first{p1}",
            "some{p2} & len > 1",
            "match(. p0 .*)",
        ]);

    private static string Sum(Generator generator) =>
        $"{generator.Pick(["", "2 * ", "-"])}{generator.Pick(["count{p0}", "sum{n - 1}", "sum{2 * n}"])} {generator.Pick(["+", "-", "- 1.5 *"])} {generator.Pick(["len", "count{p1}", "duration{!p0}"])}";

    private static string Comparison(Generator generator) =>
        $"({generator.Pick([Sum(generator), Sum(generator), Sum(generator), "avg{n}", $"max{{n}} - {Sum(generator)}", "last{n} - min{n}"])} {generator.Pick(["<=", "<", ">=", ">", "<=", "!=", "="])} {generator.Random.Next(-4, 6)})".Replace(
            "- -",
            "+ "
        );
}
