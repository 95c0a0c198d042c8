using HsCheck.Cli.Reports.Html;
using HsCheck.Cli.Reports.Text;
using HsCheck.Cli.Terminal;
using HsCheck.Cli.Traces;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Specs;

namespace HsCheck.Cli.Reports;

internal enum ReportFormat
{
    Text,
    Json,
    Junit,
    Sarif,
    Html,
    Github,
    Vcd,
    Csv,
}

internal enum SimulationFormat
{
    Text,
    Json,
    Vcd,
    Csv,
}

/// <summary>The formats of the commands that check nothing.</summary>
internal enum PlainFormat
{
    Text,
    Json,
}

internal enum ReportKind
{
    Checks,
    Batch,
    Evaluation,
}

/// <summary>The result of a run. Every format renders this one object.</summary>
internal sealed record Report(
    IReadOnlyList<CheckOutcome> Outcomes,
    ReportKind Kind,
    bool HasStats,
    bool IsFull,
    NameFilter? Shown
)
{
    public static string Version => typeof(Report).Assembly.GetName().Version!.ToString(3);

    public Status Worst => Outcomes.Select(outcome => outcome.Status).DefaultIfEmpty().Max();

    public Totals Totals => Totals.Of(Outcomes);

    /// <summary>The outcomes by spec file, or by model for formulas from the command line.</summary>
    public IEnumerable<IGrouping<string, CheckOutcome>> Groups => Outcomes.GroupBy(GroupOf);

    public static Escapes EscapesOf(ReportFormat format) =>
        format is ReportFormat.Junit or ReportFormat.Html ? Escapes.Entities : Escapes.Unicode;

    /// <summary>
    /// An error points at its own line, unless that is in no file. A formula from the command line points at its model.
    /// </summary>
    public static SourceLocation PlaceOf(CheckOutcome outcome) =>
        (outcome.Fault as InputException)?.Location is { File: not ['<', .., '>'] } own
            ? own
            : outcome.Check.Location ?? new SourceLocation(SourceOf(outcome), 1, 1, null);

    public static string SourceOf(CheckOutcome outcome) => outcome.Check.SpecFile ?? outcome.Check.Model;

    /// <summary>Several recordings that get the same checks each have a group.</summary>
    public static string GroupOf(CheckOutcome outcome) => outcome.Check.IsOneOfMany ? outcome.Check.Model : SourceOf(outcome);

    /// <summary>A file's path from the working directory, as CI services expect of a checkout; null for one outside it.</summary>
    public static string? InCheckout(string file)
    {
        string relative = Path.GetRelativePath(".", file.Length > 0 ? SystemPath.Of(file) : ".");
        bool isOutside =
            Path.IsPathRooted(file) && (relative.StartsWith("..", StringComparison.Ordinal) || Path.IsPathRooted(relative));
        return isOutside ? null : relative.Replace(Path.DirectorySeparatorChar, '/');
    }

    /// <summary>The formula, where the check's name is not that already.</summary>
    public static string? FormulaBesideName(CheckOutcome outcome) =>
        outcome.Check is { IsNamed: true, Formula: not null, Property: null or { HasName: true } }
            && outcome.BriefFormula != outcome.Check.Name
        || (outcome.Check.Property?.Formula is { } own && HidesGrouping(own))
            ? outcome.BriefFormula
            : null;

    /// <summary>The text of such a property would group the other way on the command line.</summary>
    private static bool HidesGrouping(Formula property) =>
        property
            .Nodes(intoAtoms: false)
            .Any(node =>
                node is Chain { Connective: Connective.Implies }
                && node.Operands.Any(side => side is Chain { Connective: Connective.Iff })
            );

    public static string KindOfPath(CheckResult result) =>
        result.Counterexample is not null ? "counterexample"
        : result.Witness is not null ? "witness"
        : "track";

    public static string MarkOf(CheckOutcome outcome) =>
        outcome.Status switch
        {
            Status.Passed => "✓",
            Status.Unknown => "?",
            _ => "✗",
        };

    /// <summary>The verdict in a few words, with what a <c>refute</c> makes of it.</summary>
    public string Headline(CheckOutcome outcome)
    {
        string verdict = outcome.StatusOfVerdict switch
        {
            Status.Passed when Kind == ReportKind.Evaluation => "true",
            Status.Failed when Kind == ReportKind.Evaluation => "false",
            Status.Passed when outcome.Check.ExpectsViolation => "violated, as expected",
            Status.Failed when outcome.Check.ExpectsViolation => "holds, but should be violated",
            _ => outcome.VerdictName,
        };
        return outcome.Status == outcome.StatusOfVerdict
            ? verdict
            : $"{verdict}, but with a denied warning ({string.Join(", ", outcome.Denied.Select(warning => warning.Code).Distinct())})";
    }

    public void Write(ReportFormat format, StreamWriter writer, Style style)
    {
        switch (format)
        {
            case ReportFormat.Json:
                JsonReport.Write(this, writer);
                break;
            case ReportFormat.Junit:
                JunitReport.Write(this, writer);
                break;
            case ReportFormat.Sarif:
                SarifReport.Write(this, writer);
                break;
            case ReportFormat.Html:
                new HtmlReport(this, writer).Write();
                break;
            case ReportFormat.Github:
                new TextReport(this, writer, style).Write();
                GithubAnnotations.Write(this, writer);
                break;
            default:
                new TextReport(this, writer, style).Write();
                break;
        }
    }
}

internal sealed record Totals(int Passed, int Failed, int Unknown, int Errors)
{
    public int Checks => Passed + Failed + Unknown + Errors;

    public static Totals Of(IEnumerable<CheckOutcome> outcomes)
    {
        ILookup<Status, CheckOutcome> by = outcomes.ToLookup(outcome => outcome.Status);
        return new(
            by[Status.Passed].Count(),
            by[Status.Failed].Count(),
            by[Status.Unknown].Count(),
            by[Status.Error].Count() + by[Status.InternalError].Count()
        );
    }

    public override string ToString() =>
        $"{Columns.Counted(Checks, "check")}: {Passed} passed, {Failed} failed, {Unknown} unknown, {Columns.Counted(Errors, "error")}";
}
