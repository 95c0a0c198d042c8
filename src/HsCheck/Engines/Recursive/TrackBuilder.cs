using HsCheck.Automata;
using HsCheck.Automata.Listed;
using HsCheck.Collections;
using HsCheck.Engines.Letters;
using HsCheck.Logic;
using HsCheck.Models.Listed;
using HsCheck.Terms;

namespace HsCheck.Engines.Recursive;

/// <summary>
/// Builds a track that satisfies a term, once the checker has shown that there is one. Tracks are in reading order.
/// </summary>
internal sealed class TrackBuilder(ListedProblem problem, RecursiveChecker checker, Term term, Direction direction)
{
    private readonly Graph _graph = problem.Along(direction);
    private readonly StateLetters _labels = new(problem, problem.Terms.LettersOf(term));
    private readonly Effort _effort = new(problem.Budget);

    /// <summary>A track from one of these states, each of which has one.</summary>
    public FoundTrack From(BitSet firsts) => Build([], firsts);

    /// <summary>A proper extension of the prefix.</summary>
    public FoundTrack Extending(int[] prefix) => Build(prefix, problem.Only(prefix[0]));

    private FoundTrack Build(int[] prefix, BitSet firsts)
    {
        long allowance = Effort.ForShortest(problem, _labels.Letters, problem.Tuning.BreadthFirstAllowance);
        bool asksWholeRows = allowance == Effort.Unlimited;
        if (_effort.Attempt(allowance, () => BreadthFirst(prefix, firsts, asksWholeRows), out int[] rest))
            return new FoundTrack([.. prefix, .. rest], IsShortest: true);
        int[] track = Descend(
            prefix.Length > 0 ? [.. prefix] : [firsts.First],
            mayStay: prefix.Length == 0 && problem.MinLength == 1
        );
        return new FoundTrack(track, IsShortest: track.Length == problem.MinLength);
    }

    /// <summary>
    /// Searches (class of first state, letters, last state). All first states start as one class, and the search starts
    /// again whenever the term turns out to tell two states of a class apart.
    /// </summary>
    private int[] BreadthFirst(int[] prefix, BitSet firsts, bool asksWholeRows)
    {
        BitSet letters = StateLetters.Common(problem, _labels.Letters, prefix);
        List<BitSet> classes = [firsts];
        while (true)
        {
            var elements = new DescriptorElements(_labels, problem.MinLength, _effort);
            var rows = new Dictionary<int, EndPairs>();
            int classCount = classes.Count;
            SearchStart[] sources = [.. classes.SelectMany(SourcesOf)];
            int[]? path = new ProductSearch(_graph, elements, problem.Budget).Cheapest(sources, EndsSearch);
            if (classes.Count == classCount)
            {
                return path
                    ?? throw new InvalidOperationException("the recursive engine lost a track that it had shown to exist");
            }

            IEnumerable<SearchStart> SourcesOf(BitSet members, int tag)
            {
                int element = elements.Element(letters, prefix.Length, tag);
                int[] next = prefix is [.., var last] ? [.. _graph.Successors(last)] : members.ToArray();
                return next.Select(state => new SearchStart(state, element));
            }

            bool EndsSearch(int element, int last)
            {
                if (!elements.Accepts(element))
                    return false;
                int tag = elements.TagOf(element);
                if (!asksWholeRows || !rows.TryGetValue(element, out EndPairs row))
                {
                    _effort.Charge(1);
                    BitSet lasts = asksWholeRows ? problem.AllStates : problem.Only(last);
                    row = rows[element] = checker.Satisfying(term, elements.LettersOf(element), direction, classes[tag], lasts);
                    if (row.Bands is [var band, ..] && !band.Firsts.Equals(classes[tag]))
                    {
                        classes.Add(classes[tag] - band.Firsts);
                        classes[tag] = band.Firsts;
                        return true;
                    }
                }

                return row.Bands is [var only] && only.Lasts.Contains(last);
            }
        }
    }

    /// <summary>Follows the checker's answers from one loss of letters to the next, in polynomial space.</summary>
    private int[] Descend(List<int> track, bool mayStay)
    {
        BitSet first = problem.Only(track[0]);
        BitSet letters = StateLetters.Common(problem, _labels.Letters, [.. track]);
        bool isDone = mayStay && FirstSatisfying(term, [(letters, first)]) is not null;
        while (!isDone)
        {
            BitSet keeping = problem.StatesWithAll(letters);
            BitSet reached = _graph.Reach(problem.Only(track[^1]), problem.Budget, keeping);
            int? goal = FirstSatisfying(term, problem.Groups(reached, letters));
            int next = goal
                ?? FirstSatisfying(checker.Extension(direction, term), problem.Groups(reached - keeping, letters))!.Value;
            track.AddRange(
                _graph.ShortestPath(
                    BitSet.Of(problem.StateCount, _graph.Successors(track[^1])),
                    problem.Only(next),
                    keeping,
                    problem.Budget
                )!
            );
            letters &= _labels.OfState(next);
            isDone = goal is not null;
        }

        return [.. track];

        int? FirstSatisfying(Term wanted, IEnumerable<(BitSet Letters, BitSet Lasts)> groups)
        {
            foreach ((BitSet holding, BitSet lasts) in groups)
            {
                if (checker.Satisfying(wanted, holding, direction, first, lasts).Bands is [var band])
                    return band.Lasts.First;
            }

            return null;
        }
    }
}
