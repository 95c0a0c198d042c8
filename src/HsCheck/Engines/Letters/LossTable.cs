using HsCheck.Collections;
using HsCheck.Logic;
using HsCheck.Terms;

namespace HsCheck.Engines.Letters;

/// <summary>
/// For each state, the letters that a track can still lose beyond it in one direction.
/// A lost letter is false for good, and one that cannot be lost is true for good.
/// </summary>
internal sealed class LossTable(ListedProblem problem, Direction direction)
{
    private readonly BitSet _known = new(problem.Terms.Propositions.Count);
    private readonly int _rowWords = BitSet.WordsFor(problem.Terms.Propositions.Count);
    private ulong[]? _rows;

    /// <summary>Removes from the set the letters that some state beyond this one lacks.</summary>
    public void RemoveLosable(BitSet letters, int state)
    {
        _rows ??= Arrays.Create<ulong>((long)problem.StateCount * _rowWords);
        if (!letters.IsSubsetOf(_known))
            Learn(letters - _known, _rows);
        for (int i = 0; i < _rowWords; i++)
            letters.Words[i] &= ~_rows[(state * _rowWords) + i];
    }

    private void Learn(BitSet letters, ulong[] rows)
    {
        foreach (int letter in letters)
        {
            BitSet lacking = problem.AllStates - problem.Terms.Propositions[letter].Bits;
            foreach (int state in problem.Against(direction).Reach(lacking, problem.Budget))
                rows[(state * _rowWords) + (letter >> 6)] |= 1UL << letter;
            _known.Add(letter);
        }
    }
}
