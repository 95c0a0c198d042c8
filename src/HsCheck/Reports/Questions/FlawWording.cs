using HsCheck.Input;
using HsCheck.Output;
using HsCheck.Questions;

namespace HsCheck.Reports.Questions;

/// <summary>The findings of <c>lint</c> in words.</summary>
internal static class FlawWording
{
    private const int MostNamed = 12;

    public static (string Id, string Description)[] Rules { get; } =
    [
        (FlawKind.Contradiction.Spelling(), "No run passes all checks."),
        (FlawKind.Conflict.Spelling(), "The inputs can force a check to fail."),
        (FlawKind.DeadEnd.Spelling(), "Some first states have no failure yet, but no run that starts so passes all checks."),
        (FlawKind.NeverTested.Spelling(), "No run that passes all checks puts this sentence to the test."),
        (FlawKind.Redundant.Spelling(), "The check passes on every run that passes the others."),
    ];

    public static Card CardOf(Flaw flaw)
    {
        Requirement[] named = [.. flaw.Checks.Prepend(flaw.Check).OfType<Requirement>().Distinct()];
        if (flaw.Limit is { } limit)
        {
            return new Card(Status.Unknown, "undecided", QuestionOf(flaw))
            {
                Location = named[0].Location,
                Lines = [limit.Message],
            };
        }

        return new Card(Status.Failed, flaw.Kind.Spelling(), MessageOf(flaw))
        {
            Location = named[0].Location,
            Lines =
            [
                .. named.Select(each => Quoted(each, "")),
                .. flaw.Assumptions.Select(each => Quoted(each, "assuming ")),
                .. flaw.IsMinimal ? [] : (string[])["a limit has left open whether fewer of these would do"],
            ],
            Figures = flaw.Run is { } run
                ?
                [
                    new Figure(CaptionOf(flaw, run), run)
                    {
                        Sequel = flaw.Kind == FlawKind.Conflict ? "with the outputs shown," : null,
                    },
                ]
                : [],
        };
    }

    private static string Quoted(Requirement check, string lead) =>
        check.IsFairness || SourceText.OneLine(check.Name) == check.Formula.Opened
            ? $"{lead}line {check.Location!.Line}: {check.Name}"
            : $"{lead}{check.Name}, line {check.Location!.Line}: {check.Formula.Opened}";

    private static string Listed(IEnumerable<Requirement> checks, string conjunction = "and") =>
        checks
            .Select(each => each.Name.Contains(' ', StringComparison.Ordinal) ? Names.Cite(each.Name) : each.Name)
            .ToArray() switch
        {
            [var only] => only,
            { Length: > MostNamed } many =>
                $"{string.Join(", ", many[..(MostNamed - 1)])} {conjunction} {many.Length - MostNamed + 1} more",
            var some => $"{string.Join(", ", some[..^1])} {conjunction} {some[^1]}",
        };

    private static string MessageOf(Flaw flaw) =>
        (flaw.Kind, flaw.Checks.Where(each => each != flaw.Check).ToArray()) switch
        {
            (FlawKind.Contradiction, var all) => $"no run passes {Listed(all)}{(all.Length > 1 ? " together" : "")}",
            (FlawKind.Conflict, var all) => $"the inputs can force {Listed(all, "or")} to fail",
            (FlawKind.DeadEnd, var all) =>
                $"a run can start without a failure, and then be unable to pass {Listed(all)}{(all.Length > 1 ? " together" : "")}",
            (FlawKind.NeverTested, []) => $"no run that passes {Listed([flaw.Check!])} puts it to the test",
            (FlawKind.NeverTested, _) => $"no run that passes {Listed(flaw.Checks)} puts {Listed([flaw.Check!])} to the test",
            (FlawKind.Redundant, []) => $"{Listed([flaw.Check!])} passes on every run",
            (FlawKind.Redundant, var others) => $"{Listed([flaw.Check!])} follows from {Listed(others)}",
        };

    private static string QuestionOf(Flaw open) =>
        open.Kind switch
        {
            FlawKind.NeverTested => $"whether {Listed([open.Check!])} is ever put to the test",
            FlawKind.Redundant => $"whether {Listed([open.Check!])} is redundant",
            var kind => $"whether there is a {kind.Spelling().Replace('-', ' ')} in {Listed(open.Checks)}",
        };

    private static string CaptionOf(Flaw flaw, ShownRun run)
    {
        string steps = Columns.Counted(run.Path.Track.Count, "step");
        return (flaw.Kind, flaw.DependsOnOutputs) switch
        {
            (FlawKind.DeadEnd, _) => $"after {steps} like this nothing has failed, but something must",
            (_, false) => $"these inputs force a failure within {steps}, whatever the outputs are",
            (_, true) => "the inputs have to depend on the outputs, since no fixed ones force a failure; this is one play",
            (_, null) =>
                "these inputs depend on the outputs, and fixed ones that force a failure were not found within the limits",
        };
    }
}
