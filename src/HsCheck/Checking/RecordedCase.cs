using HsCheck.Engines.Recorded;
using HsCheck.Evidence.Recorded;
using HsCheck.Recordings;
using HsCheck.Resolving;

namespace HsCheck.Checking;

/// <summary>One case of a recording, with an engine of its own, and the property that is asked about.</summary>
/// <param name="Engine">The engine.</param>
/// <param name="Property">The property, which all cases share.</param>
/// <param name="OfFile">What is doubtful in the whole file.</param>
internal sealed record RecordedCase(RecordingEngine Engine, Property Property, Warning[] OfFile)
{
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

    /// <summary>The doubts about the values that the engine has looked at.</summary>
    public IEnumerable<Warning> Warnings() =>
        [.. OfFile, .. new RecordingDoubts(Engine, Property).OnValues(), .. Property.Warnings];
}
