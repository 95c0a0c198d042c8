using System.Text;
using HsCheck.Logic;
using HsCheck.Resources;

namespace HsCheck.Tests.Logic;

/// <summary>What <c>/</c> means depends on the formula and on the types of its names, and is the same on every source.</summary>
public sealed class QuotientTests
{
    public static TheoryData<int> Seeds => Checks.Seeds(4);

    [Theory]
    [InlineData("{x / y < 0.5}", Verdict.Violated, "")]
    [InlineData("{x / y * 4.0 = 3}", Verdict.Holds, "")]
    [InlineData("{x / y = 0}", Verdict.Holds, "")]
    [InlineData("{x / y <= 0}", Verdict.Holds, "division-truncates")]
    [InlineData("{x / y < 1}", Verdict.Holds, "")]
    [InlineData("{x div y <= 0.0}", Verdict.Holds, "")]
    [InlineData("{x / (0 - y) < -0.7}", Verdict.Holds, "")]
    [InlineData("max{x / y} < 0.5", Verdict.Violated, "")]
    [InlineData("max{x / y} <= 0", Verdict.Holds, "division-truncates")]
    public void ThreeInFour(string formula, Verdict verdict, string codes)
    {
        string[] sources =
        [
            "x,y\n3,4\n3,4\n",
            "init s\ns {x=3 y=4} -> s",
            "MODULE main VAR x : 0..7; y : 1..7; ASSIGN init(x) := 3; init(y) := 4; next(x) := x; next(y) := y;",
        ];
        foreach (string source in sources)
        {
            (Check(source, formula) is var result ? (result.Verdict, result.Warnings.Codes()) : default)
                .Should()
                .Be((verdict, codes), source);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void SumsOfQuotientsAreExactAlsoWhereBoundsComeFirst(int seed)
    {
        var random = new Generator(seed);
        for (int round = 0; round < Sweep.Rounds(300); round++)
        {
            (int X, int Y)[] rows =
            [
                .. Enumerable.Range(0, 8).Select(_ => (random.Random.Next(-2, 3), random.Pick([3, -3, 6, 7, 1]))),
            ];
            var table = KripkeStructure.Parse(
                $"{new StringBuilder("x,y\n").AppendJoin('\n', rows.Select(row => $"{row.X},{row.Y}"))}\n"
            );
            (Comparator comparator, int bound) = (random.Pick(Enum.GetValues<Comparator>()), random.Random.Next(-1, 2));
            bool holds = Enumerable.Range(1, 8).All(length =>
                comparator.Holds(rows.Take(length).Sum(row => 42 * row.X / row.Y), 42 * bound) || length < 4
            );
            foreach (Tuning tuning in new[] { Tuning.Default, Thresholds.Frugal })
            {
                Check(table, $"len < 4 | sum{{x / y}} {comparator.Symbol()} {bound}.0", new() { Tuning = tuning })
                    .Verdict.Should()
                    .Be(holds ? Verdict.Holds : Verdict.Violated, "{0} {1} on {2}", comparator, bound, string.Join(' ', rows));
            }
        }
    }
}
