using HsCheck.Input;
using HsCheck.Output;
using HsCheck.Questions;
using HsCheck.Reports.Checks;
using HsCheck.Reports.Questions;
using HsCheck.Specs;

namespace HsCheck;

/// <summary>What <see cref="Requirements.Lint(IEnumerable{string}, CheckOptions)"/> found. It has passed if there is no finding, and no question is undecided.</summary>
public sealed class LintReport : AnswerReport
{
    private readonly LintedSpec[] _specs;

    internal LintReport(LintedSpec[] specs, CheckOptions options)
        : base(options) => (_specs, Warnings) = (specs, [.. specs.SelectMany(spec => spec.Warnings).Distinct()]);

    /// <summary>Those of all the specs, without the questions that are undecided.</summary>
    public IReadOnlyList<LintFinding> Findings =>
        [
            .. from each in Flaws(areOpen: false)
            select new LintFinding(
                each.Flaw.Kind.Spelling(),
                NamesOf(each.Flaw.Checks),
                each.Flaw.Check?.Name,
                each.Flaw.Run?.Path
            ),
        ];

    /// <inheritdoc/>
    public override IReadOnlyList<ReportFormat> Formats =>
        [.. Enum.GetValues<ReportFormat>().Where(each => each < ReportFormat.Kripke)];

    private protected override IReadOnlyList<Card> Cards => field ??= [.. _specs.SelectMany(CardsOf)];

    private protected override string Totals =>
        $"{Columns.Counted(_specs.Sum(spec => spec.Checks.Length), "check")}: {Columns.Counted(Flaws(areOpen: false).Count(), "finding")}, {Cards.Count(card => card.Status == Status.Unknown)} undecided"
        + (Faults.Any() ? $", {Columns.Counted(Faults.Count(), "error")}" : "");

    private protected override IEnumerable<Exception> Faults =>
        _specs.Select(spec => spec.Fault).OfType<Exception>().Where(fault => fault is not LimitReachedException);

    private protected override void Render(ReportFormat format, StreamWriter writer, TextStyle style)
    {
        if (format == ReportFormat.Junit)
            JunitReport.Write([.. _specs.SelectMany(EntriesOf)], writer);
        else if (format == ReportFormat.Sarif)
            SarifReport.Write(_specs.SelectMany(EntriesOf), FlawWording.Rules, writer);
        else
            base.Render(format, writer, style);
        if (format == ReportFormat.Github)
            GithubAnnotations.Write(_specs.SelectMany(EntriesOf), writer);
    }

    private protected override void WriteText(TextWriter writer, TextStyle style)
    {
        if (Faults.Count() == _specs.Length)
            return;
        foreach (LintedSpec spec in _specs.Where(spec => spec.Fault is null or LimitReachedException))
        {
            writer.WriteLine(style.Bold(Names.Visible(spec.File)));
            foreach (string remark in RemarksOn(spec))
            {
                Wrapping.Write(
                    writer,
                    "  ",
                    "    ",
                    Names.Visible(remark).Split(' ').Select(word => new Piece(word, style.Dim)),
                    style.Width - 4
                );
            }

            foreach (Card card in CardsOf(spec))
            {
                card.WriteText(writer, style, Options.Full);
                writer.WriteLine();
            }
        }

        writer.WriteLine(Totals);
    }

    private protected override void WriteFields(Json json)
    {
        json.Objects("findings", Flaws(areOpen: false), each => WriteFlaw(json, each.Spec, each.Flaw));
        json.Objects("undecided", Flaws(areOpen: true), each => WriteFlaw(json, each.Spec, each.Flaw));
        json.Objects("specs", _specs, spec =>
        {
            json.WriteString("spec", spec.File);
            json.Strings("checks", NamesOf(spec.Checks));
            json.Strings("leftOut", spec.LeftOut.Select(each => each.Name));
            json.Strings("assuming", spec.Guesses);
            json.Optional("message", spec.Fault?.Message);
        });
    }

    private static string[] NamesOf(Requirement[] checks) => Array.ConvertAll(checks, each => each.Name);

    private static IEnumerable<string> RemarksOn(LintedSpec spec) =>
        [
            .. from each in spec.LeftOut
            group each.Name by each.Reason into alike
            select $"left out, as {alike.Key}: {Names.Cut(string.Join(", ", alike), 300)}",
            .. spec.Guesses is [] ? [] : (string[])[$"assuming that {Names.Cut(string.Join("; ", spec.Guesses), 600)}"],
        ];

    private static IEnumerable<Card> CardsOf(LintedSpec spec) =>
        spec.Fault is not { } fault
            ? spec.Flaws.Select(FlawWording.CardOf)
            :
            [
                new Card(CheckOutcome.StatusOf(fault), fault is LimitReachedException ? "undecided" : "error", spec.File)
                {
                    Location = (fault as InputException)?.Location,
                    Lines = [fault.Message],
                },
            ];

    private static void WriteFlaw(Json json, LintedSpec spec, Flaw flaw)
    {
        Card card = FlawWording.CardOf(flaw);
        json.WriteString("code", flaw.Kind.Spelling());
        json.WriteString("spec", spec.File);
        json.WriteNumber("line", card.Location?.Line);
        json.Optional("check", flaw.Check?.Name);
        json.Strings("checks", NamesOf(flaw.Checks));
        json.WriteString("message", flaw.Limit?.Message ?? card.Title);
        if (flaw.Limit is null)
            json.WriteBoolean("minimal", flaw.IsMinimal);
        if (flaw is { Kind: FlawKind.Conflict, Run: { } run })
        {
            json.Strings("assumptions", NamesOf(flaw.Assumptions));
            json.Strings("inputs", run.Inputs);
            json.WriteBoolean("dependsOnOutputs", flaw.DependsOnOutputs);
        }

        Card.WriteRun(json, "run", flaw.Run);
    }

    private IEnumerable<(LintedSpec Spec, Flaw Flaw)> Flaws(bool areOpen) =>
        from spec in _specs
        from flaw in spec.Flaws
        where flaw.Limit is not null == areOpen
        select (spec, flaw);

    /// <summary>A spec without a finding is one test that passes, so that a CI page shows that it was linted.</summary>
    private IEnumerable<CiEntry> EntriesOf(LintedSpec spec) =>
        CardsOf(spec)
            .DefaultIfEmpty(new Card(Status.Passed, "passed", "lint"))
            .Select(
                (card, index) =>
                    new CiEntry(
                        spec.File,
                        card.Title,
                        card.Status,
                        card.Location is { File: not ['<', ..] } own ? own : new SourceLocation(spec.File, 1, 1, null)
                    )
                    {
                        Kind = card.Verdict,
                        Headline = card.Verdict,
                        Rule = card.Status == Status.Failed ? card.Verdict : null,
                        Details = () => TextOf(card),
                        Source = (card.Location?.File ?? spec.File, card.Location?.Line),
                        Warnings = index == 0 ? spec.Warnings : [],
                    }
            );

    private string TextOf(Card card)
    {
        using var text = new StringWriter { NewLine = "\n" };
        card.WriteText(text, TextStyle.Plain, Options.Full);
        return text.ToString();
    }
}
