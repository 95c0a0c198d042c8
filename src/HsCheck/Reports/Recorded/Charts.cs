using System.Globalization;
using System.Numerics;
using System.Text;
using HsCheck.Evidence.Recorded;
using HsCheck.Input;
using HsCheck.Output;
using HsCheck.Recordings;

namespace HsCheck.Reports.Recorded;

/// <summary>
/// Signals over time, with some stretches marked. Each slice of the width shows the least and the greatest value in it, so no
/// spike is lost, and the size does not depend on the number of rows.
/// </summary>
internal sealed class Charts(Rows rows, IReadOnlyList<RowRange> marks, bool isFailure, TextWriter writer)
{
    private const int Width = 600;
    private const int Height = 48;
    private const int Margin = 4;
    private const int MostSignals = 8;
    private const int FewestAround = 20;

    private readonly RecordedRun _recording = rows.Recording;

    /// <summary>A closer look, unless that would be most of the recording again.</summary>
    public void WriteAround(RowRange focus)
    {
        int around = Math.Max(FewestAround, focus.Length);
        var view = new RowRange(Math.Max(0, focus.First - around), Math.Min(_recording.Count - 1, focus.Last + around));
        if (2 * view.Length < _recording.Count)
            Write(view);
    }

    public void Write(RowRange view)
    {
        int[] slices = SlicesOf(view);
        string bars = Bars(view, slices);
        writer.Html(
            $"<div class=\"chart {(isFailure ? "failing" : "found")}\"><span class=\"name\">{(isFailure ? "fails" : "found")}</span>"
        );
        Picture("marks", "The marked stretches");
        writer.Html($"<path class=\"mark\" d=\"{bars}\"/></svg>\n");
        foreach (Column column in rows.Shown.Take(MostSignals))
        {
            (string curve, string range) = Curve(column, view, slices);
            string title = Names.Cut(RowTable.TitleOf(column, _recording), 100);
            writer.Html($"<span class=\"name\">{title}<small>{range}</small></span>");
            Picture("signal-plot", title);
            writer.Html($"<path class=\"mark shade\" d=\"{bars}\"/><path class=\"curve\" d=\"{curve}\"/></svg>\n");
        }

        writer.Html(
            $"<span></span><span class=\"axis\"><span>{End(view.First)}</span><span>{End(view.Last)}</span></span></div>\n"
        );

        string End(int row) =>
            _recording.Time is { Given: null, Unit: null }
                ? $"row {_recording.NumberOf(row)}"
                : $"{_recording.Time.SpellStart(row)} (row {_recording.NumberOf(row)})";
    }

    private void Picture(string kind, string label) =>
        writer.Html(
            $"<svg class=\"{kind}\" role=\"img\" aria-label=\"{label}\" viewBox=\"0 0 {Width} {Height}\" preserveAspectRatio=\"none\">"
        );

    /// <summary>
    /// For each row of a view and the one after, the slice where it begins. Without elapsed time, rows share the width.
    /// </summary>
    private int[] SlicesOf(RowRange view)
    {
        Numbers starts = _recording.Time.Starts;
        (BigInteger origin, BigInteger span) = (
            starts.MultipleAt(view.First),
            starts.MultipleAt(Math.Min(view.Last + 1, starts.Count - 1)) - starts.MultipleAt(view.First)
        );
        return
        [
            .. Enumerable
                .Range(0, view.Length)
                .Select(place =>
                    Math.Min(
                        Width - 1,
                        span.IsZero
                            ? (int)((long)place * Width / view.Length)
                            : (int)((starts.MultipleAt(view.First + place) - origin) * Width / span)
                    )
                ),
            Width,
        ];
    }

    private string Bars(RowRange view, int[] slices)
    {
        (var path, int drawn) = (new StringBuilder(), 0);
        foreach (RowRange mark in marks.Where(mark => mark.Last >= view.First && mark.First <= view.Last))
        {
            int from = slices[Math.Max(0, mark.First - view.First)],
                to = Math.Max(from + 1, slices[Math.Min(view.Length, mark.Last + 1 - view.First)]);
            if (to > drawn)
                path.Append(CultureInfo.InvariantCulture, $"M{Math.Max(from, drawn)} 0H{to}V{Height}H{Math.Max(from, drawn)}z");
            drawn = Math.Max(drawn, to);
        }

        return path.ToString();
    }

    /// <summary>
    /// A value stands until the next row. A missing one leaves a gap, and text has a level for each of its values.
    /// </summary>
    private static (string Path, string Range) Curve(Column column, RowRange view, int[] slices)
    {
        int shift = (int)Math.Max(0, column.Values.Magnitude.GetBitLength() - 1_000);
        double[] values =
        [
            .. Enumerable
                .Range(view.First, view.Length)
                .Select(row => column.Missing.Contains(row) ? double.NaN : (double)(column.Values.MultipleAt(row) >> shift)),
        ];
        double[] present = Array.FindAll(values, double.IsFinite);
        if (present.Length == 0)
            return ("", "no values");
        (double low, double high) = (present.Min(), present.Max());
        var path = new StringBuilder();
        bool isDrawing = false;
        for (int start = 0, end = 1; end <= values.Length; end++)
        {
            if (end < values.Length && slices[end] == slices[start])
                continue;
            double[] levels = Array.FindAll(values[start..end], double.IsFinite);
            if (levels.Length > 0)
            {
                path.Append(isDrawing ? "" : $"M{slices[start]} {Y(levels[0])}");
                foreach (int y in new[] { Y(levels.Min()), Y(levels.Max()) }.Where(y => y != Y(levels[^1])).Append(Y(levels[^1])))
                    path.Append(CultureInfo.InvariantCulture, $"V{y}");
                path.Append(
                    CultureInfo.InvariantCulture,
                    $"H{(double.IsFinite(values[end - 1]) ? slices[end] : slices[start] + 1)}"
                );
            }

            (isDrawing, start) = (double.IsFinite(values[end - 1]), end);
        }

        (string least, string greatest) = (Text(low), Text(high));
        return (
            path.ToString(),
            least == greatest ? least
            : column.Type == ColumnType.Number ? $"{least} to {greatest}"
            : $"{least} … {greatest}"
        );

        int Y(double value) =>
            Height - Margin - (int)Math.Round(high > low ? (value - low) / (high - low) * (Height - (2 * Margin)) : 0);

        string Text(double value) => Names.Cut(column.TextAt(view.First + Array.IndexOf(values, value))!, 16);
    }
}
