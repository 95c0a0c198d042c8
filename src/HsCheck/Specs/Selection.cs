using HsCheck.Checking;
using HsCheck.Formats.Recorded;
using HsCheck.Models;
using HsCheck.Recordings;

namespace HsCheck.Specs;

/// <summary>
/// What <c>--only</c> and <c>--show</c> choose in one run. A pattern that matches nothing is an error, as soon as that is
/// certain: some names are known only when their model is read, and a share of a batch never sees them all.
/// </summary>
internal sealed class Selection(IReadOnlyList<string> only, NameFilter? shown)
{
    private readonly NamePatterns? _only = only.Count > 0 ? new NamePatterns("--only", "check or property", [.. only]) : null;
    private bool _seesAllChecks;
    private bool _seesAllModels;
    private int _models;

    /// <summary>The wanted checks of one share of a plan.</summary>
    public PlannedCheck[] Apply(IReadOnlyList<PlannedCheck> plan, (int Index, int Count) shard)
    {
        PlannedCheck[] wanted =
        [
            .. from check in plan
            where check.StandsForProperties || check.Fault is not null || _only?.Offer(check.Name) != false
            select check with
            {
                Only = _only,
            },
        ];
        if (!wanted.Any(check => check.StandsForProperties || check.Fault is not null) && _only?.Slip() is { } slip)
            throw slip;
        PlannedCheck[] share = [.. wanted.Where((_, position) => position % shard.Count == shard.Index - 1)];
        _models = wanted.Select(check => check.Model).Distinct().Count();
        _seesAllChecks = share.Length == wanted.Length;
        _seesAllModels = share.Length > 0 && share.Select(check => check.Model).Distinct().Count() == _models;
        return share;
    }

    /// <summary>A recording's names are known only once a check has read it.</summary>
    public void OnLoad(Subject model)
    {
        if (_models == 1 && model is not RecordingFile)
            shown?.RequireIn(model);
        else
            shown?.Learn(model.Names);
    }

    /// <summary>A file that could not be read may have had the name.</summary>
    public InputException? Slip(CheckOutcome[] outcomes)
    {
        foreach (
            Headings headings in outcomes
                .Where(outcome => outcome.Result?.IsDeferred == false)
                .Select(outcome => outcome.Result?.Rows?.Recording.Headings)
                .OfType<Headings>()
                .Distinct()
        )
        {
            shown?.Learn(headings.Spellings);
        }

        return outcomes.Any(outcome => outcome.Fault is not null)
            ? null
            : (_seesAllChecks ? _only?.Slip() : null) ?? (_seesAllModels ? shown?.Slip() : null);
    }
}
