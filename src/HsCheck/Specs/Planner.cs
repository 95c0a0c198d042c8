using HsCheck.Input;
using HsCheck.Resources;

namespace HsCheck.Specs;

/// <summary>Turns formulas and spec files into planned checks. What the command line says wins over what a spec says.</summary>
/// <param name="options">The options of every check.</param>
/// <param name="semantics">The semantics, if the command line names one.</param>
/// <param name="model">The model, if the command line names one.</param>
internal sealed class Planner(CheckOptions options, Semantics? semantics, string? model)
{
    private readonly CheckOptions _options = options with { Semantics = semantics ?? Semantics.Strict };

    /// <summary>The spec files below some directories, and those named directly, in an order that is the same on every machine.</summary>
    /// <exception cref="InputException">A path does not exist, cannot be listed, or has no specs.</exception>
    public static List<string> FindSpecs(IEnumerable<string> paths) =>
        [.. paths.SelectMany(SpecsAt).DistinctBy(path => Path.GetFullPath(SystemPath.Of(path)))];

    public PlannedCheck ForFormula(string text)
    {
        try
        {
            Formula formula = Formula.Parse(text);
            return new PlannedCheck(Spec.DefaultName(formula.ToString()), model!, _options) { Formula = formula };
        }
        catch (InputException fault)
        {
            return new PlannedCheck(Spec.DefaultName(text), model!, _options) { Fault = fault, Unparsed = text };
        }
    }

    /// <summary>The checks of a spec, or one entry with its fault if it is broken.</summary>
    public IReadOnlyList<PlannedCheck> ForSpec(string path)
    {
        Budget budget = _options.NewBudget();
        try
        {
            Spec spec = SpecReader.Load(path, budget);
            string modelPath = model ?? ModelOf(spec);
            CheckOptions specOptions = _options with
            {
                Semantics = semantics ?? spec.Semantics ?? Semantics.Strict,
                Deadlocks = _options.Deadlocks ?? spec.Deadlocks,
            };
            return
            [
                .. spec.Checks.Select(check => new PlannedCheck(check.Name, modelPath, specOptions)
                {
                    Formula = check.Formula,
                    ExpectsViolation = check.ExpectsViolation,
                    SpecFile = path,
                    Location = check.Location,
                }),
            ];
        }
        catch (Exception fault)
        {
            return [new PlannedCheck(path, model ?? "", _options) { SpecFile = path, Fault = budget.AsLimit(fault) ?? fault }];
        }
    }

    private static string ModelOf(Spec spec)
    {
        if (spec.Model is var (path, location))
        {
            return SystemPath.IsFile(path)
                ? path
                : throw new InputException($"cannot read the model '{path}': no such file", location);
        }
        string sibling = Path.ChangeExtension(spec.File, ".kripke");
        return SystemPath.Beside(spec.File, ".kripke")
            ?? throw new InputException(
                $"this spec has no model: add a 'model' line, put '{Path.GetFileName(sibling)}' beside it, or name one on the command line",
                spec.Checks[0].Location
            );
    }

    private static List<string> SpecsAt(string path)
    {
        if (!SystemPath.IsDirectory(path))
        {
            return SystemPath.IsFile(path) && Spec.IsSpecPath(path)
                ? [path]
                : throw new InputException(
                    SystemPath.IsFile(path)
                        ? $"'{path}' is neither a directory nor a .hsl file"
                        : $"cannot read '{path}': no such directory"
                );
        }

        var specs = new List<string>();
        try
        {
            Collect(path, specs, []);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"cannot list '{path}': {fault.Message}");
        }

        return specs.Count > 0
            ? [.. specs.OrderBy(spec => spec.Replace('\\', '/'), StringComparer.Ordinal)]
            : throw new InputException($"there are no .hsl files below '{path}'");
    }

    private static void Collect(string directory, List<string> specs, HashSet<string> followedLinks)
    {
        // A link is followed once, and never to a directory above it, so that links cannot make the walk endless.
        specs.AddRange(Entries(Directory.EnumerateFiles).Where(file => Spec.IsSpecPath(file) && !IsByProduct(file)));
        foreach (string below in Entries(Directory.EnumerateDirectories).Order(StringComparer.Ordinal))
        {
            string? target = new DirectoryInfo(SystemPath.Of(below)).LinkTarget is null ? null : SystemPath.Identity(below);
            if (target is null || (!IsAbove(target, SystemPath.Identity(directory)) && followedLinks.Add(target)))
                Collect(below, specs, followedLinks);
        }

        IEnumerable<string> Entries(Func<string, IEnumerable<string>> list) =>
            list(SystemPath.Of(directory)).Select(entry => Path.Combine(directory, Path.GetFileName(entry)));

        // An editor's lock, or the resource fork that macOS leaves in archives.
        static bool IsByProduct(string file) => Path.GetFileName(file) is ['.', '#' or '_', ..];

        static bool IsAbove(string target, string link) =>
            !Path.GetRelativePath(target, link).StartsWith("..", StringComparison.Ordinal);
    }
}
