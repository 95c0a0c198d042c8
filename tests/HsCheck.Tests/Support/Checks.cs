using System.Text;
using System.Text.Json;
using HsCheck.Checking;
using HsCheck.Formats;
using HsCheck.Models;
using HsCheck.Models.Listed;
using HsCheck.Models.Systems;
using HsCheck.Resolving;
using HsCheck.Resources;
using HsCheck.Specs;

namespace HsCheck.Tests.Support;

internal static class Checks
{
    public static KripkeStructure Scheduler => KripkeStructure.Load(Repository.At("samples/scheduler.kripke"));

    public static CheckResult Check(KripkeStructure model, string formula, CheckOptions? options = null) =>
        ModelChecker.Check(model, Formula.Parse(formula), options);

    public static CheckResult Check(string model, string formula, CheckOptions? options = null) =>
        Check(KripkeStructure.Parse(model), formula, options);

    /// <summary>The work of a check, which must hold.</summary>
    public static long StepsToHold(string model, string formula, params Formula[] fairness)
    {
        CheckResult result = Check(model, formula, new CheckOptions { Fairness = fairness, IncludesStatistics = true });
        result.Verdict.Should().Be(Verdict.Holds);
        return result.Statistics!.Steps;
    }

    public static Engine[] EnginesFor(Formula formula) =>
        [
            .. new[] { Engine.Descriptor, Engine.Recursive, Engine.Representative, Engine.Symbolic }.Where(engine =>
                Takes(engine, formula)
            ),
        ];

    public static bool Takes(Engine engine, Formula formula) =>
        Plan.Obstacle(engine, Property.Unresolved(formula, Time.Branching)) is null;

    public static SpecFile ReadSpec(string file, string text, IReadOnlyDictionary<string, long>? constants = null) =>
        new SpecReader(file, text, new CheckOptions { Constants = constants ?? new Dictionary<string, long>() }.Bindings).Read(
            new Budget()
        );

    public static Model AsModel(this KripkeStructure model) => (Model)model.Model;

    public static InputException ErrorOf(Func<object> action) => action.Should().Throw<InputException>().Which;

    public static string Text(this IEnumerable<State> track) => string.Join(' ', track);

    public static int[] Numbers(this IEnumerable<State> track) => [.. track.Select(state => state.Number)];

    public static ListedModel Listed(this KripkeStructure model) => (ListedModel)model.Model;

    public static string NameOf(this KripkeStructure model, int state) => model.Listed().StateNames[state];

    public static List<Fact> FactsOf(this KripkeStructure model, int state) =>
        [
            .. model
                .Listed()
                .Labelling.FactsOf(model.Listed().LabelOfState[state])
                .ToArray()
                .Select(fact => model.Listed().Labelling[fact]),
        ];

    public static string AsKripke(this KripkeStructure model) => model.Model.AsKripke();

    /// <summary>The model as its file has it, or as a check under a policy sees it.</summary>
    public static string AsKripke(this Subject model, DeadlockPolicy? policy = null)
    {
        ListedStructure structure = model.Use(
            () => new Budget(),
            budget => ((Model)model).OpenListed(policy ?? DeadlockPolicy.Keep, budget)
        );
        using var text = new StringWriter();
        ModelWriter.WriteKripke(structure with { Policy = policy ?? DeadlockPolicy.Error }, text);
        return text.ToString();
    }

    /// <summary>The cases of a corpus file, which has so many.</summary>
    public static T[] Corpus<T>(string file, int count)
    {
        string[] lines = File.ReadAllLines(Repository.At($"tests/HsCheck.Tests/Corpus/{file}.jsonl"));
        lines.Should().HaveCount(count);
        return Array.ConvertAll(lines, line => JsonSerializer.Deserialize<T>(line, JsonSerializerOptions.Web)!);
    }

    public static KripkeStructure Read(string text, Tuning tuning) =>
        new(ModelLoader.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "<model>", new Budget { Tuning = tuning }));

    public static string Codes(this IEnumerable<Warning> warnings) => string.Join(' ', warnings.Select(warning => warning.Code));

    public static TheoryData<int> Seeds(int count) => [.. Enumerable.Range(1, Sweep.Seeds(count))];

    /// <summary>Fails with the first few cases that are wrong, or that throw.</summary>
    public static void Mismatches<T>(T[] lines, Func<T, bool> isRight) =>
        string.Join("\n\n", lines.Select(line => FaultOf(line, isRight)).OfType<string>().Take(4)).Should().BeEmpty();

    private static string? FaultOf<T>(T line, Func<T, bool> isRight)
    {
        try
        {
            return isRight(line) ? null : $"{line}";
        }
        catch (Exception fault)
        {
            return $"{line}: {fault}";
        }
    }
}
