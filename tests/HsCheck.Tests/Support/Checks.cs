using HsCheck.Formats;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resources;

namespace HsCheck.Tests.Support;

internal static class Checks
{
    /// <summary>No cache, no tables, and automata even on the shortest tracks.</summary>
    public static readonly Tuning Frugal = new()
    {
        CacheShare = 0,
        TableEffort = 0,
        ShortTrack = 0,
    };

    /// <summary>Every threshold at the end that only huge inputs reach.</summary>
    public static readonly Tuning AsIfHuge = new()
    {
        FewLetters = 0,
        ManyLetters = 0,
        Remembered = 1,
        ProspectBytes = 0,
        FirstAllowance = 16,
        DeterministicGrowth = 0,
        AlwaysDeterministic = 0,
        DenseColours = 0,
        KeptTrail = 0,
        LongestFlattened = 0,
    };

    /// <summary>Every threshold at the end where work is done early, and kept.</summary>
    public static readonly Tuning Eager = new()
    {
        FewLetters = 1,
        FewSearches = 0,
        MissesBeforeWidening = 0,
        WorthwhileSteps = 0,
        WorthwhileStepsAmongManyLetters = 0,
        BoxedGuess = 0,
        SecondShare = 1,
        QuickTry = 1,
        DeterministicGrowth = 100,
    };

    public static KripkeStructure Scheduler => KripkeStructure.Load(Repository.At("samples/scheduler.kripke"));

    public static CheckResult Check(KripkeStructure model, string formula, CheckOptions? options = null) =>
        ModelChecker.Check(model, Formula.Parse(formula), options);

    public static CheckResult Check(string model, string formula, CheckOptions? options = null) =>
        Check(KripkeStructure.Parse(model), formula, options);

    public static Engine[] EnginesFor(Formula formula) =>
        [
            .. new[] { Engine.Descriptor, Engine.Recursive, Engine.Representative }.Where(engine =>
                Fragment.Obstacle(engine, formula) is null
            ),
        ];

    public static InputException ErrorOf(Func<object> action) => action.Should().Throw<InputException>().Which;

    public static string Text(this IEnumerable<State> track) => string.Join(' ', track);

    public static int[] Numbers(this IEnumerable<State> track) => [.. track.Select(state => state.Number)];

    public static ListedModel Listed(this KripkeStructure model) => model.Model;

    public static string AsKripke(this KripkeStructure model) => model.Listed().AsKripke();

    public static string AsKripke(this ListedModel model)
    {
        using var text = new StringWriter();
        ModelWriter.WriteKripke(model, text);
        return text.ToString();
    }

    public static TheoryData<int> Seeds(int count) => [.. Enumerable.Range(1, count)];
}
