using HsCheck.Reports.Checks;
using HsCheck.Resources;
using HsCheck.Specs;

namespace HsCheck;

/// <summary>
/// Named checks, in the language of <c>.hsl</c> files. It is immutable, and can be checked against any number of sources.
/// </summary>
public sealed class Spec
{
    private readonly string _file;
    private readonly string _text;

    // Each check reads the text again, since its options may give the constants other values.
    private Spec(string file, string text) => (_file, _text) = (new SpecReader(file, text).Read(new Budget()).File, text);

    /// <summary>Reads a spec from text. A bare formula is a spec with one check.</summary>
    /// <exception cref="InputException">The text is no spec.</exception>
    public static Spec Parse(string text) => new("<spec>", text);

    /// <summary>Reads a <c>.hsl</c> file.</summary>
    /// <exception cref="InputException">The file is missing or wrong.</exception>
    public static Spec Load(string path) => new(path, SpecReader.TextOf(path, new Budget()));

    /// <summary>
    /// Runs its checks. A check that does not fit the source, or reaches a limit, does not pass, and the others go on.
    /// </summary>
    /// <param name="source">A model or a recording. By default, the file that the spec names or stands beside.</param>
    /// <param name="options">They win over the spec's statements.</param>
    /// <exception cref="InputException">An option is wrong.</exception>
    public Report Check(Source? source = null, CheckOptions? options = null) =>
        new Batch(ReportKind.Checks, source?.Name, planner => planner.ForSpec(_file, _text)) { Given = source }.Check(options);

    /// <inheritdoc cref="Requirements.Explain(IEnumerable{string}, IReadOnlyList{string}, CheckOptions)" path="/summary"/>
    public ExplainReport Explain(CheckOptions? options = null) => Requirements.Explain(Plan, [], options);

    /// <inheritdoc cref="Requirements.Lint(IEnumerable{string}, CheckOptions)" path="/summary"/>
    public LintReport Lint(CheckOptions? options = null) => Requirements.Lint(Plan, options);

    private PlannedCheck[][] Plan(Planner planner) =>
        [
            [.. planner.ForSpec(_file, _text).Where(check => !check.IsTentative)],
        ];
}
