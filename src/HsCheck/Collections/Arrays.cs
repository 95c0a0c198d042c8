using System.Runtime.CompilerServices;
using HsCheck.Resources;

namespace HsCheck.Collections;

/// <summary>Growth of plain arrays, where passing the runtime's longest array counts as a memory limit.</summary>
internal static class Arrays
{
    /// <summary>An array of zeros, if the memory limit has room for it.</summary>
    public static unsafe T[] Allocate<T>(this Budget budget, int length)
        where T : unmanaged
    {
        long bytes = (long)length * sizeof(T);
        if (bytes > 1 << 16)
            budget.Reserve(bytes);
        return Create<T>(length);
    }

    /// <summary>An array that never moves, with any content.</summary>
    public static unsafe T[] AllocatePinned<T>(this Budget budget, int length)
        where T : unmanaged
    {
        budget.Reserve((long)length * sizeof(T));
        T[] array = GC.AllocateUninitializedArray<T>(length, pinned: true);
        MemoryHints.PreferHugePages(array);
        return array;
    }

    public static T[] Create<T>(long length)
    {
        T[] array = length <= Array.MaxLength ? new T[length] : throw TooLong();
        MemoryHints.PreferHugePages(array);
        return array;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Ensure<T>(ref T[] array, long length)
    {
        if (length > array.Length)
            Grow(ref array, length);
    }

    private static void Grow<T>(ref T[] array, long length)
    {
        if (length > Array.MaxLength)
            throw TooLong();
        Array.Resize(ref array, (int)Math.Clamp(array.Length * 2L, length, Array.MaxLength));
    }

    private static LimitReachedException TooLong() => new("the memory limit of one table, 2^31 entries, was reached");
}
