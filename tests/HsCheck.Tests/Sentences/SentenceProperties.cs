using HsCheck.Logic;
using HsCheck.Resources;
using HsCheck.Sentences;

namespace HsCheck.Tests.Sentences;

/// <summary>Random sentences: on models against their meaning, and on paths against the same rows as a recording.</summary>
public sealed class SentenceProperties
{
    private static readonly CheckOptions Keeping = new() { Deadlocks = DeadlockPolicy.Keep, TakesTurns = true };

    public static TheoryData<int> Seeds => Checks.Seeds(2);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void EveryEngineGivesTheVerdictOfTheMeaning(int seed)
    {
        var random = new Random(seed);
        for (int round = 0; round < Sweep.Rounds(400); round++)
        {
            (var graph, var sentences) = (RandomGraph.Of(random, hasDeadEnds: round % 2 == 0), new RandomSentences(random));
            string sentence = sentences.Any();
            CheckOptions options = Keeping with
            {
                Fairness = round % 3 == 0 ? [Formula.ParseState(sentences.Pick("p", "!q", "r"))] : [],
            };
            CheckOptions inHs = options with { Time = Time.Linear, Semantics = Semantics.NonStrict };
            string meaning = $"{Meaning.Of(Formula.Parse(sentence), IsNeverNegative)}";
            Verdict expected = Check(graph.Kripke, meaning, inHs).Verdict;
            (string Model, Engine Engine, Tuning Tuning)[] ways =
            [
                (graph.Kripke, Engine.Auto, Tuning.Default),
                (graph.Smv, Engine.Auto, Tuning.Default),
                (graph.Smv, Engine.Auto, AsIfHuge),
                (graph.Smv, Engine.Sat, Tuning.Default),
            ];
            int? shortest = null;
            foreach ((string model, Engine engine, Tuning tuning) in ways)
            {
                string because = $"{sentence} on {engine} under {string.Join(", ", options.Fairness)} is checked on\n{model}";
                Func<CheckResult> check = () =>
                    Check(
                        Read(model, tuning),
                        sentence,
                        options with
                        {
                            Engine = engine,
                            Tuning = tuning,
                            Witness = true,
                            IncludesCertificate = round % 4 == 0,
                        }
                    );
                CheckResult result = check.Should().NotThrow("{0}", because).Subject;
                if (
                    expected == Verdict.Unknown
                    || (engine == Engine.Sat && result.Message?.Contains("balance", StringComparison.Ordinal) == true)
                )
                {
                    continue;
                }

                result.Verdict.Should().Be(expected, "{0}", because);
                if (result.Counterexample is { IsShortest: true, Track.Count: var length })
                    length.Should().Be(shortest ??= length, "{0}", because);
            }

            bool IsNeverNegative(Measure measure) =>
                Check(graph.Kripke, $"always {{{measure.Number} >= 0}}", Keeping with { Semantics = Semantics.NonStrict }).Verdict
                == Verdict.Holds;
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void APathIsViolatedAsARecordingJustIfTheModelHasAFailureThatShort(int seed)
    {
        const int Longest = 6;
        (var random, int violated) = (new Random(seed), 0);
        for (int round = 0; round < Sweep.Rounds(400); round++)
        {
            (var graph, string sentence) = (RandomGraph.Of(random, hasDeadEnds: false), new RandomSentences(random).Any());

            // A recording has its end, and a sign of its own for what is summed.
            if (
                sentence.Contains("overall", StringComparison.Ordinal)
                || sentence.Contains("eventually", StringComparison.Ordinal)
                || sentence.Contains("sum{y}", StringComparison.Ordinal)
            )
            {
                continue;
            }

            CheckResult result = Check(graph.Kripke, sentence);
            int? first = Enumerable
                .Range(1, Longest)
                .Cast<int?>()
                .FirstOrDefault(length =>
                    graph.Paths(length!.Value).Any(path => Check(graph.Table(path), sentence).Verdict == Verdict.Violated)
                );
            string because = $"{sentence} is checked on\n{graph.Kripke}";
            if (result.Counterexample is { IsShortest: true, Track.Count: <= Longest and var count })
                first.Should().Be(count, "{0}", because);
            else if (result.Counterexample is not { IsShortest: false, Loop: null })
                first.Should().BeNull("{0}", because);
            violated += first is null ? 0 : 1;
        }

        violated.Should().BeGreaterThan(Sweep.Rounds(400) / 10);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void TheTightestBoundHoldsAndNoTighterOneDoes(int seed)
    {
        (var random, int measured) = (new Random(seed), 0);
        for (int round = 0; round < Sweep.Rounds(600); round++)
        {
            (var graph, var sentences) = (RandomGraph.Of(random, hasDeadEnds: round % 4 == 0), new RandomSentences(random));
            string source =
                round % 2 == 0
                    ? graph.Kripke
                    : graph.Table(Enumerable.Range(0, 12).Select(_ => random.Next(graph.Values.Length)));
            (string form, bool isWhole) = random.Next(3) switch
            {
                0 => (sentences.Moment(sentences.Pick(" within #", " within the last #")), true),
                1 => ($"{sentences.State()} lasts at {sentences.Pick("most", "least")} #", true),
                _ => ($"{sentences.Stretch()}, {sentences.Measure()} {sentences.Pick("<=", ">=")} #", false),
            };
            string because = $"{form} is measured on\n{source}";
            Func<Measurement> measure = () =>
                ModelChecker.Measure(KripkeStructure.Parse(source), Formula.Parse(form.Replace('#', '1')), Keeping);
            Measurement found = measure.Should().NotThrow("{0}", because).Subject;
            if (found.Greatest is { Exact: null })
                VerdictWith(40).Should().NotBe(Verdict.Holds, "{0}", because);
            if (
                (found.Greatest ?? found.Least) is not { Exact: { } exact, IsAttained: true }
                || found.Warnings.Any(warning => warning.Code == "stretch-may-not-end")
            )
            {
                continue;
            }

            Rational tightest = exact + (found.Margin!.Tightest!.Contains("just over", StringComparison.Ordinal) ? 1 : 0);
            Rational tighter = tightest + (new Rational(found.Greatest is null ? 1 : -1, isWhole ? 1 : 100));
            VerdictWith(tightest).Should().NotBe(Verdict.Violated, "{0}", because);
            if (!isWhole || tighter.Sign > 0)
                VerdictWith(tighter).Should().NotBe(Verdict.Holds, "{0}", because);
            measured++;

            Verdict VerdictWith(Rational bound) =>
                Check(
                    source,
                    form.Replace(
                        "#",
                        bound.IsWhole ? $"{bound}" : $"{bound.Numerator} / {bound.Denominator}.0",
                        StringComparison.Ordinal
                    ),
                    Keeping
                ).Verdict;
        }

        measured.Should().BeGreaterThan(Sweep.Rounds(600) / 4);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void ALongRowIsWarnedOfJustIfFineTicksFail(int seed)
    {
        (var random, int warned) = (new Random(seed), 0);
        for (int round = 0; round < Sweep.Rounds(1_200); round++)
        {
            var sentences = new RandomSentences(random);
            int[] times = [0, 1, 3, .. Enumerable.Range(4, 12).Where(_ => random.Next(3) == 0), 17];
            string table =
                "time (s),p,q,r,x\n"
                + string.Concat(
                    times.Select(time => $"{time},{random.Next(3) / 2},{Math.Min(1, random.Next(4))},{random.Next(2)},0\n")
                );
            string sentence =
                $"whenever p, q {sentences.Pick("for", "within", "within the last", "for the last")} {random.Next(1, 4)}s";
            CheckResult result = Check(table, sentence, new CheckOptions { Rows = RowKind.Signals });
            if (result.Verdict != Verdict.Holds)
                continue;
            bool isWarned = result.Warnings.Any(warning => warning.Code == "row-outlasts-bound");
            (Check(table, sentence, new CheckOptions { Every = "250ms" }).Verdict == Verdict.Violated)
                .Should()
                .Be(isWarned, "{0} is checked on\n{1}", sentence, table);
            warned += isWarned ? 1 : 0;
        }

        warned.Should().BePositive();
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void StepsReadTheRowsAsIfTheyHadNoTimes(int seed)
    {
        var random = new Random(seed);
        for (int round = 0; round < Sweep.Rounds(1_200); round++)
        {
            var graph = RandomGraph.Of(random, hasDeadEnds: false);
            string bare = new RandomSentences(random).Any();
            if (((Sentence)Formula.Parse(bare)).Period is not { Origin.Offset: var offset })
                continue;
            string plain = graph.Table(Enumerable.Range(0, 10).Select(_ => random.Next(graph.Values.Length)));
            string timed = string.Concat(
                plain
                    .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                    .Select((line, row) => $"{(row == 0 ? "time (s)" : row * row / 7)},{line}\n")
            );
            Counts(Check(timed, bare.Insert(offset + 1, " steps")))
                .Should()
                .Be(Counts(Check(plain, bare)), "{0} is checked on\n{1}", bare, timed);
        }

        static (int, int, int, int) Counts(CheckResult result) =>
            (result.Instances!.Tested, result.Instances.Failed, result.Instances.Excused, result.Instances.Open);
    }
}
