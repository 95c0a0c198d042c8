using HsCheck.Input;

namespace HsCheck.Cli.Commands;

/// <summary>Notices an output file whose name promises another format than it gets.</summary>
internal static class OutputExtensions
{
    public static Warning? Mismatch(string? path, string format)
    {
        string[] expected = Path.GetExtension(path)?.ToUpperInvariant() switch
        {
            ".HTML" or ".HTM" => ["html"],
            ".JSON" => ["json", "sarif"],
            ".SARIF" => ["sarif"],
            ".XML" => ["junit"],
            ".VCD" => ["vcd"],
            ".CSV" => ["csv"],
            _ => [format],
        };
        return expected.Contains(format)
            ? null
            : new Warning(
                WarningCodes.OutputExtension,
                $"'{path}' gets the {format} report; add --format {expected[0]} for what its name says"
            );
    }
}
