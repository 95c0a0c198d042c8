namespace HsCheck.Resources;

/// <summary>The default memory limit: most of what the machine or container can still give this process.</summary>
internal static class MachineMemory
{
    /// <summary>What the heap must never pass. The collector's total already follows a container's limit.</summary>
    public static long Ceiling { get; } = Math.Min(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes, FreeOnLinux());

    public static long Available => (long)(0.85 * Ceiling);

    private static long FreeOnLinux()
    {
        const string Field = "MemAvailable:";
        try
        {
            string? line = OperatingSystem.IsLinux()
                ? File.ReadLines("/proc/meminfo").FirstOrDefault(line => line.StartsWith(Field, StringComparison.Ordinal))
                : null;
            return long.TryParse(line?[Field.Length..^2], out long kilobytes) ? kilobytes << 10 : long.MaxValue;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return long.MaxValue;
        }
    }
}
