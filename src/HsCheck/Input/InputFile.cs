using HsCheck.Resources;

namespace HsCheck.Input;

/// <summary>Opens files, and says in plain words why one cannot be opened.</summary>
internal static class InputFile
{
    /// <summary>A pipe has no length, and opening it waits for a writer, so that is done within the limits.</summary>
    public static Stream Open(string path, Budget budget)
    {
        try
        {
            string system = SystemPath.Of(path);
            bool mayWait = new FileInfo(system) is { Exists: true } file && (file.Length == 0 || file.LinkTarget is not null);
            return mayWait ? budget.Await(Task.Run(OpenNow)) : OpenNow();

            FileStream OpenNow() =>
                new(system, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = fault switch
            {
                _ when SystemPath.IsDirectory(path) => "it is a directory",
                FileNotFoundException or DirectoryNotFoundException or ArgumentException or PathTooLongException =>
                    "no such file",
                _ => CauseOf(fault)!,
            };
            throw new InputException($"cannot read '{Names.Cut(path, 300)}': {cause}");
        }
    }

    /// <summary>Why the system refused to read or to write; null for any other fault.</summary>
    public static string? CauseOf(Exception fault) =>
        fault switch
        {
            UnauthorizedAccessException => "permission denied",
            ArgumentOutOfRangeException { ParamName: "value" } => "the file is larger than the system allows (ulimit -f)",

            // The runtime appends the path that it was working on, which may be a draft's.
            IOException or ArgumentException { ParamName: "path" } => fault.Message.Split(" : '")[0],
            _ => null,
        };
}
