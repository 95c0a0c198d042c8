using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;

namespace HsCheck.Cli.Reports;

/// <summary>How people read the states of one result: by name, or by step where names are fingerprints, and by what changed.</summary>
internal sealed class Steps
{
    private const int StepsAtEachEnd = 8;

    private readonly bool _hasOpaqueNames;
    private readonly Dictionary<State, int> _numbers = [];
    private readonly List<State> _others = [];

    public Steps(CheckResult result)
    {
        Track = result.Counterexample?.Track ?? result.Explanation?.Track ?? [];
        _hasOpaqueNames = result.HasOpaqueNames;
        for (int index = 0; _hasOpaqueNames && index < Track.Count; index++)
            _numbers.TryAdd(Track[index], index + 1);
    }

    public IReadOnlyList<State> Track { get; }

    public bool ShowsNames => !_hasOpaqueNames;

    /// <summary>The states off the track that <see cref="NameOf"/> has had to number, which a reader needs described.</summary>
    public IReadOnlyList<State> Others => _others;

    /// <summary>The paper's descriptor element: the first state, the set of inner states, and the last.</summary>
    public (State First, State[] Inner, State Last) Descriptor() =>
        (Track[0], [.. Track.Skip(1).SkipLast(1).Distinct()], Track[^1]);

    public string NameOf(State state)
    {
        if (!_hasOpaqueNames)
            return Names.Visible(Names.Spell(state.Name));
        if (_numbers.TryAdd(state, Track.Count + _others.Count + 1))
            _others.Add(state);
        return $"#{_numbers[state]}";
    }

    /// <summary>The steps to show, each with the number of states folded before it and what changed since the row above.</summary>
    public IEnumerable<(int Index, int Folded, string Changes)> Rows(bool isFull, Explanation? explanation)
    {
        int previous = -1;
        foreach (int index in Shown(isFull, explanation))
        {
            yield return (index, index - previous - 1, Describe(Track[index], previous < 0 ? null : Track[previous]));
            previous = index;
        }
    }

    /// <summary>The indices to show. The middle of a long track is left out, but for the states that an explanation points at.</summary>
    public IEnumerable<int> Shown(bool isFull, Explanation? explanation)
    {
        HashSet<int> marked =
        [
            .. (explanation?.Flatten() ?? [])
                .Where(entry => entry.Node.Remark?.At is not null)
                .Select(entry => entry.Node.Start + entry.Node.Remark!.At!.Value)
                .Take(StepsAtEachEnd),
        ];
        return Enumerable
            .Range(0, Track.Count)
            .Where(index =>
                isFull
                || Track.Count <= 5 * StepsAtEachEnd
                || index < StepsAtEachEnd
                || index >= Track.Count - StepsAtEachEnd
                || marked.Contains(index)
            );
    }

    /// <summary>A state's letters, then its variables: all of them, or those that differ from a previous state's.</summary>
    public static string Describe(State state, State? previous = null)
    {
        Fact[] variables = Leaves(state),
            before = previous is null ? [] : Leaves(previous);
        IEnumerable<string> changed = variables.Except(before).Select(fact => $"{fact.Name} = {Show(fact.Value!.Value)}");
        IEnumerable<string> gone = before
            .Select(fact => fact.Name)
            .Except(state.Facts.Select(fact => fact.Name))
            .Select(name => $"{name} unset");
        string letters = string.Join(' ', state.Letters.Select(Names.Spell)),
            changes = string.Join(", ", changed.Concat(gone));
        return Names.Visible(
            (letters, changes) switch
            {
                ("", "") when variables.Length > 0 => "(no change)",
                (_, "") => $"{{{letters}}}",
                ("", _) => changes,
                _ => $"{{{letters}}}  {changes}",
            }
        );
    }

    private static bool IsCompound(Value value) => value.Text is ['[' or '(' or '{', ..] or ['<', '<', ..];

    private static string Show(Value value) => IsCompound(value) ? value.Text! : value.ToString();

    /// <summary>The variables without the records, tuples and functions that also appear field by field.</summary>
    private static Fact[] Leaves(State state)
    {
        Fact[] variables = [.. state.Facts.Where(fact => fact.Value is not null)];
        return
        [
            .. variables.Where(
                (fact, index) =>
                    !IsCompound(fact.Value!.Value)
                    || index + 1 == variables.Length
                    || !(
                        variables[index + 1].Name.StartsWith(fact.Name + ".", StringComparison.Ordinal)
                        || variables[index + 1].Name.StartsWith(fact.Name + "[", StringComparison.Ordinal)
                    )
            ),
        ];
    }
}
