using System.Numerics;
using System.Runtime.CompilerServices;
using HsCheck.Collections;

namespace HsCheck.Automata.Listed;

/// <summary>
/// A bit for each pair of automaton state and model state: the only form in which a product is stored.
/// The bits lie in pages that are made on first use, since a large product is usually sparse.
/// </summary>
internal sealed class PairSet(int modelStates) : IPairs
{
    private const int PageBits = 7;
    private const int PageWords = 1 << PageBits;

    private readonly int _rowWords = BitSet.WordsFor(modelStates);
    private ulong[]?[] _pages = new ulong[]?[4];

    /// <summary>Adds the pair; false if it was there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Add(int automatonState, int modelState)
    {
        long index = ((long)automatonState * _rowWords) + (modelState >> 6);
        ulong[] page = Page(index) ?? NewPage(index >> PageBits);
        ref ulong word = ref page[index & (PageWords - 1)];
        ulong bit = 1UL << modelState;
        if ((word & bit) != 0)
            return false;
        word |= bit;
        return true;
    }

    public bool Contains(int automatonState, int modelState) =>
        (Word(((long)automatonState * _rowWords) + (modelState >> 6)) & (1UL << modelState)) != 0;

    public Colouring Refine(Colouring colouring, int automatonStates) =>
        ((ListedColouring)colouring).Split(Rows(automatonStates));

    /// <summary>For each automaton state in turn, its model states. A row is valid until the next one is taken.</summary>
    private IEnumerable<ReadOnlyMemory<int>> Rows(int automatonStates)
    {
        var row = new int[modelStates];
        for (int automatonState = 0; automatonState < automatonStates; automatonState++)
        {
            int count = 0;
            for (int i = 0; i < _rowWords; i++)
            {
                for (ulong word = Word(((long)automatonState * _rowWords) + i); word != 0; word &= word - 1)
                    row[count++] = (i << 6) + BitOperations.TrailingZeroCount(word);
            }

            yield return row.AsMemory(0, count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong[]? Page(long index) => (ulong)(index >> PageBits) < (ulong)_pages.Length ? _pages[index >> PageBits] : null;

    private ulong Word(long index) => Page(index)?[index & (PageWords - 1)] ?? 0;

    private ulong[] NewPage(long number)
    {
        Arrays.Ensure(ref _pages, number + 1);
        return _pages[number] = new ulong[PageWords];
    }
}
