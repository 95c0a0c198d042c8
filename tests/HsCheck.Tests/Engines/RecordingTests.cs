using System.Text;
using HsCheck.Checking;
using HsCheck.Formats.Recorded;
using HsCheck.Input;
using HsCheck.Recordings;

namespace HsCheck.Tests.Engines;

public sealed class RecordingTests
{
    private const string Drive = "time (s),speed,brake\n0,10,0\n1,60,0\n1.5,70,0\n4,55,1\n10,20,1\n11,80,0\n12,0,1\n";

    public static TheoryData<int> Seeds => Checks.Seeds(4);

    [Fact]
    public void TheCorpusHasItsVerdictsLengthsValuesAndStretches()
    {
        foreach (Example example in Checks.Corpus<Example>("recordings", 300))
        {
            (var recording, var formula) = (KripkeStructure.Parse(example.Recording), Formula.Parse(example.Formula));
            var options = new CheckOptions { Semantics = example.Semantics == "strict" ? Semantics.Strict : Semantics.NonStrict };
            CheckResult result = ModelChecker.Check(recording, formula, options);
            string because = $"{example.Formula} is checked on\n{example.Recording}";

            (result.Verdict.Spelling(), result.Counterexample?.Track.Count)
                .Should()
                .Be((example.Verdict, example.Shortest), because);
            if (example.Whole is { } whole)
            {
                FormulaCheck
                    .Evaluate(recording.Model, formula, null, options)
                    .Single()
                    .Verdict.Should()
                    .Be(whole ? Verdict.Holds : Verdict.Violated, because);
            }

            Found(recording, formula, options, isMinimal: false).Should().Equal(example.Maximal.Select(AsRange), because);
            Found(recording, formula, options, isMinimal: true).Should().Equal(example.Minimal.Select(AsRange), because);
        }

        static RowRange AsRange(int[] rows) => new(rows[0] - 1, rows[1] - 1);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void VerdictsAndStretchesAreTheNaiveEvaluators(int seed)
    {
        var random = new Generator(seed);
        for (int round = 0; round < Sweep.Rounds(250); round++)
        {
            int count = random.Random.Next(2, 10);
            (KripkeStructure recording, KripkeStructure chain, string table) = Twins(random, count);
            var options = new CheckOptions { Semantics = random.Semantics() };
            var formula = Formula.Parse(
                round % 3 == 0 ? random.Formula(2, Generator.All, () => Measured(random)) : random.ExtendedFormula(3)
            );
            var naive = new NaiveEvaluator(chain, options.Semantics, reach: count);
            int fewest = options.Semantics == Semantics.Strict ? 2 : 1;
            RowRange[] tracks =
            [
                .. from first in Enumerable.Range(0, count)
                from last in Enumerable.Range(first, count - first)
                where last - first + 1 >= fewest
                select new RowRange(first, last),
            ];
            RowRange[] holding = Array.FindAll(tracks, track =>
                naive.Holds(formula, NaiveEvaluator.Encode(Enumerable.Range(track.First, track.Length)))
            );
            string because = $"{formula} is checked, {options.Semantics}, on\n{table}";

            int? shortest = tracks.Except(holding).Where(track => track.First == 0).Min(track => (int?)track.Length);
            (ModelChecker.Check(recording, formula, options).Counterexample?.Track.Count).Should().Be(shortest, because);
            Found(recording, formula, options, isMinimal: false)
                .Should()
                .Equal(holding.Where(one => !holding.Any(other => IsInside(one, other))), because);
            Found(recording, formula, options, isMinimal: true)
                .Should()
                .Equal(holding.Where(one => !holding.Any(other => IsInside(other, one))), because);
        }

        static bool IsInside(RowRange inner, RowRange outer) =>
            inner != outer && outer.First <= inner.First && inner.Last <= outer.Last;
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void TheOtherEnginesAgreeOnTheSameRowsAsAChain(int seed)
    {
        var random = new Generator(100 + seed);
        for (int round = 0; round < Sweep.Rounds(60); round++)
        {
            (KripkeStructure recording, KripkeStructure chain, string table) = Twins(random, random.Random.Next(2, 150));
            var options = new CheckOptions { Semantics = random.Semantics(), Deadlocks = DeadlockPolicy.Keep };
            var formula = Formula.Parse($"{random.Pick(["", "[A]", "[E]", "always "])}({random.AnyFormula(2)})");
            CheckResult expected = ModelChecker.Check(chain, formula, options with { Engine = Engine.Representative });
            CheckResult found = ModelChecker.Check(recording, formula, options);
            (found.Verdict, found.Counterexample?.Track.Count)
                .Should()
                .Be((expected.Verdict, expected.Counterexample?.Track.Count), $"{formula} is checked on\n{table}");
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void FiniteLtlFollowsItsDefinition(int seed)
    {
        var random = new Generator(200 + seed);
        for (int round = 0; round < Sweep.Rounds(500); round++)
        {
            bool[][] rows = [.. Enumerable.Range(0, random.Random.Next(1, 80)).Select(_ => RandomLetters(random))];
            (string text, Func<int, bool> holdsAt) = new NaiveFiniteLtl(random, rows).Next(3);
            string table = TableOf(rows);
            ModelChecker
                .Check(KripkeStructure.Parse(table), Formula.Parse($"F[0,0] {text}"))
                .Verdict.Should()
                .Be(holdsAt(0) ? Verdict.Holds : Verdict.Violated, $"{text} is checked on\n{table}");
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void NoRowsMendAViolationThatIsNotOpenAtTheEnd(int seed)
    {
        var random = new Generator(300 + seed);
        int settled = 0;
        for (int round = 0; round < 300; round++)
        {
            bool[][] rows = [.. Enumerable.Range(0, 5).Select(_ => RandomLetters(random))];
            var formula = Formula.Parse(
                round % 2 == 0
                    ? $"F[0,0] {random.Ltl(3)}"
                    : random.Formula(3, Generator.All, () => random.Pick([random.Letter(), "len <= 2", "last{p0}"]))
            );
            CheckResult result = ModelChecker.Check(KripkeStructure.Parse(TableOf(rows)), formula);
            if (result.Verdict == Verdict.Holds || result.Warnings.Codes().Contains("open-at-end", StringComparison.Ordinal))
                continue;
            settled++;
            for (int more = 1; more < 6; more++)
            {
                string longer = TableOf([.. rows, .. Enumerable.Range(0, more).Select(_ => RandomLetters(random))]);
                ModelChecker
                    .Check(KripkeStructure.Parse(longer), formula)
                    .Verdict.Should()
                    .Be(Verdict.Violated, $"{formula} failed for good in the first 5 rows of\n{longer}");
            }
        }

        settled.Should().BeGreaterThan(50);
    }

    [Theory]
    [InlineData("always({speed > 50} -> duration <= 9s)", Verdict.Holds, "")]
    [InlineData("always({speed > 50} -> duration < 9000ms)", Verdict.Violated, "rows-unstated")]
    [InlineData("always({speed > 50} -> duration <= 9)", Verdict.Holds, "")]
    [InlineData("always(len = 1 & {speed = 0} -> duration = 0)", Verdict.Holds, "")]
    [InlineData("always(max{speed} - min{speed} <= 79.5)", Verdict.Violated, "")]
    [InlineData("always(duration <= 2s -> max{speed} != 55)", Verdict.Holds, "row-outlasts-bound rows-unstated")]
    [InlineData("always({speed > 100} -> brake)", Verdict.Holds, "letter-never-holds")]
    [InlineData("G (speed > 50 -> F[0,3s] brake)", Verdict.Holds, "")]
    [InlineData("G (speed > 50 -> F[0,2999ms] brake)", Verdict.Violated, "")]
    [InlineData("G (speed > 50 -> F[0,2] brake)", Verdict.Holds, "bound-counts-rows")]
    [InlineData("G (brake -> F speed > 50)", Verdict.Violated, "open-at-end")]
    [InlineData("last{brake} -> <A>some{speed > 50}", Verdict.Violated, "open-at-end")]
    [InlineData("G X TRUE", Verdict.Violated, "open-at-end")]
    [InlineData("G FALSE", Verdict.Violated, "")]
    public void RowsLastUntilTheNext(string formula, Verdict verdict, string warnings)
    {
        CheckResult result = Checks.Check(Drive, formula);
        (result.Verdict, result.Warnings.Codes(), result.Engine).Should().Be((verdict, warnings, Engine.Recording));
    }

    [Fact]
    public void TicksShowWhatALongRowHid() =>
        Checks
            .Check(Drive, "always(duration <= 2s -> max{speed} != 55)", new CheckOptions { Every = "500ms" })
            .Verdict.Should()
            .Be(Verdict.Violated);

    [Fact]
    public void CtlIsAnError() => Checks.ErrorOf(() => Checks.Check(Drive, "AG brake")).Message.Should().Contain("use LTL");

    [Fact]
    public void APassIsEmptyOnlyIfNoCaseTriesIt()
    {
        var log = KripkeStructure.Parse("id,event\n1,pay\n2,leave\n1,ship\n");
        IEnumerable<string> Codes(string formula) =>
            ModelChecker
                .CheckCases(log, Formula.Parse(formula), new CheckOptions { Case = "id" })
                .Select(result => result.Warnings.Codes());
        Codes("G (event = pay -> F event = ship)").Should().Equal("", "");
        Codes("G (event = pay & event = ship -> FALSE)")
            .Should()
            .Equal("letter-never-holds cannot-fail", "letter-never-holds cannot-fail");
    }

    [Theory]
    [InlineData("always(len <= N -> count{p0} <= N)")]
    [InlineData("always(len >= N -> avg{n} <= 2)")]
    [InlineData("always(len <= N -> max{n} - min{n} <= 2)")]
    [InlineData("last{p0} -> <A>(len <= N & some{p1 | p0})")]
    [InlineData("G (p0 -> O[0,N] p0)")]
    public void TheWorkDoesNotGrowWithABound(string formula)
    {
        string table = Twins(new Generator(7), 5_000, withChain: false).Table;
        long StepsAt(string bound) => Checks.StepsToHold(table, formula.Replace("N", bound, StringComparison.Ordinal));
        StepsAt("1000").Should().BeLessThan(StepsAt("10") * 3 / 2);
    }

    private static List<RowRange> Found(KripkeStructure recording, Formula formula, CheckOptions options, bool isMinimal) =>
        Finding.In((RecordingFile)recording.Model, formula, [], isMinimal, options).Single().Stretches;

    private static bool[] RandomLetters(Generator random) => [.. Enumerable.Range(0, 3).Select(_ => random.Random.Next(3) > 0)];

    private static string TableOf(bool[][] rows) =>
        "p0,p1,p2\n" + string.Concat(rows.Select(row => string.Join(',', row) + "\n"));

    /// <summary>The same random rows as a table and as a chain of states. Now and then a row has no number.</summary>
    private static (KripkeStructure Recording, KripkeStructure Chain, string Table) Twins(
        Generator random,
        int count,
        bool withChain = true
    )
    {
        (var table, var chain) = (new StringBuilder("p0,p1,p2,n\n"), new StringBuilder("init s0\nprops p0 p1 p2\n"));
        for (int row = 0; row < count; row++)
        {
            bool[] letters = RandomLetters(random);
            int? number = withChain && row > 0 && random.Random.Next(8) == 0 ? null : random.Random.Next(3);
            table.Append($"{string.Join(',', letters)},{number}\n");
            string facts =
                string.Concat(letters.Select((isTrue, index) => isTrue ? $"p{index} " : ""))
                + (number is null ? "" : $"n={number}");
            chain.Append($"s{row} {{{facts}}}{(row + 1 < count ? $" -> s{row + 1}" : "")}\n");
        }

        return (KripkeStructure.Parse(table.ToString()), KripkeStructure.Parse(chain.ToString()), table.ToString());
    }

    private static string Measured(Generator random)
    {
        string Measure() =>
            $"{random.Pick(["", "", "2 * "])}{random.Pick(["sum{n}", "sum{n - 1}", "min{n}", "max{n}", "first{n}", "last{n}", "count{p0}", "len"])}";
        string left = random.Pick([
            Measure(),
            $"{Measure()} - {Measure()}",
            $"{Measure()} + {Measure()} - {Measure()}",
            "avg{n}",
            "count{p1} / len",
        ]);
        return $"({left} {random.Pick(["=", "!=", "<", "<=", ">", ">="])} {random.Pick(["0", "1", "2", "0.5", "4"])})";
    }

    private sealed record Example(
        string Recording,
        string Formula,
        string Semantics,
        string Verdict,
        int? Shortest,
        bool? Whole,
        int[][] Maximal,
        int[][] Minimal
    );
}
