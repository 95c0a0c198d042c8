using System.Diagnostics;

namespace HsCheck.Benchmarks;

/// <summary>One run of a whole process.</summary>
internal sealed record Sample(double Seconds, int ExitCode, string Output)
{
    /// <summary>The exit code of a command that <see cref="Bench.Within"/> stopped.</summary>
    public const int Stopped = 124;

    public string[] Lines => Output.Split('\n');

    /// <summary>The peak memory of a command that was run <see cref="Bench.WithMemory"/>.</summary>
    public double Megabytes => double.Parse(Output.TrimEnd().Split('\n')[^1], provider: null) / 1024;

    /// <summary>What an exit code of hscheck means.</summary>
    public string Verdict =>
        ExitCode switch
        {
            0 => "holds",
            1 => "violated",
            3 => "unknown",
            _ => throw new InvalidOperationException($"hscheck ended with exit code {ExitCode}: {Output}"),
        };
}

/// <summary>Measures processes in a scratch directory, and prints Markdown tables.</summary>
internal sealed class Bench : IDisposable
{
    private readonly DirectoryInfo _scratch = Directory.CreateTempSubdirectory("hscheck-bench-");

    public Bench(string? executable)
    {
        HsCheck = executable ?? At("bin/hscheck");
        if (executable is null)
            Require("dotnet", "publish", Path.GetFullPath("src/HsCheck.Cli"), "-c", "Release", "-o", At("bin"));
    }

    public string HsCheck { get; }

    /// <summary>If set, every command of hscheck is run with that release too.</summary>
    public ReleaseComparison? Release { get; init; }

    public int Misses { get; private set; }

    public static void Table(string title, params string[] columns) =>
        Console.WriteLine($"\n### {title}\n\n| {string.Join(" | ", columns)} |\n|{string.Concat(columns.Select(_ => "---|"))}");

    public static void Row(params string[] cells) =>
        Console.WriteLine($"| {string.Join(" | ", cells.Select(cell => cell.Replace("|", "\\|", StringComparison.Ordinal)))} |");

    public static string Time(Sample sample) => $"{sample.Seconds:0.000} s";

    public string At(string name) => Path.Combine(_scratch.FullName, name);

    /// <summary>Marks a figure that misses its target.</summary>
    public string Judged(string figure, bool meetsTarget)
    {
        Misses += meetsTarget ? 0 : 1;
        return meetsTarget ? figure : $"**{figure} (missed)**";
    }

    /// <summary>The median run of each command. They take turns, so that a slow spell of the machine hits all alike.</summary>
    public Sample[] Compare(int rounds, params string[][] commands)
    {
        string[][] own = Release is null ? [] : Array.FindAll(commands, command => command.Contains(HsCheck));
        string[][] all =
        [
            .. commands,
            .. own.Select(command => Array.ConvertAll(command, word => word == HsCheck ? Release!.Executable : word)),
        ];
        Sample[][] samples = [.. Enumerable.Range(0, rounds).Select(_ => Array.ConvertAll(all, Run))];
        Sample[] medians =
        [
            .. all.Select(
                (_, index) => samples.Select(round => round[index]).OrderBy(sample => sample.Seconds).ElementAt(rounds / 2)
            ),
        ];
        foreach ((int index, string[] command) in own.Index())
            Release!.Add(command, medians[Array.IndexOf(commands, command)], medians[commands.Length + index]);
        return medians[..commands.Length];
    }

    /// <summary>A command that also reports its peak memory. The wrapper adds milliseconds, so short runs go without.</summary>
    public static string[] WithMemory(params string[] command) => ["/usr/bin/time", "-f", "%M", .. command];

    public static string[] Within(double seconds, params string[] command) =>
        ["timeout", FormattableString.Invariant($"{seconds:0.00}"), .. command];

    public void Require(params string[] command)
    {
        if (Run(command) is { ExitCode: not 0 } failed)
            throw new InvalidOperationException($"'{string.Join(' ', command)}' failed: {failed.Output}");
    }

    public void Dispose() => _scratch.Delete(recursive: true);

    private Sample Run(string[] command)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = _scratch.FullName,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var clock = Stopwatch.StartNew();
        using Process process = Process.Start(start)!;
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new Sample(clock.Elapsed.TotalSeconds, process.ExitCode, output + errors.Result);
    }
}
