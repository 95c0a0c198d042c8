using System.ComponentModel;
using System.Runtime.InteropServices;
using System.Text;
using HsCheck.Input;

namespace HsCheck.Cli.Terminal;

/// <summary>Errors and warnings, on standard error.</summary>
internal static partial class Diagnostics
{
    // Characters shown on each side of the caret in a long line.
    private const int Context = 70;

    private const int StandardError = 2;

    private static readonly Stream Stream = Console.OpenStandardError();

    public static void Error(Exception fault) => Write(Describe(fault, Style.ForStandardError));

    public static void Warn(Warning warning, SourceLocation? location = null) =>
        Write(
            $"{Place(location)}: {Style.ForStandardError.Yellow("warning")}: {Names.Visible(warning.Message)} [{warning.Code}]\n"
        );

    public static void Note(string text) => Write($"hscheck: {Names.Visible(text)}\n");

    /// <summary>The place, the cause, the line and a caret.</summary>
    public static string Describe(Exception fault, Style style) =>
        fault switch
        {
            InputException input =>
                $"{Place(input.Location)}: {style.Red("error")}: {Names.Visible(input.Cause)}\n{Excerpt(input.Location, style)}",
            LimitReachedException => $"hscheck: {style.Yellow("unknown")}: {fault.Message}\n",
            _ =>
                $"hscheck: {style.Red("internal error")}: {Names.Visible(fault.Message)} ({fault.GetType().Name}); this is a fault in hscheck\n",
        };

    public static void Write(string text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(LogGuard.Guarded(text));
        try
        {
            Stream.Write(bytes);
        }
        catch (Win32Exception) when (OperatingSystem.IsLinux())
        {
            // The console needs a thread, and a limited address space may have no room for one.
            _ = WriteDirectly(StandardError, bytes, bytes.Length);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or Win32Exception)
        {
            // There is nowhere left to say it. The exit code still tells.
        }
    }

    private static string Place(SourceLocation? location) => location is null ? "hscheck" : Names.Visible(location.ToString());

    private static string Excerpt(SourceLocation? location, Style style)
    {
        if (location?.LineText is not { } line)
            return "";
        int start = Math.Max(0, location.Column - 1 - Context),
            caret = location.Column - 1 - start;
        Rune[] window = [.. line.EnumerateRunes().Skip(start).Take(caret + Context + 1)];
        string before = (start > 0 ? "…" : "") + Shown(window.Take(caret));
        string after = Shown(window.Skip(caret).Take(Context)) + (window.Length > caret + Context ? "…" : "");
        return $"  {before}{after}\n  {new string(' ', Columns.Width(LogGuard.Guarded(before)))}{style.Red("^")}\n";

        static string Shown(IEnumerable<Rune> runes) => Names.Visible(string.Concat(runes).Replace('\t', ' '));
    }

    [LibraryImport("libc", EntryPoint = "write")]
    private static partial nint WriteDirectly(int descriptor, byte[] bytes, nint count);
}
