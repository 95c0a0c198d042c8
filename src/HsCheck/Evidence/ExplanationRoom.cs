using HsCheck.Logic;
using HsCheck.Resources;

namespace HsCheck.Evidence;

/// <summary>Keeps one explanation within its limits.</summary>
internal sealed class ExplanationRoom
{
    private int _nodes;
    private long _size;
    private bool _isSpent;

    /// <summary>Why some reasons are missing, if they are.</summary>
    public string? Shortfall { get; private set; }

    /// <summary>
    /// The indices of the operands that settle a connective: the first that does so alone, or else all of them.
    /// </summary>
    public static int[] Deciding(
        Formula formula,
        bool value,
        Func<Formula, bool?> valueOf,
        Func<Formula, bool>? isPreferred = null
    )
    {
        IEnumerable<int> indices = Enumerable.Range(0, formula.Operands.Length);
        if (formula is not Chain { Connective: not Connective.Iff } chain || value == (chain.Connective == Connective.And))
            return [.. indices];
        IEnumerable<int> ordered = isPreferred is null ? indices : indices.OrderBy(index => !isPreferred(chain.Operands[index]));
        return
        [
            ordered.First(index =>
                valueOf(chain.Operands[index])
                == (value && (chain.Connective != Connective.Implies || index == chain.Operands.Length - 1))
            ),
        ];
    }

    public static string? BindingOf(Formula parent, int operand) => (parent as Chain)?.Quantification?.Instances[operand];

    /// <summary>The explanations of the operands that settle a connective, each with its binding if it is an instance.</summary>
    public static IEnumerable<Func<Explanation>> OfOperands(
        Formula formula,
        bool value,
        Func<Formula, bool?> valueOf,
        Func<Formula, Explanation> explain
    ) =>
        Deciding(formula, value, valueOf)
            .Select(Func<Explanation> (index) => () => explain(formula.Operands[index]).Bound(BindingOf(formula, index)));

    /// <summary>
    /// Gives a node at some depth as many of its reasons as there is room for. A report lists at most so many of its states.
    /// </summary>
    public Explanation Fill(
        Explanation node,
        int depth,
        Func<IEnumerable<Func<Explanation>>> reasons,
        int mostStates = int.MaxValue
    )
    {
        DeepStack.Check();
        (_nodes, _size) = (_nodes + 1, _size + Math.Min(node.Track.Count, mostStates) + node.Formula.PrintedNodes);
        List<Explanation> because = [];
        node.Because = because;
        try
        {
            foreach (Func<Explanation> explain in reasons())
            {
                node.IsTruncated = !HasRoom(depth);
                if (node.IsTruncated)
                    break;
                because.Add(explain());
            }
        }
        catch (LimitReachedException limit)
        {
            (Shortfall, _isSpent, node.IsTruncated) = (limit.Message, true, true);
        }

        return node;
    }

    private bool HasRoom(int depth)
    {
        string? reason =
            depth + 1 >= Limits.ExplanationDepth ? $"it is deeper than {Limits.ExplanationDepth} levels"
            : _nodes >= Limits.ExplanationNodes ? $"it has more than {Limits.ExplanationNodes} nodes"
            : _size >= Limits.ExplanationSize ? "its tracks and formulas are too long to repeat"
            : null;
        Shortfall ??= reason;
        return reason is null && !_isSpent;
    }
}
