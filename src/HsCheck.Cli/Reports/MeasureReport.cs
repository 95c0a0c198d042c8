using HsCheck.Cli.Reports.Text;
using HsCheck.Cli.Terminal;
using HsCheck.Cli.Traces;
using HsCheck.Input;
using HsCheck.Specs;

namespace HsCheck.Cli.Reports;

/// <summary>What <c>measure</c> found, as text or as JSON.</summary>
internal sealed class MeasureReport(Measurement found, PlannedCheck check, NameFilter? shown, bool isFull)
{
    public void WriteJson(StreamWriter writer) => Json.Document(writer, json =>
        {
            json.WriteNumber("schemaVersion", 1);
            json.WriteString("model", check.Model);
            json.WriteString("formula", check.Formula!.ToString());
            json.WriteString("semantics", check.Options.Semantics.Spelling());
            json.WriteString("engine", found.Engine.Spelling());
            Write(json, "shortest", found.Shortest);
            Write(json, "longest", found.Longest);
            json.WriteBoolean("unbounded", found.IsUnbounded);
            if (found.Repeatable is var (example, cycle))
                Write(json, "repeatable", example, cycle);
            JsonReport.WriteWarnings(json, found.Warnings);
        });

    public void WriteText(TextWriter writer, Style style)
    {
        string formula = Names.Visible(Names.Cut(check.Formula!.Brief, 1_000));
        string answer =
            found.Shortest is not { Track.Count: var least } ? "no track"
            : found.Longest is not { Track.Count: var most } ? $"{least} states or more, unbounded"
            : least == most ? Columns.Counted(least, "state")
            : $"{least} to {most} states";
        Wrapping.Write(
            writer,
            "",
            "    ",
            [new Piece(answer, style.Bold), new Piece(":", Gap: ""), .. formula.Split(' ').Select(word => new Piece(word))],
            style.HeadlineWidth - 4
        );
        writer.WriteLine(style.Dim($"  engine {found.Engine.Spelling()}, {check.Options.Semantics.Spelling()} semantics"));
        if (found.Shortest is { } shortest)
        {
            WriteSteps(
                $"shortest ({Columns.Counted(shortest.Track.Count, "state")}, from step {shortest.Approach.Count}):",
                shortest,
                ..
            );
        }
        if (found.Longest is { } longest)
        {
            WriteSteps(
                $"longest ({Columns.Counted(longest.Track.Count, "state")}, from step {longest.Approach.Count}):",
                longest,
                ..
            );
        }
        if (found.Repeatable is var (example, cycle))
            WriteSteps($"longest: unbounded (from step {example.Approach.Count}; the marked steps can repeat):", example, cycle);

        void WriteSteps(string title, MeasuredTrack measured, Range marked)
        {
            var trace = new ShownPath(
                [.. measured.Approach.SkipLast(1), .. measured.Track],
                measured.Moves,
                new FactView(found.Mentions, shown),
                found.HasOpaqueNames
            );
            (int first, (int offset, int length)) = (
                measured.Approach.Count - 1,
                marked.GetOffsetAndLength(measured.Track.Count)
            );
            writer.WriteLine($"  {title}");
            new TextSteps(trace, writer, style, isFull).Write([], (first + offset, first + offset + length), border: first);
        }
    }

    private static void Write(Json json, string name, MeasuredTrack? measured, Range? cycle = null)
    {
        if (measured is null)
        {
            json.WriteString(name, null);
            return;
        }

        json.Object(name, () =>
        {
            json.WriteNumber("length", measured.Track.Count);
            json.Strings("track", measured.Track.Select(state => state.Name));
            json.Strings("approach", measured.Approach.Select(state => state.Name));
            if (cycle?.GetOffsetAndLength(measured.Track.Count) is var (start, length))
            {
                json.WriteNumber("cycleStart", start);
                json.WriteNumber("cycleLength", length);
            }

            JsonReport.WriteStates(json, measured.Approach.Concat(measured.Track));
        });
    }
}
