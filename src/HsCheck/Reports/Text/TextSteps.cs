using HsCheck.Input;
using HsCheck.Output;
using HsCheck.Reports.Paths;

namespace HsCheck.Reports.Text;

/// <summary>
/// A path as a table: each step with its cause and with what changed. A bracket in the margin marks a loop, or another
/// stretch.
/// </summary>
internal sealed class TextSteps(ShownPath trace, TextWriter writer, TextStyle style, bool isFull)
{
    private const int WidestName = 40;
    private const int LongestItem = 1_000;
    private const int LinesOfFirstStep = 5;
    private const int LinesOfLaterStep = 3;

    public void Write(IEnumerable<int> marked, (int Start, int End)? bracketed = null, int? border = null)
    {
        (int start, int end) = bracketed ?? (trace.Loop ?? int.MaxValue, int.MaxValue);
        List<StepRow> rows = new StepRows(trace).Fold(
            isFull,
            [.. new[] { start, end, border ?? 0 }.Where(index => index < trace.Track.Count)],
            marked
        );
        int numberWidth = rows.Max(row => row.Numbers.Length);
        int nameWidth = trace.HasOpaqueNames
            ? 0
            : 2
                + rows.Where(row => row.Summary is null)
                    .Max(row =>
                        Math.Min(Math.Min(WidestName, style.Width / 3), Columns.Width(StateLabels.NameOf(trace.Track[row.Index])))
                    );
        foreach (StepRow row in rows)
        {
            bool isInside = row.Index >= start && row.Index < end,
                isLast = row.Index + row.Length == end;
            string margin =
                !isInside ? " "
                : row.Index == start ? (isLast ? "╶" : "┌")
                : isLast ? "└"
                : "│";
            string lead = $"  {margin} {style.Dim(row.Numbers.PadLeft(numberWidth))}  ",
                indent = $"  {(isInside && !isLast ? "│" : " ")} {new string(' ', numberWidth)}  ";
            if (row.Summary is { } summary)
                Wrapping.Write(writer, lead, indent, [new Piece(summary, style.Dim)], style.Width - indent.Length);
            else
                WriteState(row, lead, indent, nameWidth);
        }

        if (trace.Loop is { } loop)
        {
            Wrapping.Write(
                writer,
                "  └ ",
                "    ",
                [new Piece($"back to step {loop + 1}"), .. Cause(trace.Track.Count)],
                style.Width - 4
            );
        }
    }

    private Piece[] Cause(int index) => trace.Cause(index) is { } cause ? [new Piece($"[{cause}]", style.Dim)] : [];

    private void WriteState(StepRow row, string lead, string indent, int nameWidth)
    {
        State state = trace.Track[row.Index];
        List<string> facts =
        [
            .. trace.Facts.Describe(state, row.Previous).Select(item => isFull ? item : Names.Cut(item, LongestItem)),
        ];
        bool hasLetters = facts[0].StartsWith('{');
        string name =
            trace.HasOpaqueNames ? ""
            : isFull ? StateLabels.NameOf(state)
            : Names.Cut(StateLabels.NameOf(state), LongestItem);
        bool nameFits = Columns.Width(name) + 2 <= nameWidth || name.Length == 0;
        (lead, indent) = (
            lead + (nameFits ? style.Bold(name) + new string(' ', nameWidth - Columns.Width(name)) : ""),
            indent + (nameFits ? new string(' ', nameWidth) : "")
        );

        List<Piece> pieces =
        [
            .. Cause(row.Index),
            .. hasLetters ? [new Piece(facts[0], Gap: "  ")] : (Piece[])[],
            .. Wrapping.Listed(facts[(hasLetters ? 1 : 0)..], gap: hasLetters ? "  " : " "),
            .. Wrapping.Listed(trace.Inputs(row), style.Dim, gap: "  "),
        ];
        pieces.InsertRange(0, nameFits ? [] : [new Piece(name, style.Bold)]);
        List<(string Text, int Pieces)> lines = Wrapping.Lines(pieces, style.Width - indent.Length);
        int most =
            isFull || trace.Facts.IsChosen ? int.MaxValue - 1
            : row.Index == 0 ? LinesOfFirstStep
            : LinesOfLaterStep;
        foreach ((int index, (string text, _)) in lines.Take(lines.Count > most + 1 ? most : lines.Count).Index())
            writer.WriteLine((index == 0 ? lead : indent) + text);
        if (lines.Count > most + 1)
        {
            writer.WriteLine(
                indent
                    + style.Dim(
                        $"… {(pieces.Count - lines[most - 1].Pieces is > 0 and var more ? $"{more} more" : "more")}; see --show and --full"
                    )
            );
        }
    }
}
