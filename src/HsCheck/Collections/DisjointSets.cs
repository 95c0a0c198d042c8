namespace HsCheck.Collections;

/// <summary>Union-find over the numbers from 0, with path halving.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] _parents = [.. Enumerable.Range(0, count)];

    public int LeaderOf(int member)
    {
        while (_parents[member] != member)
            member = _parents[member] = _parents[_parents[member]];
        return member;
    }

    /// <summary>The first one's leader leads both.</summary>
    public void Join(int first, int second) => _parents[LeaderOf(second)] = LeaderOf(first);
}
