using HsCheck.Input;
using HsCheck.Resources;

namespace HsCheck.Output;

/// <summary>A file to write. Without content, one that must not stay beside the others.</summary>
internal readonly record struct OutputFile(string Path, Action<Stream>? Write);

/// <summary>Writes files that appear whole or not at all, and never in place of an input.</summary>
internal sealed class OutputFiles
{
    private readonly Lock _drafting = new();
    private readonly List<(string Path, string Draft, string Destination)> _drafts = [];
    private bool _isDiscarded;

    private OutputFiles() { }

    /// <summary>Writes each file beside its destination, and renames them all once all are complete.</summary>
    public static void Write(IReadOnlyList<OutputFile> files, IEnumerable<string> inputs)
    {
        Lazy<HashSet<string>> identities = IdentitiesOf(inputs);
        foreach (OutputFile file in files.Where(file => file.Write is not null))
            RequireUsable(file.Path, identities);
        var writer = new OutputFiles();
        using var interruption = new Interruption(writer.Discard);
        try
        {
            foreach ((string path, Action<Stream>? write) in files.Where(file => file.Write is not null))
                Guarded($"'{path}'", () => writer.WriteDraft(SystemPath.Of(path), write!));
            writer.Rename(
                files.Where(file => file.Write is null && SystemPath.IsFile(file.Path) && !IsIn(identities, file.Path))
            );
        }
        finally
        {
            writer.Discard();
        }
    }

    /// <summary>Refuses, before any work is done, a destination that cannot be written or that is one of the inputs.</summary>
    public static void RequireUsable(string path, IEnumerable<string> inputs) => RequireUsable(path, IdentitiesOf(inputs));

    public static bool NamesDirectory(string path) => Path.EndsInDirectorySeparator(path) || SystemPath.IsDirectory(path);

    public static void CreateDirectory(string path) =>
        Guarded($"the directory '{path}'", () => Directory.CreateDirectory(SystemPath.Of(path)));

    /// <summary>Turns what the system refuses into an error that names the destination.</summary>
    public static void Guarded(string destination, Action write)
    {
        try
        {
            write();
        }
        catch (Exception fault) when (InputFile.CauseOf(fault) is { } cause)
        {
            throw new InputException($"cannot write {destination}: {cause}");
        }
    }

    private static Lazy<HashSet<string>> IdentitiesOf(IEnumerable<string> inputs) =>
        new(() => [.. inputs.Distinct().Where(SystemPath.IsFile).Select(SystemPath.Identity)]);

    private static bool IsIn(Lazy<HashSet<string>> inputs, string path) =>
        SystemPath.IsFile(path) && inputs.Value.Contains(SystemPath.Identity(path));

    private static void RequireUsable(string path, Lazy<HashSet<string>> inputs) => Guarded($"'{path}'", () =>
    {
        string destination = SystemPath.Identity(path);
        if (Directory.Exists(destination))
            throw new IOException("it is a directory");
        if (!Directory.Exists(Path.GetDirectoryName(destination)))
            throw new IOException("its directory does not exist");
        if (IsIn(inputs, path))
            throw new IOException("it is an input of this run");
    });

    private void WriteDraft(string path, Action<Stream> write)
    {
        // A device or a pipe cannot be replaced by renaming, so it is written directly.
        string destination = SystemPath.Identity(path);
        if (File.Exists(path))
        {
            using var existing = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
            if (!existing.CanSeek || IsDevice(Path.GetFullPath(path)) || IsDevice(destination))
            {
                write(existing);
                return;
            }
        }

        using FileStream draft = NewDraft(path, destination);
        write(draft);
        if (!OperatingSystem.IsWindows() && File.Exists(destination))
            File.SetUnixFileMode(draft.SafeFileHandle, File.GetUnixFileMode(destination));

        static bool IsDevice(string full) => Path.GetDirectoryName(full) is "/dev" or "/dev/fd";
    }

    /// <summary>A signal's handler runs beside the writer, which must make no draft once those have been discarded.</summary>
    private FileStream NewDraft(string path, string destination)
    {
        lock (_drafting)
        {
            RequireGoingOn();
            string draft = Path.Combine(Path.GetDirectoryName(destination)!, $".hscheck-{Path.GetRandomFileName()}");
            _drafts.Add((path, draft, destination));
            return new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, bufferSize: 0);
        }
    }

    private void Rename(IEnumerable<OutputFile> stale)
    {
        lock (_drafting)
        {
            RequireGoingOn();
            foreach ((string path, _) in stale)
                Guarded($"'{path}'", () => File.Delete(SystemPath.Of(path)));
            foreach ((string path, string draft, string destination) in _drafts)
                Guarded($"'{path}'", () => File.Move(draft, destination, overwrite: true));
        }
    }

    private void RequireGoingOn()
    {
        if (_isDiscarded)
            throw new OperationCanceledException("the process was told to stop");
    }

    private void Discard()
    {
        lock (_drafting)
        {
            _isDiscarded = true;
            foreach ((_, string draft, _) in _drafts.Where(entry => File.Exists(entry.Draft)))
                File.Delete(draft);
        }
    }
}
