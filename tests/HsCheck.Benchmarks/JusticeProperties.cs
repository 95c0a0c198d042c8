namespace HsCheck.Benchmarks;

/// <summary>The justice properties of the LMCS 2006 circuits, beside the answers in that set's README.</summary>
internal static class JusticeProperties
{
    private static readonly string[] Circuits = ["abp4", "brp", "dme2", "dme3", "dme4", "production-cell", "bc57-sensors"];

    public static void Run(Bench bench, string directory)
    {
        Bench.Table("Justice properties, with `--timeout 6`", "Circuit", "Decided", "Undecided");
        string[][] answers =
        [
            .. File.ReadLines(Path.Combine(directory, "README")).Select(line => line.Split(',', StringSplitOptions.TrimEntries)),
        ];
        int decided = 0;
        foreach (string circuit in Circuits)
        {
            string file = Path.GetFullPath(Directory.GetFiles(directory, $"{circuit}.aig", SearchOption.AllDirectories).Single());
            string[][] properties = Array.FindAll(answers, row => row[0] == circuit);
            string[] open = [.. properties.Where(row => !Decides(bench, file, row[1], published: row[3])).Select(row => row[1])];
            decided += properties.Length - open.Length;
            Bench.Row(circuit, $"{properties.Length - open.Length} of {properties.Length}", string.Join(", ", open));
        }

        Bench.Row("All", bench.Judged($"{decided}", decided >= 30), "");
    }

    private static bool Decides(Bench bench, string file, string index, string published) =>
        bench.Compare(1, [bench.HsCheck, file, "--only", $"AIGER_JUST_{index}", "--timeout", "6"])[0].Verdict switch
        {
            "unknown" => false,
            var verdict when published == (verdict == "holds" ? "FALSE" : "TRUE") => throw new InvalidOperationException(
                $"property {index} of {file} {verdict}, against its published answer"
            ),
            _ => true,
        };
}
