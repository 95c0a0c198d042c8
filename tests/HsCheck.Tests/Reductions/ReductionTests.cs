using System.Text;
using HsCheck.Reductions;
using HsCheck.Resources;

namespace HsCheck.Tests.Reductions;

public sealed class ReductionTests
{
    private static readonly Tuning[] Tunings = [Tuning.Default, new() { SeeksShortest = false }, OnLetterDiagrams];

    public static TheoryData<string> SmallQbfs =>
        [
            .. Directory
                .GetFiles(Repository.At("tests/HsCheck.Tests/Corpus/qbf"))
                .Select(file => Path.GetFileName(file))
                .Where(name => name[1] <= '3'),
        ];

    [Fact]
    public void SatAgreesWithBruteForceAndACounterexampleIsAnAssignment()
    {
        var random = new Random(1);
        for (int round = 0; round < Sweep.Rounds(200); round++)
        {
            int variables = round % 20 == 0 ? 18 : random.Next(9);
            int[][] clauses = Clauses(random, variables, variables * 4);
            CheckResult result = Solve(new SatReduction(new Qbf(variables, [], clauses)), Tunings[round % Tunings.Length]);
            bool isSatisfiable = Enumerable.Range(0, 1 << variables).Any(bits => Satisfies(clauses, bits));
            result.Verdict.Should().Be(isSatisfiable ? Verdict.Violated : Verdict.Holds);
            if (result.Counterexample is { Track: var track })
            {
                Satisfies(
                        clauses,
                        Enumerable
                            .Range(1, variables)
                            .Where(x => track.All(state => state.Letters.Contains($"x{x}")))
                            .Sum(x => 1 << (x - 1))
                    )
                    .Should()
                    .BeTrue();
            }
        }
    }

    [Fact]
    public void QbfAgreesWithBruteForce()
    {
        var random = new Random(2);
        for (int round = 0; round < Sweep.Rounds(300); round++)
        {
            int variables = random.Next(14);
            Quantifier[] all =
            [
                .. Enumerable
                    .Range(1, variables)
                    .OrderBy(_ => random.Next())
                    .Select((x, index) => new Quantifier(x, index > 0 && random.Next(3) == 0)),
            ];
            int[][] clauses = Clauses(random, variables, random.Next(1 + (2 * variables)));

            // The first variable is left free, which makes it existential and outermost.
            Solve(
                new QbfReduction(new Qbf(variables, [.. all.Skip(1)], clauses)),
                round % 2 == 0 ? Tuning.Default : OnLetterDiagrams
            )
                .Verdict.Should()
                .Be(IsTrue(0, 0) ? Verdict.Holds : Verdict.Violated);

            bool IsTrue(int index, int bits) =>
                index == all.Length ? Satisfies(clauses, bits)
                : all[index].IsUniversal ? IsTrue(index + 1, bits) && IsTrue(index + 1, bits | (1 << (all[index].Variable - 1)))
                : IsTrue(index + 1, bits) || IsTrue(index + 1, bits | (1 << (all[index].Variable - 1)));
        }
    }

    [Fact]
    public void ClauseLearningAgreesWithBacktrackingAtTheThreshold()
    {
        var random = new Random(3);
        Verdict[] verdicts =
        [
            .. Enumerable
                .Range(0, 12)
                .Select(_ =>
                {
                    int[][] clauses =
                    [
                        .. Enumerable
                            .Range(0, 300)
                            .Select(_ => random.GetItems([.. Enumerable.Range(-70, 141).Where(literal => literal != 0)], 3)),
                    ];
                    var reduction = new SatReduction(new Qbf(70, [], clauses));
                    return Solve(reduction, OnLetterDiagrams)
                        .Verdict.Should()
                        .Be(Solve(reduction, new Tuning { StatesForLetterDiagrams = 0 }).Verdict)
                        .And.Subject!.Value;
                }),
        ];

        verdicts.Distinct().Should().HaveCount(2);
    }

    // Every choice of the 40 universal variables needs an answer of its own, so no search of them one by one ends.
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void DiagramsDecideAChainOfParities(bool isSolvable)
    {
        const int Inputs = 40;
        int[][] clauses =
        [
            [-(Inputs + 1)],
            [isSolvable ? -(Inputs + 1) : (2 * Inputs) + 1],
            .. from link in Enumerable.Range(1, Inputs)
            from signs in new int[][] { [-1, -1, -1], [1, 1, -1], [1, -1, 1], [-1, 1, 1] }
            select new[] { signs[0] * link, signs[1] * (Inputs + link), signs[2] * (Inputs + link + 1) },
        ];
        Quantifier[] prefix =
        [
            .. Enumerable
                .Range(1, Inputs)
                .SelectMany(link =>
                    new[] { new Quantifier(link, IsUniversal: true), new Quantifier(Inputs + link + 1, IsUniversal: false) }
                ),
        ];

        Solve(new QbfReduction(new Qbf((2 * Inputs) + 1, prefix, clauses)))
            .Verdict.Should()
            .Be(isSolvable ? Verdict.Holds : Verdict.Violated);
    }

    [Theory]
    [MemberData(nameof(SmallQbfs))]
    public void CorpusQbfsHaveTheirKnownAnswers(string name)
    {
        CheckResult result = Solve(
            new QbfReduction(Read(File.ReadAllText(Repository.At($"tests/HsCheck.Tests/Corpus/qbf/{name}"))))
        );
        (result.Verdict, result.Engine)
            .Should()
            .Be((name.Contains("true", StringComparison.Ordinal) ? Verdict.Holds : Verdict.Violated, Engine.Recursive));
    }

    [Fact]
    public void ReadsFilesAsTheyAreFound()
    {
        Qbf instance = Read("c a comment\np  cnf 5  4 \na 2 0\n 1 -2\n3 0 -1 0\nc another\n0\n2 0\n%\n0\n");
        instance
            .Clauses.Should()
            .BeEquivalentTo(new int[][] { [1, -2, 3], [-1], [], [2] }, options => options.WithStrictOrdering());
        instance.ClosedPrefix().Should().Equal(new Quantifier(1, false), new Quantifier(3, false), new Quantifier(2, true));
    }

    [Theory]
    [InlineData("1 2 0\n", "header")]
    [InlineData("p cnf 2 2\n1 0\n", "truncated")]
    [InlineData("p cnf 2 1\n1 2", "truncated")]
    [InlineData("p cnf 2 1\n3 0\n", "declares 2 variables")]
    [InlineData("p cnf 2000000000 1\n1 0\n", "limit of 5000 variables")]
    [InlineData("p cnf 1 1\ne 1 0\na 1 0\n1 0\n", "quantified twice")]
    [InlineData("p cnf 1 1\n1 0\ne 1 0\n", "before the clauses")]
    public void BrokenFilesNameTheCause(string text, string cause) => ErrorOf(() => Read(text)).Cause.Should().Contain(cause);

    private static Qbf Read(string text) =>
        DimacsReader.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "f", allowsQuantifiers: true, new Budget());

    private static int[][] Clauses(Random random, int variables, int count) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ =>
                    Enumerable
                        .Range(0, random.Next(300) == 0 ? 0 : random.Next(2, 5))
                        .Select(_ => random.Next(1, variables + 1) * (random.Next(2) == 0 ? 1 : -1))
                        .ToArray()
                ),
        ];

    private static bool Satisfies(int[][] clauses, int bits) =>
        clauses.All(clause => clause.Any(literal => ((bits >> (Math.Abs(literal) - 1)) & 1) == 1 == literal > 0));

    private static CheckResult Solve(Reduction reduction, Tuning? tuning = null)
    {
        using StringWriter model = new(),
            spec = new();
        reduction.WriteModel(model);
        reduction.WriteSpec(spec);
        return ModelChecker.Check(
            KripkeStructure.Parse(model.ToString()),
            ReadSpec("r.hsl", spec.ToString()).Checks.Single().Formula,
            new CheckOptions { Tuning = tuning ?? Tuning.Default }
        );
    }
}
