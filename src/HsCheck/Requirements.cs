using HsCheck.Input;
using HsCheck.Questions;
using HsCheck.Reports.Checks;
using HsCheck.Resources;
using HsCheck.Specs;

namespace HsCheck;

/// <summary>
/// The questions that come before any model. They range over all endless runs of the names that are used, in linear time, and with
/// non-strict semantics unless another is stated. An input is a formula, or the path of a <c>.hsl</c> file.
/// </summary>
public static class Requirements
{
    /// <summary>For each check, a short run that just passes it and one that just fails it.</summary>
    /// <param name="inputs">Formulas and specs.</param>
    /// <param name="only">The names of the checks to explain, with <c>*</c> as a wildcard. By default, all.</param>
    /// <param name="options">The options.</param>
    /// <exception cref="InputException">An option is wrong.</exception>
    public static ExplainReport Explain(
        IEnumerable<string> inputs,
        IReadOnlyList<string>? only = null,
        CheckOptions? options = null
    ) => Explain(planner => [.. inputs.Select(input => ChecksOf(input, planner))], only ?? [], options);

    /// <summary>Whether one formula or spec passes on the same runs as another, on fewer, or on more.</summary>
    /// <exception cref="InputException">One is wrong, or is CTL.</exception>
    public static CompareReport Compare(string first, string second, CheckOptions? options = null) =>
        Run(
            planner => [ChecksOf(first, planner), ChecksOf(second, planner)],
            options,
            (sides, job) =>
            {
                if (
                    sides.SelectMany(side => side).FirstOrDefault(check => check.Fault is not null || check.ExpectsViolation) is
                    { } odd
                )
                {
                    throw odd.Fault
                        ?? new InputException("a refute is no demand on each run, so compare takes none", odd.Location);
                }

                return new CompareReport(new Difference(sides[0], sides[1], job), (NameOf(sides[0]), NameOf(sides[1])), job);
            }
        );

    /// <summary>Finds the checks of each spec that contradict each other, that inputs can set against each other, or that add nothing.</summary>
    /// <param name="paths">Specs, or directories that have some.</param>
    /// <param name="options">The options.</param>
    /// <exception cref="InputException">An option is wrong, or there is no spec.</exception>
    public static LintReport Lint(IEnumerable<string> paths, CheckOptions? options = null) =>
        Lint(
            planner =>
                [
                    .. Planner
                        .WithoutParts([.. SpecsAt(paths).SelectMany(path => ChecksOf(path, planner))])
                        .GroupBy(check => check.SpecFile)
                        .Select(spec => spec.ToArray()),
                ],
            options
        );

    internal static ExplainReport Explain(
        Func<Planner, PlannedCheck[][]> plan,
        IReadOnlyList<string> only,
        CheckOptions? options
    ) =>
        Run(plan, options, (inputs, job) =>
            new ExplainReport(
                [
                    .. new Selection(only, null)
                        .Apply([.. inputs.SelectMany(each => each)], (1, 1))
                        .Select(check => new Illustration(check)),
                ],
                job
            )
        );

    internal static LintReport Lint(Func<Planner, PlannedCheck[][]> plan, CheckOptions? options) =>
        Run(plan, options, (specs, job) =>
            new LintReport(Array.ConvertAll(specs, checks => new LintedSpec(checks[0].SpecFile!, checks, job)), job)
        );

    private static string NameOf(PlannedCheck[] side) => side[0].SpecFile ?? side[0].Formula!.Opened;

    private static List<string> SpecsAt(IEnumerable<string> paths) =>
        paths.FirstOrDefault(path => !SpecFile.IsSpecPath(path) && !SystemPath.IsDirectory(path)) is { } other
            ? throw new InputException(
                $"lint takes .hsl files or directories, and no model or formula; {Names.Cite(other)} is neither"
            )
            : [.. paths.SelectMany(path => SystemPath.IsDirectory(path) ? Planner.FindSpecs([path]) : [path]).Distinct()];

    private static PlannedCheck[] ChecksOf(string input, Planner planner) =>
        SpecFile.IsSpecPath(input) ? [.. planner.ForSpec(input).Where(check => !check.IsTentative)]
        : Formats.ModelLoader.IsModelPath(input) && SystemPath.IsFile(input)
            ? throw new InputException($"this asks about requirements alone, and takes no model; leave out {Names.Cite(input)}")
        : [planner.ForFormula(input)];

    private static T Run<T>(
        Func<Planner, PlannedCheck[][]> plan,
        CheckOptions? options,
        Func<PlannedCheck[][], CheckOptions, T> answer
    )
        where T : Report =>
        DeepStack.Run(() =>
        {
            CheckOptions job = CheckOptions.ForJob(options);
            var planner = new Planner(job, model: "");
            PlannedCheck[][] inputs = plan(planner);
            PlannedCheck[] all = [.. inputs.SelectMany(checks => checks)];
            if (Array.TrueForAll(all, check => check.Fault is null))
                planner.RequireConstantsUsed();
            string[] files = [.. all.SelectMany(check => check.Included.Append(check.SpecFile ?? "")).Distinct()];
            EvidenceFiles.RequireUsable(job, files);
            T report = answer(inputs, job);
            report.Inputs = files;
            return report;
        });
}
