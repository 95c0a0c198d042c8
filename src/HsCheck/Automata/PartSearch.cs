namespace HsCheck.Automata;

/// <summary>
/// Finds, in a single pass over a word, the accepted part that stays nearest to one of its ends. At least a margin of states
/// lies between that end and the part, where 0 means exactly none. The answer is how far from that end the part reaches.
/// </summary>
internal static class PartSearch
{
    public static int? NearestToStart(Automaton automaton, int[] word, int margin) =>
        Accepted(automaton, word, begin => Respects(begin, margin)).Select(part => (int?)part.End).FirstOrDefault();

    public static int? NearestToEnd(Automaton automaton, int[] word, int margin) =>
        Accepted(automaton, word, _ => true)
            .Where(part => Respects(word.Length - part.End, margin))
            .Min(part => (int?)(word.Length - part.Begin));

    /// <summary>For each position, whether the word up to and including it is accepted.</summary>
    public static bool[] Prefixes(Automaton automaton, int[] word)
    {
        var accepted = new bool[word.Length];
        foreach ((_, int end) in Accepted(automaton, word, begin => begin == 0))
            accepted[end - 1] = true;
        return accepted;
    }

    /// <summary>
    /// For each position, whether the word from there on is accepted: all runs go forward, and acceptance comes back.
    /// </summary>
    public static bool[] Suffixes(Automaton automaton, int[] word)
    {
        List<int[]> running =
        [
            [Automaton.Start],
        ];
        foreach (int read in word)
        {
            automaton.Effort.Budget.Spend(4 * running[^1].Length);
            running.Add([
                .. running[^1].SelectMany(state => automaton.Read(state, read).ToArray()).Append(Automaton.Start).Distinct(),
            ]);
        }

        var accepted = new bool[word.Length];
        HashSet<int> succeeding = [.. running[^1].Where(automaton.Accepts)];
        for (int position = word.Length - 1; position >= 0; position--)
        {
            succeeding =
            [
                .. running[position].Where(state => automaton.Read(state, word[position]).ToArray().Any(succeeding.Contains)),
            ];
            accepted[position] = succeeding.Contains(Automaton.Start);
        }

        return accepted;
    }

    private static bool Respects(int gap, int margin) => margin == 0 ? gap == 0 : gap >= margin;

    /// <summary>
    /// Accepted parts, in the order of their ends. Of the runs that are in one state, only the one that began last is kept.
    /// </summary>
    private static IEnumerable<(int Begin, int End)> Accepted(Automaton automaton, int[] word, Func<int, bool> mayBegin)
    {
        Dictionary<int, int> runs = [],
            next = [];
        for (int position = 0; position < word.Length; position++)
        {
            if (mayBegin(position))
                runs[Automaton.Start] = position;
            automaton.Effort.Budget.Spend(1 + (4 * runs.Count));
            foreach ((int state, int begin) in runs)
            {
                foreach (int successor in automaton.Read(state, word[position]))
                    next[successor] = Math.Max(begin, next.GetValueOrDefault(successor));
            }

            (runs, next) = (next, runs);
            next.Clear();
            foreach ((int state, int begin) in runs)
            {
                if (automaton.Accepts(state))
                    yield return (begin, position + 1);
            }
        }
    }
}
