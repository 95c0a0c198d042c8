namespace HsCheck.Resources;

/// <summary>The default memory limit: most of what the machine or container can still give this process.</summary>
internal static class MachineMemory
{
    /// <summary>The limit that <c>ulimit -v</c> sets, if there is one.</summary>
    public static long? AddressSpace { get; } = ReadOnLinux("/proc/self/limits", "Max address space");

    /// <summary>
    /// What the heap must never pass. The collector's total already follows a container's limit. Of a limited address space it
    /// reserves half, and its own tables take some of that.
    /// </summary>
    public static long Ceiling { get; } =
        Math.Min(
            Math.Min(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes, (AddressSpace ?? long.MaxValue) / 5 * 2),
            ReadOnLinux("/proc/meminfo", "MemAvailable:") << 10 ?? long.MaxValue
        );

    /// <summary>Whether the address space, and no other limit, is what holds the heap to so many bytes.</summary>
    public static bool IsAddressSpaceLimit(long bytes) => AddressSpace is { } limit && bytes >= ForHeap(limit / 5 * 2);

    public static long Available => ForHeap(Ceiling);

    private static long ForHeap(long ceiling) => (long)(0.85 * ceiling);

    private static long? ReadOnLinux(string file, string field)
    {
        try
        {
            string? line = OperatingSystem.IsLinux()
                ? File.ReadLines(file).FirstOrDefault(line => line.StartsWith(field, StringComparison.Ordinal))
                : null;
            return long.TryParse(line?[field.Length..].TrimStart().Split(' ')[0], out long number) ? number : null;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
