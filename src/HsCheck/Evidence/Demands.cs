using HsCheck.Logic;

namespace HsCheck.Evidence;

/// <summary>Finds the atoms that a formula demands, as an invariant does. Advice must not weaken those.</summary>
internal static class Demands
{
    /// <summary>The atoms that occur unnegated, other than as the goal of a diamond.</summary>
    public static HashSet<Formula> Of(Formula formula)
    {
        var seen = new HashSet<(Formula Node, bool IsPositive, bool IsGoal)>();
        var pending = new Stack<(Formula Node, bool IsPositive, bool IsGoal)>([(formula, true, false)]);
        while (pending.TryPop(out (Formula Node, bool IsPositive, bool IsGoal) next))
        {
            if (!seen.Add(next) || next.Node is Atom)
                continue;
            bool isGoal = next.Node is Modality modality ? modality.IsBox != next.IsPositive : next.IsGoal;
            foreach ((int index, Formula operand) in next.Node.Operands.Index())
            {
                Polarity polarity = Polarities.Of(next.Node, index, next.IsPositive ? Polarity.Positive : Polarity.Negative);
                if (polarity.HasFlag(Polarity.Positive))
                    pending.Push((operand, true, isGoal));
                if (polarity.HasFlag(Polarity.Negative))
                    pending.Push((operand, false, isGoal));
            }
        }

        return [.. seen.Where(entry => entry is { Node: Atom, IsPositive: true, IsGoal: false }).Select(entry => entry.Node)];
    }
}
