using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Resources;

namespace HsCheck.Evidence.Doubts;

/// <summary>
/// Finds the subformulas of a holding formula that do not matter: it still holds with one of them at its worst, which is
/// false, or true under a negation. Whatever lies inside such a subformula does not matter either, and is not tried.
/// </summary>
internal sealed class Vacuity(Func<Formula, bool> holds, List<Warning> warnings)
{
    private readonly Stack<(Formula Parent, int Operand)> _path = new();
    private int _tried;

    public void Examine(Formula formula)
    {
        ExamineOperands(formula, worst: false);
        if (_tried > Limits.VacuityChecks)
        {
            warnings.Add(
                new Warning(
                    WarningCodes.VacuityIncomplete,
                    $"only the first {Limits.VacuityChecks} subformulas were tried for vacuity"
                )
            );
        }
    }

    /// <summary>Under an equivalence no value is the worst, and both are tried.</summary>
    private void ExamineOperands(Formula parent, bool? worst)
    {
        DeepStack.Check();
        Claim[]? worse =
            worst is { } value && parent is not Chain { Connective: Connective.Iff } ? new Claim(parent, value).Operands() : null;
        for (int index = 0; parent is not Atom && index < parent.Operands.Length; index++)
        {
            Formula operand = parent.Operands[index];
            if (operand is Constant)
                continue;
            if (++_tried > Limits.VacuityChecks)
                return;
            bool? own = parent is Sentence sentence ? sentence.WorstValueOf(index) : worse?[index].Value;
            _path.Push((parent, index));
            if (HoldsWith(own ?? false) && (own is not null || HoldsWith(true)))
                Report(operand, parent, own);
            else
                ExamineOperands(operand, own);
            _path.Pop();
        }
    }

    /// <summary>
    /// Whether the formula holds with the subformula at the end of the path replaced. A guard may be needed for what it
    /// guards to be defined, and then it matters.
    /// </summary>
    private bool HoldsWith(bool constant)
    {
        Formula replaced = new Constant(_path.Peek().Parent.Origin, constant);
        foreach ((Formula parent, int index) in _path)
            replaced = parent.With([.. parent.Operands[..index], replaced, .. parent.Operands[(index + 1)..]]);
        try
        {
            return holds(replaced);
        }
        catch (InputException)
        {
            return false;
        }
    }

    private void Report(Formula operand, Formula parent, bool? worst)
    {
        string constant =
            worst is null ? "true or by false"
            : worst.Value ? "true"
            : "false";
        string context = _path.Count > 1 ? $" in '{Names.Cut(parent.Brief, 200)}'" : "";
        warnings.Add(
            new Warning(
                WarningCodes.Vacuous,
                $"'{Names.Cut(operand.Brief, 200)}'{context} does not matter: the formula still holds with it replaced by {constant}"
            )
        );
    }
}
