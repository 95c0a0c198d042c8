using System.Text.RegularExpressions;

namespace HsCheck.Cli.Tests;

/// <summary>What the docs show is what the product does.</summary>
public sealed partial class DocumentationTests
{
    private static IEnumerable<string> Pages =>
        Directory.GetFiles(Repository.At("docs"), "*.md").Append(Repository.At("README.md"));

    [LinuxFact]
    public void EveryTranscriptIsReal() => AssertReal("console");

    [ToolFact("yosys", "bash")]
    public void EveryTranscriptOfVerilogIsReal() => AssertReal("console verilog");

    private static void AssertReal(string language)
    {
        string[] transcripts =
        [
            .. Pages.SelectMany(page => Blocks(page, language)).SelectMany(block => ("\n" + block).Split("\n$ ").Skip(1)),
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

    [Fact]
    public void TheRecipesAreThePassingChecksOfTheCookbookSample()
    {
        Ran ran = Run("samples/cookbook.hsl", "--format", "json");
        ran.ExitCode.Should().Be(0);
        Blocks(Repository.At("docs/cookbook.md"), "hs").Should().Equal(ran.Field("formula"));
    }

    [Fact]
    public void TheLibraryExamplesAreLinesOfTestsThatRun()
    {
        string[] sources =
        [
            .. Directory
                .GetDirectories(Repository.At("samples/dotnet"))
                .SelectMany(project => Directory.GetFiles(project, "*.cs")),
            Repository.At("tests/HsCheck.Cli.Tests/LibraryTests.cs"),
        ];
        Blocks(Repository.At("docs/library.md"), "csharp")
            .SelectMany(block => block.Split('\n', StringSplitOptions.TrimEntries))
            .Should()
            .NotBeEmpty()
            .And.BeSubsetOf(sources.SelectMany(File.ReadLines).Select(line => line.Trim()));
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
