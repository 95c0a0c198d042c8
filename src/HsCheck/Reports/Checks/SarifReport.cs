using HsCheck.Input;
using HsCheck.Output;

namespace HsCheck.Reports.Checks;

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
        .. WarningCodes.All,
    ];

    public static void Write(IEnumerable<CiEntry> entries, (string Id, string Description)[] ownRules, StreamWriter writer) =>
        Json.Document(writer, json =>
        {
            json.WriteString("$schema", "https://json.schemastore.org/sarif-2.1.0.json");
            json.WriteString("version", "2.1.0");
            json.Objects("runs", [entries], run =>
            {
                json.Object("tool", () => json.Object("driver", () => WriteDriver(json, ownRules)));
                json.WriteString("columnKind", "unicodeCodePoints");
                json.Objects("results", run.SelectMany(Findings), finding => WriteFinding(json, finding));
            });
        });

    private static void WriteDriver(Json json, (string Id, string Description)[] ownRules)
    {
        json.WriteString("name", "hscheck");
        json.WriteString("version", Messages.Version);
        json.Objects("rules", ownRules.Concat(Rules).DistinctBy(rule => rule.Id), rule =>
        {
            json.WriteString("id", rule.Id);
            json.Object("shortDescription", () => json.WriteString("text", rule.Description));
            json.Object("fullDescription", () => json.WriteString("text", rule.Description));
            json.Object("help", () =>
                json.WriteString(
                    "text",
                    $"{rule.Description} The result's message has the details, and docs/command-line.md explains the codes."
                )
            );
        });
    }

    private static IEnumerable<Finding> Findings(CiEntry entry)
    {
        SourceLocation place = entry.Place;
        if (entry.Status != Status.Passed)
        {
            string rule = entry.Rule
                ?? entry.Status switch
                {
                    Status.Failed => CheckFailed,
                    Status.Unknown => CheckUndecided,
                    Status.Error => BadInput,
                    _ => InternalError,
                };
            yield return new Finding(rule, "error", entry.Details().TrimEnd(), place) { End = entry.End };
        }

        foreach (Warning warning in entry.Warnings)
            yield return new Finding(warning.Code, "warning", Names.Visible($"{entry.Title}: {warning.Message}"), place);
    }

    private static void WriteFinding(Json json, Finding finding)
    {
        json.WriteString("ruleId", finding.Rule);
        json.WriteString("level", finding.Level);
        json.Object("message", () => json.WriteString("text", WithoutPlaceholders(WithoutLinks(finding.Text))));
        json.Objects("locations", [finding.Place], place => json.Object("physicalLocation", () =>
            {
                json.Object("artifactLocation", () => json.WriteString("uri", UriOf(place.File)));
                json.Object("region", () =>
                {
                    json.WriteNumber("startLine", place.Line);
                    json.WriteNumber("startColumn", place.Column);
                    json.WriteNumber("endLine", finding.End?.Line ?? place.Line);
                    json.WriteNumber(
                        "endColumn",
                        finding.End?.Column ?? 1 + Math.Max(place.Column, place.LineText?.EnumerateRunes().Count() ?? 0)
                    );
                });
            }));
    }

    /// <summary>A single brace would open a placeholder (section 3.11.5).</summary>
    private static string WithoutPlaceholders(string text) =>
        text.Replace("{", "{{", StringComparison.Ordinal).Replace("}", "}}", StringComparison.Ordinal);

    /// <summary>
    /// In SARIF's plain text, <c>[text](target)</c> is a link. A formula's parentheses hold a space, and are none.
    /// </summary>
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

    private static string UriOf(string file)
    {
        string? relative = CheckReport.InCheckout(file);
        string escaped = string.Join(
            '/',
            (relative ?? Path.GetFullPath(SystemPath.Of(file)))
                .Split('/', Path.DirectorySeparatorChar)
                .Select(Uri.EscapeDataString)
        );
        return relative is null ? $"file:///{escaped.TrimStart('/')}" : escaped;
    }

    private sealed record Finding(string Rule, string Level, string Text, SourceLocation Place, SourceLocation? End = null);
}
