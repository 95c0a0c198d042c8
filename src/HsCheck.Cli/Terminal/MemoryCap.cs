using System.Runtime;
using System.Runtime.InteropServices;
using HsCheck.Cli.Terminal;
using HsCheck.Resources;

namespace HsCheck.Cli;

/// <summary>
/// Tells the garbage collector the memory limit. The engines poll the limit themselves; this backs them up, so that one large
/// allocation between two polls fails in the process rather than getting it killed.
/// </summary>
internal static partial class MemoryCap
{
    private const int ArenaMax = -8;

    // What the runtime needs to start threads and to report that the limit was reached.
    private const long Headroom = 24 << 20;

    public static long Bytes { get; private set; } = MachineMemory.Available;

    /// <summary>
    /// A background collector would compete with the reader's second thread, and cannot keep a cap as tightly. The build setting
    /// <c>ConcurrentGarbageCollection</c> is no way to stop it: .NET 10 then leaves the last page of its region table unmapped,
    /// and a heap that fills a limited address space crashes the process.
    /// </summary>
    public static void CollectInForeground() => GCSettings.LatencyMode = GCLatencyMode.Batch;

    /// <summary>The C library reserves 64 MB of addresses for each thread, which a limited address space cannot spare.</summary>
    public static void SpareAddressSpace()
    {
        if (MachineMemory.AddressSpace is null)
            return;
        try
        {
            _ = SetMallocOption(ArenaMax, 1);
        }
        catch (EntryPointNotFoundException)
        {
            // Then it is not glibc, and has no such habit.
        }

        // The first write starts a thread, and later there may be no room for its stack.
        Screen.Tell("");
    }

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

    [LibraryImport("libc", EntryPoint = "mallopt")]
    private static partial int SetMallocOption(int option, int value);
}
