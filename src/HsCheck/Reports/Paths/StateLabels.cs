using HsCheck.Input;

namespace HsCheck.Reports.Paths;

/// <summary>How an explanation refers to states: by name, or by step where names say nothing or do not fit.</summary>
internal sealed class StateLabels(ShownPath trace, bool byStep)
{
    private readonly Dictionary<State, int> _numbers = byStep
        ? trace.Track.Index().DistinctBy(entry => entry.Item).ToDictionary(entry => entry.Item, entry => entry.Index + 1)
        : [];
    private readonly List<State> _others = [];

    /// <summary>The states off the track that have had to be numbered, which a reader needs described.</summary>
    public IReadOnlyList<State> Others => _others;

    public static string NameOf(State state) => Names.Visible(Names.Spell(state.Name));

    /// <summary>A state that the track has at this very time goes by that step, and any other by its first.</summary>
    public string Of(State state, int time = -1)
    {
        if (!byStep)
            return NameOf(state);
        if (trace.IndexAt(time) is { } index && trace.Track[index] == state)
            return $"#{index + 1}";
        if (_numbers.TryAdd(state, trace.Track.Count + _others.Count + 1))
            _others.Add(state);
        return $"#{_numbers[state]}";
    }

    public string? NoteOf(Explanation node) => node.Remark?.Say(index => Of(node.Track[index], node.Start + index));
}
