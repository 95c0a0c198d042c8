using HsCheck.Checking;
using HsCheck.Cli.Terminal;
using HsCheck.Specs;

namespace HsCheck.Cli.Commands;

/// <summary>Writes the certificates of a run into a directory.</summary>
internal static class CertificateFiles
{
    /// <summary>Gives the outcomes with the paths of their files.</summary>
    public static CheckOutcome[] Write(CheckOutcome[] outcomes, string directory)
    {
        var files = new List<(string Path, Action<StreamWriter> Write)>();
        CheckOutcome[] noted = [.. outcomes.Select(Note)];
        Output.WriteFiles([.. files]);
        return noted;

        CheckOutcome Note(CheckOutcome outcome, int index)
        {
            if (outcome.Result?.Certificate is not Certificate certificate)
                return outcome;
            string stem = Path.Combine(directory, PathFiles.StemOf(index, outcome, outcomes.Length));
            (string model, string witness) = ($"{stem}.model.aig", certificate.IsTrace ? $"{stem}.trace" : $"{stem}.witness.aig");
            files.Add((model, writer => writer.BaseStream.Write(certificate.Model)));
            files.Add((witness, writer => writer.BaseStream.Write(certificate.Witness)));
            return outcome with { CertificatePaths = (model, witness) };
        }
    }
}
