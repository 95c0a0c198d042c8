using HsCheck.Collections;
using HsCheck.Logic;

namespace HsCheck.Recordings;

internal enum ColumnType
{
    /// <summary>It has no value at all.</summary>
    Empty,
    Boolean,
    Number,
    Text,
}

/// <summary>The values of one column or signal.</summary>
/// <param name="Name">Its full name.</param>
/// <param name="Type">What all its values are.</param>
/// <param name="Values">The numbers, 0 and 1 for Booleans, or for text the indices in <see cref="Texts"/>.</param>
/// <param name="Missing">The rows without a value, which have 0.</param>
internal sealed record Column(string Name, ColumnType Type, Numbers Values, BitSet Missing)
{
    public IReadOnlyList<string> Texts { get; init; } = [];

    /// <summary>Whether its numbers were written without a fraction, so that they divide as a model's do.</summary>
    public bool IsWhole { get; init; } = Values.Unit.Denominator.IsOne;

    /// <summary>For a column of ids that are numbers, its cells as they were written.</summary>
    public Column? AsWritten { get; init; }

    /// <summary>Its cells as dates, if a formula needs that.</summary>
    public Dates? Dates { get; init; }

    /// <summary>Or else what stands against it, as the end of a sentence.</summary>
    public string? WhyNoDates { get; init; }

    /// <summary>If it is worked out from the file's columns, those.</summary>
    public Column[]? Sources { get; init; }

    public static Column OfLetter(string name, BitSet rows, int count) =>
        new(name, ColumnType.Boolean, Numbers.Ones(rows, count), new BitSet(count));

    /// <summary>The rows where it is true; null unless it has just true and false, or just 0 and 1.</summary>
    public BitSet? AsLetter()
    {
        if (Type == ColumnType.Text)
            return null;
        BitSet ones = Values.Where(Comparator.Equal, 1);
        return Type != ColumnType.Number || Values.Where(Comparator.NotEqual, 0).Equals(ones) ? ones : null;
    }

    /// <summary>Null where the value is missing.</summary>
    public string? TextAt(int row) =>
        Missing.Contains(row) ? null
        : Type == ColumnType.Text ? Texts[(int)Values.MultipleAt(row)]
        : Type == ColumnType.Boolean ? (Values.MultipleAt(row).IsZero ? "false" : "true")
        : Infinity.Spell(Values[row]);

    public Column Pick(int[] rows)
    {
        var missing = new BitSet(rows.Length);
        for (int index = 0; index < rows.Length; index++)
        {
            if (Missing.Contains(rows[index]))
                missing.Add(index);
        }

        return this with
        {
            Values = Values.Pick(rows),
            Missing = missing,
            AsWritten = null,
            Dates = Dates?.Pick(rows),
        };
    }

    /// <summary>The column with each missing value replaced by the one before it, where there is one.</summary>
    public Column Filled()
    {
        if (Missing.IsEmpty)
            return this;
        var rows = new int[Values.Count];
        for (int row = 1; row < rows.Length; row++)
            rows[row] = Missing.Contains(row) ? rows[row - 1] : row;
        return Pick(rows);
    }
}

/// <summary>What <c>info</c> says of a column. Text has no range, and lists some of its values.</summary>
internal sealed record ColumnSummary(
    ColumnType Type,
    Rational? Least,
    Rational? Greatest,
    long Missing,
    bool IsLetter,
    IReadOnlyList<string> Texts
)
{
    /// <summary>Null if no cell has one.</summary>
    public DecimalMark? Mark { get; init; }
}
