using System.Text;
using HsCheck.Input;

namespace HsCheck.Output;

/// <summary>Errors, warnings and notes as the lines of a compiler's diagnostics.</summary>
internal static class Messages
{
    // Characters shown on each side of the caret in a long line.
    private const int Context = 70;

    public static string Version => typeof(Messages).Assembly.GetName().Version!.ToString(3);

    public static string Of(Warning warning, TextStyle style, SourceLocation? location = null) =>
        $"{Place(location)}: {style.Yellow("warning")}: {Names.Visible(warning.Message)} [{warning.Code}]\n";

    public static string Note(string text) => $"hscheck: {Names.Visible(text)}\n";

    /// <summary>The place, the cause, the line and a caret.</summary>
    public static string Of(Exception fault, TextStyle style) =>
        fault switch
        {
            InputException input =>
                $"{Place(input.Location)}: {style.Red("error")}: {Names.Visible(input.Cause)}\n{Excerpt(input.Location, style)}",
            LimitReachedException => $"hscheck: {style.Yellow("unknown")}: {Names.Visible(fault.Message)}\n",
            _ =>
                $"hscheck: {style.Red("internal error")}: {Names.Visible(fault.Message)} ({fault.GetType().Name}); this is a fault in hscheck\n",
        };

    /// <summary>The warning for a file whose name promises another format than it gets, if it does.</summary>
    public static Warning? OnExtension(string? path, ReportFormat format)
    {
        ReportFormat[] expected = Path.GetExtension(path)?.ToUpperInvariant() switch
        {
            _ when format >= ReportFormat.Kripke => [format],
            ".HTML" or ".HTM" => [ReportFormat.Html],
            ".JSON" => [ReportFormat.Json, ReportFormat.Sarif],
            ".SARIF" => [ReportFormat.Sarif],
            ".XML" => [ReportFormat.Junit],
            ".VCD" => [ReportFormat.Vcd],
            ".CSV" => [ReportFormat.Csv],
            _ => [format],
        };
        string cure = $"add --format {expected[0].Spelling()} for what its name says";
        return expected.Contains(format)
            ? null
            : new Warning(WarningCodes.OutputExtension, $"'{path}' gets the {format.Spelling()} report; {cure}");
    }

    private static string Place(SourceLocation? location) => location is null ? "hscheck" : Names.Visible(location.ToString());

    private static string Excerpt(SourceLocation? location, TextStyle style)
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
}
