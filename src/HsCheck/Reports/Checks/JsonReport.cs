using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Output;
using HsCheck.Reports.Paths;
using HsCheck.Reports.Recorded;
using HsCheck.Specs;

namespace HsCheck.Reports.Checks;

/// <summary>The report for scripts. docs/report.schema.json describes it; fields may be added, but never changed.</summary>
internal static class JsonReport
{
    public static void Write(CheckReport report, StreamWriter writer) => Json.Document(writer, json =>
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

    public static void WriteWarnings(Json json, IEnumerable<Warning> warnings) => json.Objects("warnings", warnings, warning =>
        {
            json.WriteString("code", warning.Code);
            json.WriteString("message", warning.Message);
            if (warning.IsCaution)
                json.WriteBoolean("caution", true);
        });

    public static void WriteStates(Json json, IEnumerable<State> states) => json.Object("states", () =>
        {
            foreach (State state in states.Distinct())
                json.Object(state.Name, () => WriteState(json, state));
        });

    public static void WritePath(Json json, Counterexample path)
    {
        IReadOnlyList<State> listed = RecordingJson.Listed(path.Track);
        json.Strings("track", listed.Select(state => state.Name));
        RecordingJson.WriteRange(json, path.Track);
        json.WriteNumber("length", path.Track.Count);
        if (path.Loop is { } loop)
            json.WriteNumber("loop", loop);
        WriteStates(json, listed);
        if (path.Moves.Any(move => !move.IsPlain))
            json.Objects("steps", path.Moves, move => WriteMove(json, move));
    }

    private static void WriteResult(Json json, CheckReport report, CheckOutcome outcome)
    {
        (PlannedCheck check, CheckResult? result) = (outcome.Check, outcome.Result);
        json.WriteString("name", check.Name);
        json.WriteString("model", check.Model);
        json.Optional("spec", check.SpecFile);
        if (check.Location is { } location)
            json.WriteNumber("line", location.Line);
        json.Optional("instance", check.Property?.Instance);
        json.Optional("case", check.Case);
        json.WriteString("formula", outcome.FormulaText);
        json.WriteString("semantics", check.Options.Semantics.Spelling());
        json.WriteString("time", check.Options.Time.Spelling());
        json.WriteString("fragment", outcome.Fragment?.Name);
        json.WriteString("engine", outcome.Engine?.Spelling());
        json.WriteString("expected", (check.ExpectsViolation ? Verdict.Violated : Verdict.Holds).Spelling());
        json.WriteString("verdict", outcome.VerdictName);
        json.WriteBoolean("passed", outcome.Status == Status.Passed);
        if (report.Kind == ReportKind.Evaluation && outcome.StatusOfVerdict is Status.Passed or Status.Failed)
            json.WriteBoolean("value", outcome.StatusOfVerdict == Status.Passed);
        json.Optional("message", outcome.Message);
        WriteWarnings(json, outcome.Warnings);
        json.WriteSeconds("seconds", outcome.Seconds);
        if (result is not null)
            RecordingJson.WriteResult(json, result);
        if (outcome.CertificatePaths is var (circuit, proof))
        {
            json.Object("certificate", () =>
            {
                json.WriteString("model", circuit);
                json.WriteString("witness", proof);
            });
        }

        json.Optional("account", result?.Instance?.Account);
        if (result?.Counterexample is { } counterexample)
            json.Object("counterexample", () => WriteEvidence(json, counterexample));
        if (result?.Witness is { } witness)
            json.Object("witness", () => WriteEvidence(json, witness));
        if (result?.Explanation is { } explanation)
        {
            json.Object("explanation", () =>
                WriteNode(json, explanation, isOnLine: result.Rows is null && check.Options.Time != Time.Branching)
            );
        }

        if (report.Options.IncludesStatistics && result?.Statistics is not null)
            json.Object("stats", () => WriteStats(json, result, result.Rows is null && check.Formula!.Language == Language.Hs));
    }

    public static void WriteEvidence(Json json, Counterexample counterexample)
    {
        json.WriteBoolean("shortest", counterexample.IsShortest);
        WriteFairPath(json, counterexample);
        if (counterexample.Run is not { } run)
            return;
        json.Object("run", () =>
        {
            WriteFairPath(json, run);
            if (run.Loop is null)
                json.WriteNumber("loop", null);
        });
    }

    private static void WriteFairPath(Json json, Counterexample path)
    {
        WritePath(json, path);
        if (path.FairnessMet.Count > 0)
        {
            json.Objects("fairness", path.FairnessMet, met =>
            {
                json.WriteString("condition", met.Condition);
                json.WriteNumber("step", met.Index);
            });
        }
    }

    private static void WriteMove(Json json, Move move)
    {
        json.Optional("process", move.Process);
        json.Optional("action", move.Action);
        if (move.InputFacts.Count > 0)
            WriteValues(json, "inputs", move.InputFacts);
    }

    private static void WriteState(Json json, State state)
    {
        IReadOnlyList<Fact> defined = state.Defined(_ => true);
        json.Strings("letters", state.Facts.Concat(defined).Where(fact => fact.Value is null).Select(fact => fact.Name));
        WriteValues(json, "variables", state.Facts);
        if (defined.Count > 0)
            WriteValues(json, "defines", defined);
    }

    private static void WriteValues(Json json, string name, IEnumerable<Fact> facts) => json.Object(name, () =>
        {
            foreach (Fact fact in facts.Where(fact => fact.Value is not null))
            {
                if (fact.IsHuge || fact.IsDecimal)
                    json.WriteDigits(fact.Name, fact.Shown);
                else
                    json.Write(fact.Name, fact.Value!.Value);
            }
        });

    private static void WriteNode(Json json, Explanation node, bool isOnLine)
    {
        json.Optional("relation", node.Relation);
        if (isOnLine && node.Relation is not null)
            json.WriteNumber("start", node.Start);
        json.Optional("binding", node.Binding);
        json.WriteString("formula", node.Formula.ToString());
        json.WriteBoolean("value", node.Value);
        json.Strings("track", RecordingJson.Listed(node.Track).Select(state => state.Name));
        RecordingJson.WriteRange(json, node.Track);
        if (node.Step is { } step)
            json.WriteNumber("step", step);
        json.Optional("note", node.Note);
        if (node.IsTruncated)
            json.WriteBoolean("truncated", true);
        json.Objects("because", node.Because, child => WriteNode(json, child, isOnLine));
    }

    private static void WriteStats(Json json, CheckResult result, bool isHs)
    {
        json.WriteNumber("states", result.Statistics!.States);
        json.WriteNumber("transitions", result.Statistics.Transitions);
        json.WriteNumber("steps", result.Statistics.Steps);
        json.WriteString("plan", $"{result.Statistics.Plan}");
        if (isHs && ShownPath.Of(result, null)?.Descriptor() is var (first, inner, last))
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
