using HsCheck.Models;

namespace HsCheck.Terms;

/// <summary>The states that have one value.</summary>
internal readonly record struct Level(long Value, StateSet States);

/// <summary>A number for each of some states, as disjoint sets that are not empty, from the greatest value down.</summary>
internal sealed class Levels : IEquatable<Levels>
{
    private const int FewLevels = 8;

    private readonly Level[] _levels;

    private Levels(Level[] levels) => _levels = levels;

    public static Levels None { get; } = new([]);

    public IReadOnlyList<Level> All => _levels;

    public bool IsEmpty => _levels.Length == 0;

    public long Greatest => _levels[0].Value;

    public long Least => _levels[^1].Value;

    /// <summary>Of sets that are disjoint. Those of one value are joined.</summary>
    public static Levels Of(IEnumerable<Level> levels)
    {
        var joined = new SortedDictionary<long, StateSet>();
        foreach ((long value, StateSet states) in levels.Where(level => !level.States.IsEmpty))
            joined[value] = joined.TryGetValue(value, out StateSet? before) ? before | states : states;
        return new Levels([.. joined.Reverse().Select(entry => new Level(entry.Key, entry.Value))]);
    }

    /// <summary>Of any sets. A state gets the greatest of its values.</summary>
    public static Levels Highest(IEnumerable<Level> levels)
    {
        (List<Level> disjoint, StateSet? seen) = ([], null);
        foreach ((long value, StateSet states) in levels.OrderByDescending(level => level.Value))
        {
            disjoint.Add(new Level(value, seen is null ? states : states - seen));
            seen = seen is null ? states : seen | states;
        }

        return Of(disjoint);
    }

    public long? ValueOf(int state) =>
        Array.FindIndex(_levels, level => level.States.Contains(state)) is >= 0 and var index ? _levels[index].Value : null;

    public Levels Map(Func<long, long> map) => Of(_levels.Select(level => level with { Value = map(level.Value) }));

    public Levels Move(Func<StateSet, StateSet> move) => Of(_levels.Select(level => level with { States = move(level.States) }));

    /// <summary>The sum, for the states that both have.</summary>
    public Levels Plus(Levels other)
    {
        Tree? tree = Math.Min(_levels.Length, other._levels.Length) > FewLevels ? new Tree(other._levels) : null;
        return Of(
            from one in _levels
            from two in tree?.Meeting(one.States) ?? other._levels.Where(level => level.States.Overlaps(one.States))
            select new Level(checked(one.Value + two.Value), one.States & two.States)
        );
    }

    public bool Equals(Levels? other) => other is not null && _levels.SequenceEqual(other._levels);

    public override bool Equals(object? obj) => Equals(obj as Levels);

    public override int GetHashCode() => _levels.Aggregate(0, HashCode.Combine);

    /// <summary>Levels as the leaves of a tree of unions. Most sets meet few of many, so whole branches are ruled out.</summary>
    private sealed class Tree
    {
        private readonly Level _all;
        private readonly Tree[] _halves;

        public Tree(ReadOnlySpan<Level> levels)
        {
            _halves = levels.Length == 1 ? [] : [new(levels[..(levels.Length / 2)]), new(levels[(levels.Length / 2)..])];
            _all = _halves is [var one, var other] ? new Level(0, one._all.States | other._all.States) : levels[0];
        }

        public IEnumerable<Level> Meeting(StateSet states) =>
            !_all.States.Overlaps(states) ? []
            : _halves is [] ? [_all]
            : _halves.SelectMany(half => half.Meeting(states));
    }
}
