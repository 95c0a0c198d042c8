using HsCheck.Engines;
using HsCheck.Logic;
using HsCheck.Models.Formats;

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

    public static string AsKripke(this KripkeStructure model)
    {
        using var text = new StringWriter();
        ModelWriter.WriteKripke(model, text);
        return text.ToString();
    }

    public static TheoryData<int> Seeds(int count) => [.. Enumerable.Range(1, count)];
}
