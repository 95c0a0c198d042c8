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

    public void Count(Formula formula, int trackLength) =>
        (_nodes, _size) = (_nodes + 1, _size + trackLength + formula.PrintedNodes);

    /// <summary>The reasons of a node at some depth, as many as there is room for, and whether those are all.</summary>
    public (List<Explanation> Because, bool IsWhole) Fill(int depth, Func<IEnumerable<Func<Explanation>>> reasons)
    {
        var because = new List<Explanation>();
        try
        {
            foreach (Func<Explanation> explain in reasons())
            {
                if (!HasRoom(depth))
                    return (because, false);
                because.Add(explain());
            }

            return (because, true);
        }
        catch (LimitReachedException limit)
        {
            (Shortfall, _isSpent) = (limit.Message, true);
            return (because, false);
        }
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
