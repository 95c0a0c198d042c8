using System.Runtime.InteropServices;

namespace HsCheck.Cli.Terminal;

/// <summary>Colour, which is used only on a terminal and never under <c>NO_COLOR</c>, and the width of a line.</summary>
/// <param name="hasColour">Whether to paint.</param>
/// <param name="columns">The width, where a terminal or <c>COLUMNS</c> gives one.</param>
internal sealed partial class Style(bool hasColour, int? columns = null)
{
    private const int DefaultWidth = 100;
    private const int NarrowestWidth = 40;
    private const int Unlimited = int.MaxValue / 2;
    private const nuint GetWindowSize = 0x5413;

    public static Style Plain { get; } = new(false);

    public static Style ForStandardOutput => new(HasColour(Console.IsOutputRedirected), ColumnsOfOutput());

    public static Style ForStandardError => new(HasColour(Console.IsErrorRedirected));

    /// <summary>The width for tables and explanations.</summary>
    public int Width => Math.Max(NarrowestWidth, columns ?? DefaultWidth);

    /// <summary>The width for the lines that scripts look for, which stay whole in a pipe or a file.</summary>
    public int HeadlineWidth => columns is null ? Unlimited : Width;

    public static bool IsTerminal(bool isRedirected) => !isRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";

    public string Red(string text) => Paint("1;31", text);

    public string Green(string text) => Paint("1;32", text);

    public string Yellow(string text) => Paint("1;33", text);

    public string Bold(string text) => Paint("1", text);

    public string Dim(string text) => Paint("2", text);

    private static bool HasColour(bool isRedirected) =>
        IsTerminal(isRedirected) && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));

    // On Linux, asking the console class would also switch the terminal's keypad mode.
    private static unsafe int? ColumnsOfOutput()
    {
        if (int.TryParse(Environment.GetEnvironmentVariable("COLUMNS"), out int asked) && asked > 0)
            return Math.Min(asked, Unlimited);
        ushort* size = stackalloc ushort[4];
        int columns =
            Console.IsOutputRedirected ? 0
            : !OperatingSystem.IsLinux() ? Console.WindowWidth
            : Control(1, GetWindowSize, size) == 0 ? size[1]
            : 0;
        return columns > 0 ? columns : null;
    }

    [LibraryImport("libc", EntryPoint = "ioctl")]
    private static unsafe partial int Control(int descriptor, nuint request, ushort* size);

    private string Paint(string code, string text) => hasColour && text.Length > 0 ? $"\e[{code}m{text}\e[0m" : text;
}
