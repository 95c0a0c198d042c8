using System.Globalization;
using HsCheck.Formats.Recorded;
using HsCheck.Input;
using HsCheck.Logic;

namespace HsCheck.Tests.Engines;

/// <summary>Signals, events and intervals by their definitions, and the cautions about them both ways.</summary>
public sealed class RowKindProperties
{
    private static readonly CheckOptions Signals = new() { Rows = RowKind.Signals };
    private static readonly CheckOptions Events = new() { Rows = RowKind.Events };

    public static TheoryData<int> Seeds => Checks.Seeds(4);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void MeasuresOfEventsAndIntervalsFollowTheirDefinitions(int seed)
    {
        var random = new Generator(2740 + seed);
        for (int round = 0; round < Sweep.Rounds(600); round++)
        {
            Row[] rows = RandomRows(random, leastGap: 0);
            (string measure, Func<Row[], Rational?> valueOn) = random.Pick(Measures);
            (Comparator comparator, int bound) = (random.Pick(Enum.GetValues<Comparator>()), random.Random.Next(-1, 6));
            string formula = $"{measure} {comparator.Symbol()} {bound}";
            int? shortest = Enumerable
                .Range(1, rows.Length)
                .Cast<int?>()
                .FirstOrDefault(end => Enumerable.Range(0, end!.Value).Any(start => !Holds(rows[start..end.Value])));

            // Intervals come in any order, and ties keep theirs.
            bool asIntervals = round % 2 == 0;
            Row[] written = asIntervals
                ? [.. rows.GroupBy(row => row.Time).OrderBy(_ => random.Random.Next()).SelectMany(same => same)]
                : rows;
            CheckResult found = Checks.Check(
                Table(written),
                $"always({formula})",
                asIntervals ? new() { Intervals = "time (s),end" } : Events
            );
            (found.Counterexample?.Track.Count).Should().Be(shortest, $"{formula} is checked on\n{Table(written)}");

            bool Holds(Row[] stretch) => valueOn(stretch) is { } value && comparator.Holds((value - bound).Sign, 0);
        }
    }

    [Theory]
    [InlineData("end", "5", 5)]
    [InlineData("stop", "", 9)]
    [InlineData("duration", "5", 7)]
    [InlineData("took (ms)", "3000", 5)]
    [InlineData("length", "0:01:00", 62)]
    public void AnIntervalEndsAtItsEndOrAfterItsLength(string name, string cell, int end)
    {
        var file = (RecordingFile)KripkeStructure.Parse($"a,start (s),{name}\n1,9,{(end == 9 ? "9" : "")}\n1,2,{cell}\n").Model;
        CheckOptions options = CheckOptions.ForJob(new CheckOptions { Intervals = $"start (s),{name}" });
        Checking
            .RecordingCases.Map(file, Formula.Parse("a"), [], options, run => (run.Recording.Ends![0], run.Recording.Ends[1]))
            .Should()
            .Equal([((Rational)end, (Rational)Math.Max(9, end))]);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void SignalsAnswerAsFineTicksDo(int seed)
    {
        var random = new Generator(2750 + seed);
        var verdicts = new HashSet<Verdict>();
        for (int round = 0; round < Sweep.Rounds(1200); round++)
        {
            // Where a row lasts no time, an operator without a bound below it still sees that row.
            bool hasTies = round % 3 == 0;
            (string table, string formula) = (
                Table(RandomRows(random, leastGap: hasTies ? 0 : 1)),
                Timed(random, 3, mustBeTimed: true, hasTies)
            );
            CheckResult ticked = Checks.Check(table, formula, new CheckOptions { Every = "0.1s" });
            Checks.Check(table, formula, Signals).Verdict.Should().Be(ticked.Verdict, $"{formula} is checked on\n{table}");
            verdicts.Add(ticked.Verdict);
        }

        verdicts.Should().HaveCount(2);
    }

    [Fact]
    public void SignalsCostNothingForALongBoundOrAFineTime()
    {
        const string Table = "time (s),p,q\n0,1,0\n0.000000001,0,0\n1000000,0,1\n2000000,1,0\n3000000,0,1\n";
        CheckResult result = Checks.Check(Table, "G (p -> F[1ns,1000000s] q)", Signals with { IncludesStatistics = true });
        (result.Verdict, result.Statistics!.Steps < 10_000).Should().Be((Verdict.Violated, true));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void EachCautionIsGivenJustWhereItsReadingDiffers(int seed)
    {
        var random = new Generator(2760 + seed);
        var seen = new HashSet<(string, bool)>();
        for (int round = 0; round < 300; round++)
        {
            Row[] rows = RandomRows(random, leastGap: 1);
            (string table, int[] gaps) = (Table(rows), [.. rows.Zip(rows.Skip(1), (one, next) => next.Time - one.Time)]);
            bool isUneven = gaps.Distinct().Count() > 1;

            string formula =
                round % 2 == 0
                    ? Timed(random, 2, mustBeTimed: true)
                    : $"always({random.Pick(Measures).Text} <= {random.Random.Next(6)})";
            Expect(WarningCodes.RowsUnstated, formula, new(), verdict =>
                isUneven && (VerdictOf(formula, Signals) != verdict || VerdictOf(formula, Events) != verdict)
            );
            Expect(WarningCodes.RowsUnstated, formula, Events, _ => false);

            string timed = Timed(random, 2, mustBeTimed: true);
            CheckOptions stated = random.Pick([Signals, Events]);
            Expect(WarningCodes.BoundCountsRows, timed.Replace("s", "", StringComparison.Ordinal), stated, verdict =>
                (isUneven || gaps.Length == 1) && VerdictOf(timed, stated) != verdict
            );

            string invariant = random.Pick(["always{p0 | p1 | p2}", "G (p0 | p1)", "!sometime{p0 & p1 & !p2}"]);
            Expect(WarningCodes.SamplingDropsRows, invariant, new() { Every = "4s" }, verdict =>
                verdict == Verdict.Holds && VerdictOf(invariant, new()) != verdict
            );

            Verdict VerdictOf(string text, CheckOptions options) => Checks.Check(table, text, options).Verdict;

            void Expect(string code, string text, CheckOptions options, Func<Verdict, bool> differs)
            {
                CheckResult result = Checks.Check(table, text, options);
                bool isGiven = result.Warnings.Any(warning => warning.Code == code && warning.IsCaution);
                isGiven.Should().Be(differs(result.Verdict), $"{code} is asked of {text}, {options.Rows}, on\n{table}");
                seen.Add((code, isGiven));
            }
        }

        seen.Should().HaveCount(6);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void APhaseOfOneStateIsBlamedJustWhereItBreaksTheFormula(int seed)
    {
        var random = new Generator(2770 + seed);
        var seen = new HashSet<bool>();
        for (int round = 0; round < 200; round++)
        {
            (bool P, bool Q)[] rows =
            [
                (true, true),
                (true, true),
                .. Enumerable.Range(0, 5).Select(_ => (random.Random.Next(2) == 0, random.Random.Next(4) > 0)),
            ];
            string table = "p,q\n" + string.Concat(rows.Select(row => $"{row.P},{row.Q}\n"));
            string chain =
                "init s0\nprops p q\n"
                + string.Concat(
                    rows.Select(
                        (row, at) => $"s{at} {{{(row.P ? "p" : "")} {(row.Q ? "q" : "")}}} -> {(at < 6 ? $"s{at + 1}" : "")}\n"
                    )
                );
            foreach (string source in (string[])[table, chain])
            {
                var strict = new CheckOptions { Semantics = Semantics.Strict, Deadlocks = DeadlockPolicy.Keep };
                CheckResult result = Checks.Check(source, "always(p -> q)", strict);
                bool differs = result.Verdict == Verdict.Holds && rows.Any(row => row is (true, false));
                result.Warnings.Any(warning => warning.Code == WarningCodes.OneStateSkipped).Should().Be(differs, source);
                seen.Add(differs);

                // This fails on every single state, but only a whole phase is blamed.
                Checks
                    .Check(source, "always(p -> len >= 2)", strict)
                    .Warnings.Any(warning => warning.Code == WarningCodes.OneStateSkipped)
                    .Should()
                    .Be(HasPhaseOfOne(), source);
            }

            bool HasPhaseOfOne() =>
                rows.Index()
                    .Any(each =>
                        each is { Index: > 0, Item.P: true }
                        && !rows[each.Index - 1].P
                        && (each.Index == 6 || !rows[each.Index + 1].P)
                    );
        }

        seen.Should().HaveCount(2);
    }

    private static (string Text, Func<Row[], Rational?> ValueOn)[] Measures =>
        [
            ("duration", rows => rows[^1].Time - rows[0].Time),
            ("elapsed - len", rows => rows[^1].Time - rows[0].Time - rows.Length),
            ("sum{v + 1}", rows => rows.Sum(row => row.Value + 1) ?? 0),
            ("min{v}", rows => Exact(rows.Min(row => row.Value))),
            ("max{v} - min{v}", rows => Exact(rows.Max(row => row.Value) - rows.Min(row => row.Value))),
            ("max{-v}", rows => Exact(rows.Max(row => -row.Value))),
            ("avg{v}", rows => Mean(rows, value => value)),
            ("4 * share{v > 1}", rows => 4 * Mean(rows, value => value > 1 ? 1 : 0)),
            ("last{v} - first{v}", rows => Exact(rows[^1].Value - rows[0].Value)),
            ("abs(first{v} - sum{v})", rows =>
                Exact(rows[0].Value is { } first ? Math.Abs(first - (rows.Sum(row => row.Value) ?? 0)) : null)
            ),
        ];

    private static Rational? Exact(int? value) => value is { } known ? known : (Rational?)null;

    private static Rational? Mean(Row[] rows, Func<int, int> of) =>
        rows.Select(row => row.Value).OfType<int>().ToArray() is [_, ..] values
            ? new Rational(values.Sum(of), values.Length)
            : null;

    private static Row[] RandomRows(Generator random, int leastGap)
    {
        (int time, int widest) = (random.Random.Next(3), random.Pick([2, 4, 5]));
        return
        [
            .. Enumerable
                .Range(0, random.Random.Next(1, 9))
                .Select(row => new Row(
                    time += random.Random.Next(leastGap, widest),
                    random.Random.Next(8),
                    row > 0 && random.Random.Next(5) == 0 ? null : random.Random.Next(-1, 5)
                )),
        ];
    }

    private static string Table(Row[] rows) =>
        "time (s),end,p0,p1,p2,v\n"
        + string.Concat(
            rows.Select(row =>
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"{row.Time},{row.Time + row.Bits},{row.Bits & 1},{(row.Bits >> 1) & 1},{row.Bits >> 2},{row.Value}\n"
                )
            )
        );

    private static string Timed(Generator random, int depth, bool mustBeTimed, bool timesAll = false)
    {
        if (depth == 0)
            return random.Boolean(0, random.Letter);
        string bounds = random.Pick(["[0s,0s]", "[0s,2s]", "[1s,1s]", "[1s,3s]", "[2s,]", "[0s,5s]", "[3s,4s]"]);
        int kind = random.Random.Next(depth == 1 && (mustBeTimed || timesAll) ? 2 : 6);
        (string one, string other) = (
            Timed(random, depth - 1, kind > 1 && mustBeTimed, timesAll),
            Timed(random, random.Random.Next(depth), false, timesAll)
        );
        return kind switch
        {
            0 => $"{random.Pick(["F", "G", "O", "H"])}{bounds} {one}",
            1 => $"({one} {random.Pick(["U", "S"])}{bounds} {other})",
            2 => $"{random.Pick(["F", "G", "G", "!F"])} {one}",
            3 => $"({other} {random.Pick(["U", "W", "V", "S", "T"])} {one})",
            _ => $"({other} {random.Pick(["&", "|", "->", "<->"])} {one})",
        };
    }

    private sealed record Row(int Time, int Bits, int? Value);
}
