using HsCheck.Input;
using HsCheck.Output;
using HsCheck.Specs;

namespace HsCheck.Reports.Checks;

/// <summary>
/// The outcomes of one check: one, or one for each case. A reader gets many of those as counts and a few examples.
/// </summary>
/// <param name="Outcomes">The outcomes.</param>
/// <param name="Index">The place of the first in the report.</param>
/// <param name="IsFull">Whether the reader has asked for everything.</param>
internal sealed record CaseSet(ArraySegment<CheckOutcome> Outcomes, int Index, bool IsFull)
{
    private const int MostUnfolded = 10;
    private const int MostExamples = 3;

    public bool IsFolded => Outcomes.Count > MostUnfolded && !IsFull;

    /// <summary>The check itself, under its worst outcome.</summary>
    public CheckOutcome Worst => field ??= Outcomes.MaxBy(each => each.Status)! with { Case = null };

    /// <summary>Those that did not pass, the worst first.</summary>
    public CheckOutcome[] Failing =>
        field ??= [.. Outcomes.Where(each => each.Status != Status.Passed).OrderByDescending(each => each.Status)];

    /// <summary>Those that are shown whole: the first that did not pass, or else a witness.</summary>
    public CheckOutcome[] Examples =>
        Failing is []
            ? [.. Outcomes.Where(each => each.Planned.Options.Witness && each.Result?.Witness is not null).Take(1)]
            : [.. Failing.Take(MostExamples)];

    /// <summary>Each warning once, with the first case that has it and how many more do.</summary>
    public IEnumerable<Warning> Warnings =>
        from outcome in Outcomes
        from warning in outcome.Warnings
        group (outcome.Check, Warning: warning) by warning.Gist into same
        select InCases(same.First().Warning, same.First().Check, same.Count());

    public static IEnumerable<CaseSet> Of(CheckOutcome[] outcomes, bool isFull)
    {
        for (int start = 0, end = 1; start < outcomes.Length; end++)
        {
            if (end < outcomes.Length && AreOfOneCheck(outcomes[start], outcomes[end]))
                continue;
            yield return new CaseSet(new ArraySegment<CheckOutcome>(outcomes, start, end - start), start, isFull);
            start = end;
        }
    }

    public static Warning InCases(Warning warning, PlannedCheck first, int cases) =>
        first.Case is null || WarningCodes.IsOfFile(warning.Code)
            ? warning
            : warning with
            {
                Message = $"{first.CaseSuffix.TrimStart()}{(cases > 1 ? $" and {cases - 1} more" : "")}: {warning.Message}",
            };

    /// <summary>Such as <c>violated in 12 of 1050 cases</c>.</summary>
    public string Headline(CheckReport report) =>
        report.Headline(Worst) is var verdict
        && Outcomes.Count(each => report.Headline(each) == verdict) is var count
        && count < Outcomes.Count
            ? $"{verdict} in {count} of {Outcomes.Count} cases"
            : $"{verdict} in all {Outcomes.Count} cases";

    public override string ToString() =>
        Totals.Of(Outcomes) is var totals
            ? $"{Columns.Counted(totals.Checks, "case")}: {totals.Passed} passed, {totals.Failed} failed, {totals.Unknown} unknown"
            : "";

    private static bool AreOfOneCheck(CheckOutcome one, CheckOutcome other) =>
        one.Case is not null && other.Case is not null && ReferenceEquals(one.Planned, other.Planned);
}
