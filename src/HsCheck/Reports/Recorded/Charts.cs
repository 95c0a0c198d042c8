using System.Globalization;
using System.Numerics;
using System.Text;
using HsCheck.Evidence.Recorded;
using HsCheck.Input;
using HsCheck.Logic;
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
    private const int Height = Curve.Height;
    private const int MostSignals = 8;
    private const int FewestAround = 20;

    private readonly RecordedRun _recording = rows.Recording;

    /// <summary>One more curve, with its bound.</summary>
    public (Column Values, Rational Bound)? Running { get; init; }

    private string Noun => rows.ArePath ? "step" : "row";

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
        (double Share, string Label)[] ticks = [.. TicksOf(view)];
        string grid = string.Concat(ticks.Select(tick => $"M{(int)Math.Round(tick.Share * Width)} 0V{Height}"));
        writer.Html(
            $"<div class=\"chart {(isFailure ? "failing" : "found")}\"><span class=\"name\">{(isFailure ? "fails" : "found")}</span><span></span>"
        );
        Picture("marks", "The marked stretches");
        writer.Html($"<path class=\"mark\" d=\"{bars}\"/></svg>\n");
        IEnumerable<(string, Curve)> curves =
        [
            .. Running is var (values, bound) ? [(values.Name, new Curve(values, view, [bound]))] : ((string, Curve)[])[],
            .. from column in rows.Shown.Take(MostSignals)
            select (
                _recording.Headings.TitleOf(column.Name),
                new Curve(column, view, Thresholds.Of(column, rows.Formula, _recording))
            ),
        ];
        foreach ((string name, Curve curve) in curves)
        {
            string title = Names.Cut(name, 100);
            writer.Html($"<span class=\"name\">{title}</span><span class=\"scale\">");
            foreach ((int y, string text, bool isBound) in curve.Labels())
                writer.Html($"<span class=\"{(isBound ? "bound" : "level")}\" style=\"top:{y}px\">{text}</span>");
            writer.Html($"</span>");
            Picture("signal-plot", title);
            writer.Html($"<path class=\"grid\" d=\"{grid}\"/><path class=\"mark shade\" d=\"{bars}\"/>");
            foreach (int y in curve.BoundLevels)
                writer.Html($"<path class=\"bound\" d=\"M0 {y}H{Width}\"/>");
            writer.Html($"<path class=\"curve\" d=\"{curve.Path(slices)}\"/></svg>\n");
        }

        writer.Html($"<span></span><span></span><span class=\"ticks\">");
        foreach ((double share, string label) in ticks)
            writer.Html($"<span style=\"left:{100 * share:0.#}%\">{label}</span>");
        writer.Html(
            $"</span><span></span><span></span><span class=\"axis\"><span>{End(view.First)}</span><span>{End(view.Last)}</span></span></div>\n"
        );

        string End(int row) =>
            _recording.Time is { Given: null, Unit: null }
                ? $"{Noun} {_recording.NumberOf(row)}"
                : $"{_recording.Time.SpellStart(row)} ({Noun} {_recording.NumberOf(row)})";
    }

    /// <summary>Without times, the rows go by their numbers.</summary>
    private IEnumerable<(double Share, string Label)> TicksOf(RowRange view)
    {
        TimeAxis time = _recording.Time;
        if (time is not { Given: null, Unit: null })
        {
            return Ticks.Between(
                time.StartOf(view.First),
                time.StartOf(view.First) + time.DurationOf(view.First, view.Last),
                time
            );
        }

        return from tick in Ticks.Between(view.First + 1, view.Last + 2, time)
               let row = view.First + (tick.Share * view.Length)
               where Math.Abs(row - Math.Round(row)) < 1e-6 && Math.Round(row) <= view.Last
               select (tick.Share, $"{Noun} {_recording.NumberOf((int)Math.Round(row))}");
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
}
