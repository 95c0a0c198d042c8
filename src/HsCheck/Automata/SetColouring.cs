using HsCheck.Models;

namespace HsCheck.Automata;

/// <summary>A colouring as a list of sets.</summary>
internal sealed class SetColouring(StateSets space, IReadOnlyList<StateSet> colours, int[] samples) : Colouring(samples, null)
{
    private readonly Dictionary<int, int> _found = [];

    public IReadOnlyList<StateSet> Sets => colours;

    public static SetColouring Uniform(StateSets space) => new(space, [space.All], [space.Pick(space.Initial)]);

    public override Colouring Split(IEnumerable<StateSet> sets)
    {
        List<StateSet> parts = [.. colours];
        List<int> members = [.. Enumerable.Range(0, Count).Select(Sample)];
        foreach (StateSet set in sets.Where(set => !set.IsEmpty).Distinct())
        {
            for (int colour = parts.Count - 1; colour >= 0; colour--)
            {
                space.Budget.Spend(16);
                StateSet apart = set.Contains(members[colour]) ? parts[colour] - set : parts[colour] & set;
                if (apart.IsEmpty)
                    continue;
                parts[colour] -= apart;
                parts.Add(apart);
                members.Add(space.Pick(apart));
            }
        }

        return parts.Count == Count ? this : new SetColouring(space, parts, [.. members]);
    }

    public override Colouring Merge(int[] merged, int count)
    {
        IGrouping<int, int>[] groups =
        [
            .. Enumerable.Range(0, Count).GroupBy(colour => merged[colour]).OrderBy(group => group.Key),
        ];
        return count == Count
            ? this
            : new SetColouring(space, Array.ConvertAll(groups, Union), Array.ConvertAll(groups, group => Sample(group.First())));
    }

    public StateSet Union(IEnumerable<int> some) =>
        some.ToArray() is var chosen && chosen.Length == Count
            ? space.All
            : chosen.Aggregate(space.None, (union, colour) => union | colours[colour]);

    protected override Colouring Cross(Colouring other) =>
        Split(((SetColouring)other).Sets) is var both && both.Count == other.Count ? other : both;

    protected override int Find(int state) =>
        _found.TryGetValue(state, out int colour)
            ? colour
            : _found[state] = Enumerable.Range(0, Count).First(candidate => colours[candidate].Contains(state));
}
