using System.Text.RegularExpressions;

namespace HsCheck.Cli.Tests;

/// <summary>What the docs show is what the product does.</summary>
public sealed partial class DocumentationTests
{
    private static IEnumerable<string> Pages =>
        Directory.GetFiles(Repository.At("docs"), "*.md").Append(Repository.At("README.md"));

    [LinuxFact]
    public void EveryTranscriptIsReal()
    {
        string[] transcripts =
        [
            .. Pages.SelectMany(page => Blocks(page, "console")).SelectMany(block => ("\n" + block).Split("\n$ ").Skip(1)),
        ];
        transcripts.Should().NotBeEmpty();
        using var scratch = new Scratch();
        foreach (string[] parts in transcripts.Select(transcript => transcript.Split('\n', 2)))
        {
            Shell($"export TMPDIR={scratch.Root}; exec 2>&1; {parts[0]}")
                .Output.TrimEnd()
                .Should()
                .Be(parts[1].TrimEnd(), "of $ {0}", parts[0]);
        }
    }

    [Theory]
    [InlineData("cookbook", "hs")]
    [InlineData("cookbook-linear", "hs linear")]
    public void TheRecipesAreThePassingChecksOfTheCookbookSample(string sample, string language)
    {
        Ran ran = Run($"samples/{sample}.hsl", "--format", "json");
        ran.ExitCode.Should().Be(0);
        Blocks(Repository.At("docs/cookbook.md"), language).Should().Equal(ran.Field("formula"));
    }

    [Fact]
    public void TheLibraryExampleRuns()
    {
        string path = Repository.At(Scheduler);
        KripkeStructure model = KripkeStructure.Load(path);
        Formula formula = Formula.Parse("always {!(e0 & e1)}");
        CheckResult result = ModelChecker.Check(model, formula);
        result.Counterexample!.Track.Select(state => state.Name).Should().Equal("w0", "w1", "w3", "w8");
        string source = File.ReadAllText(Repository.At("tests/HsCheck.Cli.Tests/DocumentationTests.cs"));
        source.Should().ContainAll(Blocks(Repository.At("docs/library.md"), "csharp").Single().Split('\n'));
    }

    [Fact]
    public void EveryLinkLeadsToAFile() =>
        Pages
            .SelectMany(page =>
                Link()
                    .Matches(File.ReadAllText(page))
                    .Select(link => Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value))
            )
            .Should()
            .OnlyContain(target => Path.Exists(target));

    private static IEnumerable<string> Blocks(string page, string language) =>
        File.ReadAllText(page).Split($"```{language}\n").Skip(1).Select(rest => rest.Split("\n```")[0]);

    [GeneratedRegex(@"\]\(([\w./-]+)(#[\w-]+)?\)")]
    private static partial Regex Link();
}
