using HsCheck.Input;
using HsCheck.Output;
using HsCheck.Questions;
using HsCheck.Reports.Questions;

namespace HsCheck;

/// <summary>What <see cref="Requirements.Explain(IEnumerable{string}, IReadOnlyList{string}, CheckOptions)"/> found. It has passed if each check can both hold and fail.</summary>
public sealed class ExplainReport : AnswerReport
{
    private readonly Illustration[] _all;

    internal ExplainReport(Illustration[] all, CheckOptions options)
        : base(options) => (_all, Warnings) = (all, [.. all.SelectMany(each => each.Warnings).Distinct()]);

    /// <summary>One for each check.</summary>
    public IReadOnlyList<CheckExamples> Examples =>
        Array.ConvertAll(_all, each => new CheckExamples(
            each.Check.Name,
            each.Passing?.Exists,
            each.Failing?.Exists,
            each.Passing?.Run?.Path,
            each.Failing?.Run?.Path
        ));

    private protected override IReadOnlyList<Card> Cards => field ??= Array.ConvertAll(_all, CardOf);

    private protected override string Totals =>
        $"{Columns.Counted(_all.Length, "check")}, of which {_all.Count(each => each.Status == Status.Passed)} can both hold and fail";

    private protected override IEnumerable<Exception> Faults =>
        _all.Where(each => each.Status >= Status.Error).Select(each => each.Fault!);

    private protected override void WriteFields(Json json) => json.Objects("results", _all, each =>
        {
            json.WriteString("name", each.Check.Name);
            json.Optional("spec", each.Check.SpecFile);
            if (each.Check.Location is { } location)
                json.WriteNumber("line", location.Line);
            json.WriteString("formula", each.Check.FormulaText);
            json.WriteBoolean("canHold", each.Passing?.Exists);
            json.WriteBoolean("canFail", each.Failing?.Exists);
            json.WriteBoolean("holdsOnlyUntested", each.HoldsOnlyUntested);
            json.Optional("message", (each.Fault ?? each.Passing?.Limit ?? each.Failing?.Limit)?.Message);
            json.Strings("assuming", each.Guesses);
            Card.WriteRun(json, "passing", each.Passing?.Run);
            Card.WriteRun(json, "failing", each.Failing?.Run);
        });

    private static Card CardOf(Illustration each)
    {
        string? formula = each.Check.Formula?.Opened;
        string verdict = each switch
        {
            { Status: >= Status.Error } => "error",
            { Passing.Exists: false, Failing.Exists: false } => "no fair run",
            { Passing.Exists: false } => "cannot hold",
            { Failing.Exists: false } => "cannot fail",
            { Status: Status.Failed } => "holds only untested",
            { Status: Status.Unknown } => "unknown",
            _ => "can hold and fail",
        };
        string?[] lines =
        [
            formula == SourceText.OneLine(each.Check.Name) ? null : formula,
            each.Fault?.Message,
            each.Guesses is [] ? null : $"assuming that {string.Join("; ", each.Guesses)}",
        ];
        return new Card(each.Status, verdict, each.Check.Name)
        {
            Location = each.Check.Location,
            Lines = [.. lines.OfType<string>()],
            Figures = each.Fault is not null
                ? []
                :
                [
                    FigureOf(
                        each.Passing!,
                        each.HoldsOnlyUntested ? "passes, but no run that does puts it to the test" : "passes",
                        "passes",
                        "-passing"
                    ),
                    FigureOf(each.Failing!, "fails", "fails", "-failing"),
                ],
        };
    }

    private static Figure FigureOf(Sighting found, string caption, string verb, string suffix) =>
        new(
            found.Limit is { } limit ? $"whether a run {verb} it is unknown: {limit.Message}"
                : found.Run is null ? $"no run {verb} it"
                : caption,
            found.Run,
            suffix
        );
}
