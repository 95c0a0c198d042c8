using System.Text.RegularExpressions;
using HsCheck.Logic;
using HsCheck.Resources;

namespace HsCheck.Tests.Logic;

/// <summary>Each comparison that docs/cookbook.md makes between two formulas: on random models, and proved where no choice matters.</summary>
public sealed partial class CookbookTests
{
    private static readonly string[] Letters = ["req", "wait", "timeout", "ack", "abort"];

    private static readonly KripkeStructure[] Models = RandomModels();

    public static TheoryData<string, string, string> Claims
    {
        get
        {
            var claims = new TheoryData<string, string, string>();
            foreach (string section in File.ReadAllText(Repository.At("docs/cookbook.md")).Split("```hs").Skip(1))
            {
                foreach (GroupCollection claim in Claim().Matches(section).Select(match => match.Groups))
                {
                    claims.Add(section.Split('\n')[1], claim[1].Value, claim[2].Value);
                }
            }

            return claims;
        }
    }

    [Theory]
    [MemberData(nameof(Claims))]
    public void TheVerdictsDifferInJustTheWaysThatAreStated(string recipe, string relation, string other)
    {
        (Formula one, Formula two) = (Formula.Parse(recipe), Formula.Parse(other));

        HashSet<(bool, bool)> seen = DeepStack.Run(() =>
            Models.Select(model => (Holds(model, one), Holds(model, two))).ToHashSet()
        );

        seen.Should().Contain((true, true)).And.Contain((false, false));
        (seen.Contains((true, false)), seen.Contains((false, true)))
            .Should()
            .Be(
                relation switch
                {
                    "Same as" => (false, false),
                    "Weaker than" => (true, false),
                    "Stronger than" => (false, true),
                    "Independent of" => (true, true),
                    _ => throw new ArgumentException($"the cookbook has an unknown comparison, '{relation}'"),
                }
            );

        bool Holds(KripkeStructure model, Formula formula) => ModelChecker.Check(model, formula).Verdict == Verdict.Holds;
    }

    [Fact]
    public void CompareProvesEachClaimThatNeedsNoBranching()
    {
        (string Recipe, string Relation, string Other)[] linear =
        [
            .. from claim in Claims
            let texts = claim.Cast<string>().ToArray()
            where
                new[] { texts[0], texts[2] }
                    .Select(Formula.Parse)
                    .All(each => !each.HasCtl && each.FirstOver(~RelationSet.Parts) is null)
            select (texts[0], texts[1], texts[2]),
        ];
        linear.Should().HaveCount(13);
        Mismatches(linear, claim =>
            claim.Relation.StartsWith(
                $"{Requirements.Compare(claim.Recipe, claim.Other, new CheckOptions { Semantics = Semantics.Strict }).Relation} ",
                StringComparison.Ordinal
            )
        );
    }

    [Theory]
    [InlineData("Handshake", "valid,ready,data", "0,1,0,7 1,1,1,7 2,1,0,8", "0,1,0,7 1,1,1,8")]
    [InlineData("Watchdog", "kick", "0,1 0.1,0 2,1 2.1,0 3,0", "0,1 0.1,0 2.2,1 3,0")]
    [InlineData("Debounce", "raw,out", "0,0,0 1,1,0 1.02,1,1", "0,0,0 1,1,0 1.01,0,0 1.015,1,0 1.02,1,1")]
    [InlineData("Settling", "step,error", "0,1,9 1,0,-4 3,0,-2", "0,1,9 1,0,-4 3.5,0,-2")]
    [InlineData("and then stays", "step,error", "0,0,1 1,0,-2 2,1,9", "0,0,1 1,0,-3 2,1,9")]
    [InlineData("Rate limit", "request", "0,1 0.1,1 0.2,1 1,1", "0,1 0.1,1 0.2,1 0.9,1")]
    [InlineData("Percentile", "latency", "0,1 1,1 1,1 1,1 1,1 1,1 1,1 1,1 1,1 1,1 1,900 60,1", "0,1 1,900 2,1 60,1")]
    [InlineData(
        "Matched",
        "id,kind",
        "0,a,request 1,b,request 4,b,answer 5,a,answer",
        "0,a,request 1,b,request 4,b,answer 9,b,other"
    )]
    public void ARecipeTellsGoodRowsFromBad(string title, string columns, string good, string bad)
    {
        string[] recipes = [.. File.ReadLines(Repository.At("docs/cookbook.md")).Where(line => line.StartsWith('|')).Skip(2)];
        int place = Array.FindIndex(recipes, line => line.StartsWith($"| {title}", StringComparison.Ordinal));
        var options = new CheckOptions { Rows = place < 5 ? RowKind.Signals : RowKind.Events, Case = place == 7 ? "id" : null };
        new[] { good, bad }
            .Select(rows =>
                Check($"time (s),{columns}\n{rows.Replace(' ', '\n')}\n", recipes[place].Split('`')[^2], options).Verdict
            )
            .Should()
            .Equal(Verdict.Holds, Verdict.Violated);
    }

    private static KripkeStructure[] RandomModels()
    {
        var generator = new Generator(1, Letters.Length);
        return
        [
            .. Enumerable
                .Range(0, 600)
                .Select(round => generator.Model(round % 3 == 0 ? 9 : 4, 2, generator.Pick([0.15, 0.3, 0.5])))
                .Concat(Enumerable.Range(0, 100).Select(_ => Ring(generator.Random)))
                .Select(text =>
                    KripkeStructure.Parse(
                        Letters
                            .Index()
                            .Aggregate(text, (renamed, letter) =>
                                renamed.Replace($"p{letter.Index}", letter.Item, StringComparison.Ordinal)
                            )
                    )
                ),
        ];
    }

    /// <summary>Long waits are rare in a random graph. Here each letter labels one state of a ring.</summary>
    private static string Ring(Random random)
    {
        int size = random.Next(2, 14);
        ILookup<int, string> labels = Enumerable
            .Range(0, Letters.Length)
            .ToLookup(_ => random.Next(size), letter => $"p{letter}");
        return "init 0\n"
            + string.Concat(
                Enumerable
                    .Range(0, size)
                    .Select(state => $"{state} {{{string.Join(' ', labels[state])}}} -> {(state + 1) % size}\n")
            );
    }

    [GeneratedRegex(@"^- ([^`]*) `([^`]*)`", RegexOptions.Multiline)]
    private static partial Regex Claim();
}
