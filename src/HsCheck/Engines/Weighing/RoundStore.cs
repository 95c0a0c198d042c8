using HsCheck.Resources;

namespace HsCheck.Engines.Weighing;

/// <summary>
/// The rounds so far. Once they have too many values, only the first of each block is kept, and the two blocks that were used
/// last. The others are worked out again, so that following a path back through all costs one more pass.
/// </summary>
internal sealed class RoundStore(Tuning tuning)
{
    private readonly int _block = tuning.RoundsPerBlock;
    private readonly List<Round?> _rounds = [];
    private readonly Queue<int> _heldBlocks = [];

    public int Count => _rounds.Count;

    public Round this[int index] => _rounds[index] ?? Restored(index);

    public void Add(Round round)
    {
        _rounds.Add(round);
        if ((Count - 1) % _block == 0)
            Hold((Count - 1) / _block);
    }

    private Round Restored(int index)
    {
        int first = index - (index % _block);
        Hold(first / _block);
        for (int next = first + 1; next < Math.Min(first + _block, Count); next++)
            _rounds[next] ??= _rounds[next - 1]!.Next();
        return _rounds[index]!;
    }

    private void Hold(int block)
    {
        _heldBlocks.Enqueue(block);
        while (_heldBlocks.Count > 2 && (long)Count * _rounds[0]!.Values > tuning.KeptRoundValues)
        {
            int first = _heldBlocks.Dequeue() * _block;
            for (int index = first + 1; first != block * _block && index < Math.Min(first + _block, Count); index++)
            {
                _rounds[index]?.Drop();
                _rounds[index] = null;
            }
        }
    }
}
