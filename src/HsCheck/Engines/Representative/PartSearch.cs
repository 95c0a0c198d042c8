using HsCheck.Engines.Search;

namespace HsCheck.Engines.Representative;

/// <summary>Finds an accepted prefix or suffix of one word in a single pass.</summary>
internal static class PartSearch
{
    /// <summary>The length of the shortest proper prefix or suffix that the automaton accepts.</summary>
    public static int? Shortest(Automaton automaton, int[] word, bool isPrefix)
    {
        // Of the runs that are in one state, only the one that began last is kept.
        Dictionary<int, int> runs = [], next = [];
        for (int position = 0; position < word.Length - (isPrefix ? 1 : 0); position++)
        {
            if (isPrefix == (position == 0))
                runs[Automaton.Start] = position;
            automaton.Effort.Budget.Spend(4 * runs.Count);
            foreach ((int state, int begun) in runs)
            {
                foreach (int successor in automaton.Read(state, word[position]))
                    next[successor] = Math.Max(begun, next.GetValueOrDefault(successor));
            }

            (runs, next) = (next, runs);
            next.Clear();
            if (isPrefix && runs.Keys.Any(automaton.Accepts))
                return position + 1;
        }

        return isPrefix ? null : runs.Where(run => automaton.Accepts(run.Key)).Min(run => (int?)(word.Length - run.Value));
    }
}
