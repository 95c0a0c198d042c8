using System.Diagnostics.CodeAnalysis;
using HsCheck.Formats;
using HsCheck.Formats.Objects;
using HsCheck.Formats.Recorded;
using HsCheck.Resources;

namespace HsCheck;

/// <summary>
/// One recorded run: a table, a log, a waveform, or a program's own objects. Several threads may check it at once.
/// </summary>
public sealed class Recording : Source
{
    private Recording(RecordingFile file)
        : base(file.Source.File, file) { }

    /// <summary>Opens a CSV, JSON Lines or VCD file. Its rows are read by each check that needs other columns.</summary>
    /// <exception cref="InputException">The file is missing, or is a model.</exception>
    public static Recording Load(string path) =>
        new(
            ModelLoader.Load(path, new Budget()) as RecordingFile
                ?? throw new InputException($"'{path}' is a model, and no recording")
        );

    /// <summary>
    /// A row for each object, which lasts 1. Public properties and fields are columns. They are read once, now.
    /// </summary>
    /// <exception cref="InputException">There is no object, or a member has no value that a column can hold.</exception>
    [RequiresUnreferencedCode(ObjectMembers.Reflects)]
    public static Recording From<T>(IEnumerable<T> samples) => new(ObjectRows.Read(samples, time: null));

    /// <summary>
    /// The same with a time for each: a <see cref="DateTime"/>, a <see cref="DateTimeOffset"/>, a <see cref="TimeSpan"/> or a
    /// number.
    /// </summary>
    /// <exception cref="InputException">As without times, or a time is none of those, or goes back.</exception>
    [RequiresUnreferencedCode(ObjectMembers.Reflects)]
    public static Recording From<T, TTime>(IEnumerable<T> samples, Func<T, TTime> time) =>
        new(ObjectRows.Read(samples, sample => time(sample)));
}
