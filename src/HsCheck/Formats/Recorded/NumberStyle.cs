using System.Numerics;
using HsCheck.Input;

namespace HsCheck.Formats.Recorded;

/// <summary>
/// The decimal mark of one column. It is settled at the first number that has a point or a comma, so no cell is ever read in
/// another way than those after it.
/// </summary>
/// <param name="known">The mark, if an option or the first rows give it.</param>
/// <param name="survey">Looks through the whole file, if that number could have either mark.</param>
internal sealed class NumberStyle(DecimalMark? known, Func<string, DecimalMark?>? survey = null)
{
    private char _sign = SignOf(known);

    public DecimalMark? Mark { get; private set; } = known;

    public bool TryShort(ReadOnlySpan<char> cell, out long digits, out int places) =>
        NumberText.TryShort(cell, _sign, out digits, out places);

    /// <summary>Null if the cell is no number.</summary>
    /// <exception cref="CellFault">It is one number with a decimal comma, and another with a decimal point.</exception>
    public (BigInteger Digits, int Places)? Read(ReadOnlySpan<char> cell)
    {
        if (Mark is null && cell.ContainsAny('.', ',') && NumberText.IsNumber(cell))
        {
            Mark = NumberText.MarkOf(cell)
                ?? survey?.Invoke(cell.ToString())
                ?? (cell.Contains(',') ? throw Ambiguous(cell) : DecimalMark.Point);
            _sign = SignOf(Mark);
        }

        return NumberText.Read(cell, Mark ?? DecimalMark.Point);
    }

    private static char SignOf(DecimalMark? mark) =>
        mark switch
        {
            DecimalMark.Point => '.',
            DecimalMark.Comma => ',',
            null => '0',
        };

    private static CellFault Ambiguous(ReadOnlySpan<char> cell) =>
        new(
            $"{Names.Cite(cell.ToString())} may have a decimal comma or a group of thousands; say which with --decimal comma or --decimal point"
        );
}
