using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HsCheck.Collections;

/// <summary>
/// Numbers distinct sequences from 0 and keeps them in one arena: names, labels, sets of automaton states.
/// A sequence of up to eight bytes is usually its own key, so that finding it touches one cache line.
/// </summary>
internal sealed class SequenceTable<T>
    where T : unmanaged, IEquatable<T>
{
    private const ulong HashedMark = 0xFFUL << 56;

    private Slot[] _slots = new Slot[16];
    private T[] _arena = new T[32];
    private int[] _starts = new int[16];

    public int Count { get; private set; }

    public ReadOnlySpan<T> this[int id] => _arena.AsSpan(_starts[id], _starts[id + 1] - _starts[id]);

    /// <summary>The top byte tells the forms apart: a length below 8, the last of eight bytes, or the mark of a hash.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong KeyOf(ReadOnlySpan<T> sequence)
    {
        ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(sequence);
        if (bytes.Length < 8)
            return Hashing.Pack(bytes) | ((ulong)bytes.Length << 56);
        return bytes.Length == 8 && bytes[7] is >= 8 and < 0xFF
            ? BinaryPrimitives.ReadUInt64LittleEndian(bytes)
            : Hashing.Of(bytes) | HashedMark;
    }

    public int Intern(ReadOnlySpan<T> sequence) => Intern(sequence, KeyOf(sequence));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Intern(ReadOnlySpan<T> sequence, ulong key)
    {
        ref Slot slot = ref Locate(sequence, key);
        return slot.IdPlusOne != 0 ? slot.IdPlusOne - 1 : Add(ref slot, sequence, key);
    }

    /// <summary>The sequence's number, or -1.</summary>
    public int Find(ReadOnlySpan<T> sequence) => Locate(sequence, KeyOf(sequence)).IdPlusOne - 1;

    public void Prefetch(ulong key) => MemoryHints.Prefetch(_slots, Home(key));

    // By the hash's top bits, so that rehashing walks both tables in order.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Home(ulong key) => (int)(((Hashing.Mix(key) >> 32) * (ulong)_slots.Length) >> 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Slot Locate(ReadOnlySpan<T> sequence, ulong key)
    {
        for (int index = Home(key); ; index = (index + 1) & (_slots.Length - 1))
        {
            ref Slot slot = ref _slots[index];
            if (
                slot.IdPlusOne == 0
                || (slot.Key == key && (key < HashedMark || sequence.SequenceEqual(this[slot.IdPlusOne - 1])))
            )
            {
                return ref slot;
            }
        }
    }

    private int Add(ref Slot slot, ReadOnlySpan<T> sequence, ulong key)
    {
        int start = _starts[Count];
        Arrays.Ensure(ref _arena, (long)start + sequence.Length);
        Arrays.Ensure(ref _starts, Count + 2);
        sequence.CopyTo(_arena.AsSpan(start));
        _starts[++Count] = start + sequence.Length;
        slot = new Slot(key, Count);
        if (Count > _slots.Length / 8 * 5)
            Rehash();
        return Count - 1;
    }

    private void Rehash()
    {
        Slot[] old = _slots;
        _slots = Arrays.Create<Slot>(old.Length * 2L);
        foreach (Slot slot in old)
        {
            if (slot.IdPlusOne == 0)
                continue;
            int index = Home(slot.Key);
            while (_slots[index].IdPlusOne != 0)
                index = (index + 1) & (_slots.Length - 1);
            _slots[index] = slot;
        }
    }

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct Slot(ulong Key, int IdPlusOne);
}
