using HsCheck.Evidence.Recorded;
using HsCheck.Logic;
using HsCheck.Output;
using HsCheck.Recordings;
using HsCheck.Resources;

namespace HsCheck.Reports.Recorded;

/// <summary>The parts of JSON that speak of rows and times.</summary>
internal static class RecordingJson
{
    /// <summary>Of a recording's track, only the last rows are listed, since a counterexample fails at its end.</summary>
    public static IReadOnlyList<State> Listed(IReadOnlyList<State> track) =>
        track is RowTrack { Count: > Limits.ReportedRows } rows
            ? rows.Rows.Over(rows.Range with { First = rows.Range.Last + 1 - Limits.ReportedRows })
            : track;

    /// <summary>A number in the recording's unit, or a date as text.</summary>
    public static void WriteTime(Json json, string name, TimeAxis time, int row)
    {
        if (time.Calendar is null)
            json.WriteRational(name, time.StartOf(row));
        else
            json.WriteString(name, time.SpellStart(row).Replace(' ', 'T'));
    }

    /// <summary>JSON has no infinity, and its readers take a number that is too large for one.</summary>
    public static void WriteNumber(Json json, string name, Rational? value)
    {
        if (value is { } number && Infinity.Is(number))
            json.WriteDigits(name, number.Sign > 0 ? "1e999" : "-1e999");
        else
            json.WriteRational(name, value);
    }

    public static void WriteRange(Json json, RecordedRun recording, RowRange range)
    {
        json.WriteNumber("from", recording.NumberOf(range.First));
        json.WriteNumber("to", recording.NumberOf(range.Last));
        WriteTime(json, "start", recording.Time, range.First);
        json.WriteRational("duration", recording.Time.DurationOf(range.First, range.Last));
    }

    /// <summary>For a track of a recording, where it lies.</summary>
    public static void WriteRange(Json json, IReadOnlyList<State> track)
    {
        if (track is RowTrack rows)
            WriteRange(json, rows.Rows.Recording, rows.Range);
    }

    public static void WriteResult(Json json, CheckResult result)
    {
        if (result.Rows?.Recording is not { } recording)
            return;
        json.WriteNumber("rows", recording.Count);
        json.WriteString("timestamps", recording.Time.Source);
        if (result.Instances is { } counts)
        {
            json.Object("instances", () =>
            {
                json.WriteNumber("tested", counts.Tested);
                json.WriteNumber("failed", counts.Failed);
                json.WriteNumber("excused", counts.Excused);
                json.WriteNumber("open", counts.Open);
            });
        }

        if (result.Failures is not { } failures)
            return;
        json.Object("failures", () =>
        {
            json.WriteNumber("count", failures.All.Count);
            json.Object("first", () => WriteRange(json, recording, failures.First));
            json.Objects("stretches", failures.All.Take(Limits.ReportedRows), range => WriteRange(json, recording, range));
        });
    }
}
