using HsCheck.Checking;
using HsCheck.Input;
using HsCheck.Models;

namespace HsCheck.Reports.Paths;

/// <summary>
/// What a reader is shown of a state: first what the formula mentions and then the rest, or just what was asked for.
/// </summary>
internal sealed class FactView(IReadOnlyList<string> mentions, NameFilter? shown)
{
    private readonly Dictionary<string, int> _mentioned = mentions
        .Index()
        .ToDictionary(entry => entry.Item, entry => entry.Index);
    private readonly Dictionary<string, int?> _ranks = [];

    public bool IsChosen => shown is not null;

    public static string Spell(Fact fact) =>
        Names.Visible(fact.Value is null ? Names.Spell(fact.Name) : $"{fact.Name} = {fact.Shown}");

    /// <summary>Whether the name was asked for, or without that whether the formula mentions it.</summary>
    public bool IsProminent(string name) => RankOf(name) is not null;

    public IEnumerable<Fact> Ordered(IEnumerable<Fact> facts) =>
        facts.Where(fact => shown is null || IsProminent(fact.Name)).OrderBy(fact => RankOf(fact.Name) ?? int.MaxValue);

    /// <summary>The letters that are no variable's, in the order of the model.</summary>
    public Fact[] Letters(State state)
    {
        HashSet<string> booleans = [.. state.Facts.Where(fact => fact.Value?.Text is "TRUE" or "true").Select(fact => fact.Name)];
        return
        [
            .. state.Facts.Where(fact =>
                fact.Value is null && !booleans.Contains(fact.Name) && (shown is null || IsProminent(fact.Name))
            ),
        ];
    }

    /// <summary>
    /// The variables, without the records, tuples and functions that also appear field by field, and the prominent
    /// definitions.
    /// </summary>
    public Fact[] Variables(State state)
    {
        Fact[] own = [.. state.Facts.Where(fact => fact.Value is not null)];
        IEnumerable<Fact> leaves = own.Where(
            (fact, index) =>
                !fact.IsCompound || index + 1 == own.Length || !NameFilter.WithOwners(own[index + 1].Name).Contains(fact.Name)
        );
        Fact[] all = [.. leaves.Concat(state.Defined(IsProminent).Where(fact => fact.Value is not null))];
        HashSet<string> numbers = [.. all.Where(fact => fact.Number is not null).Select(fact => fact.Name)];
        return [.. Ordered(all.Where(fact => !IsLooseBit(fact.Name)))];

        // A number says what its bits are.
        bool IsLooseBit(string name) =>
            shown is null
            && name.EndsWith(']')
            && numbers.Contains(name[..Math.Max(0, name.LastIndexOf('['))])
            && !_mentioned.ContainsKey(name);
    }

    /// <summary>A state's letters, then its variables: all of them, or those that differ from a previous state's.</summary>
    public List<string> Describe(State state, State? previous = null)
    {
        Fact[] letters = Letters(state),
            variables = Variables(state),
            before = previous is null ? [] : Variables(previous);
        List<string> changes =
        [
            .. variables.Except(before).Select(Spell),
            .. before
                .Select(fact => fact.Name)
                .Except(variables.Concat(state.Facts).Select(fact => fact.Name))
                .Select(name => Names.Visible($"{name} unset")),
        ];
        bool showsLetters =
            letters.Length > 0
            || (changes.Count == 0 && variables.Length == 0)
            || (previous is not null && Letters(previous).Length > 0);
        return showsLetters ? [$"{{{string.Join(' ', letters.Select(Spell))}}}", .. changes]
            : changes.Count > 0 ? changes
            : ["(no change)"];
    }

    /// <summary>The same in one line.</summary>
    public string Line(State state, State? previous = null) =>
        Describe(state, previous) is [['{', ..] letters, _, ..] and var all
            ? $"{letters}  {string.Join(", ", all.Skip(1))}"
            : string.Join(", ", Describe(state, previous));

    private int? RankOf(string name) =>
        _ranks.TryGetValue(name, out int? rank)
            ? rank
            : _ranks[name] = shown is not null
                ? shown.RankOf(name)
                : NameFilter.WithOwners(name).Where(_mentioned.ContainsKey).Min(owner => (int?)_mentioned[owner]);
}
