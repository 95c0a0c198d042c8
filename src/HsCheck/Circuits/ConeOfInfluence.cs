using HsCheck.Collections;
using HsCheck.Resources;

namespace HsCheck.Circuits;

/// <summary>
/// Cuts a transition system down to the words that some others depend on.
/// <para>
/// What is dropped can never get in the way. Each dropped constraint on steps can be satisfied by choosing dropped words,
/// whatever the others are, and each dropped constraint on initial states is of that kind or independent of the cone. So every
/// path of the cone is the projection of a path of the whole, from every state with that projection: the two are bisimilar.
/// That keeps dead ends, CTL, LTL, and the modalities of HS that look inward or ahead. It does not keep predecessors, so it is
/// not for Ā and Ē. A fairness condition counts only if its words are asked for too.
/// </para>
/// </summary>
/// <param name="system">The whole system, which has an initial state.</param>
/// <param name="canAlwaysChoose">
/// Whether some words can always be given values that satisfy some signals, whatever valid values the other slots have. False is
/// always safe.
/// </param>
internal sealed class ConeOfInfluence(TransitionSystem system, Func<Signal[], Word[], Budget, bool> canAlwaysChoose)
{
    private readonly ILookup<Word?, Constraint> _initialAssignments = system.Initial.ToLookup(each => each.Assigns);
    private readonly ILookup<Word?, Constraint> _stepAssignments = system.Steps.ToLookup(each => each.Assigns);
    private readonly Dictionary<BitSet, TransitionSystem> _cones = [];
    private readonly Dictionary<Group, bool> _isTotal = [];
    private Group[]? _groups;
    private InitialCondition[]? _initialConditions;

    /// <summary>The system of the words that some others need. It is the same object for the same words.</summary>
    public TransitionSystem Of(IEnumerable<Word> asked, Budget budget)
    {
        var kept = new BitSet(system.Words.Count);
        (HashSet<int> seen, HashSet<Constraint> needed) = ([], new(ReferenceEqualityComparer.Instance));
        Keep(asked);
        while (!IsWhole(kept) && Obstacles(kept, needed, budget) is [_, ..] obstacles)
        {
            needed.UnionWith(obstacles);
            Keep(WordsOf(obstacles, seen));
        }

        budget.Spend(4 * seen.Count);
        if (IsWhole(kept))
            return system;
        return _cones.GetValueOrDefault(kept) ?? (_cones[kept] = Restricted());

        void Keep(IEnumerable<Word> words)
        {
            for (var pending = new Stack<Word>(words); pending.TryPop(out Word? word);)
            {
                if (kept.Add(word.Index))
                    WordsOf(_initialAssignments[word].Concat(_stepAssignments[word]), seen).ForEach(pending.Push);
            }
        }

        bool IsKept(Constraint each) => each.Assigns is { } word ? kept.Contains(word.Index) : needed.Contains(each);

        TransitionSystem Restricted() =>
            system with
            {
                Words = [.. system.Words.Where(word => kept.Contains(word.Index))],
                Initial = [.. system.Initial.Where(IsKept)],
                Steps = [.. system.Steps.Where(IsKept)],
                Selectors = [.. system.Selectors.Where(selector => kept.Contains(selector.Word.Index))],
            };
    }

    /// <summary>True only if every state has a successor. A cone keeps every obstacle, so the same goes for each cone.</summary>
    public bool IsTotal(Budget budget) => GroupsOf(budget).All(group => IsTotal(group, budget));

    private bool IsWhole(BitSet kept) => system.Words.All(word => word.Bits.Length == 0 || kept.Contains(word.Index));

    /// <summary>Some constraints that are no assignments and cannot be dropped; none if all that are left can.</summary>
    private Constraint[] Obstacles(BitSet kept, HashSet<Constraint> needed, Budget budget)
    {
        _initialConditions ??= [.. _initialAssignments[null].Select(each => new InitialCondition(each, Behind(each, budget)))];
        Group[] groups = Array.FindAll(GroupsOf(budget), group => !needed.Contains(group.Constraints[0]));
        budget.Spend(16 * (groups.Length + _initialConditions.Length));
        Constraint[] touching =
        [
            .. from condition in _initialConditions
            where !needed.Contains(condition.Constraint) && condition.Words.Overlaps(kept)
            select condition.Constraint,
            .. groups.Where(group => group.Chosen.Any(word => kept.Contains(word.Index))).SelectMany(group => group.Constraints),
        ];

        // Totality is the dear question, so it is asked last, and of one group at a time.
        return touching.Length > 0 ? touching : Array.Find(groups, group => !IsTotal(group, budget))?.Constraints ?? [];
    }

    /// <summary>A group that chooses no assigned word can be satisfied first, and the assignments then follow it.</summary>
    private bool IsTotal(Group group, Budget budget)
    {
        if (_isTotal.TryGetValue(group, out bool known))
            return known;
        return _isTotal[group] =
            !group.Chosen.Any(_stepAssignments.Contains)
            && canAlwaysChoose([.. group.Constraints.SelectMany(each => each.Conjuncts)], group.Chosen, budget);
    }

    private List<Word> WordsOf(IEnumerable<Constraint> constraints, HashSet<int> seen) =>
        system.Circuit.Support(constraints.SelectMany(each => each.Conjuncts), seen).ConvertAll(system.WordOf);

    /// <summary>The words whose initial values a condition restricts, directly or through their assignments.</summary>
    private BitSet Behind(Constraint condition, Budget budget)
    {
        (var words, var seen) = (new BitSet(system.Words.Count), new HashSet<int>());
        for (var pending = new Stack<Word>(WordsOf([condition], seen)); pending.TryPop(out Word? word);)
        {
            if (words.Add(word.Index))
                WordsOf(_initialAssignments[word], seen).ForEach(pending.Push);
        }

        budget.Spend(4 * seen.Count);
        return words;
    }

    /// <summary>The constraints on steps that are no assignments, joined wherever two choose the same word.</summary>
    private Group[] GroupsOf(Budget budget)
    {
        if (_groups is not null)
            return _groups;
        Constraint[] constraints = [.. _stepAssignments[null]];
        Word[][] chosen = Array.ConvertAll(constraints, each => ChosenBy(each, budget));
        var sets = new DisjointSets(constraints.Length);
        var firstToChoose = new Dictionary<Word, int>();
        foreach ((int index, Word[] words) in chosen.Index())
        {
            foreach (Word word in words.Where(word => !firstToChoose.TryAdd(word, index)))
                sets.Join(firstToChoose[word], index);
        }

        return _groups = [
            .. from index in Enumerable.Range(0, constraints.Length)
            group index by sets.LeaderOf(index) into members
            select new Group(
                [.. members.Select(index => constraints[index])],
                [.. members.SelectMany(index => chosen[index]).Distinct()]
            ),
        ];
    }

    private Word[] ChosenBy(Constraint constraint, Budget budget)
    {
        HashSet<int> seen = [];
        List<int> slots = system.Circuit.Support(constraint.Conjuncts, seen);
        budget.Spend(4 * seen.Count);
        return [.. slots.Where(slot => Slots.IsNext(slot) || system.WordOf(slot).IsInput).Select(system.WordOf).Distinct()];
    }

    private sealed record InitialCondition(Constraint Constraint, BitSet Words);

    /// <summary>Constraints on steps, and the words whose next values or inputs they speak of.</summary>
    private sealed record Group(Constraint[] Constraints, Word[] Chosen);
}
