namespace HsCheck.Models;

/// <summary>
/// A run that meets the request infinitely often must meet the response infinitely often. Either may be a set of steps.
/// </summary>
internal sealed record StreettPair(StateSet Request, StateSet Response);

/// <summary>
/// What makes a run fair: it meets each set of justice infinitely often, and satisfies each pair of compassion.
/// </summary>
internal sealed record Acceptance(IReadOnlyList<StateSet> Justice, IReadOnlyList<StreettPair> Compassion)
{
    public static Acceptance EveryRun { get; } = new([], []);

    public bool IsEveryRun => Justice.Count + Compassion.Count == 0;

    /// <summary>All its sets. With the number of pairs, they tell it from any other.</summary>
    public IEnumerable<StateSet> Sets => Justice.Concat(Compassion.SelectMany(pair => new[] { pair.Request, pair.Response }));

    public Acceptance Map(Func<StateSet, StateSet> map) =>
        new([.. Justice.Select(map)], [.. Compassion.Select(pair => new StreettPair(map(pair.Request), map(pair.Response)))]);
}

/// <summary>
/// States that include every fair cycle. In this space, each strongly connected component of them that leads to no other is fair
/// as a whole.
/// </summary>
/// <param name="Space">The space, without the steps whose requests can never be answered.</param>
/// <param name="States">The states.</param>
internal sealed record FairCore(StateSpace Space, StateSet States);
