using HsCheck.Resources;
using HsCheck.Specs;

namespace HsCheck.Questions;

/// <summary>What <c>compare</c> finds: for each of two sides, a run that passes all its checks and fails one of the other's.</summary>
internal sealed class Difference
{
    private readonly Questionnaire _asked;

    /// <exception cref="InputException">A check is wrong, or the two sides do not go together.</exception>
    public Difference(PlannedCheck[] first, PlannedCheck[] second, CheckOptions options)
    {
        _asked = new Questionnaire([.. first, .. second], options);
        (Requirement[] one, Requirement[] other) = (_asked.Checks[..first.Length], _asked.Checks[first.Length..]);
        (OnlyFirst, OnlySecond) = (Only(one, other), Only(other, one));
    }

    public Sighting OnlyFirst { get; }

    public Sighting OnlySecond { get; }

    public string[] Guesses => _asked.Guesses;

    public Warning[] Warnings => _asked.Warnings;

    /// <summary>One check that can fail settles it, whatever stays open about the others.</summary>
    private Sighting Only(Requirement[] passed, Requirement[] others)
    {
        var open = new Sighting(null);
        foreach (Requirement failed in others)
        {
            var found = Sighting.Of(_asked.World, budget => Find([.. passed, .. _asked.Fairness], failed, budget));
            if (found.Run is { } run)
                return others.Length == 1 ? found : new Sighting(run.Naming(failed));
            open = found.Limit is null ? open : found;
        }

        return open;
    }

    private ShownRun? Find(Requirement[] holding, Requirement failed, Budget budget) =>
        !holding.Any(each => each.Semantics == failed.Semantics && $"{each.Formula}" == $"{failed.Formula}")
        && new RunSearch(_asked.World, holding, [failed], budget)
        {
            Shown = _asked.World.NamesIn([.. _asked.Checks, .. _asked.Fairness]),
        }.Find()
            is { } run
            ? ShownRun.OfLasso(_asked.World, run(), holding, [failed])
            : null;
}
