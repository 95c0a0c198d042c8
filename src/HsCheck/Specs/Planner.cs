using System.Collections.Concurrent;
using HsCheck.Formats;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Logic.Parsing;
using HsCheck.Resources;

namespace HsCheck.Specs;

/// <summary>Turns formulas and spec files into planned checks. What the command line says wins over what a spec says.</summary>
/// <param name="options">The options of every check.</param>
/// <param name="model">The model, if the command line names one.</param>
internal sealed class Planner(CheckOptions options, string? model)
{
    private readonly ConcurrentDictionary<string, bool> _declaredConstants = [];

    /// <summary>Values for the <c>const</c> lines of specs, which formulas of the command line see too.</summary>
    public IReadOnlyDictionary<string, long> Constants { get; init; } = new Dictionary<string, long>();

    /// <summary>Those of them that nothing planned so far declares or uses.</summary>
    public IEnumerable<string> UnusedConstants => Constants.Keys.Where(name => !_declaredConstants.ContainsKey(name));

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
            var source = new SourceText("<formula>", text);
            Formula formula = FormulaParser.Read(source, parser => WithConstants(parser, text).ParseFormula(source.Text, 0));
            return new PlannedCheck(Spec.DefaultName(formula.Brief), model!, options) { Formula = formula };
        }
        catch (InputException fault)
        {
            return new PlannedCheck(Spec.DefaultName(text), model!, options) { Fault = fault, Unparsed = text };
        }
    }

    /// <summary>The checks of a spec, or one entry with its fault if it is broken.</summary>
    public IReadOnlyList<PlannedCheck> ForSpec(string path)
    {
        Budget budget = options.NewBudget();
        try
        {
            Spec spec = SpecReader.Load(path, budget, Constants);
            foreach (string name in spec.Constants)
                _declaredConstants[name] = true;
            string modelPath = model ?? ModelOf(spec);
            CheckOptions specOptions = options.Over(spec.Settings);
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
            return [new PlannedCheck(path, model ?? "", options) { SpecFile = path, Fault = budget.AsLimit(fault) ?? fault }];
        }
    }

    /// <summary>One entry that stands for a model's own properties, until the model is read.</summary>
    public PlannedCheck ForProperties(string path) => new(path, path, options) { StandsForProperties = true };

    public IReadOnlyList<PlannedCheck> ForFile(string path) => Spec.IsSpecPath(path) ? ForSpec(path) : [ForProperties(path)];

    /// <exception cref="InputException">The text is no sum of measures.</exception>
    public MeasureSum SumOf(string text)
    {
        var source = new SourceText("<--of>", text);
        return WithConstants(new FormulaParser(source), text).ParseMeasures(source.Text);
    }

    private FormulaParser WithConstants(FormulaParser parser, string text)
    {
        foreach ((string name, long value) in Constants.Where(constant => text.Contains(constant.Key, StringComparison.Ordinal)))
        {
            _declaredConstants[name] = true;
            parser.DefineConstant(name, value);
        }

        return parser;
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
            ?? SystemPath.Beside(spec.File, ".smv")
            ?? RecordingFormats
                .Extensions.Concat([".aig", ".aag"]).Select(extension => SystemPath.Beside(spec.File, extension))
                .FirstOrDefault(found => found is not null)
            ?? throw new InputException(
                $"this spec has no model: add a 'model' line, put '{Path.GetFileName(sibling)}' or an .smv file or a recording of that stem beside it, or name one on the command line",
                spec.Checks[0].Location
            );
    }

    private static List<string> SpecsAt(string path, bool includesSmv)
    {
        if (!SystemPath.IsDirectory(path))
        {
            return SystemPath.IsFile(path) && (Spec.IsSpecPath(path) || ModelLoader.HasOwnProperties(path))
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
            Collect(path, file => Spec.IsSpecPath(file) || (includesSmv && ModelLoader.IsSmvPath(file)), specs, []);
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
