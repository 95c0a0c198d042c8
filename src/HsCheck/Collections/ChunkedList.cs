using System.Runtime.CompilerServices;

namespace HsCheck.Collections;

/// <summary>A list that grows without copying itself, and can serve as a queue by releasing what has been read.</summary>
internal sealed class ChunkedList<T>
    where T : unmanaged
{
    private const int ChunkBits = 16;
    private const int ChunkLength = 1 << ChunkBits;

    private T[][] _chunks = [new T[16]];
    private long _capacity = 16;
    private int _released;

    public long Count { get; private set; }

    public ref T this[long index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref _chunks[index >> ChunkBits][index & (ChunkLength - 1)];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        if (Count == _capacity)
            Grow();
        this[Count++] = item;
    }

    /// <summary>Lets go of items before the index, which must not be read again.</summary>
    public void ReleaseBefore(long index)
    {
        while (_released < index >> ChunkBits)
            _chunks[_released++] = [];
    }

    private void Grow()
    {
        if (_capacity < ChunkLength)
        {
            _capacity *= 4;
            Array.Resize(ref _chunks[0], (int)_capacity);
            return;
        }

        int next = (int)(_capacity >> ChunkBits);
        if (next == _chunks.Length)
            Array.Resize(ref _chunks, next * 2);
        _chunks[next] = GC.AllocateUninitializedArray<T>(ChunkLength);
        _capacity += ChunkLength;
    }
}
