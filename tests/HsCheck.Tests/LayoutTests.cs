using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;
using HsCheck.Engines;
using HsCheck.Models;

namespace HsCheck.Tests;

/// <summary>Each folder of the library uses only folders in the rows above its own.</summary>
public sealed class LayoutTests
{
    private const string Front = "";

    private static readonly string[][] Layers =
    [
        ["Resources"],
        ["Collections"],
        ["Input"],
        ["Circuits"],
        ["Logic", "Diagrams", "Sat"],
        ["Logic.Parsing", "Sat.Proving", "Sentences"],
        ["Sat.Liveness"],
        ["Models"],
        ["Recordings", "Output"],
        ["Models.Symbolic"],
        ["Models.Gates"],
        ["Models.Listed"],
        ["Models.Systems"],
        ["Formats.Common"],
        [
            "Formats.Kripke",
            "Formats.Tlc",
            "Formats.Prism",
            "Formats.Storm",
            "Formats.Aldebaran",
            "Formats.Smv.Syntax",
            "Formats.Recorded",
            "Formats.Aiger",
        ],
        ["Formats.Smv.Flat", "Formats.Objects", "Formats.Tables", "Formats.JsonRows", "Formats.Vcd", "Formats.Verilog"],
        ["Formats.Smv.Encoders", "Formats.Smv.Interpreting"],
        ["Formats.Smv"],
        ["Formats"],
        ["Resolving"],
        ["Signatures"],
        ["Terms"],
        ["Automata"],
        ["Automata.Listed"],
        ["Engines.Weighing"],
        ["Engines"],
        ["Engines.Letters", "Engines.Refining", "Engines.Tableaux"],
        [
            "Engines.Descriptor",
            "Engines.Recursive",
            "Engines.Representative",
            "Engines.Symbolic",
            "Engines.Runs",
            "Engines.Recorded",
            "Engines.Sat",
        ],
        ["Evidence"],
        ["Evidence.Doubts"],
        ["Evidence.Recorded"],
        ["Checking"],
        ["Specs", "Reductions"],
        ["Questions.Monitors"],
        ["Questions"],
        ["Reports"],
        ["Reports.Paths"],
        ["Reports.Text", "Reports.Html", "Reports.Recorded"],
        ["Reports.Checks"],
        ["Reports.Jobs", "Reports.Questions"],
        [Front],
    ];

    private static readonly string Source = Repository.At("src/HsCheck");

    private static readonly string[] Files =
    [
        .. Directory
            .GetFiles(Source, "*.cs", SearchOption.AllDirectories)
            .Where(file => FolderOf(file).Split('.')[0] is not ("obj" or "bin")),
    ];

    [Fact]
    public void FoldersUseEachOtherInOneDirection()
    {
        Architecture library = new ArchLoader().LoadAssembly(typeof(Formula).Assembly).Build();
        var uses = (
            from user in library.Types.Where(IsOurs)
            from used in user.Dependencies.Select(dependency => dependency.Target).Where(IsOurs)
            where FolderOf(user) != FolderOf(used)
            select (User: user, Used: used)
        ).ToList();

        uses.Should().Contain(use => FolderOf(use.User) == "Checking" && FolderOf(use.Used) == "Evidence");
        // The released Formula.Parse is the one way up: a front door on the type that the parser builds.
        uses.Where(use =>
                LayerOf(use.User) <= LayerOf(use.Used) && (use.User.Name, use.Used.Name) is not ("Formula", "FormulaParser")
            )
            .Select(use => $"{use.User.FullName} uses {use.Used.FullName}")
            .Distinct()
            .Should()
            .BeEmpty();
    }

    [Fact]
    public void EachFolderIsANamespaceAndOnlyPublicTypesStandInFront() =>
        Files
            .Where(file =>
            {
                string text = File.ReadAllText(file);
                string expected = text.Contains("\npublic ", StringComparison.Ordinal) ? "HsCheck" : $"HsCheck.{FolderOf(file)}";
                return !text.Contains($"namespace {expected};", StringComparison.Ordinal);
            })
            .Should()
            .BeEmpty();

    [Fact]
    public void EachEngineAnswersWithAnOutcomeFromAFolderOfItsOwn()
    {
        IEnumerable<string> folders = typeof(IEngine)
            .Assembly.GetTypes()
            .Where(type => type.IsAssignableTo(typeof(IEngine)) && !type.IsAbstract)
            .Select(type => type.Namespace!["HsCheck.".Length..])
            .Distinct();

        // Folders in one row cannot use each other.
        folders
            .Should()
            .BeEquivalentTo(Layers.Single(layer => layer.Contains("Engines.Sat")))
            .And.HaveCount(System.Enum.GetValues<Engine>().Length - 1);
    }

    /// <summary>The one exception is what .NET asks of a stream that cannot seek.</summary>
    [Fact]
    public void NoOverrideOnlyThrows() =>
        Files
            .Where(file => Regex.IsMatch(File.ReadAllText(file), @"\b(override|virtual) [^;{}=]*=>\s*throw\b"))
            .Select(Path.GetFileName)
            .Should()
            .Equal("OneWayStream.cs");

    [Fact]
    public void TheCommandSeesOnlyThePublicLibraryAndWritesNoReportItself()
    {
        typeof(Formula)
            .Assembly.GetCustomAttributes<InternalsVisibleToAttribute>()
            .Select(friend => friend.AssemblyName)
            .Should()
            .Equal("HsCheck.Tests");
        IEnumerable<MethodInfo> jobs = new[] { typeof(HsCheck.Source), typeof(Spec), typeof(Batch) }
            .SelectMany(type => type.GetMethods(BindingFlags.Public | BindingFlags.Instance))
            .Where(method => method.GetParameters().Any(parameter => parameter.ParameterType == typeof(CheckOptions)));
        jobs.Should().HaveCountGreaterThan(8).And.OnlyContain(job => job.ReturnType.IsAssignableTo(typeof(Report)));
        Directory
            .GetFiles(Repository.At("src/HsCheck.Cli/Commands"))
            .Where(file => File.ReadAllText(file).Contains("Console.Write", StringComparison.Ordinal))
            .Should()
            .BeEmpty();
    }

    private static bool IsOurs(IType type) =>
        type is not GenericParameter && type.FullName.StartsWith("HsCheck.", StringComparison.Ordinal);

    private static int LayerOf(IType type) => Layers.Index().Single(layer => layer.Item.Contains(FolderOf(type))).Index;

    private static string FolderOf(string file) =>
        Path.GetRelativePath(Source, Path.GetDirectoryName(file)!).Replace(Path.DirectorySeparatorChar, '.').Trim('.');

    /// <summary>A public type's namespace does not tell its folder, but its file does.</summary>
    private static string FolderOf(IType type) =>
        type.FullName.Split('+', '/', '`', '[', '&')[0].Split('.') switch
        {
            [_, var name] => FolderOf(Files.Single(file => Path.GetFileNameWithoutExtension(file) == name)),
            var parts => string.Join('.', parts[1..^1]),
        };
}
