using HsCheck.Input;
using HsCheck.Models;
using HsCheck.Specs;

namespace HsCheck.Cli.Reports;

/// <summary>The report for scripts. docs/report.schema.json describes it; fields may be added, but never changed.</summary>
internal static class JsonReport
{
    public static void Write(Report report, StreamWriter writer) => Json.Document(writer, json =>
        {
            json.WriteNumber("schemaVersion", 1);
            json.Objects("results", report.Outcomes, outcome => WriteResult(json, report, outcome));
            json.Object("summary", () =>
            {
                Totals totals = report.Totals;
                json.WriteNumber("checks", totals.Checks);
                json.WriteNumber("passed", totals.Passed);
                json.WriteNumber("failed", totals.Failed);
                json.WriteNumber("unknown", totals.Unknown);
                json.WriteNumber("errors", totals.Errors);
            });
        });

    private static void WriteResult(Json json, Report report, Outcome outcome)
    {
        (PlannedCheck check, CheckResult? result, _) = outcome;
        json.WriteString("name", check.Name);
        json.WriteString("model", check.Model);
        json.Optional("spec", check.SpecFile);
        if (check.Location is { } location)
            json.WriteNumber("line", location.Line);
        json.WriteString("formula", outcome.FormulaText);
        json.WriteString("semantics", check.Options.Semantics.Spelling());
        json.WriteString("fragment", outcome.Fragment?.Name);
        json.WriteString("engine", outcome.Engine?.Spelling());
        json.WriteString("expected", (check.ExpectsViolation ? Verdict.Violated : Verdict.Holds).Spelling());
        json.WriteString("verdict", outcome.VerdictName);
        json.WriteBoolean("passed", outcome.Status == Status.Passed);
        if (report.Kind == ReportKind.Evaluation && outcome.StatusOfVerdict is Status.Passed or Status.Failed)
            json.WriteBoolean("value", outcome.StatusOfVerdict == Status.Passed);
        json.Optional("message", outcome.Message);
        json.Objects("warnings", outcome.Warnings, warning =>
        {
            json.WriteString("code", warning.Code);
            json.WriteString("message", warning.Message);
        });
        json.WriteSeconds("seconds", outcome.Seconds);
        if (result?.Counterexample is { } counterexample)
            json.Object("counterexample", () => WriteCounterexample(json, counterexample));
        if (result?.Explanation is { } explanation)
            json.Object("explanation", () => WriteNode(json, explanation));
        if (report.HasStats && result is not null)
            json.Object("stats", () => WriteStats(json, result));
    }

    private static void WriteCounterexample(Json json, Counterexample counterexample)
    {
        json.Strings("track", counterexample.Track.Select(state => state.Name));
        json.WriteBoolean("shortest", counterexample.IsShortest);
        json.Object("states", () =>
        {
            foreach (State state in counterexample.Track.Distinct())
                json.Object(state.Name, () => WriteState(json, state));
        });
    }

    private static void WriteState(Json json, State state)
    {
        json.Strings("letters", state.Letters);
        json.Object("variables", () =>
        {
            foreach (Fact fact in state.Facts.Where(fact => fact.Value is not null))
                json.Write(fact.Name, fact.Value!.Value);
        });
    }

    private static void WriteNode(Json json, Explanation node)
    {
        json.Optional("relation", node.Relation);
        json.WriteString("formula", node.Formula.ToString());
        json.WriteBoolean("value", node.Value);
        json.Strings("track", node.Track.Select(state => state.Name));
        json.Optional("note", node.Note);
        if (node.IsTruncated)
            json.WriteBoolean("truncated", true);
        json.Objects("because", node.Because, child => WriteNode(json, child));
    }

    private static void WriteStats(Json json, CheckResult result)
    {
        json.WriteNumber("states", result.Statistics!.States);
        json.WriteNumber("transitions", result.Statistics.Transitions);
        json.WriteNumber("steps", result.Statistics.Steps);
        if (new Steps(result) is { Track.Count: > 0 } steps && steps.Descriptor() is var (first, inner, last))
        {
            json.Object("descriptor", () =>
            {
                json.WriteString("first", first.Name);
                json.Strings("inner", inner.Select(state => state.Name));
                json.WriteString("last", last.Name);
            });
        }
    }
}
