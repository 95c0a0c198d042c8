using HsCheck.Input;
using HsCheck.Models;
using HsCheck.Output;
using HsCheck.Questions;
using HsCheck.Reports.Html;
using HsCheck.Reports.Paths;

namespace HsCheck.Reports.Questions;

/// <summary>A run without a model as a small timing diagram: a line for each name, and a column for each state or folded stretch.</summary>
internal sealed class RunDiagram(ShownRun run, bool isFull)
{
    private const int MostUnfolded = 24;
    private const int LongestText = 40;

    public ShownPath Path { get; } =
        new(run.Path.Track, run.Path.Moves, new FactView([.. NamesOf(run)], null), HasOpaqueNames: true) { Loop = run.Path.Loop };

    private List<StepRow> Steps => field ??= Folded();

    public void WriteText(TextWriter writer, TextStyle style)
    {
        (string Name, string[] Cells, bool IsWave)[] lines =
        [
            ("step", [.. Steps.Select(step => step.Numbers)], false),
            .. NamesOf(run).Select((name, place) => LineOf(name, place)),
        ];
        int[] widths = [.. Steps.Select((_, column) => 1 + lines.Max(line => Columns.Width(line.Cells[column])))];
        int indent = 6 + lines.Max(line => Columns.Width(line.Name));
        foreach (int[] block in Blocks(widths, style.Width - indent))
        {
            foreach ((string name, string[] cells, bool isWave) in lines)
            {
                string drawn = string.Concat(
                    block.Select(column =>
                        isWave ? new string(cells[column][0], widths[column]) : Columns.Pad(cells[column], widths[column])
                    )
                );
                string line = (Columns.Pad($"    {name}", indent) + drawn).TrimEnd();
                writer.WriteLine(cells == lines[0].Cells ? style.Dim(line) : line);
            }

            if (
                string.Concat(block.Select(column => new string(IsMarked(Steps[column]) ? '^' : ' ', widths[column]))).TrimEnd()
                is [_, ..] marks
            )
            {
                writer.WriteLine(new string(' ', indent) + style.Dim(marks));
            }
        }

        if (Path.Loop is { } loop)
        {
            writer.WriteLine(
                style.Dim(
                    $"    {(loop == Path.Track.Count - 1 ? $"step {loop + 1} repeats" : $"steps {loop + 1} to {Path.Track.Count} repeat")} for ever"
                )
            );
        }
    }

    public void WriteHtml(TextWriter writer)
    {
        var diagram = new TimingDiagram(Path, Steps.ConvertAll(step => new Moment(step.Index, step.Length)), writer, isFull);
        int cell = Math.Max(Math.Max(diagram.CellWidth, $"{Path.Track.Count}".Length) + 1, 4);
        writer.Html($"<div class=\"why run\"><div style=\"--moments:{Steps.Count};--cell:{cell}ch\">\n");
        diagram.Write();
        writer.Html($"</div></div>\n");
    }

    private static IEnumerable<string> NamesOf(ShownRun run) =>
        run.Path.Track[0].Facts.Where(fact => fact.Value is not null).Select(fact => fact.Name);

    private static IEnumerable<int[]> Blocks(int[] widths, int room)
    {
        for (int first = 0, count; first < widths.Length; first += count)
        {
            int used = 0;
            count = Math.Max(1, widths.Skip(first).TakeWhile(width => (used += width) <= room).Count());
            yield return [.. Enumerable.Range(first, count)];
        }
    }

    private List<StepRow> Folded()
    {
        int[] borders =
        [
            Path.Loop ?? 0,
            .. run.Rows is var (first, last) ? [first, last, last + 1] : (int[])[],
            Path.Track.Count - 1,
        ];
        return new StepRows(Path).Fold(
            isFull || Path.Track.Count <= MostUnfolded,
            Array.FindAll(borders, index => index < Path.Track.Count),
            []
        );
    }

    private bool IsMarked(StepRow step) => step.Index >= run.Rows?.First && step.Index <= run.Rows?.Last;

    private (string, string[], bool) LineOf(string name, int place)
    {
        bool isWave = PathColumn.TruthOf(Path.Track[0].Facts[place]) is not null;
        string label = Names.Visible(Names.Cut(name, LongestText)) + (run.Inputs.Contains(name) ? " (input)" : "");
        return (
            label,
            [
                .. Steps.Select(step =>
                    CellOf([
                        .. Enumerable.Range(step.Index, step.Length).Select(index => Path.Track[index].Facts[place]).Distinct(),
                    ])
                ),
            ],
            isWave
        );

        string CellOf(Fact[] values) =>
            values is not [var only] ? "⋯"
            : isWave ? (PathColumn.TruthOf(only) == true ? "█" : "▁")
            : Names.Visible(Names.Cut(only.Shown, LongestText));
    }
}
