using HsCheck.Questions;
using HsCheck.Resources;
using HsCheck.Specs;
using static HsCheck.Tests.Questions.RandomRequirements;

namespace HsCheck.Tests.Questions;

/// <summary>What is claimed without a model, against the ordinary engines and against trying everything.</summary>
public sealed class QuestionProperties
{
    private static readonly CheckOptions OnRuns = new() { Time = Time.Linear, Semantics = Semantics.NonStrict };
    private static readonly CheckOptions Limited = new() { Timeout = TimeSpan.FromMinutes(1) };

    public static TheoryData<int> Each => Seeds(3);

    [Theory]
    [MemberData(nameof(Each))]
    public void EachRunHasTheVerdictThatIsClaimed(int seed) => Mismatches(Draw(seed, 100, random => random.Any()), formula =>
        {
            ExplainReport report = Spec.Parse($"{Numbers}check c: {formula}").Explain(Limited);
            report.Status.Should().BeOneOf([Status.Passed, Status.Failed, Status.Unknown], "{0}", report);
            (Counterexample? passing, Counterexample? failing) = (report.Examples[0].Passing, report.Examples[0].Failing);

            // On one run a sum may be a limit that is none for its type.
            return formula.Contains("sum{y}", StringComparison.Ordinal)
                || (
                    (passing is null || Check(AsModel(passing), formula, OnRuns).Verdict == Verdict.Holds)
                    && (failing is null || Check(AsModel(failing), formula, OnRuns).Verdict == Verdict.Violated)
                );
        });

    [Theory]
    [MemberData(nameof(Each))]
    public void AllMethodsAgree(int seed) =>
        Mismatches(Draw(seed, 60, random => $"{Numbers}check {random.Any()}\ncheck {random.Any()}"), spec => DeepStack.Run(() =>
            {
                Questionnaire asked = Asked(spec);
                Func<RunSearch, Func<Run>?>[] methods =
                [
                    search => search.ByDiagrams(),
                    search => search.BySat(),
                    search => search.ByEngines(),
                ];
                var answers = new HashSet<bool>();
                foreach (Func<RunSearch, Func<Run>?> method in methods)
                {
                    asked.World.Try(budget => budget.Attempt(20_000_000, () =>
                        {
                            Run? run = method(new RunSearch(asked.World, asked.Checks[..1], asked.Checks[1..], budget))?.Invoke();
                            answers.Add(
                                run is not null
                                    && ShownRun.OfLasso(asked.World, run, asked.Checks[..1], asked.Checks[1..]).Path.Loop
                                        is not null
                            );
                        }));
                }

                return answers.Count < 2;
            }));

    [Theory]
    [MemberData(nameof(Each))]
    public void AWatchBreaksJustWhenARecordingHasFailed(int seed) =>
        Mismatches(Draw(seed, 120, random => random.OnLetters()), formula => DeepStack.Run(() =>
            {
                Questionnaire asked = Asked($"check {formula}");
                (Watches watches, var random) = (asked.World.Watches, new Random(seed));
                Circuits.Signal? breaks = null;
                asked.World.Try(budget => breaks = watches.Following(asked.Checks[0], budget).Watch.Breaks);
                return breaks is null
                    || Enumerable
                        .Range(0, 6)
                        .All(_ =>
                        {
                            int[] rows = [.. Enumerable.Range(0, 8).Select(_ => random.Next(8))];
                            IEnumerable<Circuits.Valuation> frames = rows.Select(row =>
                                Circuits.Valuation.Of(
                                    asked
                                        .World.NamesIn(asked.Checks)
                                        .Where(name => (row & (1 << (name.Name[0] - 'p'))) != 0)
                                        .SelectMany(watches.SlotsOf)
                                )
                            );
                            int? first = Enumerable
                                .Range(1, rows.Length)
                                .Cast<int?>()
                                .FirstOrDefault(length => HasFailed(rows.Take(length!.Value), formula));
                            return watches.Builder.Build(breaks.Value).PathToBad(frames)?.Length == first;
                        });
            }));

    [Theory]
    [MemberData(nameof(Each))]
    public void EachMinimalSetIsOne(int seed) =>
        Mismatches(
            Draw(seed, 40, random =>
                string.Join(
                    '\n',
                    Enumerable
                        .Range(0, 4)
                        .Select(index => $"check c{index}: {random.OnLetters()}")
                        .Prepend(random.Random.Next(2) == 0 ? "input p : boolean" : "# none")
                )
            ),
            spec =>
            {
                string[] lines = spec.Split('\n');
                LintReport report = Spec.Parse(spec).Lint(Limited);
                report.Status.Should().BeOneOf([Status.Passed, Status.Failed, Status.Unknown], "{0}", report);
                return report
                    .Findings.Where(each => each.Code != "dead-end")
                    .All(finding =>
                        Has(finding, finding.Checks)
                        && !finding
                            .Checks.Except([finding.Check])
                            .Any(dropped => Has(finding, finding.Checks.Where(each => each != dropped)))
                    );

                // A conflict is judged under all the assumptions, and a contradiction hides it.
                bool Has(LintFinding finding, IEnumerable<string> names)
                {
                    Questionnaire asked = DeepStack.Run(() => Asked(spec));
                    IEnumerable<string?> assumed =
                        finding.Code == "conflict"
                            ? new Parts(asked.World, asked.Checks).Assumptions.Select(each => each.Name)
                            : [];
                    string[] kept =
                    [
                        .. lines.Where(line =>
                            names
                                .Concat(assumed)
                                .Append(finding.Check)
                                .Any(name => line.StartsWith($"check {name}:", StringComparison.Ordinal))
                        ),
                    ];
                    return kept is not []
                        && Spec.Parse(string.Join('\n', kept.Prepend(lines[0])))
                            .Lint(Limited)
                            .Findings.Any(each => (each.Code, each.Check) == (finding.Code, finding.Check));
                }
            }
        );

    [Theory]
    [MemberData(nameof(Each))]
    public void AConflictIsWhatAPlainSearchOfPlaysFinds(int seed) =>
        Mismatches(Draw(seed, 40, random => $"{WithoutR(random)}\n{WithoutR(random)}"), both =>
        {
            const int Depth = 3;
            string[] checks = both.Split('\n');
            LintReport report = Spec.Parse($"input p : boolean\ncheck {checks[0]}\ncheck {checks[1]}").Lint(Limited);
            LintFinding[] conflicts = [.. report.Findings.Where(each => each.Code == "conflict")];
            if (report.Status == Status.Unknown || report.Findings.Any(each => each.Code == "contradiction"))
                return true;
            bool isFixed = report.ToString().Contains("whatever the outputs are", StringComparison.Ordinal);
            return conflicts is not [{ Run.Track: { Count: <= Depth } play }]
                ? conflicts is not [] || !Forces([], null)
                : Forces([], null) && (!isFixed || Forces([], [.. play.Select(state => RowOf(state) & 1)]));

            bool Forces(int[] rows, int[]? inputs) =>
                rows.Length < (inputs?.Length ?? Depth)
                && (inputs is null ? [0, 1] : inputs[rows.Length..(rows.Length + 1)]).Any(input =>
                    ((int[])[input, input + 2]).All(row =>
                        checks.Any(check => HasFailed([.. rows, row], check)) || Forces([.. rows, row], inputs)
                    )
                );
        });

    [Theory]
    [MemberData(nameof(Each))]
    public void NoRunGoesOnFromADeadEnd(int seed) =>
        Mismatches(Draw(seed, 60, random => $"{random.OnLetters()}\n{random.OnLetters()}"), both =>
        {
            string spec = $"check {both.Replace("\n", "\ncheck ", StringComparison.Ordinal)}\n";
            IReadOnlyList<LintFinding> findings = Spec.Parse(spec).Lint(Limited).Findings;
            if (findings.FirstOrDefault(each => each.Code == "dead-end") is { Run.Track: var track })
                return Contradicts(track.Select(RowOf));

            // Otherwise any rows that have failed nothing can go on.
            var random = new Random(seed);
            return findings.Any(each => each.Code == "contradiction")
                || Enumerable
                    .Range(1, 4)
                    .Select(length => Enumerable.Range(0, length).Select(_ => random.Next(8)).ToArray())
                    .All(rows => both.Split('\n').Any(check => HasFailed(rows, check)) || !Contradicts(rows));

            bool Contradicts(IEnumerable<int> rows)
            {
                string start = rows.Reverse()
                    .Aggregate("true", (rest, row) =>
                        $"{string.Concat("pqr".Select((name, bit) => $"{((row >> bit) % 2 == 0 ? "!" : "")}{name} & "))}X ({rest})"
                    );
                return Spec.Parse($"{spec}check {start}").Lint(Limited).Findings is [{ Code: "contradiction" }];
            }
        });

    [Theory]
    [MemberData(nameof(Each))]
    public void WhatCannotFailHoldsOnRandomModelsAndRecordings(int seed)
    {
        var random = new RandomRequirements(seed);
        RandomGraph[] graphs =
        [
            .. Enumerable.Range(0, 6).Select(index => RandomGraph.Of(random.Random, hasDeadEnds: index % 2 == 0)),
        ];
        string[] formulas =
        [
            .. Enumerable.Range(0, Sweep.Rounds(400)).Select(_ => random.Any().Replace("q", "p", StringComparison.Ordinal)),
        ];
        Func<RandomGraph, string>[] kinds =
        [
            graph => graph.Smv,
            graph => graph.Kripke,
            graph => graph.Table(graph.Paths(4).LastOrDefault() ?? [0]),
        ];
        int warned = 0;
        Mismatches(formulas, formula => Array.TrueForAll(kinds, kind =>
            {
                CheckResult[] results = Array.ConvertAll(graphs, graph =>
                    Check(kind(graph), formula, OnRuns with { Deadlocks = DeadlockPolicy.Keep })
                );
                int[] empty =
                [
                    .. results
                        .Index()
                        .Where(each => each.Item.Warnings.Any(warning => warning.Code == "cannot-fail"))
                        .Select(each => each.Index),
                ];
                warned += empty.Length;

                // A model without dead ends does not answer for those that have some.
                return empty is []
                    || (
                        results.All(result =>
                            result.Verdict == Verdict.Holds || result.Warnings.Any(warning => warning.Code == "deadlocks-kept")
                        ) && (kind == kinds[2] || Spec.Parse($"{Numbers}check {formula}").Explain().Examples[0].CanFail == false)
                    );
            }));
        warned.Should().BePositive();
    }

    private static string WithoutR(RandomRequirements random) =>
        Enumerable
            .Range(0, 1_000)
            .Select(_ => System.Text.RegularExpressions.Regex.Replace(random.OnLetters(), @"\br\b", "q"))
            .First(each => System.Text.RegularExpressions.Regex.IsMatch(each, @"\bq\b"));

    private static string[] Draw(int seed, int count, Func<RandomRequirements, string> draw) =>
        new RandomRequirements(seed) is var random ? [.. Enumerable.Range(0, Sweep.Rounds(count)).Select(_ => draw(random))] : [];

    private static Questionnaire Asked(string spec) =>
        new(new Planner(new CheckOptions(), "").ForSpec("spec.hsl", spec), new CheckOptions());
}
