using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace HsCheck.Collections;

/// <summary>Hints to the processor's cache. On a large model, waiting for memory is most of a loop's time.</summary>
internal static class Cache
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch<T>(T[] array, int index)
        where T : unmanaged
    {
        // A prefetch never faults, so the array needs no pinning.
        if (Sse.IsSupported && (uint)index < (uint)array.Length)
            Sse.Prefetch0(Unsafe.AsPointer(ref array[index]));
    }
}
