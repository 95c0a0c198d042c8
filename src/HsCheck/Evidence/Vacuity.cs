using HsCheck.Engines;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Evidence;

/// <summary>
/// Finds the subformulas of a holding formula that do not matter: it still holds with one of them at its worst, which is
/// false, or true under a negation. Whatever lies inside such a subformula does not matter either, and is not tried.
/// </summary>
internal sealed class Vacuity(Problem problem, IEngines engines, List<Warning> warnings)
{
    private readonly Stack<(Formula Parent, int Operand)> _path = new();
    private int _tried;

    public void Examine(Formula formula)
    {
        problem.Budget.EnterPhase("looking for vacuity");
        ExamineOperands(formula, Polarity.Positive);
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

    private void ExamineOperands(Formula parent, Polarity outer)
    {
        DeepStack.Check();
        for (int index = 0; parent is not Atom && index < parent.Operands.Length; index++)
        {
            Formula operand = parent.Operands[index];
            if (operand is Constant)
                continue;
            if (++_tried > Limits.VacuityChecks)
                return;
            Polarity polarity = Polarities.Of(parent, index, outer);
            _path.Push((parent, index));
            if (
                (polarity == Polarity.Negative || HoldsWith(problem.Terms.False))
                && (polarity == Polarity.Positive || HoldsWith(problem.Terms.True))
            )
            {
                Report(operand, parent, polarity);
            }
            else
            {
                ExamineOperands(operand, polarity);
            }

            _path.Pop();
        }
    }

    /// <summary>Whether the formula holds with the subformula at the end of the path replaced.</summary>
    private bool HoldsWith(Term replacement)
    {
        foreach ((Formula parent, int index) in _path)
        {
            Term[] operands = Array.ConvertAll(parent.Operands, problem.Binder.Bind);
            operands[index] = replacement;
            replacement = problem.Binder.Apply(parent, operands);
        }

        return engines.Refute(replacement) is null;
    }

    private void Report(Formula operand, Formula parent, Polarity polarity)
    {
        string constant = polarity switch
        {
            Polarity.Positive => "false",
            Polarity.Negative => "true",
            _ => "true or by false",
        };
        string context = _path.Count > 1 ? $" in '{Names.Cut(parent.ToString(), 200)}'" : "";
        warnings.Add(
            new Warning(
                WarningCodes.Vacuous,
                $"'{Names.Cut(operand.ToString(), 200)}'{context} does not matter: the formula still holds with it replaced by {constant}"
            )
        );
    }
}
