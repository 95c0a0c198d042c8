namespace HsCheck.TestSupport;

internal static class Repository
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string At(string path) => Path.Combine(Root, path);

    private static string FindRoot(string directory) =>
        File.Exists(Path.Combine(directory, "HsCheck.sln")) ? directory : FindRoot(Path.GetDirectoryName(directory)!);
}
