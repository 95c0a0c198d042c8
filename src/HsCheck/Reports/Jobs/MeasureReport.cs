using HsCheck.Evidence.Recorded;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Output;
using HsCheck.Reports.Checks;
using HsCheck.Reports.Paths;
using HsCheck.Reports.Recorded;
using HsCheck.Reports.Text;
using HsCheck.Specs;

namespace HsCheck;

/// <summary>What <see cref="Source.Measure"/> found. It has passed if there is a track.</summary>
public sealed class MeasureReport : Report
{
    private const int Decimals = 12;

    private readonly PlannedCheck _check;
    private readonly MeasureSum? _of;

    internal MeasureReport(Measurement found, PlannedCheck check, MeasureSum? of)
        : base(check.Options) => (Measurement, _check, _of, Warnings) = (found, check, of, found.Warnings);

    /// <summary>The tracks and the values.</summary>
    public Measurement Measurement { get; }

    /// <inheritdoc/>
    public override Status Status =>
        Measurement is { Shortest: null, Least: null, Greatest: null } ? Status.Failed : Status.Passed;

    private protected override void Render(ReportFormat format, StreamWriter writer, TextStyle style)
    {
        if (format == ReportFormat.Json)
            Json.Document(writer, WriteFields);
        else
            WriteText(writer, style);
    }

    private void WriteFields(Json json)
    {
        json.WriteNumber("schemaVersion", 1);
        json.WriteString("model", _check.Model);
        json.WriteString("formula", _check.Formula!.ToString());
        json.WriteString("semantics", _check.Options.Semantics.Spelling());
        json.WriteString("time", _check.Options.Time.Spelling());
        json.WriteString("engine", Measurement.Engine.Spelling());
        if (_of is null)
            WriteLengths(json);
        else
            WriteBounds(json);
        JsonReport.WriteWarnings(json, Warnings);
    }

    private void WriteText(TextWriter writer, TextStyle style)
    {
        string answer =
            Measurement.Margin is { } margin
                ? Names.Visible(
                    margin.Tightest is { } words ? $"the tightest bound is {words}"
                    : Status == Status.Passed ? "no bound holds"
                    : "nothing is tested"
                )
            : Measurement is { Least: { } low, Greatest: { } high }
                ? $"{Names.Visible($"{_of}")} is {Spell(low, "-inf")} to {Spell(high, "inf")}"
            : Measurement.Shortest is not { Track.Count: var least } ? "no track"
            : Measurement.Longest is not { Track.Count: var most } ? $"{least} states or more, unbounded"
            : least == most ? Columns.Counted(least, "state")
            : $"{least} to {most} states";
        TextReport.WriteAnswer(answer, _check.Formula!, writer, style);
        string reading = Measurement.Margin is null ? TextReport.Reading(_check.Options) : $"measuring {Names.Visible($"{_of}")}";
        writer.WriteLine(style.Dim($"  engine {Measurement.Engine.Spelling()}, {reading}"));
        if (Measurement.Shortest is { } shortest)
        {
            WriteSteps(
                $"shortest ({Columns.Counted(shortest.Track.Count, "state")}, from step {shortest.Approach.Count}):",
                shortest,
                ..
            );
        }
        if (Measurement.Longest is { } longest)
        {
            WriteSteps(
                $"longest ({Columns.Counted(longest.Track.Count, "state")}, from step {longest.Approach.Count}):",
                longest,
                ..
            );
        }
        if (Measurement.Repeatable is var (example, cycle))
            WriteSteps($"longest: unbounded (from step {example.Approach.Count}; the marked steps can repeat):", example, cycle);

        foreach (
            (string name, MeasuredBound? bound) in new[] { ("least", Measurement.Least), ("greatest", Measurement.Greatest) }
        )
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
                RowTable.Write(RowTable.Around(rows, range, [], Options.Full), writer, style);
                return;
            }
            var trace = new ShownPath(
                [.. measured.Approach.SkipLast(1), .. measured.Track],
                measured.Moves,
                new FactView(Measurement.Mentions, Options.Shown),
                Measurement.HasOpaqueNames
            );
            (int first, (int offset, int length)) = (
                measured.Approach.Count - 1,
                marked.GetOffsetAndLength(measured.Track.Count)
            );
            writer.WriteLine($"  {title}");
            new TextSteps(trace, writer, style, Options.Full).Write([], (first + offset, first + offset + length), border: first);
        }
    }

    private static string Spell(MeasuredBound bound, string infinity) => bound.Exact?.ToString() ?? infinity;

    private void WriteLengths(Json json)
    {
        Write(json, "shortest", Measurement.Shortest, track => WriteTrack(json, track, null));
        Write(json, "longest", Measurement.Longest, track => WriteTrack(json, track, null));
        json.WriteBoolean("unbounded", Measurement.IsUnbounded);
        if (Measurement.Repeatable is var (example, cycle))
            json.Object("repeatable", () => WriteTrack(json, example, cycle));
    }

    private void WriteBounds(Json json)
    {
        json.WriteString("of", _of!.ToString());
        if (Measurement.Margin is { } margin)
            json.WriteString("tightest", margin.Tightest);
        Write(json, "least", Measurement.Least, bound => WriteBound(json, bound, isGreatest: false));
        Write(json, "greatest", Measurement.Greatest, bound => WriteBound(json, bound, isGreatest: true));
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
