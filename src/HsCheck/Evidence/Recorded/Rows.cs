using System.Collections;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Recordings;

namespace HsCheck.Evidence.Recorded;

/// <summary>A recording as reports see it. A row becomes a state only when it is looked at.</summary>
/// <param name="recording">The recording.</param>
/// <param name="shown">The columns whose values its states have.</param>
/// <param name="formula">What is asked of it.</param>
internal sealed class Rows(RecordedRun recording, IReadOnlyList<Column> shown, Formula formula)
{
    public RecordedRun Recording => recording;

    public IReadOnlyList<Column> Shown => shown;

    public Formula Formula => formula;

    /// <summary>Whether they are the steps of a model's path.</summary>
    public bool ArePath { get; init; }

    public static IEnumerable<Fact> FactsOf(Column column, int row) =>
        (column.TextAt(row), column.Type) switch
        {
            (null, _) => [],
            ("true", ColumnType.Boolean) => [new Fact(column.Name), new Fact(column.Name, Value.Of("true"))],
            ("inf" or "-inf", ColumnType.Number) => [new Fact(column.Name, Value.Of(column.TextAt(row)!))],
            (var digits, ColumnType.Number) when digits.Contains('.') =>
            [
                new Fact(column.Name, Value.Of(digits)) { IsDecimal = true },
            ],
            (var digits, ColumnType.Number) =>
            [
                Value.Read(digits, isQuoted: false) is { } number
                    ? new Fact(column.Name, number)
                    : new Fact(column.Name, Value.Of(digits), IsHuge: true),
            ],
            (var text, var type) => [new Fact(column.Name, Value.Of(text), IsString: type == ColumnType.Text)],
        };

    public RowTrack Over(RowRange range) => new(this, range);

    public State StateOf(int row) =>
        new(row, $"{recording.NumberOf(row)}", new StateFacts([.. shown.SelectMany(column => FactsOf(column, row))]));

    /// <summary>Such as <c>rows 3–5</c>.</summary>
    public string Spell(RowRange range) =>
        range.Length == 1
            ? $"row {recording.NumberOf(range.First)}"
            : $"rows {recording.NumberOf(range.First)}–{recording.NumberOf(range.Last)}";
}

/// <summary>Some rows running, as states.</summary>
internal sealed class RowTrack(Rows rows, RowRange range) : IReadOnlyList<State>
{
    public Rows Rows => rows;

    public RowRange Range => range;

    public int Count => range.Length;

    public State this[int index] =>
        (uint)index < Count ? rows.StateOf(range.First + index) : throw new ArgumentOutOfRangeException(nameof(index));

    public IEnumerator<State> GetEnumerator() => Enumerable.Range(range.First, Count).Select(rows.StateOf).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
