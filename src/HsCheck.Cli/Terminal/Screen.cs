using System.ComponentModel;
using System.Runtime.InteropServices;
using System.Text;

namespace HsCheck.Cli.Terminal;

/// <summary>Standard output and standard error. Colour is used only on a terminal, and never under <c>NO_COLOR</c>.</summary>
internal static partial class Screen
{
    private const int StandardOutput = 1;
    private const int StandardError = 2;
    private const nuint GetWindowSize = 0x5413;

    private static readonly Stream Errors = Console.OpenStandardError();

    public static TextStyle OutputStyle => new(HasColour(Console.IsOutputRedirected), ColumnsOfOutput());

    public static TextStyle ErrorStyle => new(HasColour(Console.IsErrorRedirected));

    public static bool IsTerminal(bool isRedirected) => !isRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";

    /// <exception cref="InputException">Standard output cannot be written.</exception>
    public static void Print(string text)
    {
        try
        {
            Console.OpenStandardOutput().Write(Encoding.UTF8.GetBytes(text));
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            throw new InputException($"cannot write standard output: {fault.Message}");
        }
    }

    /// <summary>Writes to standard error.</summary>
    public static void Tell(string text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        try
        {
            Errors.Write(bytes);
        }
        catch (Win32Exception) when (OperatingSystem.IsLinux())
        {
            // The console needs a thread, and a limited address space may have no room for one.
            _ = WriteDirectly(StandardError, bytes, bytes.Length);
        }
        catch (Exception fault)
            when (fault is IOException or UnauthorizedAccessException or Win32Exception or ArgumentOutOfRangeException)
        {
            // There is nowhere left to say it. The exit code still tells.
        }
    }

    private static bool HasColour(bool isRedirected) =>
        IsTerminal(isRedirected) && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));

    // On Linux, asking the console class would also switch the terminal's keypad mode.
    private static unsafe int? ColumnsOfOutput()
    {
        if (int.TryParse(Environment.GetEnvironmentVariable("COLUMNS"), out int asked) && asked > 0)
            return asked;
        ushort* size = stackalloc ushort[4];
        int columns =
            Console.IsOutputRedirected ? 0
            : !OperatingSystem.IsLinux() ? Console.WindowWidth
            : Control(StandardOutput, GetWindowSize, size) == 0 ? size[1]
            : 0;
        return columns > 0 ? columns : null;
    }

    [LibraryImport("libc", EntryPoint = "ioctl")]
    private static unsafe partial int Control(int descriptor, nuint request, ushort* size);

    [LibraryImport("libc", EntryPoint = "write")]
    private static partial nint WriteDirectly(int descriptor, byte[] bytes, nint count);
}
