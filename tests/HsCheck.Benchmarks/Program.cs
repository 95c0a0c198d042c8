using HsCheck.Benchmarks;

const string Usage = """
    Run from the root of the checkout:
      dotnet run -c Release --project tests/HsCheck.Benchmarks -- [--hscheck EXECUTABLE] [--cnf DIR] [GROUP...]
      dotnet run -c Release --project tests/HsCheck.Benchmarks -- generate philosophers|random SIZE FILE

    The groups are philosophers, scaling, mona, sat, qbf, durations and batch; the default is all of them.
    Without --hscheck the executable is published first. Without --cnf, sat uses generated instances.
    Needs the Debian packages: spin mona cadical depqbf gcc time
    """;

if (args is ["generate", "philosophers" or "random", var size, var file] && int.TryParse(size, out int count))
{
    (args[1] == "random" ? Generators.RandomGraph(count) : Generators.Philosophers(count)).Write(file);
    return 0;
}

List<string> words = [.. args];
string? executable = TakeOption("--hscheck"),
    cnfDirectory = TakeOption("--cnf");
Dictionary<string, Action<Bench>> groups = new()
{
    ["philosophers"] = LargeModels.Philosophers,
    ["scaling"] = LargeModels.Scaling,
    ["mona"] = MonaComparison.Run,
    ["sat"] = bench => HardInstances.Sat(bench, cnfDirectory),
    ["qbf"] = HardInstances.Qbf,
    ["durations"] = Workloads.Durations,
    ["batch"] = Workloads.Batch,
};
if (!words.All(groups.ContainsKey) || !File.Exists("HsCheck.sln"))
{
    Console.Error.WriteLine(Usage);
    return 2;
}

try
{
    using var bench = new Bench(executable);
    foreach (string group in words.Count > 0 ? words : [.. groups.Keys])
        groups[group](bench);
    Console.WriteLine($"\nTargets missed: {bench.Misses}");
    return bench.Misses == 0 ? 0 : 1;
}
catch (Exception fault) when (fault is InvalidOperationException or System.ComponentModel.Win32Exception or IOException)
{
    Console.Error.WriteLine($"{fault.Message}\n\n{Usage}");
    return 2;
}

string? TakeOption(string name)
{
    int index = words.IndexOf(name);
    if (index < 0 || index + 1 == words.Count)
        return null;
    string value = Path.GetFullPath(words[index + 1]);
    words.RemoveRange(index, 2);
    return value;
}
