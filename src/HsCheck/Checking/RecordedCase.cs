using HsCheck.Engines.Recorded;
using HsCheck.Evidence.Recorded;
using HsCheck.Recordings;
using HsCheck.Resolving;

namespace HsCheck.Checking;

/// <summary>One case of a recording, with an engine of its own, and the property that is asked about.</summary>
/// <param name="Engine">The engine.</param>
/// <param name="Property">The property, which all cases share.</param>
/// <param name="File">What all cases share.</param>
internal sealed record RecordedCase(RecordingEngine Engine, Property Property, PreparedRecording File)
{
    public WordExpander Words => File.Words;

    public RecordedRun Recording => Engine.Compiler.Recording;

    /// <summary>The columns that the engine has looked at, or else those that are to be shown.</summary>
    public Rows Rows(CheckOptions options)
    {
        IEnumerable<Column> shown = options.IsShown is not { } isShown
            ? Engine.Compiler.Expressions.Used
            : from heading in Recording.Headings.All
              where heading.Obstacle is null && (isShown(heading.Name) || isShown(heading.Name[heading.Leaf..]))
              select Recording.Columns[heading.Key];
        return new Rows(Recording, [.. shown.DistinctBy(column => column.Name)], Property.Formula);
    }

    /// <summary>The cautions of the other readings that give another result. One that is an error has none to differ by.</summary>
    /// <param name="differs">Whether one does.</param>
    /// <param name="showsDurations">Whether the result has those of stretches, even if the formula has no measure.</param>
    public IEnumerable<Warning> Cautions(Func<RecordedCase, bool> differs, bool showsDurations = false) =>
        Property
            .Cautions(other => differs(this with { Property = other }))
            .Concat(
                new RowCautions(this)
                    .OfReadings(showsDurations)
                    .Where(reading => Differs(differs, reading.Case))
                    .Select(reading => reading.Caution)
            );

    /// <summary>The doubts about the values that the engine has looked at.</summary>
    public IEnumerable<Warning> Warnings() =>
        [.. File.Warnings, .. new RecordingDoubts(Engine, Property).OnValues(), .. Property.Warnings];

    private static bool Differs(Func<RecordedCase, bool> differs, RecordedCase other)
    {
        try
        {
            return differs(other);
        }
        catch (InputException)
        {
            return false;
        }
    }
}
