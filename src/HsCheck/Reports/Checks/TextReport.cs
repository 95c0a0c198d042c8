using System.Numerics;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Output;
using HsCheck.Reports.Paths;
using HsCheck.Reports.Recorded;
using HsCheck.Reports.Text;
using HsCheck.Sentences;
using HsCheck.Specs;

namespace HsCheck.Reports.Checks;

/// <summary>The report for people.</summary>
internal sealed class TextReport(CheckReport report, TextWriter writer, TextStyle style)
{
    private const int LongestLine = 1_000;
    private const int MostFairness = 12;
    private const int MostIds = 20;

    /// <summary>Everything about one outcome, without colour, for reports that carry text inside them.</summary>
    public static string Details(CheckReport report, CheckOutcome outcome)
    {
        if (outcome.Status >= Status.Error)
            return Messages.Of(outcome.Fault!, TextStyle.Plain);
        using var text = new StringWriter { NewLine = "\n" };
        new TextReport(report, text, TextStyle.Plain).Write(outcome, isDetailed: true);
        return text.ToString();
    }

    /// <summary>What kind of path a result has, and its size.</summary>
    public static string Size(CheckResult result, ShownPath trace) =>
        Columns.Counted(trace.Judged ?? trace.Track.Count, "state")
        + result switch
        {
            { Path: { Run: { } run } path } => (path.IsShortest ? ", shortest" : "")
                + $"; on a run of {run.Track.Count}, {(run.Loop is { } start ? $"with a loop of {run.Track.Count - start}" : "without a loop")}",
            { Path.Loop: { } loop } => $", with a loop of {trace.Track.Count - loop}",
            { Path.IsShortest: true } => ", shortest",
            { Counterexample: not null, Fragment: not ("CTL" or "LTL") } => ", perhaps not the shortest",
            _ => "",
        };

    public static string Method(CheckOutcome outcome, CheckResult result) =>
        outcome.Check.Formula switch
        {
            null => result.Fragment,
            { Language: Language.Sentence } => result is { Rows: { } rows, Instances: { } counts }
                ? $"on {Names.Visible(RowTable.Describe(rows.Recording))}: {counts.Tested} tested, {counts.Failed} failed, {counts.Excused} excused, {counts.Open} left open"
            : result.Engine == Engine.Recording ? "a sentence, on a recording"
            : $"on every run, engine {result.Engine.Spelling()}",
            var formula when result.Rows is { } recorded =>
                $"{(formula.Language == Language.Hs ? $"{outcome.Check.Options.Semantics.Spelling()} semantics" : result.Fragment)}, on {Names.Visible(RowTable.Describe(recorded.Recording))}",
            { Language: Language.Hs } =>
                $"fragment {result.Fragment}, engine {result.Engine.Spelling()}, {Reading(outcome.Check.Options)}",
            var formula =>
                $"{result.Fragment}, engine {result.Engine.Spelling()}{TimeOf(outcome.Check.Options.Time.For(formula))}",
        };

    public static string Reading(CheckOptions options) => $"{options.Semantics.Spelling()} semantics{TimeOf(options.Time)}";

    /// <summary>The first line of a job that answers a question about one formula.</summary>
    public static void WriteAnswer(string answer, Formula formula, TextWriter writer, TextStyle style)
    {
        IEnumerable<Piece> words = Names
            .Visible(Names.Cut(formula.Brief, LongestLine))
            .Split(' ')
            .Select(word => new Piece(word));
        Wrapping.Write(
            writer,
            "",
            "    ",
            [new Piece(answer, style.Bold), new Piece(":", Gap: ""), .. words],
            style.HeadlineWidth - 4
        );
    }

    public void Write()
    {
        // Then the diagnostics have said all there is to say.
        if (report.Kind != ReportKind.Batch && report.Outcomes.All(outcome => outcome.Status >= Status.Error))
            return;

        (string? heading, bool wasDetailed) = (null, false);
        IEnumerable<(CheckOutcome, CaseSet?)> entries = report.Checks.SelectMany(check =>
            check.IsFolded ? [(check.Worst, check)] : check.Outcomes.Select(each => (each, (CaseSet?)null))
        );
        foreach ((int index, (CheckOutcome outcome, CaseSet? folded)) in entries.Index())
        {
            bool isTerse =
                report.Kind == ReportKind.Batch
                || folded is not null
                || (
                    outcome.Check is { Property: not null } or { Case: not null } or { IsOneOfMany: true }
                    && report.Outcomes.Count > 1
                );
            bool isDetailed =
                !isTerse
                || outcome.Status != Status.Passed
                || report.Options.Full
                || report.Options.IncludesStatistics
                || outcome.Result?.Witness is not null;
            string? source = outcome.Check.IsNamed || outcome.Check.IsOneOfMany ? CheckReport.GroupOf(outcome) : null;
            if (index > 0 && (isDetailed || wasDetailed || source != heading))
                writer.WriteLine();
            if (source is not null && source != heading)
            {
                WriteLine(
                    "",
                    [
                        new Piece(Names.Visible(source), style.Bold),
                        .. outcome.Check is { SpecFile: not null, Model.Length: > 0, IsOneOfMany: false }
                            ? [new Piece($"on {Names.Visible(outcome.Check.Model)}", style.Dim)]
                            : (Piece[])[],
                    ]
                );
            }
            (heading, wasDetailed) = (source, isDetailed);
            if (folded is null)
                Write(outcome, isDetailed);
            else
                Write(folded);
        }

        if (report.Kind == ReportKind.Batch || report.Outcomes.Count > 1)
            WriteSummary();
    }

    /// <summary>A design has its properties in several files.</summary>
    private static string FileOf(PlannedCheck check) =>
        check.Location!.File is var file && file != check.Model && check.Model != Runner.StandardInput
            ? $"{Names.Visible(Path.GetFileName(file))}, "
            : "";

    private static string TimeOf(Time time) => time == Time.Branching ? "" : $", {time.Spelling()} time";

    /// <summary>Where the future branches, a promise is kept if it can be. Many mean more than that.</summary>
    private static string? Remark(PlannedCheck check, CheckResult result) =>
        result is { Verdict: Verdict.Holds, Rows: null }
        && check.Options.Time != Time.Linear
        && Tenses.Promise(check.Formula!) is { } promise
            ? $"{FormulaPrinter.Symbol(promise)} is about what can happen; --time linear asks what does"
            : null;

    private void Write(CaseSet check)
    {
        WriteHeadline(check.Worst, check.Headline(report));
        if (check.Failing is not [])
        {
            WriteLine("  ", Words($"{check}"));
            IEnumerable<string> ids = check.Failing.Take(MostIds).Select(each => Names.Cut(Names.Spell(each.Check.Case!), 40));
            string more = check.Failing.Length > MostIds ? $", and {check.Failing.Length - MostIds} more" : "";
            WriteLine("  ", Words($"not passed: {string.Join(", ", ids)}{more}; --full shows every case"));
        }

        foreach (CheckOutcome example in check.Examples)
        {
            writer.WriteLine();
            Write(example, isDetailed: true);
        }
    }

    /// <summary>A verdict with the mark and the colour of its status.</summary>
    public static Piece Marked(Status status, string verdict, TextStyle style)
    {
        Func<string, string> paint = status switch
        {
            Status.Passed => style.Green,
            Status.Unknown => style.Yellow,
            _ => style.Red,
        };
        return new Piece($"{CheckReport.MarkOf(status)} {verdict}", paint);
    }

    private void WriteHeadline(CheckOutcome outcome, string verdict)
    {
        PlannedCheck check = outcome.Check;
        Piece[] place = check.Property is null
            ? []
            : [new Piece($"({FileOf(check)}line {check.Location!.Line})", style.Dim, "  ")];
        WriteLine(
            "",
            [
                Marked(outcome.Status, verdict, style),
                new Piece(":", Gap: ""),
                .. Words(check.IsNamed ? check.Title : outcome.BriefFormula + check.CaseSuffix),
                .. place,
            ]
        );
    }

    private void Write(CheckOutcome outcome, bool isDetailed)
    {
        PlannedCheck check = outcome.Check;
        WriteHeadline(outcome, report.Headline(outcome));
        if (!isDetailed)
            return;
        if (CheckReport.FormulaBesideName(outcome) is { } formula)
            WriteLine("  ", Words(formula));
        if (outcome.Result is { } decided)
            WriteLine("  ", [new Piece(Method(outcome, decided), style.Dim)]);
        if (report.Kind != ReportKind.Evaluation && outcome.Result is { } passed && Remark(check, passed) is { } remark)
            WriteLine("  ", [.. remark.Split(' ').Select(word => new Piece(word, style.Dim))]);
        if (report.Options.Full && check.Formula?.Language == Language.Sentence && outcome.Result?.Rows is null)
            WriteLine("  ", Words($"in HS: {Meaning.Of(check.Formula, _ => true).Brief}"));
        if (outcome.Message is { } message)
            WriteLine("  ", Words(message));
        if (outcome.CertificatePaths is var (circuit, witness))
            WriteLine("  ", Words($"certificate: {circuit} {witness}"));
        if (outcome.Result is { } result)
            WriteEvidence(outcome, result);
    }

    private void WriteEvidence(CheckOutcome outcome, CheckResult result)
    {
        ShownPath? trace = result.Rows is null ? ShownPath.Of(result, report.Options.Shown) : null;
        if (result.Rows is { } rows)
            new RecordedEvidence(result, rows, report.Options.Full).WriteText(writer, style);
        if (trace is not null)
        {
            if (result.Instance is { } told)
                WriteLine("  ", Words(told.Account));
            writer.WriteLine($"  {CheckReport.KindOfPath(result, outcome.Check)} ({Size(result, trace)}):");
            new TextSteps(trace, writer, style, report.Options.Full).Write(
                Reason.MarkedIn(result.Explanation),
                result.Instance?.Rows is var (from, to) && trace.Loop is null
                    ? (from, Math.Min(to + 1, trace.Track.Count))
                    : null,
                border: trace.Judged ?? result.Instance?.Rows.First
            );
            WriteFairness(trace.FairnessMet);
            if (result is { Explanation: { } explanation, Instance: null })
            {
                writer.WriteLine("  why:");
                new TextExplanation(trace, style, report.Options.Full).Write(explanation, writer);
            }

            if (result.Counterexample is not null)
                EvalLine.Write(outcome.Check, trace, writer, style, report.Options.Full);
        }

        if (!report.Options.IncludesStatistics || result.Statistics is not var (states, transitions, work))
            return;
        WriteLine("  ", Words($"plan: {result.Statistics.Plan}"));
        if (trace is not null && outcome.Check.Formula?.Language == Language.Hs && trace.Descriptor() is var (first, inner, last))
        {
            var labels = new StateLabels(trace, trace.HasOpaqueNames);
            WriteLine(
                "  ",
                Words(
                    $"descriptor element: ({labels.Of(first)}, {{{string.Join(", ", inner.Select(state => labels.Of(state)))}}}, {labels.Of(last)})"
                )
            );
        }

        IEnumerable<string> sizes = new (BigInteger? Count, string Noun)[]
        {
            (states, "state"),
            (transitions, "transition"),
            (work, "step"),
        }
            .Where(size => size.Count is not null)
            .Select(size => Columns.Counted(size.Count!.Value, size.Noun));
        WriteLine("  ", Words($"{string.Join(", ", sizes)}, {outcome.Seconds:0.000} s"));
    }

    private void WriteFairness(IReadOnlyList<(string Condition, int Index)> met)
    {
        List<string> items =
        [
            .. met.Take(report.Options.Full ? met.Count : MostFairness)
                .Select(entry => $"{Names.Visible(Names.Cut(entry.Condition, 80))} at step {entry.Index + 1}"),
        ];
        if (items.Count < met.Count)
            items.Add($"and {met.Count - items.Count} more");
        if (items.Count > 0)
            Wrapping.Write(writer, "  ", "    ", [new Piece("the loop is fair:"), .. Wrapping.Listed(items)], style.Width - 4);
    }

    private void WriteSummary()
    {
        const string Counts = "  checks  passed  failed  unknown  errors";
        (string Name, Totals Totals)[] rows =
        [
            .. report.Groups.Select(group => (Names.Visible(group.Key), Totals.Of(group))),
            ("total", report.Totals),
        ];
        int width = Math.Min(
            rows.Max(row => Columns.Width(row.Name)),
            Math.Max(style.HeadlineWidth - Counts.Length, "total".Length)
        );
        writer.WriteLine();
        writer.WriteLine(style.Bold(Columns.Pad("", width) + Counts));
        foreach ((string name, Totals totals) in rows.Length == 2 ? rows[..1] : rows)
        {
            string fitted = Columns.Width(name) <= width ? name : $"…{string.Concat(name.EnumerateRunes().TakeLast(width - 1))}";
            string row =
                $"{Columns.Pad(fitted, width)}  {totals.Checks,6}  {totals.Passed,6}  {totals.Failed,6}  {totals.Unknown,7}  {totals.Errors,6}";
            writer.WriteLine(totals.Passed == totals.Checks ? row : style.Red(row));
        }
    }

    private void WriteLine(string indent, IEnumerable<Piece> pieces) =>
        Wrapping.Write(writer, indent, "    ", pieces, style.HeadlineWidth - 4);

    private IEnumerable<Piece> Words(string text) =>
        Names.Visible(report.Options.Full ? text : Names.Cut(text, LongestLine)).Split(' ').Select(word => new Piece(word));
}
