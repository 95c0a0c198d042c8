using System.Text.RegularExpressions;
using HsCheck.Input;

namespace HsCheck.Formats;

/// <summary>
/// Recognises, once reading has failed, the files that people mistake for a model or a recording, and says how to get one.
/// </summary>
internal static partial class ForeignFiles
{
    private const int LinesSearched = 200;

    private const string Promela = "this is a Promela program, which hscheck does not read; it takes state graphs and SMV";
    private const string Prism =
        "this is a PRISM program, not its state graph; export that with: prism FILE -exportmodel model.tra,sta,lab";
    private const string Tla = "this is a TLA+ module, not its state graph; have TLC write that with: -dump dot states.dot";
    private const string Dump =
        "this is TLC's plain dump, which has no transitions; have TLC write the graph with: -dump dot states.dot";
    private const string Tables = "hscheck reads recordings as tables with a header (CSV, TSV), JSON Lines, JSON arrays and VCD";
    private const string Log = $"this seems to be a log of free text; {Tables}, so cut its lines into columns first";
    private const string Xes =
        $"this seems to be an XES event log; {Tables}, so export it as CSV, and name its traces with --case";
    private const string Verilog = "this seems to be Verilog, which is read from a file that ends in .v or .sv and has a module";

    /// <summary>A better cause for an error at the reader's current line, or null.</summary>
    public static string? Cause(LineReader lines)
    {
        (bool isProse, bool startsWithTime) = (
            !lines.Trimmed().Contains("->", StringComparison.Ordinal),
            Stamp().IsMatch(lines.Trimmed())
        );
        string? cause = Path.GetExtension(lines.File).ToUpperInvariant() switch
        {
            ".PML" or ".PROM" or ".PROMELA" => Promela,
            ".PRISM" or ".PM" or ".NM" or ".SM" => Prism,
            ".TLA" => Tla,
            ".XES" => Xes,
            ".FST" => "this seems to be an FST waveform; hscheck reads VCD, and GTKWave's fst2vcd makes that",
            ".GHW" or ".FSDB" or ".WLF" or ".VPD" or ".LXT" =>
                "this seems to be a simulator's own waveform; hscheck reads VCD, so have it write that",
            ".PARQUET" or ".XLS" or ".MAT" or ".H5" or ".MF4" =>
                $"this seems to be a binary table; {Tables}, so export it as CSV",
            ".VHD" or ".VHDL" => "this seems to be VHDL; hscheck reads Verilog, and 'ghdl --synth --out=verilog' makes that",
            _ => null,
        };
        for (int searched = 0; cause is null && searched < LinesSearched && (searched == 0 || lines.MoveNext()); searched++)
            cause = ByWords(lines.Trimmed().Split((char[]?)null, 5, StringSplitOptions.RemoveEmptyEntries));

        return cause
            ?? (
                startsWithTime || Path.GetExtension(lines.File).Equals(".log", StringComparison.OrdinalIgnoreCase) && isProse
                    ? Log
                    : null
            );
    }

    private static string? ByWords(string[] words) =>
        words switch
        {
            ["proctype", _, ..] or ["active", "proctype", ..] or ["active", _, "proctype", ..] or ["mtype", "=", ..] => Promela,
            ["module", .. var rest]
                when string.Concat(rest).AsSpan().ContainsAny('(', '#') && !string.Concat(rest).Contains("//") => Verilog,
            ["endmodule"] => Prism,
            ["<log" or "<trace>", ..] => Xes,
            [['-', '-', '-', '-', ..], "MODULE", ..] => Tla,
            ["State", [>= '1' and <= '9', .., ':']] => Dump,
            _ => null,
        };

    [GeneratedRegex(@"^.{0,40}\b[0-9]{1,2}:[0-9]{2}:[0-9]{2}\b.* ")]
    private static partial Regex Stamp();
}
