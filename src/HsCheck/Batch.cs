using System.Collections.Immutable;
using HsCheck.Checking;
using HsCheck.Formats;
using HsCheck.Formats.Verilog;
using HsCheck.Input;
using HsCheck.Models;
using HsCheck.Reports.Checks;
using HsCheck.Resources;
using HsCheck.Specs;

namespace HsCheck;

/// <summary>
/// Checks as the command takes them: by the paths of models and specs. An error fails only the checks that it affects.
/// </summary>
public sealed record Batch
{
    private readonly ReportKind _kind;
    private readonly string? _model;
    private readonly Func<Planner, IEnumerable<PlannedCheck>> _plan;

    internal Batch(ReportKind kind, string? model, Func<Planner, IEnumerable<PlannedCheck>> plan) =>
        (_kind, _model, _plan) = (kind, model, plan);

    /// <summary>The names of the checks to run, with <c>*</c> as a wildcard. By default, all.</summary>
    public IReadOnlyList<string> Only { get; init; } = [];

    /// <summary>Which of so many equal shares of the checks to run, from 1.</summary>
    public (int Index, int Count) Shard { get; init; } = (1, 1);

    /// <summary>A source that is open already, and stands for the path that is its name.</summary>
    public Source? Given { get; init; }

    internal Func<Subject, Formula, CheckOptions, List<CheckResult>> Answer { get; init; } = FormulaCheck.Check;

    private int Jobs { get; init; } = 1;

    /// <summary>For the first file of a design, the others.</summary>
    private ImmutableDictionary<string, string[]> Sources { get; init; } = [];

    /// <summary>
    /// Some models or recordings, and then formulas or <c>.hsl</c> files. Or specs alone, or models alone for their own
    /// properties.
    /// </summary>
    /// <exception cref="InputException">They are none of those.</exception>
    public static Batch Of(params string[] inputs)
    {
        if (inputs is not [var first, .. var others])
            throw Usage("expected a model and a formula, as in: hscheck model.kripke '[A](r0 -> <A>e0)'");

        // Verilog files in a row are one design.
        int design = Array.FindIndex(inputs, IsSource);
        while (design >= 0 && design + 1 < inputs.Length && !IsSource(inputs[design + 1]))
            design = Array.FindIndex(inputs, design + 1, IsSource);
        if (design >= 0 && inputs[(design + 1)..].TakeWhile(IsSource).ToArray() is [_, ..] sources)
        {
            Batch rest = Of([.. inputs[..(design + 1)], .. inputs[(design + 1 + sources.Length)..]]);
            return rest with { Sources = rest.Sources.SetItem(inputs[design], sources) };
        }

        RequireOrder(first, others);
        if (SystemPath.IsDirectory(first))
            throw new InputException($"'{first}' is a directory; to check the specs below it, run: hscheck batch {first}");
        if (SpecFile.IsSpecPath(first))
        {
            return others.All(SpecFile.IsSpecPath)
                ? Checks(null, planner => ChecksOf(inputs, planner))
                : throw Usage("a formula needs a model before it");
        }

        if (
            others is []
                ? ModelLoader.MayHaveProperties(first)
                : inputs.All(each => ModelLoader.HasOwnProperties(each) && SystemPath.IsFile(each))
        )
        {
            return Checks(null, planner => inputs.Select(planner.ForProperties));
        }

        string[] models = [first, .. others.TakeWhile(each => ModelLoader.IsModelPath(each) && SystemPath.IsFile(each))];
        if (models.Length == inputs.Length)
        {
            throw Usage(
                $"expected a formula or a .hsl file after the {(others is [] ? $"model {Names.Cite(first)}" : "models")}"
            );
        }

        return Checks(first, planner =>
            models.Length > 1 ? OnEach(ChecksOf(inputs[models.Length..], planner)) : ChecksOf(others, planner)
        );

        // A formula may end in .v too.
        static bool IsSource(string input) => VerilogReader.IsNamed(input) && SystemPath.Exists(input);

        IEnumerable<PlannedCheck> OnEach(PlannedCheck[] checks) =>
            models.SelectMany(model => checks.Select(check => check with { Model = model, IsOneOfMany = true }));
    }

    /// <summary>Every <c>.hsl</c> file below some directories.</summary>
    /// <param name="paths">The directories, or single <c>.hsl</c> and <c>.smv</c> files.</param>
    /// <param name="includesSmv">Whether to check the own properties of every <c>.smv</c> file too.</param>
    /// <param name="model">One model for every spec.</param>
    /// <param name="jobs">How many checks run at once; by default, one for each core.</param>
    public static Batch Below(IEnumerable<string> paths, bool includesSmv = false, string? model = null, int? jobs = null)
    {
        int threads = jobs ?? Environment.ProcessorCount;
        return new Batch(ReportKind.Batch, model, Plan) { Jobs = threads };

        IEnumerable<PlannedCheck> Plan(Planner planner) =>
            Planner.WithoutParts([
                .. Runner.Map(Planner.FindSpecs(paths, includesSmv), threads, planner.ForFile).SelectMany(checks => checks),
            ]);
    }

    /// <summary>Runs the checks.</summary>
    /// <exception cref="InputException">An option is wrong, or there is nothing to check.</exception>
    public Report Check(CheckOptions? options = null) => DeepStack.Run(() => Run(CheckOptions.ForJob(options)));

    /// <summary>Refuses a formula and a model that were given the wrong way round.</summary>
    internal static void RequireOrder(string first, IEnumerable<string> others)
    {
        bool isNoModel =
            first is not (Runner.StandardInput or ['<', .., '>']) && (SpecFile.IsSpecPath(first) || !SystemPath.Exists(first));
        if (isNoModel && others.FirstOrDefault(IsModel) is { } model)
        {
            throw new InputException(
                $"the arguments look swapped: the model {Names.Cite(model)} goes first, before {Names.Cite(first)}"
            );
        }

        static bool IsModel(string input) =>
            input == Runner.StandardInput || (!SpecFile.IsSpecPath(input) && SystemPath.IsFile(input));
    }

    private static Batch Checks(string? model, Func<Planner, IEnumerable<PlannedCheck>> plan) =>
        new(ReportKind.Checks, model, plan);

    private static InputException Usage(string cause) => new($"{cause}; see 'hscheck --help'");

    private static PlannedCheck[] ChecksOf(string[] inputs, Planner planner) =>
        [.. inputs.SelectMany(input => SpecFile.IsSpecPath(input) ? planner.ForSpec(input) : [planner.ForFormula(input)])];

    private PlannedCheck WithSources(PlannedCheck check) =>
        Sources.TryGetValue(check.Model, out string[]? others)
            ? check with
            {
                Options = check.Options with { Sources = [.. others, .. check.Options.Sources] },
            }
            : check;

    private CheckReport Run(CheckOptions options)
    {
        options.Progress?.Enter("reading specs");
        (var planner, var selection) = (new Planner(options, _model), new Selection(Only, options.Shown));
        PlannedCheck[] planned = [.. _plan(planner).Select(WithSources)];
        if (planned.All(check => check.Fault is null))
            planner.RequireConstantsUsed();
        PlannedCheck[] checks = selection.Apply(planned, Shard);
        IEnumerable<string> inputs = planned.SelectMany(check =>
            ModelLoader.FilesOf(check.Model).Concat(check.Options.Sources).Concat(check.Included).Append(check.SpecFile ?? "")
        );
        EvidenceFiles.RequireUsable(options, inputs);
        CheckOutcome[] outcomes = new Runner(Jobs, Load, options.Progress) { Answer = Answer }.Run(checks);
        InputException? slip = selection.Slip(outcomes);
        return slip is not null && outcomes.Length == 0
            ? throw slip
            : new CheckReport(outcomes, _kind, options)
            {
                Slip = slip,
                Inputs = inputs.Concat(outcomes.SelectMany(each => each.Result?.Source?.OtherFiles ?? [])),
                Warnings =
                [
                    .. outcomes.SelectMany(each => each.Warnings).DistinctBy(warning => (warning.Gist, warning.IsCaution)),
                ],
            };

        Subject Load(PlannedCheck check)
        {
            Subject subject = (check.Model == Given?.Name ? Given : Source.Open(check.Model)).Load(check.Options);
            selection.OnLoad(subject);
            return subject;
        }
    }
}
