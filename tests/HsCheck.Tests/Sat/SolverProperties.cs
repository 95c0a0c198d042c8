using HsCheck.Resources;
using HsCheck.Sat;

namespace HsCheck.Tests.Sat;

/// <summary>The solver against trying every assignment.</summary>
public sealed class SolverProperties
{
    private const int Variables = 10;
    private static readonly int FirstLiteral = new Solver(new Budget()).NewLiteral();

    public static TheoryData<int> Seeds => Checks.Seeds(4);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void AnswersModelsCoresAndPreferencesAreRightAsClausesAreAdded(int seed)
    {
        var random = new Random(seed);
        int refuted = 0;
        for (int round = 0; round < 60; round++)
        {
            var solver = new Solver(new Budget());
            int[] positive = [.. Enumerable.Range(0, Variables).Select(_ => solver.NewLiteral())];
            List<int> models = [.. Enumerable.Range(0, 1 << Variables)];
            for (int step = 0; step < 45; step++)
            {
                int[] clause = Literals(step % 15 == 14 ? 1 : 3),
                    assumptions = Literals(random.Next(4));
                int[] preferences = [.. positive.Select(literal => literal + random.Next(2))];
                solver.Add(clause);
                models.RemoveAll(model => !clause.Any(literal => Has(model, literal)));
                int[] once = Literals(random.Next(1, 4));
                (solver.Solve(assumptions, clause: once) == Satisfiability.Satisfiable)
                    .Should()
                    .Be(Satisfying(assumptions).Any(model => once.Any(literal => Has(model, literal))));
                int[] possible = Satisfying(assumptions);

                bool isSatisfiable = solver.Solve(assumptions, preferences) == Satisfiability.Satisfiable;
                isSatisfiable.Should().Be(possible.Length > 0);
                if (isSatisfiable)
                {
                    int best = preferences.Aggregate(possible, Preferring).Single();
                    positive.Select(solver.IsTrue).Should().Equal(positive.Select(literal => Has(best, literal)));
                    continue;
                }

                refuted++;
                solver.Core.ToArray().Except(assumptions).Should().BeEmpty();
                Satisfying([.. solver.Core]).Should().BeEmpty();
            }

            int[] Satisfying(int[] literals) => [.. models.Where(model => literals.All(literal => Has(model, literal)))];
        }

        refuted.Should().BeInRange(300, 2_400);

        int[] Literals(int count) => [.. Enumerable.Range(0, count).Select(_ => FirstLiteral + random.Next(2 * Variables))];

        static int[] Preferring(int[] models, int literal) =>
            Array.FindAll(models, model => Has(model, literal)) is [_, ..] some ? some : models;
    }

    [Theory]
    [InlineData(8, Satisfiability.Unsatisfiable)]
    [InlineData(9, Satisfiability.Satisfiable)]
    internal void NinePigeonsNeedNineHolesWhichTakesRestartsAndForgetting(int holes, Satisfiability expected)
    {
        var solver = new Solver(new Budget());
        int[][] sits =
        [
            .. Enumerable.Range(0, 9).Select(_ => Enumerable.Range(0, holes).Select(_ => solver.NewLiteral()).ToArray()),
        ];
        foreach ((int pigeon, int[] places) in sits.Index())
        {
            solver.Add(places);
            foreach ((int own, int other) in sits[..pigeon].SelectMany(earlier => places.Zip(earlier)))
                solver.Add(own ^ 1, other ^ 1);
        }

        solver.Solve(conflicts: 0).Should().Be(Satisfiability.Unknown);
        solver.Solve().Should().Be(expected);
    }

    private static bool Has(int model, int literal) => ((model >> ((literal - FirstLiteral) >> 1)) & 1) != (literal & 1);
}
