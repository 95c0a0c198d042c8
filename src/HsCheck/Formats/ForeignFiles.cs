using HsCheck.Input;

namespace HsCheck.Formats;

/// <summary>
/// Recognises, once reading has failed, the files that people mistake for a state graph, and says how to get one.
/// </summary>
internal static class ForeignFiles
{
    private const int LinesSearched = 200;

    private const string Promela = "this is a Promela program, which hscheck does not read; it takes state graphs and SMV";
    private const string Prism =
        "this is a PRISM program, not its state graph; export that with: prism FILE -exportmodel model.tra,sta,lab";
    private const string Tla = "this is a TLA+ module, not its state graph; have TLC write that with: -dump dot states.dot";
    private const string Dump =
        "this is TLC's plain dump, which has no transitions; have TLC write the graph with: -dump dot states.dot";

    /// <summary>A better cause for an error at the reader's current line, or null.</summary>
    public static string? Cause(LineReader lines)
    {
        string? cause = Path.GetExtension(lines.File).ToUpperInvariant() switch
        {
            ".PML" or ".PROM" or ".PROMELA" => Promela,
            ".PRISM" or ".PM" or ".NM" or ".SM" => Prism,
            ".TLA" => Tla,
            _ => null,
        };
        for (int searched = 0; cause is null && searched < LinesSearched && (searched == 0 || lines.MoveNext()); searched++)
            cause = ByWords(lines.Trimmed().Split((char[]?)null, 5, StringSplitOptions.RemoveEmptyEntries));

        return cause;
    }

    private static string? ByWords(string[] words) =>
        words switch
        {
            ["proctype", _, ..] or ["active", "proctype", ..] or ["active", _, "proctype", ..] or ["mtype", "=", ..] => Promela,
            ["endmodule"] => Prism,
            [['-', '-', '-', '-', ..], "MODULE", ..] => Tla,
            ["State", [>= '1' and <= '9', .., ':']] => Dump,
            _ => null,
        };
}
