using HsCheck.Evidence;
using HsCheck.Logic;
using HsCheck.Resources;
using HsCheck.Specs;

namespace HsCheck.Questions;

/// <summary>The answer to whether there is a run of some kind: one of them, or none, or the limit that left it open.</summary>
internal sealed record Sighting(ShownRun? Run, LimitReachedException? Limit = null)
{
    public bool? Exists => Limit is null ? Run is not null : null;

    public static Sighting Of(World world, Func<Budget, ShownRun?> search)
    {
        ShownRun? run = null;
        LimitReachedException? limit = world.Try(budget => run = search(budget));
        return new Sighting(run, limit);
    }
}

/// <summary>What <c>explain</c> finds for one check: a run that just passes it, and one that just fails it.</summary>
internal sealed class Illustration
{
    private readonly Questionnaire? _asked;

    // Whether a count or a measure has a bound that no wish has reached.
    private bool _isOffBounds;

    public Illustration(PlannedCheck check)
    {
        Check = check;
        try
        {
            _asked = check.Fault is null ? new Questionnaire([check], check.Options) : throw check.Fault;
            (Passing, Failing) = Sightings();
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            Fault = check.Options.NewBudget().AsLimit(fault) ?? fault;
        }
    }

    public PlannedCheck Check { get; }

    public Exception? Fault { get; }

    public Sighting? Passing { get; }

    public Sighting? Failing { get; }

    /// <summary>Whether it is known to hold only on runs that never put it to the test.</summary>
    public bool HoldsOnlyUntested { get; private set; }

    public string[] Guesses => _asked?.Guesses ?? [];

    public Warning[] Warnings => _asked?.Warnings ?? [];

    public Status Status =>
        Fault is not null ? CheckOutcome.StatusOf(Fault)
        : Passing!.Exists == false || Failing!.Exists == false || (HoldsOnlyUntested && Own.Formula.Language == Language.Sentence)
            ? Status.Failed
        : (Passing.Limit ?? Failing.Limit) is null ? Status.Passed
        : Status.Unknown;

    private World World => _asked!.World;

    private Requirement Own => _asked!.Checks[0];

    private (Sighting Passing, Sighting Failing) Sightings()
    {
        Example? passing = null;
        Example? failing = null;
        _isOffBounds = NearBounds.MissesSome(Own.Formula);
        LimitReachedException? onFailing = World.Try(budget => failing = FindFailing(budget));
        LimitReachedException? onPassing = World.Try(budget => passing = FindPassing(budget));
        if (_isOffBounds && passing is not null && failing is not null)
            World.Try(budget => BringTogether(passing, failing, budget));
        return (Sight(passing, onPassing), Sight(failing, onFailing));

        Sighting Sight(Example? example, LimitReachedException? limit) =>
            example is null ? new Sighting(null, limit) : Sighting.Of(World, _ => example.Shown());
    }

    private Example? FindFailing(Budget budget)
    {
        var example = Example.Find(World, _asked!.Fairness, [Own], budget);
        if (example is not null)
            WishForBounds(example);
        return example;
    }

    private Example? FindPassing(Budget budget)
    {
        if (Example.Find(World, [Own, .. _asked!.Fairness], [], budget) is not { } example)
            return null;
        Requirement[] tests = Tests();
        bool?[] refusals = [.. tests.Select(test => example.Grant(test, 2 * example.Allowance)).TakeWhile(answer => answer != true)];
        HoldsOnlyUntested = refusals.Length == tests.Length && refusals[^1] == false;
        WishForBounds(example);
        return example;
    }

    /// <summary>Once a wish about sums stays open, the others would too, and crossing the two runs is far cheaper.</summary>
    private void WishForBounds(Example example)
    {
        bool hasSums = Own.Formula.Nodes(intoAtoms: true).Any(node => node is Tally or MeasureComparison);
        foreach (Formula near in NearBounds.Of(Own.Formula, World.Every).TakeWhile(_ => !_isOffBounds))
            _isOffBounds = example.Grant(Own.With(near), example.Allowance) is null && hasSums;
    }

    private void BringTogether(Example passing, Example failing, Budget budget)
    {
        if (new Crossover(World, Own, budget).Between(passing.Run, failing.Run) is var (passes, fails))
        {
            passing.Prefer(passes);
            failing.Prefer(fails);
        }
    }

    /// <summary>Each fails on the runs that put the check to the test, and the first on the best of them.</summary>
    private Requirement[] Tests() =>
        Own.Formula.Language == Language.Sentence
            ? [Own.Unsettled, Own.Untested]
            : [Own.With(new Examples(Own.Formula.Language, Own.Semantics).ToRefute(Own.Formula))];
}
