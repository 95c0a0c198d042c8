using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Output;
using HsCheck.Specs;

namespace HsCheck.Reports.Checks;

internal enum ReportKind
{
    Checks,
    Batch,
    Evaluation,
}

/// <summary>The outcomes of some checks.</summary>
internal sealed class CheckReport(CheckOutcome[] outcomes, ReportKind kind, CheckOptions options) : Report(options)
{
    public IReadOnlyList<CheckOutcome> Outcomes => outcomes;

    /// <summary>The outcomes by their checks.</summary>
    public CaseSet[] Checks => field ??= [.. CaseSet.Of(outcomes, Options.Full)];

    public ReportKind Kind => kind;

    /// <summary>An error of the whole run that showed only at its end.</summary>
    public InputException? Slip { get; init; }

    public override Status Status =>
        Slip is null ? outcomes.Select(outcome => outcome.Status).DefaultIfEmpty().Max() : Status.Error;

    public override IReadOnlyList<ReportFormat> Formats =>
        [.. Enum.GetValues<ReportFormat>().Where(each => each < ReportFormat.Kripke)];

    public override IReadOnlyList<CheckResult> Results =>
        field ??= [
            .. from outcome in outcomes
            let result = outcome.Result ?? new CheckResult { Verdict = Verdict.Unknown }
            select result with
            {
                Name = outcome.Check.Name,
                Passed = outcome.Status == Status.Passed,
                Error = outcome.Fault,
            },
        ];

    public Totals Totals => Totals.Of(Outcomes);

    /// <summary>The outcomes by spec file, or by model for formulas from the command line.</summary>
    public IEnumerable<IGrouping<string, CheckOutcome>> Groups => Outcomes.GroupBy(GroupOf);

    /// <summary>
    /// An error points at its own line, unless that is in no file. A formula from the command line points at its model.
    /// </summary>
    public static SourceLocation PlaceOf(CheckOutcome outcome) =>
        (outcome.Fault as InputException)?.Location is { File: not ['<', .., '>'] } own
            ? own
            : outcome.Check.Location ?? new SourceLocation(SourceOf(outcome), 1, 1, null);

    public static string SourceOf(CheckOutcome outcome) => outcome.Planned.SpecFile ?? outcome.Planned.Model;

    /// <summary>Several recordings that get the same checks each have a group.</summary>
    public static string GroupOf(CheckOutcome outcome) => outcome.Planned.IsOneOfMany ? outcome.Planned.Model : SourceOf(outcome);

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
        || (outcome.Planned.Property?.Formula is { } own && HidesGrouping(own))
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

    public static string KindOfPath(CheckResult result, PlannedCheck? check = null) =>
        check?.Property?.IsCover == true ? "example"
        : result.Counterexample is not null ? "counterexample"
        : result.Witness is not null ? "witness"
        : "track";

    public static string MarkOf(Status status) =>
        status switch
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
            Status.Passed when outcome.Planned.Property?.IsCover == true => "reached",
            Status.Failed when outcome.Planned.Property?.IsCover == true => "cannot be reached",
            Status.Passed when outcome.Planned.ExpectsViolation => "violated, as expected",
            Status.Failed when outcome.Planned.ExpectsViolation => "holds, but should be violated",
            _ => outcome.VerdictName,
        };
        return outcome.Status == outcome.StatusOfVerdict
            ? verdict
            : $"{verdict}, but with a denied warning ({string.Join(", ", outcome.Denied.Select(warning => warning.Code).Distinct())})";
    }

    public CiEntry EntryOf(CheckOutcome outcome) =>
        new(GroupOf(outcome), outcome.Check.Title, outcome.Status, PlaceOf(outcome))
        {
            Kind = outcome.VerdictName,
            Headline = Headline(outcome),
            Message = outcome.Message,
            Details = () => TextReport.Details(this, outcome),
            Source = (outcome.Check.Location?.File ?? outcome.Planned.SpecFile, outcome.Check.Location?.Line),
            End = outcome.Fault is InputException input && input.Location == PlaceOf(outcome) ? input.End : null,
            Seconds = outcome.Seconds,
            Warnings = outcome.Warnings,
        };

    public override Report SaveCertificates(string directory)
    {
        OutputFiles.CreateDirectory(directory);
        (OutputFile[] Files, CheckOutcome Noted)[] saved =
        [
            .. outcomes.Select((_, index) => EvidenceFiles.Certificate(outcomes, index, directory)),
        ];
        OutputFiles.Write([.. saved.SelectMany(each => each.Files)], Inputs);
        return new CheckReport([.. saved.Select(each => each.Noted)], kind, Options)
        {
            Slip = Slip,
            Inputs = Inputs,
            Warnings = Warnings,
        };
    }

    /// <summary>
    /// A broken model fails every check that uses it, and a looped one warns in each; such things are said once.
    /// </summary>
    private protected override IEnumerable<string> Diagnose(TextStyle style, bool isQuiet, bool hasLimits)
    {
        foreach (CheckOutcome outcome in outcomes.Where(each => each.Status >= Status.Error).DistinctBy(each => each.Message))
            yield return Messages.Of(outcome.Fault!, style);
        foreach (CaseSet check in hasLimits ? Checks : [])
        {
            CheckOutcome[] unknown = [.. check.Outcomes.Where(each => each.StatusOfVerdict == Status.Unknown)];
            string others = check.IsFolded && unknown.Length > 1 ? $" and {unknown.Length - 1} more" : "";
            foreach (CheckOutcome outcome in unknown.Take(check.IsFolded ? 1 : unknown.Length))
                yield return Messages.Note($"unknown: {outcome.Check.Title}{others}: {outcome.Message}");
        }

        // Each pass that is empty is told so at its own place.
        IEnumerable<(Warning Warning, PlannedCheck First, int Cases)> warnings =
            from outcome in outcomes
            from warning in isQuiet ? outcome.Denied : outcome.Warnings
            let isOwn = warning.Code
                is WarningCodes.LetterNeverHolds
                    or WarningCodes.SidesNeverMeet
                    or WarningCodes.HiddenFromRuns
            group (outcome.Check, Warning: warning) by (
                outcome.Planned.Model,
                Options.Full ? (warning.Code, warning.Message) : warning.Gist,
                isOwn ? outcome.Check.Location : null
            ) into same
            select (same.First().Warning, same.First().Check, same.DistinctBy(each => each.Check.Case).Count());
        foreach ((Warning warning, PlannedCheck first, int cases) in warnings)
        {
            SourceLocation? place = WarningCodes.IsOfFile(warning.Code) ? null : first.Location;
            yield return Messages.Of(CaseSet.InCases(warning, first, cases), style, place);
        }

        if (Slip is not null)
            yield return Messages.Of(Slip, style);
    }

    private protected override string? Summarise(ReportFormat format, string? path) =>
        EvidenceFiles.HoldsOnePath(format) ? $"{Totals}; {EvidenceFiles.Whereabouts(PathsIn(format).Length, path)}"
        : path is null ? null
        : $"{Totals}; the report is in {path}";

    private protected override OutputFile[] FilesAt(string path, ReportFormat format) =>
        EvidenceFiles.HoldsOnePath(format) ? FilesAt(path, format, PathsIn(format)) : base.FilesAt(path, format);

    private protected override void Render(ReportFormat format, StreamWriter writer, TextStyle style)
    {
        switch (format)
        {
            case ReportFormat.Csv or ReportFormat.Vcd when PathsIn(format) is { Length: > 1 } paths:
                throw new InputException(
                    $"there are {paths.Length} paths, and {format.Spelling()} holds one; name a directory with --output, or choose a check with --only"
                );
            case ReportFormat.Csv or ReportFormat.Vcd:
                Array.ForEach(PathsIn(format), only => only.Write(writer));
                break;
            case ReportFormat.Json:
                JsonReport.Write(this, writer);
                break;
            case ReportFormat.Junit:
                JunitReport.Write(Array.ConvertAll(outcomes, EntryOf), writer);
                break;
            case ReportFormat.Sarif:
                SarifReport.Write(outcomes.Select(EntryOf), [], writer);
                break;
            case ReportFormat.Html:
                new HtmlReport(this, writer).Write();
                break;
            case ReportFormat.Github:
                new TextReport(this, writer, style).Write();
                GithubAnnotations.Write(Checks.SelectMany(AnnotatedIn), writer);
                break;
            default:
                new TextReport(this, writer, style).Write();
                break;
        }
    }

    /// <summary>Cases that are folded get one annotation together.</summary>
    private IEnumerable<CiEntry> AnnotatedIn(CaseSet check) =>
        !check.IsFolded
            ? check.Outcomes.Select(EntryOf)
            :
            [
                EntryOf(check.Worst) with
                {
                    Headline = check.Headline(this),
                    Details = () => $"{check}\n{TextReport.Details(this, check.Examples[0])}",
                    Warnings = [.. check.Warnings],
                },
            ];

    private (string Name, Action<StreamWriter> Write)[] PathsIn(ReportFormat format) =>
        EvidenceFiles.Paths(outcomes, format, Options.Shown);
}

internal sealed record Totals(int Passed, int Failed, int Unknown, int Errors)
{
    public int Checks => Passed + Failed + Unknown + Errors;

    public static Totals Of(IEnumerable<CheckOutcome> outcomes) => Of(outcomes.Select(outcome => outcome.Status));

    public static Totals Of(IEnumerable<Status> statuses)
    {
        Dictionary<Status, int> by = new(statuses.CountBy(status => status));
        return new(
            Count(Status.Passed),
            Count(Status.Failed),
            Count(Status.Unknown),
            Count(Status.Error) + Count(Status.InternalError)
        );

        int Count(Status status) => by.GetValueOrDefault(status);
    }

    public override string ToString() =>
        $"{Columns.Counted(Checks, "check")}: {Passed} passed, {Failed} failed, {Unknown} unknown, {Columns.Counted(Errors, "error")}";
}
