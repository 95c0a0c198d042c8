using HsCheck.Models;

namespace HsCheck.Evidence;

/// <summary>As much of a model as a drawing can show: all of a small one, else the states of an explanation and their successors.</summary>
/// <param name="States">The states to draw.</param>
/// <param name="Initial">Those of them that are initial.</param>
/// <param name="Transitions">The transitions to draw.</param>
/// <param name="ModelStates">The number of states in the whole model.</param>
internal sealed record Surroundings(
    IReadOnlyList<State> States,
    IReadOnlySet<State> Initial,
    IReadOnlyList<(State From, State To)> Transitions,
    int ModelStates
)
{
    private const int MostStates = 40;
    private const int MostTransitions = 120;
    private const int SuccessorsOfEach = 3;

    public static Surroundings Of(ListedModel model, Explanation explanation, StateCopies copies)
    {
        // The end of a long track is where things go wrong, so it comes first.
        int[] track = [.. explanation.Track.Select(state => state.Number)];
        int[] core = [.. track.Reverse().Distinct().Take(MostStates / 2).Concat(track).Distinct().Take(MostStates * 3 / 4)];
        IEnumerable<int> witnesses = explanation
            .Flatten()
            .Where(entry => entry.Node.Relation is not null)
            .SelectMany(entry => entry.Node.Track.Take(MostStates))
            .Select(state => state.Number);
        IEnumerable<int> successors = core.SelectMany(state => model.Graph.Successors(state).ToArray().Take(SuccessorsOfEach));
        HashSet<int> shown =
        [
            .. model.StateCount <= MostStates
                ? Enumerable.Range(0, model.StateCount)
                : core.Concat(witnesses).Concat(successors).Distinct().Take(MostStates),
        ];
        IEnumerable<(int From, int To)> transitions = track
            .Zip(track.Skip(1))
            .Concat(shown.Order().SelectMany(from => model.Graph.Successors(from).ToArray().Select(to => (from, to))))
            .Where(step => shown.Contains(step.Item1) && shown.Contains(step.Item2));
        return new Surroundings(
            [.. shown.Order().Select(copies.Of)],
            shown.Where(model.Initial.Contains).Select(copies.Of).ToHashSet(),
            [.. transitions.Distinct().Take(MostTransitions).Select(step => (copies.Of(step.From), copies.Of(step.To)))],
            model.StateCount
        );
    }
}
