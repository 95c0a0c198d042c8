using System.Text.Json.Nodes;

namespace HsCheck.Benchmarks;

/// <summary>What <c>--certificate</c> adds to a check, and whether Certifaiger accepts what it writes.</summary>
internal static class Certificates
{
    private const int OwnSeconds = 60;
    private const double Slow = 0.3;
    private const int Unsatisfiable = 20;

    public static void Run(Bench bench, string? certifaiger, params string[] directories)
    {
        Bench.Table("With `--certificate`", "Models", "Without", "With", "× without (target 1.5)", "Certificates", "Accepted");
        foreach (string directory in directories)
        {
            Model[] models =
            [
                .. Directory
                    .GetFiles(directory)
                    .Order(StringComparer.Ordinal)
                    .Where(file => Path.GetExtension(file) is ".aig" or ".smv")
                    .Select(file => Measure(bench, certifaiger, file))
                    .OfType<Model>(),
            ];
            foreach (Model model in models.Where(model => Math.Max(model.Without, model.With) >= Slow))
                Row(model);
            Model[] quick = [.. models.Where(model => Math.Max(model.Without, model.With) < Slow)];
            Row(
                new Model(
                    $"{quick.Length} quicker ones, summed",
                    quick.Sum(model => model.Without),
                    quick.Sum(model => model.With),
                    quick.Sum(model => model.Written),
                    quick.Sum(model => model.Accepted)
                )
            );
        }

        void Row(Model model) =>
            Bench.Row(
                model.Name,
                $"{model.Without:0.000} s",
                $"{model.With:0.000} s",
                bench.Judged($"{model.With / model.Without:0.00}", model.With <= 1.5 * model.Without),
                $"{model.Written}",
                certifaiger is null ? "not asked" : bench.Judged($"{model.Accepted}", model.Accepted == model.Written)
            );
    }

    /// <summary>Null for a file that is not decided, or that has no safety check which holds.</summary>
    private static Model? Measure(Bench bench, string? certifaiger, string file)
    {
        string[] without = Bench.Within(OwnSeconds, bench.HsCheck, file, "--format", "json", "--output", "plain.json");
        string[] with = Bench.Within(
            2 * OwnSeconds,
            bench.HsCheck,
            file,
            "--format",
            "json",
            "--output",
            "report.json",
            "--certificate",
            "proofs"
        );
        if (bench.Compare(1, without)[0] is not { ExitCode: 0 or 1 or 3 } first)
            return null;
        Sample[] pair = first.Seconds < 5 ? bench.Compare(3, without, with) : [first, .. bench.Compare(1, with)];
        string name = Path.GetFileNameWithoutExtension(file);
        if (pair[1].ExitCode == Sample.Stopped)
            return new Model(name, pair[0].Seconds, pair[1].Seconds, 0, 0);
        JsonNode[] proofs =
        [
            .. from result in JsonNode.Parse(File.ReadAllText(bench.At("report.json")))!["results"]!.AsArray()
            where result["verdict"]!.ToString() == "holds" && result["certificate"] is not null
            select result["certificate"],
        ];
        int accepted = certifaiger is null ? 0 : proofs.Count(paths => IsAccepted(bench, certifaiger, paths));
        return proofs.Length == 0 ? null : new Model(name, pair[0].Seconds, pair[1].Seconds, proofs.Length, accepted);
    }

    /// <summary>Certifaiger writes an output for each way in which a witness can be wrong. None may be true.</summary>
    private static bool IsAccepted(Bench bench, string certifaiger, JsonNode paths)
    {
        bench.Require(certifaiger, paths["model"]!.ToString(), paths["witness"]!.ToString(), "faults.aig");
        bench.Require("berkeley-abc", "-c", "read faults.aig; orpos; strash; write_cnf faults.cnf");
        bool isAccepted =
            bench.Compare(1, Bench.Within(2 * OwnSeconds, "cadical", "-q", "faults.cnf"))[0].ExitCode == Unsatisfiable;
        File.Delete(bench.At("faults.cnf"));
        return isAccepted;
    }

    private sealed record Model(string Name, double Without, double With, int Written, int Accepted);
}
