using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace HsCheck.Collections;

/// <summary>A fast 64-bit hash that is the same in every run. A hit is always confirmed against the full key.</summary>
internal static class Hashing
{
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong value)
    {
        value *= GoldenRatio;
        value = (value ^ (value >> 32)) * GoldenRatio;
        return value ^ (value >> 32);
    }

    public static ulong Of(ReadOnlySpan<byte> bytes)
    {
        ulong hash = (ulong)bytes.Length * GoldenRatio;
        for (; bytes.Length >= 8; bytes = bytes[8..])
            hash = Mix(hash + BinaryPrimitives.ReadUInt64LittleEndian(bytes)) + GoldenRatio;
        return bytes.IsEmpty ? hash : Mix(hash + Pack(bytes));
    }

    /// <summary>Up to eight bytes as one little-endian word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Pack(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length >= 4)
        {
            // Two reads that may overlap; where they do, they agree.
            ulong tail = BinaryPrimitives.ReadUInt32LittleEndian(bytes[^4..]);
            return BinaryPrimitives.ReadUInt32LittleEndian(bytes) | (tail << (8 * (bytes.Length - 4)));
        }

        ulong word = 0;
        for (int i = 0; i < bytes.Length; i++)
            word |= (ulong)bytes[i] << (8 * i);
        return word;
    }
}
