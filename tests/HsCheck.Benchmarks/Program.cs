using HsCheck.Benchmarks;

const string Usage = """
    Run from the root of the checkout:
      dotnet run -c Release --project tests/HsCheck.Benchmarks -- [OPTION...] [GROUP...]
      dotnet run -c Release --project tests/HsCheck.Benchmarks -- generate philosophers|random SIZE FILE

    The groups are philosophers, scaling, mona, sat, qbf, durations, batch, liveness, symbolic, cliffs, shortcuts, balances,
    linear, recordings, sentences, questions, sizes and threshold; with --lmcs, justice; with --nusmv also table, with --smv too models, and with --invariants too invariants;
    with --hydra, monitors; with --aiger, circuits; with --aiger or --smv, certificates.
    The default is all of them.
      --hscheck EXECUTABLE    measure this one; without it, one is published first
      --released EXECUTABLE   run each command with an earlier release too
      --cnf DIR               the DIMACS files for sat; without it, instances are generated
      --nusmv EXECUTABLE      the peer for table and models
      --smv DIR               the SMV files for models
      --invariants FILE       an SMV file whose properties are all "SPEC AG p"
      --aiger DIR             the binary AIGER files for circuits
      --certifaiger FILE      the executable that checks certificates
      --hydra EXECUTABLE      a peer for monitors
      --reelay EXECUTABLE     a second one, Reelay's ryjson
      --lmcs DIR              the folder aiger-1.9 of the LMCS 2006 circuits, for justice
    Needs the Debian packages: spin mona cadical depqbf gcc time gtkwave berkeley-abc
    """;

if (args is ["generate", "philosophers" or "random", var size, var file] && int.TryParse(size, out int count))
{
    (args[1] == "random" ? Generators.RandomGraph(count) : DiningPhilosophers.Listed(count)).Write(file);
    return 0;
}

List<string> words = [.. args];
string? executable = TakeOption("--hscheck"),
    cnfDirectory = TakeOption("--cnf"),
    released = TakeOption("--released"),
    nusmv = TakeOption("--nusmv"),
    smvDirectory = TakeOption("--smv");
string? hydra = TakeOption("--hydra");
string? reelay = TakeOption("--reelay");
string? invariants = TakeOption("--invariants");
string? aigerDirectory = TakeOption("--aiger");
string? certifaiger = TakeOption("--certifaiger");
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
groups["liveness"] = LargeModels.Liveness;
groups["symbolic"] = LargeModels.Symbolic;
groups["cliffs"] = Cliffs.Run;
groups["sizes"] = RealSizes.Run;
if (TakeOption("--lmcs") is { } lmcs)
    groups["justice"] = bench => JusticeProperties.Run(bench, lmcs);
groups["balances"] = Balances.Run;
groups["linear"] = LinearTime.Run;
groups["recordings"] = Recordings.Run;
groups["sentences"] = Sentences.Run;
groups["questions"] = Questions.Run;
groups["threshold"] = HardInstances.Threshold;
if (hydra is not null)
    groups["monitors"] = bench => MonitorComparison.Run(bench, hydra, reelay);
groups["shortcuts"] = bench => Shortcuts.Run(bench, nusmv);
if (nusmv is not null)
    groups["table"] = bench => NuSmvComparison.Philosophers(bench, nusmv);
if (nusmv is not null && smvDirectory is not null)
    groups["models"] = bench => NuSmvComparison.Models(bench, nusmv, smvDirectory);

if (nusmv is not null && invariants is not null)
    groups["invariants"] = bench => NuSmvComparison.Invariants(bench, nusmv, invariants);
if (aigerDirectory is not null)
    groups["circuits"] = bench => CircuitComparison.Run(bench, aigerDirectory);
if (new[] { aigerDirectory, smvDirectory }.OfType<string>().ToArray() is [_, ..] directories)
    groups["certificates"] = bench => Certificates.Run(bench, certifaiger, directories);

if (!words.All(groups.ContainsKey) || !File.Exists("HsCheck.sln"))
{
    Console.Error.WriteLine(Usage);
    return 2;
}

try
{
    using var bench = new Bench(executable) { Release = released is null ? null : new ReleaseComparison(released) };
    foreach (string group in words.Count > 0 ? words : [.. groups.Keys])
    {
        bench.Release?.Group = group;
        groups[group](bench);
    }
    bench.Release?.Print(bench);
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
