using HsCheck.Evidence.Recorded;
using HsCheck.Input;
using HsCheck.Output;
using HsCheck.Reports.Paths;

namespace HsCheck.Reports.Text;

/// <summary>
/// An explanation as a tree, with each track to its left on a common timeline. Where that does not fit, names give way to
/// step numbers, then more is folded, and at last each track is given as a range of steps.
/// </summary>
internal sealed class TextExplanation(ShownPath trace, TextStyle style, bool isFull)
{
    private const int MostRows = 40;
    private const int MostDepth = 12;
    private const int MostChildren = 8;
    private const int MostMoments = 14;
    private const int LongestFormula = 200;

    // The words of the deepest row get at least this much, if the timeline can give it.
    private const int RoomForWords = 32;
    private const string Margin = "    ";

    // A row without a line says how much is folded there.
    private readonly List<(string Branch, string Indent, Reason? Line, int Folded)> _rows = [];

    public void Write(Explanation root, TextWriter writer)
    {
        Collect(new Reason(root), "", "", 0);
        int room = isFull
            ? int.MaxValue
            : Math.Max(style.Width / 6, style.Width - Margin.Length - 2 - RoomForWords - _rows.Max(row => row.Branch.Length));
        Strip strip = Strips(root)
            .First(candidate =>
                candidate.Moments.Count == 0 || candidate.Width <= Math.Min(room, isFull ? room : style.Width * 3 / 5)
            );
        if (trace.Judged is not null)
        {
            string course =
                trace.Loop is null ? "the run, to its end"
                : strip.Moments.Count == 0 ? "the run"
                : "the run; ↺ starts its loop";
            writer.WriteLine(style.Dim($"{Margin}{strip.DrawRun()}  {course}"));
        }

        foreach ((int index, (string branch, string indent, Reason? line, int folded)) in _rows.Index())
        {
            string timeline = strip.Draw(
                line,
                showsTrack: index == 0 || line?.HasOwnTrack == true || line?.Node is { Track: RowTrack, Step: not null },
                style
            );
            int used = Margin.Length + strip.Width + 2 + branch.Length + 2;
            string below = index + 1 < _rows.Count && _rows[index + 1].Branch.Length > branch.Length ? "│" : " ";
            Wrapping.Write(
                writer,
                $"{Margin}{timeline}  {style.Dim(branch)}",
                $"{Margin}{new string(' ', strip.Width)}  {style.Dim(indent + below)} ",
                line is null ? [new Piece(Folded(folded), style.Dim)] : Statement(line, strip.Labels),
                isFull && used > style.Width / 2 ? int.MaxValue : style.Width - used
            );
        }

        foreach ((State other, State previous) in strip.Labels.Others.Zip(strip.Labels.Others.Prepend(trace.Track[^1])))
        {
            IEnumerable<Piece> what = trace.HasOpaqueNames
                ?
                [
                    new Piece($"{strip.Labels.Of(previous)} with"),
                    .. Wrapping.Listed([.. trace.Facts.Describe(other, previous).Take(isFull ? int.MaxValue : MostRows)]),
                ]
                : [new Piece(StateLabels.NameOf(other))];
            Wrapping.Write(
                writer,
                Margin,
                Margin + "  ",
                [new Piece($"{strip.Labels.Of(other)} is"), .. what],
                style.Width - Margin.Length - 2
            );
        }
    }

    private static string Folded(int count) =>
        count == 0 ? "… cut short at a limit" : $"… {Columns.Counted(count, "reason")} folded; --full shows them";

    private IEnumerable<Strip> Strips(Explanation root)
    {
        Reason[] lines = [.. _rows.Select(row => row.Line).OfType<Reason>()];
        Explanation[] tracks = [root, .. lines.Where(line => line.HasOwnTrack).Select(line => line.Node)];
        if (root.Track is RowTrack)
            yield return new Strip([], [.. lines.Select(line => line.Node)], new StateLabels(trace, byStep: false), null);
        (ShownPath? run, int[] landmarks) = trace.Judged is null ? (null, []) : (trace, Timeline.LandmarksOf(trace));
        List<Moment> moments = Timeline.Of(lines, isFull ? int.MaxValue : MostMoments, margin: 1, landmarks);
        if (!trace.HasOpaqueNames && root.Step is null)
            yield return Of(moments, byStep: false);
        yield return Of(moments, byStep: true);
        yield return Of(Timeline.Of(lines, 0, margin: 0, landmarks), byStep: true);
        yield return Of([], byStep: true);

        Strip Of(List<Moment> shown, bool byStep) => new(shown, tracks, new StateLabels(trace, byStep), run);
    }

    private void Collect(Reason line, string branch, string indent, int depth)
    {
        _rows.Add((branch, indent, line, 0));
        IReadOnlyList<Reason> below = line.Below;
        foreach ((int index, Reason child) in below.Index())
        {
            if (!isFull && (_rows.Count >= MostRows || depth == Math.Min(MostDepth, style.Width / 8) || index == MostChildren))
            {
                _rows.Add((indent + "└─ ", indent + "   ", null, below.Skip(index).Sum(hidden => hidden.Node.Flatten().Count())));
                return;
            }

            bool isLast = index == below.Count - 1 && !line.IsTruncated;
            Collect(child, indent + (isLast ? "└─ " : "├─ "), indent + (isLast ? "   " : "│  "), depth + 1);
        }

        if (line.IsTruncated)
            _rows.Add((indent + "└─ ", indent + "   ", null, 0));
    }

    private IEnumerable<Piece> Statement(Reason line, StateLabels labels)
    {
        if (line.Lead is { } lead)
            yield return new Piece($"{Names.Visible(lead)}:", style.Bold);
        foreach (string word in Names.Visible(Names.Cut(line.Formula, isFull ? int.MaxValue : LongestFormula)).Split(' '))
            yield return new Piece(word);
        yield return line.Node.Value
            ? new Piece("is true", words => $"is {style.Green(words[3..])}")
            : new Piece("is false", words => $"is {style.Red(words[3..])}");
        if (line.HasNote && labels.NoteOf(line.Node) is { } note)
            yield return new Piece($"({Names.Visible(note)})", style.Dim, "  ");
    }
}
