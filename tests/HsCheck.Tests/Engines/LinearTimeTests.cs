using HsCheck.Input;
using HsCheck.Resources;

namespace HsCheck.Tests.Engines;

/// <summary>HS in linear-past and in linear time, listed and symbolic.</summary>
public sealed class LinearTimeTests
{
    private const string Fork = "init a\na {} -> b c\nb {p} -> b d\nc {q} -> d\nd {r} -> d";

    private static readonly Engine[] BothEngines = [Engine.Representative, Engine.Symbolic];
    private static readonly CheckOptions Linear = new() { Time = Time.Linear, Deadlocks = DeadlockPolicy.Keep };

    public static TheoryData<int> Seeds => Checks.Seeds(2);

    [Theory]
    [InlineData("linear-past")]
    [InlineData("linear")]
    public void TheCorpusHasItsVerdictsAndShortestLengths(string file)
    {
        foreach ((int index, Case line) in Corpus<Case>(file, 300).Index())
        {
            foreach (
                (Engine engine, Tuning tuning) in BothEngines.SelectMany(
                    _ => new[] { Tuning.Default, Frugal, AsIfHuge, Eager }.Where(tuning => Sweep.Takes(index, tuning)),
                    ValueTuple.Create
                )
            )
            {
                CheckOptions options = Linear with
                {
                    Time = Spellings.Find<Time>(line.Time)!.Value,
                    Semantics = Spellings.Find<Semantics>(line.Semantics)!.Value,
                    Fairness = Array.ConvertAll(line.Fairness, Formula.ParseState),
                    Engine = engine,
                    Tuning = tuning,
                };
                Func<CheckResult> check = () => Check(line.Model, line.Formula, options);
                CheckResult result = check.Should().NotThrow("{0} is a case for the {1} engine", line, engine).Subject;
                (result.Verdict.Spelling(), result.Counterexample?.Track.Count, result.Explanation?.Value)
                    .Should()
                    .Be((line.Verdict, line.Shortest, line.Shortest is null ? null : false), "{0} with {1}", line, engine);
                if (result.Counterexample is { } found && options.Time == Time.Linear)
                    found.Run!.Track.Take(found.Track.Count).Should().Equal(found.Track);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void FutureLtlTranslatedToHsGetsItsVerdict(int seed)
    {
        var generator = new Generator(seed, letterCount: 2);
        int violated = 0;
        for (int round = 0; round < 200; round++)
        {
            (string model, (string ltl, string hs)) = (generator.Model(5, 2, density: 0.5), Twins(generator, 3));
            CheckOptions options = Linear with
            {
                Semantics = Semantics.NonStrict,
                Fairness = generator.Fairness(),
                Engine = BothEngines[round % 2],
                Tuning = new Tuning { LongDuration = round % 3 == 0 ? 1 : 16 },
            };
            Verdict expected = Check(model, $"X true & {ltl}", options).Verdict;
            Check(model, $"len = 1 -> {hs}", options)
                .Verdict.Should()
                .Be(expected, "{0} under {1} on\n{2}", ltl, options.Fairness, model);
            violated += expected == Verdict.Violated ? 1 : 0;
        }

        violated.Should().BeInRange(40, 170);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void AFormulaThatLooksOnlyInsideHasOneVerdictInEveryTime(int seed)
    {
        var generator = new Generator(seed);
        for (int round = 0; round < Sweep.Rounds(150); round++)
        {
            string model = generator.Model(5, 2, fewestSuccessors: round % 4 == 0 ? 0 : 1);
            string formula = generator.Formula(3, ["B", "E", "D"], () => generator.Boolean(1, generator.Letter));
            CheckOptions options = Linear with { Semantics = generator.Semantics(), Engine = BothEngines[round % 2] };
            Enum.GetValues<Time>()
                .Select(time => Check(model, formula, options with { Time = time }).Counterexample?.Track.Count)
                .Distinct()
                .Should()
                .ContainSingle("{0} on\n{1}", formula, model);
        }
    }

    /// <summary>Unrolled into a chain, a lasso has one past, and the naive evaluator reads it as a line.</summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    public void OnOneLassoTheVerdictIsTheNaiveEvaluators(int seed)
    {
        const int Unrolled = 48;
        const int Longest = 14;
        var generator = new Generator(seed, letterCount: 2);
        int violated = 0;
        for (int round = 0; round < 150; round++)
        {
            (int size, Semantics semantics) = (generator.Random.Next(1, 5), generator.Semantics());
            int loop = generator.Random.Next(size);
            string[] labels =
            [
                .. Enumerable
                    .Range(0, size)
                    .Select(_ => $"{generator.Pick(["", "p0", "p1", "p0 p1"])} n={generator.Random.Next(3)}"),
            ];
            Formula formula;
            do
            {
                formula = Formula.Parse(generator.ExtendedFormula(2));
            } while (NaiveEvaluator.OutwardDepth(formula) is 0 or > 2);

            string lasso = Line(size, last: $"s{loop}");
            var naive = new NaiveEvaluator(
                KripkeStructure.Parse(Line(Unrolled, last: "")),
                semantics,
                reach: Longest,
                reachBack: Unrolled
            );
            int? expected = Enumerable
                .Range(1, Longest)
                .Skip(semantics == Semantics.Strict ? 1 : 0)
                .Cast<int?>()
                .FirstOrDefault(length => !naive.Holds(formula, NaiveEvaluator.Encode(Enumerable.Range(0, length!.Value))));
            foreach (Time time in new[] { Time.LinearPast, Time.Linear })
            {
                CheckOptions options = Linear with { Time = time, Semantics = semantics, Engine = BothEngines[round % 2] };
                CheckResult result = ModelChecker.Check(KripkeStructure.Parse(lasso), formula, options);
                (result.Verdict == Verdict.Holds, result.Counterexample?.Track.Count)
                    .Should()
                    .Be((expected is null, expected), "{0} on\n{1}", formula, lasso);
            }

            violated += expected is null ? 0 : 1;

            string Line(int count, string last) =>
                "init s0\nprops p0 p1\n"
                + string.Concat(
                    Enumerable
                        .Range(0, count)
                        .Select(time =>
                            $"s{time} {{{labels[time < size ? time : loop + ((time - loop) % (size - loop))]}}} -> {(time + 1 < count ? $"s{time + 1}" : last)}\n"
                        )
                );
        }

        violated.Should().BeInRange(30, 140);
    }

    /// <summary>Every counterexample is replayed on its run as well, so this also tries the evaluator on all atoms.</summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    public void SetsOfStatesAndGuessesAgreeOnSmvModelsWithCompassionAndDeadEnds(int seed)
    {
        var generator = new Generator(seed);
        var models = new SmvModels(generator);
        for (int round = 0; round < Sweep.Rounds(60); round++)
        {
            (KripkeStructure model, string text) = models.Draw(compassions: round % 3);
            string bound = generator.Pick(["len <= 3", "len >= 3", "len = 3", "count{p1} <= 2", "sum{n} <= 3", "true"]);
            string formula =
                round % 2 == 0
                    ? generator.ExtendedFormula(2)
                    : $"{generator.Pick(["", "always", "[A]"])}(last{{p2}} -> <A>({bound} & {generator.Pick(["last{p0}", "some{p0}", "p1"])}))";
            CheckOptions options = Linear with
            {
                Semantics = generator.Semantics(),
                Time = round % 5 == 0 ? Time.LinearPast : Time.Linear,
            };
            new[] { Frugal, Eager, Piecemeal }
                .Select(tuning =>
                    Check(tuning == Piecemeal ? Read(text, tuning) : model, formula, options with { Tuning = tuning })
                )
                .Select(result => (result.Verdict, result.Explanation is null))
                .Distinct()
                .Should()
                .ContainSingle("{0} in {1} on\n{2}", formula, options.Time, text);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void SofarFollowsTheTime(int seed)
    {
        var generator = new Generator(seed, letterCount: 2);
        for (int round = 0; round < Sweep.Rounds(100); round++)
        {
            (string model, (string ltl, string hs)) = (generator.Model(4, 2, density: 0.5), Twins(generator, 2));
            CheckOptions options = Linear with
            {
                Semantics = Semantics.NonStrict,
                Fairness = generator.Fairness(),
                Engine = BothEngines[round % 2],
            };
            string frame = generator.Pick(["G F", "F G", "G", "X"]);
            Check(model, $"{frame} sofar(<A>(len = 1 & {hs}))", options)
                .Verdict.Should()
                .Be(Check(model, $"{frame} {ltl}", options).Verdict, "{0} on\n{1}", ltl, model);
            Check(model, $"{frame} sofar(<A>(p1 & <~A>first{{!p0}}))", options with { Time = Time.LinearPast })
                .Verdict.Should()
                .Be(Check(model, $"{frame} (p1 & O !p0)", options).Verdict, "{0} on\n{1}", frame, model);
        }
    }

    [Theory]
    [InlineData(
        "last{p} -> <A>last{r}",
        "a b",
        1,
        "no track that starts where this one ends satisfies last{r}: it never comes on this run"
    )]
    [InlineData(
        "last{q} -> [L](r -> <~A>first{p})",
        "a c d",
        2,
        "no track that ends where this one starts satisfies first{p}: it never came"
    )]
    [InlineData("last{q} -> [~B]!(count{r} = 4)", "a c d", 2, "count{r} is 4")]
    public void TheEvidenceLiesOnOneRun(string formula, string run, int loop, string note)
    {
        foreach (CheckResult result in BothEngines.Select(engine => Check(Fork, formula, Linear with { Engine = engine })))
        {
            Counterexample found = result.Counterexample!;
            (found.Track.Text(), found.Run!.Track.Text(), found.Run.Loop).Should().Be((run[..3], run, loop));
            result.Explanation!.Flatten().Last().Node.Note.Should().Be(note);
        }
    }

    [Theory]
    [InlineData("false", "false", "no-fair-run")]
    [InlineData("always {!q}", "p", "hidden-from-runs")]
    [InlineData("last{q} -> <A>last{p}", "p", "hidden-from-runs")]
    [InlineData("last{p} -> <A>last{r}", "r", "")]
    public void APassThatFairnessEmptiesIsWarnedOf(string formula, string fair, string codes)
    {
        foreach (Engine engine in BothEngines)
        {
            CheckResult result = Check(Fork, formula, Linear with { Engine = engine, Fairness = [Formula.ParseState(fair)] });
            (result.Verdict, result.Warnings.Codes()).Should().Be((Verdict.Holds, codes));
        }
    }

    [Theory]
    [InlineData(Time.Branching)]
    [InlineData(Time.LinearPast)]
    [InlineData(Time.Linear)]
    public void MeasureGivesTheHistoryThatATrackNeeds(Time time)
    {
        foreach (CheckOptions options in BothEngines.Select(engine => Linear with { Time = time, Engine = engine }))
        {
            var model = KripkeStructure.Parse(Fork);
            Measurement after = ModelChecker.Measure(model, Formula.Parse("r & <~A>first{q} & [~A]!some{p}"), options);
            after.Shortest?.Approach.Text().Should().StartWith("a c d");
            (after.Shortest is null, after.IsUnbounded).Should().Be((time == Time.Branching, time != Time.Branching));

            Measurement staying = ModelChecker.MeasureOf(model, Formula.Parse("p & len <= 5 & [A]p"), "len", options);
            staying.Greatest?.Example.Approach.Text().Should().Be("a b");
            ((int?)staying.Greatest?.Value!.Value.Numerator).Should().Be(time == Time.Linear ? 5 : null);
        }
    }

    [Fact]
    public void VacuityAndWitnessesFollowTheTime()
    {
        CheckOptions asking = Linear with { Vacuity = true, Witness = true, Fairness = [Formula.ParseState("r")] };
        CheckResult result = Check(Fork, "last{p} -> <A>last{r}", asking);
        (result.Witness!.Track.Text(), result.Witness.Run!.Track.Text(), result.Warnings.Codes())
            .Should()
            .Be(("a b", "a b d", "vacuous"));
        Check(Fork, "last{q} -> <A>last{r}", asking with { Fairness = [] }).Warnings.Should().BeEmpty();
        Check(Fork, "last{q} -> <A>last{r}", asking with { Fairness = [], Time = Time.Branching })
            .Warnings.Codes()
            .Should()
            .Be("vacuous");
    }

    [Theory]
    [InlineData(Time.LinearPast, "<~A>true", "a b", "false")]
    [InlineData(Time.LinearPast, "<A>(last{r} & <~B><E>(r & <~A>first{q}))", "a b", "false")]
    [InlineData(Time.LinearPast, "<A>(last{r} & <~B><E>(r & <~A>first{q}))", "a c", "true")]
    [InlineData(Time.LinearPast, "<~A>true", "b d", "does not start in an initial state")]
    [InlineData(Time.Linear, "<E>p", "b b b", "true")]
    [InlineData(Time.Linear, "<L>r", "a b", "<L> depends on how the run goes on")]
    public void EvalRefusesWhatOneTrackDoesNotSettle(Time time, string formula, string track, string answer)
    {
        CheckResult Evaluate() =>
            ModelChecker.Evaluate(
                KripkeStructure.Parse(Fork),
                Formula.Parse(formula),
                track.Split(' '),
                Linear with
                {
                    Time = time,
                }
            );
        if (answer is "true" or "false")
            Evaluate().Explanation!.Value.Should().Be(answer == "true");
        else
            ErrorOf(Evaluate).Cause.Should().Contain(answer);
    }

    [Fact]
    public void ABalanceIsDecidedOnTheTrackAndUnknownAlongTheLine()
    {
        Check(Fork, "always(count{p} - count{r} <= 3 | <A>last{r})", Linear)
            .Counterexample!.Track.Text()
            .Should()
            .Be("a b b b b");
        Check(Fork, "<A>(count{p} <= count{r})", Linear).Message.Should().Contain("'count{p} <= count{r}' is a balance");
    }

    [Theory]
    [InlineData("last{p} -> <A>(len <= N & last{q})")]
    [InlineData("always(last{p} -> <A>(count{!q} <= N & some{q}))")]
    public void ALongBoundCostsNoMoreThanAShortOne(string formula)
    {
        var random = new Random(1);
        string model =
            "init s0\n"
            + string.Concat(
                Enumerable
                    .Range(0, 2_000)
                    .Select(i =>
                        $"s{i} {{{(i % 7 == 0 ? "p" : i % 7 == 1 ? "q" : "")}}} -> s{(i + 1) % 2_000} s{random.Next(2_000)}\n"
                    )
            );
        Steps(1_000).Should().BeLessThan(3 * Steps(10));

        long Steps(int bound)
        {
            CheckResult result = Check(
                model,
                formula.Replace("N", $"{bound}", StringComparison.Ordinal),
                Linear with
                {
                    IncludesStatistics = true,
                }
            );
            result.Verdict.Should().Be(Verdict.Violated);
            return result.Statistics!.Steps;
        }
    }

    /// <summary>A formula of LTL, and one of HS that says the same of a track of one state.</summary>
    private static (string Ltl, string Hs) Twins(Generator generator, int depth)
    {
        if (depth == 0)
            return generator.Boolean(0, generator.Letter) is var letter ? (letter, letter) : default;
        ((string one, string first), (string other, string second)) = (
            Twins(generator, depth - 1),
            Twins(generator, generator.Random.Next(depth))
        );
        string AtEnd(string point) => $"<A>(len = 1 & {point})";
        string connective = generator.Pick(["&", "|", "->", "<->"]);
        return generator.Random.Next(7) switch
        {
            0 => ($"!{one}", $"!{first}"),
            1 => ($"({one} {connective} {other})", $"({first} {connective} {second})"),
            2 => ($"X {one}", $"<A>(len = 2 & {AtEnd(first)})"),
            3 => ($"F {one}", $"<A>{AtEnd(first)}"),
            4 => ($"G {one}", $"[A]{AtEnd(first)}"),
            5 => ($"F[1,3] {one}", $"<A>(len >= 2 & len <= 4 & {AtEnd(first)})"),
            _ => ($"({one} U {other})", $"<A>({AtEnd(second)} & [B]{AtEnd(first)})"),
        };
    }

    private sealed record Case(
        string Model,
        string Formula,
        string Semantics,
        string Time,
        string[] Fairness,
        string Verdict,
        int? Shortest
    );
}
