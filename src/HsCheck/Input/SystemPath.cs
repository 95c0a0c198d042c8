using System.Runtime.InteropServices;

namespace HsCheck.Input;

/// <summary>
/// Paths as the operating system reads them. .NET drops <c>link/..</c> from the text, where Unix goes to the parent of the
/// link's target, so every path passes through here before it is used.
/// </summary>
internal static partial class SystemPath
{
    private const int LongestPath = 4096;

    /// <summary>A path to the same file in which .NET finds nothing to drop.</summary>
    public static string Of(string path)
    {
        if (!path.Contains("..", StringComparison.Ordinal))
            return path;
        string[] steps = path.Split('/');
        int afterLastParent = Array.LastIndexOf(steps, "..") + 1;
        return afterLastParent > 0 && Resolved(string.Join('/', steps[..afterLastParent])) is { } directory
            ? string.Join('/', [directory, .. steps[afterLastParent..]])
            : path;
    }

    /// <summary>The one absolute name of a file, with every link followed, whether or not the file exists yet.</summary>
    public static string Identity(string path)
    {
        string full = Path.GetFullPath(Of(path));
        for (int links = 0; links < 40; links++)
        {
            string directory = Path.GetDirectoryName(full) ?? full;
            directory = Resolved(directory) ?? directory;
            full = Path.Combine(directory, Path.GetFileName(full));
            if (new FileInfo(full).LinkTarget is not { } target)
                break;
            full = Path.GetFullPath(Of(Path.Combine(directory, target)));
        }

        return Path.TrimEndingDirectorySeparator(full);
    }

    public static bool IsFile(string path) => File.Exists(Of(path));

    public static bool IsDirectory(string path) => Directory.Exists(Of(path));

    public static bool Exists(string path) => Path.Exists(Of(path));

    /// <summary>The file with the same stem and this extension, in lower, upper or title case.</summary>
    public static string? Beside(string file, string extension) =>
        new[] { extension, extension.ToUpperInvariant(), extension[..2].ToUpperInvariant() + extension[2..] }
            .Select(spelling => Path.ChangeExtension(file, spelling))
            .FirstOrDefault(IsFile);

    private static unsafe string? Resolved(string path)
    {
        byte* resolved = stackalloc byte[LongestPath];
        return OperatingSystem.IsWindows() || path.Contains('\0', StringComparison.Ordinal) || RealPath(path, resolved) == 0
            ? null
            : Marshal.PtrToStringUTF8((nint)resolved);
    }

    [LibraryImport("libc", EntryPoint = "realpath", StringMarshalling = StringMarshalling.Utf8)]
    private static unsafe partial nint RealPath(string path, byte* resolved);
}
