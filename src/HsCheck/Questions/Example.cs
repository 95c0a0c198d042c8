using HsCheck.Resources;
using HsCheck.Signatures;

namespace HsCheck.Questions;

/// <summary>
/// A run with some verdict for a check. Any such run settles the answer, and each wish that it grants too makes it a better example.
/// A wish is a requirement that is to have the other verdict.
/// </summary>
internal sealed class Example
{
    private readonly World _world;
    private readonly Budget _budget;
    private readonly Requirement[] _holding;
    private readonly Requirement[] _failing;
    private readonly List<Requirement> _granted = [];

    private Example(World world, Requirement[] holding, Requirement[] failing, Run run, Budget budget)
    {
        (_world, _holding, _failing, Run, _budget) = (world, holding, failing, run, budget);
        Allowance = Math.Max(budget.Tuning.ExampleSteps, budget.Steps);
    }

    public Run Run { get; private set; }

    /// <summary>The steps that a wish is worth: as many as the first run took.</summary>
    public long Allowance { get; }

    /// <summary>One that passes all of <paramref name="holding"/>, and fails the check that is given, if any. Null if there is none.</summary>
    /// <exception cref="LimitReachedException">A limit was reached, or nothing decides it.</exception>
    public static Example? Find(World world, Requirement[] holding, Requirement[] failing, Budget budget) =>
        new RunSearch(world, holding, failing, budget) { Shown = NamesOf(world, holding, failing) }.Find()?.Invoke() is { } run
            ? new Example(world, holding, failing, run, budget)
            : null;

    /// <summary>Whether some run grants this wish and the earlier ones. Null if that stays open.</summary>
    public bool? Grant(Requirement wish, long steps)
    {
        bool? isGranted = null;
        RunSearch search = SearchWith([.. _granted, wish]);
        try
        {
            _budget.Attempt(steps, () => (isGranted, Run) = search.Find()?.Invoke() is { } better ? (true, better) : (false, Run));
        }
        catch (Exception fault) when (fault is InputException || _budget.AsLimit(fault) is not null)
        {
            // The run that there is will do.
        }

        if (isGranted == true)
            _granted.Add(wish);
        return isGranted;
    }

    /// <summary>Takes another run, if it has the verdict and grants the same wishes.</summary>
    public void Prefer(Run other) => Run = SearchWith(_granted).Fits(other) ? other : Run;

    /// <inheritdoc cref="ShownRun.OfLasso"/>
    public ShownRun Shown() => ShownRun.OfLasso(_world, Run, _holding, _failing);

    private static FreeName[] NamesOf(World world, Requirement[] holding, Requirement[] failing) =>
        world.NamesIn([.. failing, .. holding]);

    private RunSearch SearchWith(List<Requirement> wishes) =>
        new(_world, _failing is [] ? _holding : [.. _holding, .. wishes], _failing is [] ? [.. wishes] : _failing, _budget)
        {
            Shown = NamesOf(_world, _holding, _failing),
        };
}
