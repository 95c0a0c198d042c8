using HsCheck.Circuits;
using HsCheck.Collections;

namespace HsCheck.Diagrams;

/// <summary>
/// Rudell's sifting: each variable in turn, the largest first, is moved through the order and left where the diagrams were
/// smallest. A variable moves with both its slots.
/// </summary>
internal sealed unsafe class Sifter(NodeTable table, int[] variableAt, List<int> roots)
{
    private readonly BitSet[] _partners = Partners(table, variableAt, roots);
    private LevelSwapper _swapper = null!;

    /// <summary>Sifts until every variable has had its turn, or the allowance is spent.</summary>
    public void Sift(long allowance)
    {
        _swapper = new LevelSwapper(table, variableAt, roots);
        try
        {
            foreach (
                int variable in variableAt
                    .Where(variable => _swapper.NodesOf(variable) > 0)
                    .OrderByDescending(_swapper.NodesOf)
                    .ToArray()
            )
            {
                if (_swapper.Work > allowance)
                    break;
                Place(variable);
            }
        }
        finally
        {
            _swapper.Finish(variableAt);
        }
    }

    /// <summary>
    /// For each variable, those that share a diagram with it. Two that do not can change places without any work.
    /// </summary>
    private static BitSet[] Partners(NodeTable table, int[] variableAt, List<int> roots)
    {
        BitSet[] partners = Array.ConvertAll(variableAt, _ => new BitSet(variableAt.Length));
        int[] visits = table.Budget.Allocate<int>(table.Top);
        foreach (int root in roots.Select(edge => edge >> 1).OrderBy(index => table.Nodes[index].Level))
        {
            if (visits[root] != 0)
                continue;
            var support = new BitSet(variableAt.Length);
            Visit(root, root, support);
            foreach (int variable in support)
                partners[variable].UnionWith(support);
        }

        return partners;

        void Visit(int index, int root, BitSet support)
        {
            for (; index != 0 && visits[index] != root; index = table.Nodes[index].High >> 1)
            {
                table.Budget.Spend();
                visits[index] = root;
                support.Add(variableAt[table.Nodes[index].Level >> 1]);
                Visit(table.Nodes[index].Low >> 1, root, support);
            }
        }
    }

    private void Place(int variable)
    {
        int position = Array.IndexOf(variableAt, variable),
            start = position;
        (int Position, int Size) best = (position, table.Count);
        int nearerEnd = position < variableAt.Length / 2 ? -1 : 1;
        Explore(nearerEnd);
        MoveTo(start);
        Explore(-nearerEnd);
        MoveTo(best.Position);

        // Only the nodes of the partners ahead can still vanish, and the variable's own.
        void Explore(int step)
        {
            long ahead = 0;
            for (int other = position + step; other >= 0 && other < variableAt.Length; other += step)
                ahead += NodesOfPartner(other);
            while (
                ahead > 0
                && table.Count <= best.Size * table.Budget.Tuning.SiftingGrowth
                && table.Count - ahead - _swapper.NodesOf(variable) < best.Size
            )
            {
                ahead -= NodesOfPartner(position + step);
                MoveTo(position + step);
                best = table.Count < best.Size ? (position, table.Count) : best;
            }
        }

        int NodesOfPartner(int at) => _partners[variable].Contains(variableAt[at]) ? _swapper.NodesOf(variableAt[at]) : 0;

        void MoveTo(int target)
        {
            for (; position < target; position++)
                SwapWithNext(position);
            for (; position > target; position--)
                SwapWithNext(position - 1);
        }
    }

    private void SwapWithNext(int position)
    {
        (int upper, int lower) = (variableAt[position], variableAt[position + 1]);
        long before = _swapper.Work;
        if (_partners[upper].Contains(lower))
        {
            _swapper.Reserve(upper, lower);
            _swapper.Swap(Slots.Next(upper), Slots.Now(lower));
            _swapper.Swap(Slots.Now(upper), Slots.Now(lower));
            _swapper.Swap(Slots.Next(upper), Slots.Next(lower));
            _swapper.Swap(Slots.Now(upper), Slots.Next(lower));
        }

        (variableAt[position], variableAt[position + 1]) = (lower, upper);
        table.Budget.ReportNodes(table.Count);
        table.Budget.Spend(1 + _swapper.Work - before);
    }
}
