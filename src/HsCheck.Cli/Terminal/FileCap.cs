using System.Runtime.InteropServices;

namespace HsCheck.Cli.Terminal;

/// <summary>Left alone, <c>ulimit -f</c> kills a process before that can clean up and say why.</summary>
internal static partial class FileCap
{
    // SIGXFSZ and SIG_IGN. A handler of .NET's would cost a thread.
    private const int FileTooLarge = 25;
    private const nint Ignore = 1;

    /// <summary>From now on, a write past the limit fails as any other can.</summary>
    public static void FailWrites()
    {
        if (!OperatingSystem.IsWindows())
            _ = SetHandler(FileTooLarge, Ignore);
    }

    [LibraryImport("libc", EntryPoint = "signal")]
    private static partial nint SetHandler(int signal, nint handler);
}
