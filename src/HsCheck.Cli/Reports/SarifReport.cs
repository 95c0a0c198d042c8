using System.Text.Json;
using HsCheck.Input;
using HsCheck.Specs;

namespace HsCheck.Cli.Reports;

/// <summary>SARIF 2.1.0: a result for each check that did not pass and for each warning, at the spec's line.</summary>
internal static class SarifReport
{
    private const string CheckFailed = "check-failed";
    private const string CheckUndecided = "check-undecided";
    private const string BadInput = "bad-input";
    private const string InternalError = "internal-error";

    private static readonly (string Id, string Description)[] Rules =
    [
        (CheckFailed, "A formula does not have the verdict that the spec expects."),
        (CheckUndecided, "A time or memory limit was reached before a verdict."),
        (BadInput, "A model, spec or formula is wrong."),
        (InternalError, "hscheck failed."),
        (WarningCodes.LetterNeverHolds, "A letter in the formula holds on no track."),
        (WarningCodes.UnreachablePast, "The formula looks into the past, and the model has unreachable states."),
        (WarningCodes.DeadlocksLooped, "States without a successor were given a self-loop."),
        (WarningCodes.UnknownValue, "A variable is compared with a value that it never takes."),
        (WarningCodes.Vacuous, "A subformula does not matter to the verdict."),
        (WarningCodes.VacuityIncomplete, "Not every subformula was tried for vacuity."),
        (WarningCodes.ExplanationIncomplete, "A limit cut the explanation short."),
    ];

    public static void Write(Report report, StreamWriter writer) => Json.Document(writer, json =>
        {
            json.WriteString("$schema", "https://json.schemastore.org/sarif-2.1.0.json");
            json.WriteString("version", "2.1.0");
            json.Objects("runs", [report], run =>
            {
                json.Object("tool", () => json.Object("driver", () => WriteDriver(json)));
                json.WriteString("columnKind", "unicodeCodePoints");
                json.Objects("results", run.Outcomes.SelectMany(outcome => Findings(run, outcome)), finding =>
                    WriteFinding(json, finding)
                );
            });
        });

    private static void WriteDriver(Utf8JsonWriter json)
    {
        json.WriteString("name", "hscheck");
        json.WriteString("version", Report.Version);
        json.Objects("rules", Rules, rule =>
        {
            json.WriteString("id", rule.Id);
            json.Object("shortDescription", () => json.WriteString("text", rule.Description));
        });
    }

    private static IEnumerable<Finding> Findings(Report report, Outcome outcome)
    {
        // An error points at its own line, unless that is in no file. A formula from the command line points at its model.
        SourceLocation place = (outcome.Fault as InputException)?.Location is { File: not ['<', .., '>'] } own
            ? own
            : outcome.Check.Location ?? new SourceLocation(Report.SourceOf(outcome), 1, 1, null);
        if (outcome.Status != Status.Passed)
        {
            string rule = outcome.Status switch
            {
                Status.Failed => CheckFailed,
                Status.Unknown => CheckUndecided,
                Status.Error => BadInput,
                _ => InternalError,
            };
            yield return new Finding(rule, "error", TextReport.Details(report, outcome).TrimEnd(), place);
        }

        foreach (Warning warning in outcome.Warnings)
            yield return new Finding(warning.Code, "warning", Names.Visible($"{outcome.Check.Name}: {warning.Message}"), place);
    }

    private static void WriteFinding(Utf8JsonWriter json, Finding finding)
    {
        json.WriteString("ruleId", finding.Rule);
        json.WriteString("level", finding.Level);
        json.Object("message", () => json.WriteString("text", WithoutLinks(finding.Text)));
        json.Objects("locations", [finding.Place], place => json.Object("physicalLocation", () =>
            {
                json.Object("artifactLocation", () => json.WriteString("uri", UriOf(place.File)));
                json.Object("region", () =>
                {
                    json.WriteNumber("startLine", place.Line);
                    json.WriteNumber("startColumn", place.Column);
                });
            }));
    }

    /// <summary>In SARIF's plain text, <c>[text](target)</c> is a link. A formula's parentheses hold a space, and are none.</summary>
    private static string WithoutLinks(string text) =>
        string.Concat(
            text.Split("](")
                .Select(
                    (piece, index) =>
                        (
                            index == 0 ? ""
                            : piece.Split(')')[0].Contains(' ', StringComparison.Ordinal) ? "]("
                            : "] ("
                        ) + piece
                )
        );

    /// <summary>Relative to the working directory where the file is below it, as code scanning expects of a checkout.</summary>
    private static string UriOf(string file)
    {
        string relative = Path.GetRelativePath(".", file.Length > 0 ? file : ".");
        bool isOutside =
            Path.IsPathRooted(file) && (relative.StartsWith("..", StringComparison.Ordinal) || Path.IsPathRooted(relative));
        string escaped = string.Join(
            '/',
            (isOutside ? Path.GetFullPath(file) : relative).Split(Path.DirectorySeparatorChar).Select(Uri.EscapeDataString)
        );
        return isOutside ? $"file:///{escaped.TrimStart('/')}" : escaped;
    }

    private sealed record Finding(string Rule, string Level, string Text, SourceLocation Place);
}
