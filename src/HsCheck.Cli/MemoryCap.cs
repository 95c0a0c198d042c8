using HsCheck.Resources;

namespace HsCheck.Cli;

/// <summary>
/// Tells the garbage collector the memory limit. The engines poll the limit themselves; this backs them up, so that one large
/// allocation between two polls fails in the process rather than getting it killed.
/// </summary>
internal static class MemoryCap
{
    // What the runtime needs to start threads and to report that the limit was reached.
    private const long Headroom = 24 << 20;

    public static long Bytes { get; private set; } = MachineMemory.Available;

    /// <summary>Sets the cap. Null, or more than there is, means what the machine or container allows.</summary>
    public static void Set(long? bytes)
    {
        Bytes = Math.Min(bytes ?? long.MaxValue, MachineMemory.Available);
        AppContext.SetData("GCHeapHardLimit", (ulong)Math.Min(Bytes + Headroom, MachineMemory.Ceiling));
        try
        {
            GC.RefreshMemoryLimit();
        }
        catch (InvalidOperationException)
        {
            // The heap is larger already. Polling will end the run.
        }
    }
}
