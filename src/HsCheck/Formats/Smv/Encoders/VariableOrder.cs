using HsCheck.Collections;
using HsCheck.Formats.Smv.Flat;
using HsCheck.Logic;
using HsCheck.Resources;

namespace HsCheck.Formats.Smv.Encoders;

/// <summary>
/// A first order for the bits of a model, which sifting then improves. Variables that one constraint relates should be near
/// each other. The order of the file and a depth-first order are each improved by Aloul, Markov and Sakallah's FORCE, and the
/// one with the shortest spans wins.
/// </summary>
internal sealed class VariableOrder(FlatModel model, Budget budget)
{
    private const int Rounds = 24;

    /// <summary>Each bit as its variable and its place, where 0 is the lowest. The selectors come first.</summary>
    public IEnumerable<(SmvVariable Variable, int Place)> Bits(
        IReadOnlyList<SmvVariable> selectors,
        Interleaving? interleaving = null
    )
    {
        int[][] edges =
        [
            .. ExprEncoder
                .Conjuncts(model.Steps)
                .SelectMany(conjunct => conjunct == interleaving?.Whole ? interleaving.Scopes : [conjunct.Variables()])
                .Select(scope => scope.Except(selectors).Select(variable => variable.Index).ToArray())
                .Where(edge => edge.Length > 1 && Spend(edge.Length)),
        ];
        int[] declared = [.. model.Variables.Select(variable => variable.Index)];
        int[] depthFirst = [.. edges.SelectMany(edge => edge).Concat(declared).Distinct()];

        int[] order = new[] { declared, Forced(declared, edges), Forced(depthFirst, edges) }.MinBy(candidate =>
            Span(candidate, edges)
        )!;

        order = SubscriptsFirst(order);

        // Bits of equal weight stand together, where wide variables are added to or compared with each other.
        int[] groups = WideGroups();
        return selectors
            .Concat(order.Select(index => model.Variables[index]))
            .Distinct()
            .GroupBy(variable => selectors.Contains(variable) ? -1 - variable.Index : groups[variable.Index])
            .SelectMany(group =>
                Enumerable
                    .Range(0, group.Max(variable => variable.Domain.Bits))
                    .Reverse()
                    .SelectMany(place =>
                        group.Where(variable => place < variable.Domain.Bits).Select(variable => (variable, place))
                    )
            );
    }

    /// <summary>
    /// Puts what picks one of many variables, such as a subscript, before those. Below them, a diagram would have to remember
    /// them all.
    /// </summary>
    private int[] SubscriptsFirst(int[] order)
    {
        double[] places = [.. PositionsOf(order).Select(position => (double)position)];
        var seen = new HashSet<Expr>();
        foreach (
            Expr choice in model
                .Steps.SelectMany(step => step.Nodes(seen))
                .Where(node => node.Op == Op.Case && node.Operands.Length > 2 * budget.Tuning.FewestChoices)
        )
        {
            Expr[][] arms = [.. choice.Operands[..^1].Chunk(2)];
            if (
                arms[0][0] is not { Op: Op.Equal, Operands: [var subscript, _] }
                || !Array.TrueForAll(arms, arm =>
                    arm[0] is { Op: Op.Equal, Operands: [var same, { Op: Op.Constant }] } && same == subscript
                )
            )
            {
                continue;
            }
            HashSet<Expr> below = [];
            int[] picked =
            [
                .. arms.SelectMany(arm => arm[1].Nodes(below)).Select(node => node.Variable?.Index).OfType<int>().Distinct(),
            ];
            if (!Spend(below.Count) || picked.Length < budget.Tuning.FewestChoices)
                continue;
            double first = picked.Min(variable => places[variable]);
            foreach (SmvVariable variable in subscript.Variables())
                places[variable.Index] = Math.Min(places[variable.Index], first - 0.5);
        }
        return [.. order.OrderBy(variable => places[variable])];
    }

    private bool Spend(int steps)
    {
        budget.Spend(16 * steps);
        return true;
    }

    private static int[] PositionsOf(int[] order)
    {
        int[] positions = new int[order.Length];
        for (int position = 0; position < order.Length; position++)
            positions[order[position]] = position;
        return positions;
    }

    private static long Span(int[] order, int[][] edges)
    {
        int[] positions = PositionsOf(order);
        long span = 0;
        foreach (int[] edge in edges)
        {
            (int first, int last) = (int.MaxValue, 0);
            foreach (int variable in edge)
                (first, last) = (Math.Min(first, positions[variable]), Math.Max(last, positions[variable]));
            span += last - first;
        }

        return span;
    }

    /// <summary>
    /// Moves each variable to the mean of the centres of its edges, for as long as that helps. A small edge pulls harder.
    /// </summary>
    private int[] Forced(int[] order, int[][] edges)
    {
        (int[] best, long bestSpan) = (order, Span(order, edges));
        for (int round = 0; round < Rounds; round++)
        {
            int[] positions = PositionsOf(order);
            double[] pull = [.. positions.Select(position => position * 1e-6)],
                weight = [.. positions.Select(_ => 1e-6)];
            foreach (int[] edge in edges)
            {
                budget.Spend(edge.Length);
                double centre = 0;
                foreach (int variable in edge)
                    centre += (double)positions[variable] / edge.Length;
                foreach (int variable in edge)
                {
                    (pull[variable], weight[variable]) = (
                        pull[variable] + (centre / edge.Length),
                        weight[variable] + (1.0 / edge.Length)
                    );
                }
            }

            order = [.. order.OrderBy(variable => pull[variable] / weight[variable])];
            if (Span(order, edges) is var span && span < bestSpan)
                (best, bestSpan) = (order, span);
        }

        return best;
    }

    /// <summary>
    /// For each variable the first of its group. Data flows from a case's values to its result, and not from its conditions.
    /// </summary>
    private int[] WideGroups()
    {
        var groups = new DisjointSets(model.Variables.Count);
        var sources = new Dictionary<Expr, int?>();
        if (model.Variables.Count(variable => variable.Domain.Bits >= budget.Tuning.InterleavedBits) > 1)
        {
            IEnumerable<Expr> atoms = model
                .Properties.SelectMany(property => property.Formula?.Nodes(intoAtoms: true) ?? [])
                .OfType<Embedded>()
                .Select(atom => ((SmvAtom)atom.Meaning).Expression);
            foreach (Expr root in model.Steps.Concat(model.Initial).Concat(atoms))
                SourceOf(root);
        }

        return [.. model.Variables.Select(variable => groups.LeaderOf(variable.Index))];

        int? SourceOf(Expr expression)
        {
            if (sources.TryGetValue(expression, out int? source))
                return source;
            DeepStack.Check();
            source =
                expression.Variable is { } variable && variable.Domain.Bits >= budget.Tuning.InterleavedBits
                    ? variable.Index
                    : null;
            foreach (int other in expression.Operands.Select(SourceOf).OfType<int>())
                groups.Join(source ??= other, other);
            return sources[expression] =
                expression.Type.Sort == Sort.Boolean || expression.Type is { Sort: Sort.Word, Width: 1 } ? null : source;
        }
    }
}
