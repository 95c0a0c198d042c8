using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;

namespace HsCheck.Cli.Tests;

internal sealed record Ran(int ExitCode, string Output, string Errors)
{
    public JsonNode Json => JsonNode.Parse(Output)!;

    public JsonNode[] Results => [.. Json["results"]!.AsArray().Select(result => result!)];

    public string Verdicts => string.Join(' ', Field("verdict"));

    public string Codes =>
        string.Join(' ', Results.SelectMany(result => result["warnings"]!.AsArray()).Select(warning => warning!["code"]));

    public string[] Field(string name) => [.. Results.Select(result => result[name]?.ToString() ?? "")];
}

/// <summary>
/// Runs the built command from the root of the checkout. HSCHECK_EXECUTABLE names another build, such as the native one.
/// </summary>
internal static class Command
{
    public const string Scheduler = "samples/scheduler.kripke";

    /// <summary>On K_Equiv, its automaton is astronomical in both directions.</summary>
    public const string Hopeless =
        "len > 200 -> <D>(len = 90 & count{p} != 45) | <D>(len = 91 & first{p} & last{p}) | <D>(len = 91 & first{!p} & last{!p})";

    public static string Executable { get; } =
        Environment.GetEnvironmentVariable("HSCHECK_EXECUTABLE")
        ?? Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "hscheck.exe" : "hscheck");

    public static Ran Run(params string[] arguments) => Start(Executable, arguments);

    /// <summary>Runs a line of bash in which <c>hscheck</c> is the command under test.</summary>
    public static Ran Shell(string line) => Start("bash", ["-c", line]);

    public static Ran Start(string program, string[] arguments, string input = "", string? directory = null)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = directory ?? Repository.Root,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        start.Environment["PATH"] = Path.GetDirectoryName(Executable) + Path.PathSeparator + start.Environment["PATH"];
        using Process process = Process.Start(start)!;
        (Task<string> output, Task<string> errors) = (
            process.StandardOutput.ReadToEndAsync(),
            process.StandardError.ReadToEndAsync()
        );
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        if (!process.WaitForExit(TimeSpan.FromMinutes(3)))
        {
            process.Kill(entireProcessTree: true);
            throw new TimeoutException($"{program} {string.Join(' ', arguments)} did not end");
        }

        return new Ran(process.ExitCode, output.Result, errors.Result);
    }
}

/// <summary>A test that needs bash, <c>script</c> or Linux's devices.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class LinuxFactAttribute : FactAttribute
{
    public LinuxFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "needs Linux";
}

/// <summary>A test of the native executable, which HSCHECK_EXECUTABLE names in <c>.ci/run</c>.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class NativeFactAttribute : FactAttribute
{
    public NativeFactAttribute() =>
        Skip =
            OperatingSystem.IsLinux() && Environment.GetEnvironmentVariable("HSCHECK_EXECUTABLE") is not null
                ? null
                : "needs the native executable on Linux";
}

/// <summary>A test that needs other programs, which <c>.ci/run</c> installs.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class ToolFactAttribute : FactAttribute
{
    public ToolFactAttribute(params string[] programs) => (Programs, Skip) = (programs, Lack(programs));

    public IReadOnlyList<string> Programs { get; }

    /// <summary>The reason to skip a test; null if all the programs are on the PATH.</summary>
    public static string? Lack(params string[] programs)
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        return Array.Find(programs, program => !folders.Any(folder => File.Exists(Path.Combine(folder, program)))) is { } absent
            ? $"needs {absent}"
            : null;
    }
}

/// <summary>A test of Verilog, with several cases.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class YosysTheoryAttribute : TheoryAttribute
{
    public YosysTheoryAttribute() => Skip = ToolFactAttribute.Lack("yosys");
}
