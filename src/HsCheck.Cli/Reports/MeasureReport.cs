using HsCheck.Cli.Reports.Recorded;
using HsCheck.Cli.Reports.Text;
using HsCheck.Cli.Terminal;
using HsCheck.Cli.Traces;
using HsCheck.Evidence.Recorded;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Specs;

namespace HsCheck.Cli.Reports;

/// <summary>What <c>measure</c> found, as text or as JSON.</summary>
internal sealed class MeasureReport(Measurement found, PlannedCheck check, MeasureSum? of, NameFilter? shown, bool isFull)
{
    private const int Decimals = 12;

    public void WriteJson(StreamWriter writer) => Json.Document(writer, json =>
        {
            json.WriteNumber("schemaVersion", 1);
            json.WriteString("model", check.Model);
            json.WriteString("formula", check.Formula!.ToString());
            json.WriteString("semantics", check.Options.Semantics.Spelling());
            json.WriteString("time", check.Options.Time.Spelling());
            json.WriteString("engine", found.Engine.Spelling());
            if (of is null)
                WriteLengths(json);
            else
                WriteBounds(json);
            JsonReport.WriteWarnings(json, found.Warnings);
        });

    public void WriteText(TextWriter writer, Style style)
    {
        string formula = Names.Visible(Names.Cut(check.Formula!.Brief, 1_000));
        string answer =
            found is { Least: { } low, Greatest: { } high }
                ? $"{Names.Visible($"{of}")} is {Spell(low, "-inf")} to {Spell(high, "inf")}"
            : found.Shortest is not { Track.Count: var least } ? "no track"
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
        writer.WriteLine(style.Dim($"  engine {found.Engine.Spelling()}, {TextReport.Reading(check.Options)}"));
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

        foreach ((string name, MeasuredBound? bound) in new[] { ("least", found.Least), ("greatest", found.Greatest) })
        {
            if (bound is null)
                continue;
            string value =
                bound.Exact is null ? "unbounded"
                : bound.IsAttained ? $"{bound.Exact}"
                : $"{bound.Exact}, a limit that no track attains";
            string how = bound.IsAttained ? $"{Columns.Counted(bound.Example.Track.Count, "state")}, " : "";
            string repeating = bound.IsAttained ? "" : "; the marked steps can repeat";
            WriteSteps(
                $"{name}: {value} ({how}from step {bound.Example.Approach.Count}{repeating}):",
                bound.Example,
                bound.Cycle ?? ..
            );
        }

        void WriteSteps(string title, MeasuredTrack measured, Range marked)
        {
            if (measured.Track is RowTrack { Rows: var rows, Range: var range })
            {
                writer.WriteLine($"  {title.Split(" (")[0]} ({RowTable.Describe(rows, range)}):");
                RowTable.Write(RowTable.Around(rows, range, [], isFull), writer, style);
                return;
            }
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

    private static string Spell(MeasuredBound bound, string infinity) => bound.Exact?.ToString() ?? infinity;

    private void WriteLengths(Json json)
    {
        Write(json, "shortest", found.Shortest, track => WriteTrack(json, track, null));
        Write(json, "longest", found.Longest, track => WriteTrack(json, track, null));
        json.WriteBoolean("unbounded", found.IsUnbounded);
        if (found.Repeatable is var (example, cycle))
            json.Object("repeatable", () => WriteTrack(json, example, cycle));
    }

    private void WriteBounds(Json json)
    {
        json.WriteString("of", of!.ToString());
        Write(json, "least", found.Least, bound => WriteBound(json, bound, isGreatest: false));
        Write(json, "greatest", found.Greatest, bound => WriteBound(json, bound, isGreatest: true));
    }

    /// <summary>Decimals that never end are rounded outwards, so that the number is still a bound.</summary>
    private static void WriteBound(Json json, MeasuredBound bound, bool isGreatest)
    {
        if (bound.Exact is { } exact)
            json.WriteDecimal("value", exact.Places is null ? exact.Rounded(Decimals, isUp: isGreatest) : exact);
        else
            json.WriteString("value", isGreatest ? "inf" : "-inf");
        json.Optional("exact", bound.Exact?.ToString());
        json.WriteBoolean("attained", bound.IsAttained);
        WriteTrack(json, bound.Example, bound.Cycle);
    }

    private static void Write<T>(Json json, string name, T? item, Action<T> writeFields)
        where T : class
    {
        if (item is null)
            json.WriteString(name, null);
        else
            json.Object(name, () => writeFields(item));
    }

    private static void WriteTrack(Json json, MeasuredTrack measured, Range? cycle)
    {
        json.WriteNumber("length", measured.Track.Count);
        (IReadOnlyList<State> track, IReadOnlyList<State> approach) = (
            RecordingJson.Listed(measured.Track),
            RecordingJson.Listed(measured.Approach)
        );
        json.Strings("track", track.Select(state => state.Name));
        json.Strings("approach", approach.Select(state => state.Name));
        RecordingJson.WriteRange(json, measured.Track);
        if (cycle?.GetOffsetAndLength(measured.Track.Count) is var (start, length))
        {
            json.WriteNumber("cycleStart", start);
            json.WriteNumber("cycleLength", length);
        }

        JsonReport.WriteStates(json, approach.Concat(track).DistinctBy(state => state.Name));
    }
}
