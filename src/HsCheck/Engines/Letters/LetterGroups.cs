using HsCheck.Collections;
using HsCheck.Terms;

namespace HsCheck.Engines.Letters;

/// <summary>Sorts sets of states by their letters, a word of states at a time.</summary>
internal static class LetterGroups
{
    public static BitSet StatesWithAll(this ListedProblem problem, BitSet letters)
    {
        BitSet states = problem.AllStates.Copy();
        foreach (int letter in letters)
            states.IntersectWith(problem.Terms.Propositions[letter].Bits);
        return states;
    }

    /// <summary>Splits states by which of the letters they have. The group of a favourite state comes first.</summary>
    public static IEnumerable<(BitSet Letters, BitSet States)> Groups(
        this ListedProblem problem,
        BitSet states,
        BitSet letters,
        int? favourite = null
    )
    {
        for (
            BitSet rest = states.Copy();
            (favourite is { } first && rest.Contains(first) ? first : rest.First) is >= 0 and var sample;

        )
        {
            BitSet kept = letters.Copy(),
                group = rest.Copy();
            foreach (int letter in letters)
            {
                BitSet labelled = problem.Terms.Propositions[letter].Bits;
                if (labelled.Contains(sample))
                {
                    group.IntersectWith(labelled);
                }
                else
                {
                    group.ExceptWith(labelled);
                    kept.Remove(letter);
                }
            }

            problem.Budget.Spend((1L + letters.Count) * group.Words.Length);
            rest.ExceptWith(group);
            yield return (kept, group);
        }
    }
}
