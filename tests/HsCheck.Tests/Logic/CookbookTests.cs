using System.Text.RegularExpressions;
using HsCheck.Resources;

namespace HsCheck.Tests.Logic;

/// <summary>Each comparison that docs/cookbook.md makes between two formulas, on random models.</summary>
public sealed partial class CookbookTests
{
    private static readonly string[] Letters = ["req", "wait", "timeout", "ack", "abort"];

    private static readonly KripkeStructure[] Models = RandomModels();

    public static TheoryData<string, bool, string, string> Claims
    {
        get
        {
            var claims = new TheoryData<string, bool, string, string>();
            foreach (string section in File.ReadAllText(Repository.At("docs/cookbook.md")).Split("```hs").Skip(1))
            {
                foreach (GroupCollection claim in Claim().Matches(section).Select(match => match.Groups))
                {
                    claims.Add(
                        section.Split('\n')[1],
                        section.StartsWith(" linear", StringComparison.Ordinal),
                        claim[1].Value,
                        claim[2].Value
                    );
                }
            }

            claims.Add("first{EG !ack}", false, "Same as", "EG !ack");
            return claims;
        }
    }

    [Theory]
    [MemberData(nameof(Claims))]
    public void TheVerdictsDifferInJustTheWaysThatAreStated(string recipe, bool isLinear, string relation, string other)
    {
        CheckOptions options = isLinear ? new() { Time = Time.Linear, Semantics = Semantics.NonStrict } : new();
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

        bool Holds(KripkeStructure model, Formula formula) =>
            ModelChecker.Check(model, formula, options).Verdict == Verdict.Holds;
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
