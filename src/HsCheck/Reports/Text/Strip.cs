using System.Text;
using HsCheck.Evidence.Recorded;
using HsCheck.Output;
using HsCheck.Reports.Paths;

namespace HsCheck.Reports.Text;

/// <summary>The timeline beside an explanation. Without moments, it gives each track as a range of steps.</summary>
internal sealed class Strip
{
    private readonly int[] _widths;

    private readonly ShownPath? _run;

    public Strip(List<Moment> moments, Explanation[] tracks, StateLabels labels, ShownPath? run)
    {
        (Moments, Labels, _run) = (moments, labels, run);
        _widths =
        [
            .. moments.Select(moment =>
                tracks.Where(moment.IsOn).Select(node => Cell(moment, node)).Append(RunCell(moment)).Max(Columns.Width)
            ),
        ];
        Width = moments.Count > 0 ? _widths.Sum() + _widths.Length : tracks.Max(node => RangeOf(node).Length);
    }

    public List<Moment> Moments { get; }

    public StateLabels Labels { get; }

    public int Width { get; }

    /// <summary>
    /// A new track shows its states. A line about the same track shows a bar, and a caret under the state that it points at.
    /// </summary>
    public string Draw(Reason? line, bool showsTrack, TextStyle style)
    {
        if (Moments.Count == 0)
            return style.Bold((showsTrack ? RangeOf(line!.Node) : "").PadRight(Width));
        var strip = new StringBuilder();
        foreach ((int column, Moment moment) in Moments.Index())
        {
            bool isOn = line is not null && moment.IsOn(line.Node),
                goesOn = isOn && column + 1 < Moments.Count && Moments[column + 1].IsOn(line!.Node);
            char bar = isOn && line!.Node.Step is null ? '─' : ' ';
            strip.Append(
                isOn && showsTrack
                    ? Columns.Pad(Cell(moment, line!.Node), _widths[column] + 1)
                    : (isOn && moment.IsMarkedBy(line!) ? '^' : bar) + new string(bar, _widths[column] - 1) + (goesOn ? bar : ' ')
            );
        }

        return showsTrack ? style.Bold(strip.ToString()) : style.Dim(strip.ToString());
    }

    /// <summary>The states of the run, with its loop unrolled as far as the timeline goes.</summary>
    public string DrawRun() =>
        Moments.Count == 0
            ? $"1..{_run!.Track.Count}".PadRight(Width)
            : string.Concat(Moments.Select((moment, column) => Columns.Pad(RunCell(moment), _widths[column] + 1)));

    private string RunCell(Moment moment) =>
        _run?.IndexAt(moment.Time) is not { } index ? " "
        : moment.IsFolded ? "…"
        : (index == _run.Loop ? "↺" : "") + Labels.Of(_run.Track[index], moment.Time);

    private static string RangeOf(Explanation node) =>
        node.Track is RowTrack rows ? rows.Rows.Spell(rows.Range) : $"{node.Start + 1}..{node.Start + node.Track.Count}";

    private string Cell(Moment moment, Explanation node) => moment.IsFolded ? "…" : Labels.Of(moment.StateOf(node), moment.Time);
}
