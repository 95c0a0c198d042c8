using System.Text;
using HsCheck.Checking;
using HsCheck.Formats.Recorded;
using HsCheck.Input;
using HsCheck.Models;
using HsCheck.Resolving;

namespace HsCheck.Tests.Evidence;

/// <summary>A warning is about the formula and the model, so no engine and no form of the model may change it.</summary>
public sealed class SameWarningsTests
{
    // These speak of the end of a chain, of what only a recording has, or of a number that a log happens to lack.
    private static readonly string[] OfOneForm =
    [
        "deadlocks-kept",
        "open-at-end",
        "row-outlasts-bound",
        "missing-values",
        "unknown-value",
    ];

    public static TheoryData<int> Seeds => Checks.Seeds(4);

    [Theory]
    [InlineData("universal")]
    [InlineData("neighbourhood-and-extensions")]
    [InlineData("full")]
    [InlineData("non-strict")]
    [InlineData("extended")]
    [InlineData("chop")]
    [InlineData("ctl-inside")]
    [InlineData("dead-ends")]
    [InlineData("measures")]
    [InlineData("balances")]
    [InlineData("ctl")]
    [InlineData("ltl")]
    [InlineData("sofar")]
    [InlineData("linear-past")]
    [InlineData("linear")]
    public void EveryEngineWarnsAlikeOnACorpus(string file)
    {
        foreach (Case line in Sweep.Part(Corpus<Case>(file, 300)))
        {
            var options = new CheckOptions
            {
                Semantics = Spellings.Find<Semantics>(line.Semantics)!.Value,
                Time = Spellings.Find<Time>(line.Time ?? "branching")!.Value,
                Deadlocks = DeadlockPolicy.Keep,
                Fairness = Array.ConvertAll(line.Fairness ?? [], Formula.ParseState),
            };
            RequireAlike(KripkeStructure.Parse(line.Model), Formula.Parse(line.Formula), options, line.Model);
        }
    }

    [Fact]
    public void EveryEngineAndEveryWinnerWarnsAlikeOnPrograms()
    {
        foreach (Case line in Sweep.Part(Corpus<Case>("smv", 400)))
        {
            (var model, var raced) = (KripkeStructure.Parse(line.Model), KripkeStructure.Parse(line.Model));
            foreach ((int index, ModelProperty property) in model.Properties.Index())
            {
                var atOnce = new CheckOptions { Tuning = new() { HeadStart = 0 }, TakesTurns = index % 2 == 0 };
                CodesOf(ModelChecker.Check(raced, raced.Properties[index].Formula!, atOnce))
                    .Should()
                    .Be(
                        RequireAlike(model, property.Formula!, new(), line.Model),
                        "{0} is raced on\n{1}",
                        property.Name,
                        line.Model
                    );
            }
        }
    }

    [Fact]
    public void TheRecordingsOfTheCorpusWarnAsTheirChainsDo()
    {
        foreach (Case line in Corpus<Case>("recordings", 300))
        {
            // A chain has no times.
            if (!line.Formula.Contains("duration") && !line.Formula.Contains("integral") && !line.Formula.Contains("avg"))
                RequireAsOnChain(line.Recording!, line.Formula, Spellings.Find<Semantics>(line.Semantics)!.Value);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void SoDoShortRecordingsWhereMuchIsNeverTrue(int seed)
    {
        (var random, var seen) = (new Generator(seed), new HashSet<string>());
        for (int round = 0; round < 600; round++)
        {
            var table = new StringBuilder("p0,p1,p2,n\n");
            for (int rows = random.Random.Next(2, 6); rows > 0; rows--)
            {
                table
                    .AppendJoin(',', Enumerable.Range(0, 3).Select(_ => random.Random.Next(2) == 0))
                    .Append(random.Pick([",0\n", ",1\n", ",2\n"]));
            }

            (string one, string other) = (random.AnyFormula(1), random.AnyFormula(1));
            string formula = random.Pick([
                $"always(({one}) -> ({other}))",
                $"always !(({one}) ; ({other}))",
                $"[E]({one})",
                $"always !({random.Letter()} ; {random.Letter()})",
                $"[D]!(({one}) & ({other}))",
            ]);
            seen.UnionWith(RequireAsOnChain($"{table}", formula, random.Semantics()).Split(' '));
        }

        seen.Should().Contain(["letter-never-holds", "sides-never-meet", "first-state-skipped"]);
    }

    private static string CodesOf(CheckResult result) =>
        string.Join(' ', result.Warnings.Select(warning => warning.Code).Distinct().Order());

    private static string RequireAlike(KripkeStructure model, Formula formula, CheckOptions options, string text)
    {
        string expected = CodesOf(ModelChecker.Check(model, formula, options));
        var property = Property.Unresolved(formula, options.Time);
        foreach (
            Engine engine in Enum.GetValues<Engine>()
                .Where(engine => engine != Engine.Auto && Plan.Obstacle(engine, property) is null)
        )
        {
            // The SAT engine decides no balance.
            CheckResult result = ModelChecker.Check(model, formula, options with { Engine = engine });
            if (result is not { Engine: Engine.Sat, Verdict: Verdict.Unknown })
                CodesOf(result).Should().Be(expected, "{0} is checked by {1} on\n{2}", formula, engine, text);
        }

        return expected;
    }

    private static string RequireAsOnChain(string table, string formula, Semantics semantics)
    {
        var recording = KripkeStructure.Parse(table);
        var chain = new KripkeStructure(RecordingCases.AsChain((RecordingFile)recording.Model, new CheckOptions()));
        string[] codes = Array.ConvertAll([recording, chain], source =>
            string.Join(
                ' ',
                CodesOf(Check(source, formula, new() { Semantics = semantics }))
                    .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                    .Except(OfOneForm)
            )
        );
        codes[0].Should().Be(codes[1], "{0} is checked, {1}, on\n{2}", formula, semantics, table);
        return codes[0];
    }

    private sealed record Case(
        string Model,
        string? Recording,
        string Formula,
        string Semantics,
        string? Time,
        string[]? Fairness
    );
}
