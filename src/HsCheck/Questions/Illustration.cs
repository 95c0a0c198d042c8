using HsCheck.Evidence;
using HsCheck.Logic;
using HsCheck.Resources;
using HsCheck.Signatures;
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

    public Illustration(PlannedCheck check)
    {
        Check = check;
        try
        {
            _asked = check.Fault is null ? new Questionnaire([check], check.Options) : throw check.Fault;
            (Failing, Passing) = (
                Sighting.Of(World, budget => Find(budget, holds: false)),
                Sighting.Of(World, budget => Find(budget, holds: true))
            );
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

    /// <summary>Any run settles the answer. Then each wish that can be granted too makes it a better example.</summary>
    private ShownRun? Find(Budget budget, bool holds)
    {
        (Requirement[] holding, Requirement[] failing) = holds
            ? ([Own, .. _asked!.Fairness], [])
            : (_asked!.Fairness, (Requirement[])[Own]);
        FreeName[] names = World.NamesIn([Own, .. _asked.Fairness]);
        if (
            new RunSearch(World, holding, failing, budget) { Shown = names }
                .Find()
                ?.Invoke()
            is not { } run
        )
        {
            return null;
        }

        (List<Requirement> granted, long allowance) = ([], Math.Max(budget.Tuning.ExampleSteps, budget.Steps));
        if (holds)
        {
            Requirement[] tests = Tests();
            bool?[] refusals = [.. tests.Select(test => Grant(test, 2 * allowance)).TakeWhile(answer => answer != true)];
            HoldsOnlyUntested = refusals.Length == tests.Length && refusals[^1] == false;
        }

        foreach (Formula near in NearBounds.Of(Own.Formula, World.Every))
            Grant(Own.With(near), allowance);
        return ShownRun.OfLasso(World, run, holding, failing);

        // A wish has the other verdict. Null if it stays open.
        bool? Grant(Requirement wish, long steps)
        {
            bool? isGranted = null;
            var search = new RunSearch(
                World,
                holds ? holding : [.. holding, .. granted, wish],
                holds ? [.. granted, wish] : failing,
                budget
            )
            {
                Shown = names,
            };
            try
            {
                budget.Attempt(steps, () =>
                    (isGranted, run) = search.Find()?.Invoke() is { } better ? (true, better) : (false, run)
                );
            }
            catch (Exception fault) when (fault is InputException || budget.AsLimit(fault) is not null)
            {
                // The run that there is will do.
            }

            granted.AddRange(isGranted == true ? [wish] : []);
            return isGranted;
        }
    }

    /// <summary>Each fails on the runs that put the check to the test, and the first on the best of them.</summary>
    private Requirement[] Tests() =>
        Own.Formula.Language == Language.Sentence
            ? [Own.Unsettled, Own.Untested]
            : [Own.With(new Examples(Own.Formula.Language, Own.Semantics).ToRefute(Own.Formula))];
}
