using HsCheck.Automata;
using HsCheck.Automata.Listed;
using HsCheck.Collections;
using HsCheck.Models;
using HsCheck.Terms;

namespace HsCheck.Engines.Letters;

/// <summary>Which of some letters each state has.</summary>
internal sealed class StateLetters
{
    private readonly ListedProblem _problem;
    private readonly BitSet?[] _ofColour;

    public StateLetters(ListedProblem problem, BitSet letters)
    {
        (_problem, Letters) = (problem, letters);
        IEnumerable<StateSet> sets = letters.ToArray().Select(letter => problem.Terms.Propositions[letter].States);
        Colouring = ListedColouring.Uniform(problem.StateCount, problem.Budget).Split(sets);
        _ofColour = new BitSet?[Colouring.Count];
    }

    public BitSet Letters { get; }

    public Colouring Colouring { get; }

    /// <summary>Those of the letters that hold in every one of the states.</summary>
    public static BitSet Common(ListedProblem problem, BitSet letters, params ReadOnlySpan<int> states)
    {
        BitSet common = letters.Copy();
        foreach (int letter in letters)
        {
            Proposition proposition = problem.Terms.Propositions[letter];
            problem.Budget.Spend(states.Length);
            foreach (int state in states)
            {
                if (!proposition.Bits.Contains(state))
                    common.Remove(letter);
            }
        }

        return common;
    }

    public BitSet OfState(int state) => OfColour(Colouring[state]);

    public BitSet OfColour(int colour) => _ofColour[colour] ??= Common(_problem, Letters, Colouring.Sample(colour));
}
