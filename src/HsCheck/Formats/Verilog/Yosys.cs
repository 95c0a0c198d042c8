using System.ComponentModel;
using System.Diagnostics;
using System.Text.RegularExpressions;
using HsCheck.Input;
using HsCheck.Resources;

namespace HsCheck.Formats.Verilog;

/// <summary>
/// Runs Yosys on a design, in a folder of its own. Nothing that a user has typed enters a script: files are arguments, and
/// macros, parameters and the top module stand in two Verilog files that are read around the design.
/// </summary>
internal sealed partial class Yosys(string[] files, Elaboration options, Budget budget) : IDisposable
{
    public const string RegisterMark = "hscheck_register";
    public const string OwnPlace = "hscheck_src";

    private const string Wrapper = "hscheck$top";

    // No pass optimises: each would drop or merge registers, or choose a value for x. The cells that can give x stay whole.
    private const string Script =
        $"hierarchy -check -top {Wrapper}; delete {Wrapper}; hierarchy -check -auto-top; proc -norom; "
        + $"attrmap -rename src {OwnPlace} t:$assert t:$assume t:$cover t:$live t:$fair t:$check; "
        + "setattr -mod -unset keep_hierarchy; setattr -unset keep_hierarchy; flatten -wb; memory_collect; memory_map; dffunmap; "
        + $"setattr -set {RegisterMark} 1 t:$*ff* t:$*latch* %u %co1:+[Q] w:* %i; "
        + "chtype -map $shiftx $__shiftx; chtype -map $div $__div; chtype -map $mod $__mod; techmap";

    // The modules that no cell is an instance of.
    private const string ListRoots = "ls * c:* %M %d";

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("hscheck-");
    private bool _isSystemVerilog = true;

    public List<Warning> Warnings { get; } = [];

    /// <summary>Every file that was read, with those that are included.</summary>
    public IEnumerable<string> FilesRead =>
        Pushed().Matches(Log).Select(match => match.Groups[1].Value.Trim('"')).Distinct().Where(file => !IsOurs(file));

    /// <summary>What the last run has logged. It has the sources as the preprocessor left them.</summary>
    public string Log { get; private set; } = "";

    /// <summary>A file as the user has named it.</summary>
    public string NameOf(string path) =>
        Array.Find(files, file => Anchored(file) == path) ?? (path.StartsWith("./", StringComparison.Ordinal) ? path[2..] : path);

    /// <exception cref="InputException">Several modules could be the top, or none.</exception>
    public string FindTop()
    {
        Run("", [], ListRoots);
        string[] roots = [.. Listed().Match(Log).Groups["name"].Captures.Select(name => name.Value)];
        return roots is [var only]
            ? only
            : throw new InputException(
                roots is []
                    ? $"'{files[0]}' has no module that could be the top"
                    : $"{roots.Length} modules could be the top: {string.Join(", ", roots.Take(8))}; name one with --top"
            );
    }

    /// <summary>The design as flat gates, in Yosys's JSON.</summary>
    /// <exception cref="InputException">Yosys is missing, or has refused the design.</exception>
    public byte[] Flatten(string top)
    {
        if (!Elaboration.IsIdentifier(top))
            throw new InputException($"--top takes the name of a module, not {Names.Cite(top)}");
        string values = string.Join(", ", options.Literals.Select(parameter => $".\\{parameter.Key} ({parameter.Value})"));
        File.WriteAllText(
            At("top.v"),
            $"module {Wrapper}; \\{top} {(values.Length > 0 ? $"#({values})" : "")} top (); endmodule\n"
        );
        Run("-defer -ppdump", ["-b", "json", "-o", At("design.json")], Script, At("top.v"));
        return new FileInfo(At("design.json")).Length <= Limits.DesignBytes
            ? File.ReadAllBytes(At("design.json"))
            : throw new InputException($"the gates of '{files[0]}' take more than the limit of {Limits.DesignBytes >> 20} MB");
    }

    public void Dispose()
    {
        try
        {
            _folder.Delete(recursive: true);
        }
        catch (IOException)
        {
            // An interruption has removed it already.
        }
    }

    /// <summary>Yosys has meanings of its own for a path that starts with <c>-</c>, <c>+/</c>, <c>~/</c> or a quote.</summary>
    private static string Anchored(string file) =>
        SystemPath.Of(file) is var path && Path.IsPathRooted(path) ? path : $"./{path}";

    /// <summary>It also expands wildcards.</summary>
    private static string Argument(string file) =>
        file.Any(char.IsControl)
            ? throw new InputException($"Yosys cannot read a file whose name has a control character: {Names.Cite(file)}")
        : OperatingSystem.IsWindows() ? Anchored(file)
        : Wildcards().Replace(Anchored(file), @"\$0");

    private string At(string name) => Path.Combine(_folder.FullName, name);

    private bool IsOurs(string path) =>
        path.StartsWith(_folder.FullName, StringComparison.Ordinal) || path.EndsWith("/techmap.v", StringComparison.Ordinal);

    /// <summary>A <c>.v</c> file may use SystemVerilog, or else its keywords as names.</summary>
    private void Run(string flags, string[] output, string script, params string[] after)
    {
        File.WriteAllLines(At("macros.v"), options.Macros.Select(macro => $"`define {macro.Key} {macro.Value}"));
        string[] inputs = [.. files.Prepend(At("macros.v")).Concat(after).Select(Argument)];
        (bool passed, string[] lines) = Start([.. Arguments(_isSystemVerilog)]);
        bool mayBePlain =
            !passed && _isSystemVerilog && files.All(file => file.EndsWith(".v", StringComparison.OrdinalIgnoreCase));
        if (mayBePlain && Start([.. Arguments(isSystemVerilog: false)]) is (true, var plain))
            (passed, lines, _isSystemVerilog) = (true, plain, false);
        var messages = new YosysMessages(lines, NameOf, IsOurs);
        if (!passed)
            throw messages.Error(Wrapper);
        Log = File.ReadAllText(At("log"));
        Warnings.Clear();
        Warnings.AddRange(messages.Warnings());

        IEnumerable<string> Arguments(bool isSystemVerilog) =>
            [
                "-q",
                "-l",
                At("log"),
                "-f",
                $"verilog {(isSystemVerilog ? "-sv" : "")} -formal -noblackbox {flags}",
                "-p",
                script,
                .. output,
                .. inputs,
            ];
    }

    private (bool Passed, string[] Lines) Start(string[] arguments)
    {
        var start = new ProcessStartInfo(options.Yosys ?? "yosys", arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using Process process = Started(start);
        using var interruption = new Interruption(() =>
        {
            process.Kill(entireProcessTree: true);
            Dispose();
        });
        try
        {
            process.StandardInput.Close();
            string[] texts = budget.Await(
                Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync())
            );
            process.WaitForExit();
            return (
                process.ExitCode == 0 && File.Exists(At("log")),
                [.. texts.SelectMany(text => text.Split('\n', StringSplitOptions.TrimEntries))]
            );
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
    }

    private Process Started(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Exception fault) when (fault is Win32Exception or InvalidOperationException)
        {
            throw new InputException(
                $"reading Verilog needs Yosys, and {(options.Yosys is { } path ? $"{Names.Cite(path)} cannot be run" : "there is no 'yosys' on the PATH")}; install it, as with 'apt install yosys' or 'brew install yosys', or name it with --yosys"
            );
        }
    }

    [GeneratedRegex(@"[\\*?\[]")]
    private static partial Regex Wildcards();

    [GeneratedRegex("^`file_push (.*)$", RegexOptions.Multiline)]
    private static partial Regex Pushed();

    [GeneratedRegex(@"^[0-9]+ modules:\r?\n(  (?<name>[^\s*]+)\*?\r?\n)+", RegexOptions.Multiline)]
    private static partial Regex Listed();
}
