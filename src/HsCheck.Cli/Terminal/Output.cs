using System.Runtime.InteropServices;
using System.Text;
using HsCheck.Input;

namespace HsCheck.Cli.Terminal;

/// <summary>Writes results to standard output, or to files that appear whole or not at all.</summary>
internal static class Output
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    public static bool IsStandardOutput(string? path) => path is null or "-" or "/dev/stdout";

    public static void Write(string? path, Action<StreamWriter> write, Escapes escapes = Escapes.Unicode)
    {
        if (IsStandardOutput(path))
            Guarded("standard output", () => WriteTo(new LogGuard(Console.OpenStandardOutput(), escapes), write));
        else
            WriteFiles((path!, writer => WriteTo(new LogGuard(writer.BaseStream, escapes), write, leaveOpen: true)));
    }

    /// <summary>Writes each file beside its destination, and renames them all once all are complete.</summary>
    public static void WriteFiles(params (string Path, Action<StreamWriter> Write)[] files)
    {
        var drafts = new List<(string Path, string Draft, string Destination)>();
        using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => Discard());
        using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => Discard());
        try
        {
            foreach ((string path, Action<StreamWriter> write) in files)
                Guarded($"'{path}'", () => WriteDraft(path, write, drafts));
            foreach ((string path, string draft, string destination) in drafts)
                Guarded($"'{path}'", () => File.Move(draft, destination, overwrite: true));
        }
        finally
        {
            Discard();
        }

        void Discard()
        {
            foreach ((_, string draft, _) in drafts.ToArray().Where(entry => File.Exists(entry.Draft)))
                File.Delete(draft);
        }
    }

    /// <summary>Refuses, before any work is done, a destination that cannot be written or that is one of the inputs.</summary>
    public static void RequireUsable(string? path, IEnumerable<string> inputs)
    {
        if (IsStandardOutput(path))
            return;
        Guarded($"'{path}'", () =>
        {
            string destination = SystemPath.Identity(path!);
            if (Directory.Exists(destination))
                throw new IOException("it is a directory");
            if (!Directory.Exists(Path.GetDirectoryName(destination)))
                throw new IOException("its directory does not exist");
            if (
                File.Exists(destination)
                && inputs.Distinct().Where(SystemPath.IsFile).Select(SystemPath.Identity).Contains(destination)
            )
            {
                throw new IOException("it is an input of this run");
            }
        });
    }

    public static void CreateDirectory(string path) =>
        Guarded($"the directory '{path}'", () => Directory.CreateDirectory(SystemPath.Of(path)));

    private static void WriteDraft(string path, Action<StreamWriter> write, List<(string, string, string)> drafts)
    {
        // A device or a pipe cannot be replaced by renaming, so it is written directly.
        path = SystemPath.Of(path);
        string destination = SystemPath.Identity(path);
        if (File.Exists(path))
        {
            using var existing = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
            if (!existing.CanSeek || IsDevice(Path.GetFullPath(path)) || IsDevice(destination))
            {
                WriteTo(existing, write);
                return;
            }
        }

        string draft = Path.Combine(Path.GetDirectoryName(destination)!, $".hscheck-{Path.GetRandomFileName()}");
        drafts.Add((path, draft, destination));
        WriteTo(new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0), write);
        if (!OperatingSystem.IsWindows() && File.Exists(destination))
            File.SetUnixFileMode(draft, File.GetUnixFileMode(destination));

        static bool IsDevice(string full) => Path.GetDirectoryName(full) is "/dev" or "/dev/fd";
    }

    private static void WriteTo(Stream stream, Action<StreamWriter> write, bool leaveOpen = false)
    {
        using var writer = new StreamWriter(stream, Utf8, 1 << 16, leaveOpen) { NewLine = "\n" };
        write(writer);
    }

    private static void Guarded(string destination, Action write)
    {
        try
        {
            write();
        }
        catch (Exception fault)
            when (fault is IOException or UnauthorizedAccessException or ArgumentException { ParamName: "path" or "value" })
        {
            // The runtime appends the path that it was writing, which may be a draft's.
            string cause = fault is UnauthorizedAccessException ? "permission denied" : fault.Message.Split(" : '")[0];
            throw new InputException($"cannot write {destination}: {cause}");
        }
    }
}
