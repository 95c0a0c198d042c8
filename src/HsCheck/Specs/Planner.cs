using System.Collections.Concurrent;
using HsCheck.Formats;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Resources;

namespace HsCheck.Specs;

/// <summary>Turns formulas and spec files into planned checks. What the command line says wins over what a spec says.</summary>
/// <param name="options">The options of every check.</param>
/// <param name="model">The model, if the command line names one.</param>
internal sealed class Planner(CheckOptions options, string? model)
{
    // What may use a constant of the options: the names that specs declare, and the texts of other formulas.
    private readonly ConcurrentDictionary<string, bool> _declaredConstants = [];
    private readonly List<string> _texts =
    [
        .. options.Fairness.Select(condition => condition.Origin.Source.Text),
        options.Where ?? "",
        options.Reset ?? "",
    ];

    /// <summary>
    /// The spec files below some directories, and the spec and SMV files named directly, in an order that is the same on every
    /// machine.
    /// </summary>
    /// <exception cref="InputException">A path does not exist, cannot be listed, or has no specs.</exception>
    public static List<string> FindSpecs(IEnumerable<string> paths, bool includesSmv = false) =>
        [.. paths.SelectMany(path => SpecsAt(path, includesSmv)).DistinctBy(path => Path.GetFullPath(SystemPath.Of(path)))];

    public PlannedCheck ForFormula(string text)
    {
        try
        {
            _texts.Add(text);
            Formula formula = options.ParserOf("<formula>", text).ParseFormula();
            return new PlannedCheck(SpecFile.DefaultName(formula.Brief), model!, options) { Formula = formula };
        }
        catch (InputException fault)
        {
            return new PlannedCheck(SpecFile.DefaultName(text), model!, options)
            {
                Fault = ForModel(fault, model),
                Unparsed = text,
            };
        }
    }

    /// <summary>The checks of a spec, or one entry with its fault if it is broken.</summary>
    public IReadOnlyList<PlannedCheck> ForSpec(string path, string? text = null)
    {
        (Budget budget, SpecReader? reader) = (options.NewBudget(), null);
        try
        {
            SpecFile spec = (reader = new SpecReader(path, text ?? SpecReader.TextOf(path, budget), options.Bindings)).Read(
                budget
            );
            foreach (string name in spec.Constants)
                _declaredConstants[name] = true;
            CheckOptions specOptions = options.Over(spec.Settings);
            var ofFile = new Lazy<string>(() => ModelOf(spec) ?? throw NoModel(spec));
            return
            [
                .. spec.Checks.Select(check => new PlannedCheck(
                    check.Name,
                    model ?? (check.Own?.Model is null ? ofFile.Value : ModelOf(check.Own)!),
                    check.Own is { } own ? specOptions.Under(own.Settings) : specOptions
                )
                {
                    Included = spec.Included,
                    OnName = check.OnName,
                    Formula = check.Formula,
                    ExpectsViolation = check.ExpectsViolation,
                    IsTentative = check.IsTentative && spec.Checks.Count > 1,
                    SpecFile = path,
                    Location = check.Location,
                }),
            ];
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            Exception cause = ForModel(budget.AsLimit(fault) ?? fault, model ?? reader?.Spec.Model?.Path ?? Sibling(path));
            return
            [
                new PlannedCheck(path, model ?? "", options)
                {
                    SpecFile = path,
                    Fault = cause,
                    Included = reader?.Spec.Included ?? [],
                },
            ];
        }
    }

    /// <summary>
    /// The checks of a batch's files. One that another includes is only a part of that, if it cannot stand by itself.
    /// </summary>
    public static IEnumerable<PlannedCheck> WithoutParts(PlannedCheck[] checks)
    {
        HashSet<string> parts =
        [
            .. checks.Select(check => check.Included).Distinct().SelectMany(files => files).Select(SystemPath.Identity),
        ];
        return checks.Where(check =>
            check.Fault is null || check.SpecFile is null || !parts.Contains(SystemPath.Identity(check.SpecFile))
        );
    }

    /// <summary>One entry that stands for a model's own properties, until the model is read.</summary>
    public PlannedCheck ForProperties(string path) => new(path, path, options) { StandsForProperties = true };

    public IReadOnlyList<PlannedCheck> ForFile(string path) => SpecFile.IsSpecPath(path) ? ForSpec(path) : [ForProperties(path)];

    /// <exception cref="InputException">The text is no sum of measures.</exception>
    public MeasureSum SumOf(string text)
    {
        _texts.Add(text);
        return options.ParserOf("<--of>", text).ParseMeasures();
    }

    /// <summary>A constant that nothing planned so far has is a slip, which would leave the intended one as it was.</summary>
    public void RequireConstantsUsed()
    {
        foreach (string name in options.Bindings.Keys)
        {
            if (!_declaredConstants.ContainsKey(name) && !_texts.Exists(text => text.Contains(name, StringComparison.Ordinal)))
                throw new InputException($"--const gives a value to {Names.Cite(name)}, but no spec has a const of that name");
        }
    }

    /// <summary>The parser knows no model, so its advice on SMV is taken back here.</summary>
    private static Exception ForModel(Exception fault, string? path) =>
        fault is InputException { CauseOutsideSmv: { } cause, Location: var place }
        && path is not null
        && !ModelLoader.MayBeSmv(path)
            ? new InputException(cause, place)
            : fault;

    private static string? ModelOf(SpecFile spec) =>
        spec.Model is not var (path, location) ? Sibling(spec.File)
        : SystemPath.IsFile(path) ? path
        : throw new InputException($"cannot read the model '{path}': no such file", location);

    private static string? Sibling(string spec) =>
        ((string[])[".kripke", ".smv", .. RecordingFormats.Extensions, ".aig", ".aag", ".sv", ".v"])
            .Select(extension => SystemPath.Beside(spec, extension))
            .FirstOrDefault(found => found is not null);

    private static InputException NoModel(SpecFile spec) =>
        new(
            $"this spec has no model: add a 'model' line, put '{Path.GetFileName(Path.ChangeExtension(spec.File, ".kripke"))}' or an .smv file or a recording of that stem beside it, or name one on the command line",
            spec.Checks[0].Location
        );

    private static List<string> SpecsAt(string path, bool includesSmv)
    {
        if (!SystemPath.IsDirectory(path))
        {
            return SystemPath.IsFile(path) && (SpecFile.IsSpecPath(path) || ModelLoader.HasOwnProperties(path))
                ? [path]
                : throw new InputException(
                    SystemPath.IsFile(path)
                        ? $"'{path}' is neither a directory nor a .hsl or .smv file"
                        : $"cannot read '{path}': no such directory"
                );
        }

        var specs = new List<string>();
        try
        {
            Collect(path, file => SpecFile.IsSpecPath(file) || (includesSmv && ModelLoader.IsSmvPath(file)), specs, []);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"cannot list '{path}': {fault.Message}");
        }

        return specs.Count > 0
            ? [.. specs.OrderBy(spec => spec.Replace('\\', '/'), StringComparer.Ordinal)]
            : throw new InputException(
                includesSmv
                    ? $"there are no .hsl or .smv files below '{path}'"
                    : $"there are no .hsl files below '{path}'; --smv also takes the properties of .smv files"
            );
    }

    private static void Collect(string directory, Func<string, bool> isWanted, List<string> specs, HashSet<string> followedLinks)
    {
        // A link is followed once, and never to a directory above it, so that links cannot make the walk endless.
        specs.AddRange(Entries(Directory.EnumerateFiles).Where(file => isWanted(file) && !IsByProduct(file)));
        foreach (string below in Entries(Directory.EnumerateDirectories).Order(StringComparer.Ordinal))
        {
            string? target = new DirectoryInfo(SystemPath.Of(below)).LinkTarget is null ? null : SystemPath.Identity(below);
            if (target is null || (!IsAbove(target, SystemPath.Identity(directory)) && followedLinks.Add(target)))
                Collect(below, isWanted, specs, followedLinks);
        }

        IEnumerable<string> Entries(Func<string, IEnumerable<string>> list) =>
            list(SystemPath.Of(directory)).Select(entry => Path.Combine(directory, Path.GetFileName(entry)));

        // An editor's lock, or the resource fork that macOS leaves in archives.
        static bool IsByProduct(string file) => Path.GetFileName(file) is ['.', '#' or '_', ..];

        static bool IsAbove(string target, string link) =>
            !Path.GetRelativePath(target, link).StartsWith("..", StringComparison.Ordinal);
    }
}
