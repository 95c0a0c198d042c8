using HsCheck.Engines.Letters;
using HsCheck.Engines.Search;
using HsCheck.Engines.Terms;

namespace HsCheck.Engines.Recursive;

/// <summary>
/// The polynomial-space procedure for AĀB̄Ē (Section V of the paper). Without B and E, a term's truth on a track depends only
/// on the first state, the letters that hold and the last state (Lemma 1). <see cref="RecursiveChecker"/> decides;
/// this class turns its answers into tracks.
/// </summary>
internal sealed class RecursiveEngine(Problem problem) : IEngine, IOracle
{
    // With many letters, breadth-first search may ask this many questions before the search settles for any track.
    private const int BreadthFirstQuestions = 2_000;

    private readonly RecursiveChecker _checker = new(problem);

    public FoundTrack? Find(Term term, BitSet starts)
    {
        BitSet promising = _checker.Neighbours(problem.Terms.Diamond(Relation.A, term), starts) & starts;
        return promising.IsEmpty ? null : Continue(new Goal(term, Direction.Forward, [], promising));
    }

    public bool Holds(Term diamond, ReadOnlyMemory<int> track)
    {
        (int first, int last) = (track.Span[0], track.Span[^1]);
        if (diamond.IsNeighbour)
            return _checker.HasNeighbour(diamond, diamond.Relation == Relation.A ? last : first);
        BitSet letters = StateLetters.Common(problem, problem.Terms.LettersOf(diamond), track.Span);
        return !_checker.Satisfying(diamond, letters, Direction.Forward, Only(first), Only(last)).IsEmpty;
    }

    public int[] Witness(Term diamond, ReadOnlyMemory<int> track)
    {
        Direction direction = diamond.Relation.Outward();
        int[] known = direction.Order(track.Span);
        Goal goal = diamond.IsNeighbour
            ? new Goal(diamond.Operand, direction, [], Only(known[^1]))
            : new Goal(diamond.Operand, direction, known, Only(known[0]));
        return direction.Order(Continue(goal).States);
    }

    private BitSet Only(int state) => BitSet.Of(problem.StateCount, state);

    /// <summary>Reaches a goal that the checker has shown to be reachable. The track is in reading order.</summary>
    private FoundTrack Continue(Goal goal)
    {
        var labels = new StateLetters(problem, problem.Terms.LettersOf(goal.Term));
        var effort = new Effort(problem.Budget);
        long allowance = problem.EffortForShortest(labels.Letters, BreadthFirstQuestions);
        if (
            effort.Attempt(
                allowance,
                () => BreadthFirst(goal, labels, effort, asksWholeRows: allowance == Effort.Unlimited),
                out int[] rest
            )
        )
        {
            return new FoundTrack([.. goal.Prefix, .. rest], IsShortest: true);
        }

        int[] track = Descend(goal, labels);
        return new FoundTrack(track, IsShortest: track.Length == problem.MinLength);
    }

    /// <summary>
    /// Searches (class of first state, letters, last state). All first states start as one class, and the search starts
    /// again whenever the term turns out to tell two states of a class apart.
    /// </summary>
    private int[] BreadthFirst(Goal goal, StateLetters labels, Effort effort, bool asksWholeRows)
    {
        Graph graph = problem.Along(goal.Direction);
        BitSet letters = StateLetters.Common(problem, labels.Letters, goal.Prefix);
        List<BitSet> classes = [goal.Firsts];
        while (true)
        {
            var elements = new DescriptorElements(labels, problem.MinLength, effort);
            var rows = new Dictionary<int, EndPairs>();
            int classCount = classes.Count;
            Source[] sources =
            [
                .. classes.SelectMany(
                    (firsts, tag) =>
                    {
                        int element = elements.Element(letters, goal.Prefix.Length, tag);
                        return (goal.Prefix is [.., var last] ? graph.Successors(last).ToArray() : firsts.ToArray()).Select(
                            state => new Source(state, element)
                        );
                    }
                ),
            ];
            int[]? path = new ProductSearch(graph, elements, problem.Budget).Cheapest(
                sources,
                (element, last) =>
                {
                    if (!elements.Accepts(element))
                        return false;
                    int tag = elements.TagOf(element);
                    if (!asksWholeRows || !rows.TryGetValue(element, out EndPairs row))
                    {
                        effort.Charge(1);
                        BitSet lasts = asksWholeRows ? problem.AllStates : Only(last);
                        row = rows[element] = _checker.Satisfying(
                            goal.Term,
                            elements.LettersOf(element),
                            goal.Direction,
                            classes[tag],
                            lasts
                        );
                        if (row.Bands is [var band, ..] && !band.Firsts.Equals(classes[tag]))
                        {
                            classes.Add(classes[tag] - band.Firsts);
                            classes[tag] = band.Firsts;
                        }
                    }

                    return classes.Count > classCount || (row.Bands is [var only] && only.Lasts.Contains(last));
                }
            );
            if (classes.Count == classCount)
            {
                return path
                    ?? throw new InvalidOperationException("the recursive engine lost a track that it had shown to exist");
            }
        }
    }

    /// <summary>Follows the checker's answers from one loss of letters to the next, in polynomial space.</summary>
    private int[] Descend(Goal goal, StateLetters labels)
    {
        Graph graph = problem.Along(goal.Direction);
        List<int> track = goal.Prefix.Length > 0 ? [.. goal.Prefix] : [goal.Firsts.First];
        BitSet first = Only(track[0]),
            letters = StateLetters.Common(problem, labels.Letters, [.. track]);
        Term extension = _checker.Extension(goal.Direction, goal.Term);
        if (goal.Prefix.Length == 0 && problem.MinLength == 1 && Any(goal.Term, letters, first) >= 0)
            return [.. track];
        while (true)
        {
            BitSet keeping = _checker.StatesWithAll(letters);
            List<(BitSet Letters, BitSet States)> groups =
            [
                .. _checker.Groups(graph.Reach(Only(track[^1]), problem.Budget, keeping), letters),
            ];
            int done = groups
                .Select(group => Any(goal.Term, group.Letters, group.States))
                .FirstOrDefault(state => state >= 0, -1);
            int next =
                done >= 0
                    ? done
                    : groups
                        .Where(group => !group.Letters.Equals(letters))
                        .Select(group => Any(extension, group.Letters, group.States))
                        .First(state => state >= 0);
            track.AddRange(graph.Path(track[^1], next, keeping, problem.Budget));
            if (done >= 0)
                return [.. track];
            letters &= labels.OfState(next);
        }

        int Any(Term term, BitSet holding, BitSet lasts) =>
            _checker.Satisfying(term, holding, goal.Direction, first, lasts).Bands is [var band] ? band.Lasts.First : -1;
    }

    /// <summary>A track that satisfies the term, read in a direction: a proper extension of the prefix, or else any from the first states.</summary>
    private sealed record Goal(Term Term, Direction Direction, int[] Prefix, BitSet Firsts);
}
