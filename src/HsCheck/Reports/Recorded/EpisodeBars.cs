using HsCheck.Evidence.Recorded;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Output;
using HsCheck.Recordings;

namespace HsCheck.Reports.Recorded;

/// <summary>The episodes of a relation as bars on one line of time.</summary>
internal static class EpisodeBars
{
    private const int Width = 600;
    private const int Height = 18;

    public static void Write(Lane[] lanes, TimeAxis time, TextWriter writer)
    {
        Rational[] times =
        [
            .. lanes.SelectMany(lane => lane.Episodes).SelectMany(episode => new[] { episode.Start, episode.End }),
        ];
        if (times is [])
            return;
        Rational from = times.Aggregate((least, next) => (next - least).Sign < 0 ? next : least);
        Rational to = times.Aggregate((most, next) => (next - most).Sign > 0 ? next : most);

        // Without times, the line has the numbers of the rows, from 1.
        Rational shift = time is { Given: null, Unit: null } ? 1 : 0;
        (double Share, string Label)[] ticks = [.. Ticks.Between(from + shift, to + shift, time)];
        string grid = string.Concat(ticks.Select(tick => $"M{(int)Math.Round(tick.Share * Width)} 0V{Height}"));
        writer.Html($"<div class=\"chart episodes\">");
        foreach (Lane lane in lanes)
        {
            string name = Names.Cut(lane.Name, 100);
            writer.Html($"<span class=\"name\">{name}</span><span></span>");
            writer.Html(
                $"<svg class=\"marks\" role=\"img\" aria-label=\"The episodes of {name}\" viewBox=\"0 0 {Width} {Height}\" preserveAspectRatio=\"none\">"
            );
            writer.Html($"<path class=\"grid\" d=\"{grid}\"/>");
            foreach ((Rational start, Rational end, bool isShown) in lane.Episodes)
            {
                int left = Math.Min(X(start), Width - 2);
                writer.Html(
                    $"<rect class=\"{(isShown ? "mark" : "episode")}\" x=\"{left}\" y=\"2\" width=\"{Math.Max(2, X(end) - left)}\" height=\"{Height - 4}\"/>"
                );
            }

            writer.Html($"</svg>\n");
        }

        writer.Html($"<span></span><span></span><span class=\"ticks\">");
        foreach ((double share, string label) in ticks)
            writer.Html($"<span style=\"left:{100 * share:0.#}%\">{label}</span>");
        writer.Html($"</span></div>\n");

        int X(Rational at) => to == from ? 0 : (int)((at - from) * Width / (to - from)).Floor;
    }
}
