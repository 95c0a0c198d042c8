using System.Globalization;
using System.Numerics;
using System.Text;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Recordings;

namespace HsCheck.Reports.Recorded;

/// <summary>
/// One column in some rows, on a scale that has its values and its bounds. Text has a level for each of its values.
/// </summary>
internal sealed class Curve
{
    public const int Height = 72;

    private const int Margin = 8;
    private const int MostBounds = 3;
    private const int MostLevels = 6;
    private const int LabelHeight = 11;

    private readonly Column _column;
    private readonly RowRange _view;
    private readonly Rational[] _bounds;
    private readonly double[] _values;
    private readonly (double Low, double High) _scale;

    public Curve(Column column, RowRange view, IEnumerable<Rational> bounds)
    {
        (_column, _view, _bounds) = (column, view, [.. bounds.Where(bound => !Infinity.Is(bound)).Take(MostBounds)]);
        (double unit, bool isSmall) = (column.Values.Unit.Approximately(), column.Values.Magnitude < long.MaxValue);
        var levels = new Dictionary<BigInteger, int>();
        _values = [.. Enumerable.Range(view.First, view.Length).Select(LevelOf)];
        double[] finite = [.. _values.Concat(_bounds.Select(bound => bound.Approximately())).Where(double.IsFinite)];
        _scale = column.Type == ColumnType.Boolean || finite is [] ? (0, 1) : (finite.Min(), finite.Max());

        double LevelOf(int row) =>
            column.Missing.Contains(row) ? double.NaN
            : column.Type == ColumnType.Text
                ? levels.TryAdd(column.Values.MultipleAt(row), levels.Count) ? levels.Count - 1
                    : levels[column.Values.MultipleAt(row)]
            : isSmall ? (double)column.Values.MultipleAt(row) * unit
            : column.Values[row].Approximately();
    }

    public IEnumerable<int> BoundLevels => _bounds.Select(bound => Y(bound.Approximately()));

    /// <summary>The bounds, and then the extremes or the texts, as far as there is room.</summary>
    public List<(int Y, string Text, bool IsBound)> Labels()
    {
        double[] present = [.. _values.Where(value => !double.IsNaN(value))];
        IEnumerable<double> levels =
            present is [] ? []
            : _column.Type == ColumnType.Text && present.Max() < MostLevels ? present.Distinct()
            : [present.Max(), present.Min()];
        IEnumerable<(int Y, string Text, bool IsBound)> wanted = _bounds
            .Select(bound => (Y(bound.Approximately()), $"{new Cell(bound)}", true))
            .Concat(levels.Select(value => (Y(value), _column.TextAt(_view.First + Array.IndexOf(_values, value))!, false)));
        var labels = new List<(int Y, string Text, bool IsBound)>();
        foreach (
            (int y, string text, bool isBound) in wanted.Where(label =>
                !labels.Exists(other => Math.Abs(other.Y - label.Y) < LabelHeight)
            )
        )
        {
            labels.Add((y, Names.Cut(text, 12), isBound));
        }

        return labels;
    }

    /// <summary>A value stands until the next row, and a missing one leaves a gap.</summary>
    /// <param name="slices">For each row and the one after, where it begins.</param>
    public string Path(int[] slices)
    {
        var path = new StringBuilder();
        bool isDrawing = false;
        for (int start = 0, end = 1; end <= _values.Length; end++)
        {
            if (end < _values.Length && slices[end] == slices[start])
                continue;
            double[] levels = Array.FindAll(_values[start..end], value => !double.IsNaN(value));
            bool goesOn = !double.IsNaN(_values[end - 1]);
            if (levels.Length > 0)
            {
                path.Append(isDrawing ? "" : $"M{slices[start]} {Y(levels[0])}");
                foreach (int y in new[] { Y(levels.Min()), Y(levels.Max()) }.Where(y => y != Y(levels[^1])).Append(Y(levels[^1])))
                    path.Append(CultureInfo.InvariantCulture, $"V{y}");
                path.Append(CultureInfo.InvariantCulture, $"H{(goesOn ? slices[end] : slices[start] + 1)}");
            }

            (isDrawing, start) = (goesOn, end);
        }

        return path.ToString();
    }

    /// <summary>An infinity is at the edge.</summary>
    private int Y(double value)
    {
        double share =
            _scale.High > _scale.Low || double.IsInfinity(value) ? (value - _scale.Low) / (_scale.High - _scale.Low) : 0.5;
        return (int)Math.Clamp(Math.Round(Height - Margin - (share * (Height - (2 * Margin)))), 0, Height);
    }
}
