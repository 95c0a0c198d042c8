using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace HsCheck.Collections;

/// <summary>Hints to the processor's cache. On a large model, waiting for memory is most of a loop's time.</summary>
internal static partial class MemoryHints
{
    private const long HugePage = 2 << 20;
    private const int AdviceHugePages = 14;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch<T>(T[] array, int index)
        where T : unmanaged
    {
        // A prefetch never faults, so the array needs no pinning.
        if (Sse.IsSupported && (uint)index < (uint)array.Length)
            Sse.Prefetch0(Unsafe.AsPointer(ref array[index]));
    }

    /// <summary>Asks Linux to back a new, large array with huge pages, which spares page faults and address translations.</summary>
    public static unsafe void PreferHugePages<T>(T[] array)
    {
        long bytes = (long)array.Length * Unsafe.SizeOf<T>();
        if (bytes < 2 * HugePage || !OperatingSystem.IsLinux())
            return;

        // The advice changes no content, so the array needs no pinning.
        long first = (long)Unsafe.AsPointer(ref array[0]);
        long start = (first + HugePage - 1) & -HugePage;
        long end = (first + bytes) & -HugePage;
        _ = Advise((nint)start, (nuint)(end - start), AdviceHugePages);
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint address, nuint length, int advice);
}
