using System.Numerics;
using HsCheck.Logic;

namespace HsCheck.Recordings;

/// <summary>A number or a text. With neither, a missing value.</summary>
internal readonly record struct Cell(Rational? Number, string? Text = null)
{
    private const int ShownPlaces = 6;

    public static Cell Of(Column column, int row) =>
        column.Type == ColumnType.Number && !column.Missing.Contains(row)
            ? new(column.Values[row])
            : new(null, column.TextAt(row));

    /// <summary>For a reader: a number is exact if its decimals end.</summary>
    public override string ToString() =>
        Number is { Places: null } endless
            ? $"{(endless + new Rational(5, BigInteger.Pow(10, ShownPlaces + 1))).Rounded(ShownPlaces, isUp: false)}"
            : Text ?? (Number is { } number ? Infinity.Spell(number) : "");
}
