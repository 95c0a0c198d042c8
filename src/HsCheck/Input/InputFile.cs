namespace HsCheck.Input;

/// <summary>Opens files, and says in plain words why one cannot be opened.</summary>
internal static class InputFile
{
    public static Stream Open(string path)
    {
        try
        {
            return new FileStream(
                SystemPath.Of(path),
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                bufferSize: 0
            );
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = fault switch
            {
                _ when SystemPath.IsDirectory(path) => "it is a directory",
                FileNotFoundException or DirectoryNotFoundException or ArgumentException or PathTooLongException =>
                    "no such file",
                UnauthorizedAccessException => "permission denied",
                _ => fault.Message,
            };
            throw new InputException($"cannot read '{Names.Cut(path, 300)}': {cause}");
        }
    }
}
