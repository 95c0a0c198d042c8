using HsCheck.Engines.Recorded;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Recordings;
using HsCheck.Resolving;

namespace HsCheck.Evidence.Recorded;

/// <summary>
/// Works out the comparisons of one row from its cells, as they were written. The engine multiplies quotients out and works on
/// whole columns, so the two share no arithmetic.
/// </summary>
internal sealed class RowReplay(RecordedRun recording, RowExpressions expressions)
{
    /// <summary>Requires the engine to have given each comparison in an expression its right value in a row.</summary>
    public void Require(Formula expression, int row)
    {
        foreach (Condition condition in expression.Nodes(intoAtoms: true).OfType<Condition>())
        {
            Replay.Require(
                Holds(condition, row) == expressions.Where(condition).Contains(row),
                $"{Names.Cite(condition.Brief)} has another value in a row"
            );
        }
    }

    private bool Holds(Atom atom, int row) =>
        atom switch
        {
            _ when expressions.Resolution.Choices.TryGetValue(atom, out Choice[]? choices) => Array.Exists(choices, choice =>
                Holds(choice.Guard, row) && Holds(choice.Atom, row)
            ),
            Membership { Kind: MembershipKind.Range } => Array.TrueForAll(expressions.Resolution.TestsOf(atom), test =>
                Holds(test, row)
            ),
            _ => Array.Exists(expressions.Resolution.TestsOf(atom), test => Holds(test, row)),
        };

    private bool Holds(ValueTest resolved, int row)
    {
        (ValueTest test, Precision precision) = resolved.Exactly is { } written
            ? (written, Precision.Exact)
            : (resolved, Precision.Rounding);
        if (!test.Comparator.IsOrdering() && (IsText(test.Left) || IsText(test.Right)))
        {
            return (TextOf(test.Left), TextOf(test.Right)) is ({ } one, { } other)
                && (one == other) == (test.Comparator == Comparator.Equal);
        }

        return (NumberOf(test.Left), NumberOf(test.Right)) is ({ } left, { } right)
            && test.Comparator.Holds((left - right).Sign, 0);

        bool IsText(Operand side) =>
            side is Literal { Value.Text: not null } || (side is Reference name && recording[name.Name].Type == ColumnType.Text);

        string? TextOf(Operand side) =>
            side is Reference name ? recording[name.Name].TextAt(row) : (side as Literal)?.Value.Text ?? $"{side}";

        Rational? NumberOf(Operand side)
        {
            Arithmetic? culprit = null;
            return Arithmetic.Evaluate(side, CellOf, ref culprit, precision);
        }

        Rational? CellOf(Reference name) =>
            recording[name.Name] is var column && column.Missing.Contains(row) ? (Rational?)null : column.Values[row];
    }
}
