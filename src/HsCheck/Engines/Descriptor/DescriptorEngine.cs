using System.Diagnostics;
using HsCheck.Collections;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Listed;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Engines.Descriptor;

/// <summary>
/// The coNP procedure for ∀AĀBE (Section IV of the paper), as a search for a track that satisfies an ∃AĀBE term.
/// The paper guesses a descriptor element at each modality. Here all guesses are followed at once, as a
/// <see cref="Window"/>, and only the propositional leaves search descriptor elements.
/// </summary>
internal sealed class DescriptorEngine(ListedProblem problem) : IntervalEngine(problem), IOracle
{
    private readonly ListedProblem _problem = problem;
    private readonly Dictionary<(Term, int), int[]?> _neighbours = [];

    /// <summary>How many searches it has made as an oracle.</summary>
    public int Searches => _neighbours.Count;

    // It counts the letters, so it is made only once the formula is bound.
    private LeafSearch Leaves => field ??= new LeafSearch(_problem);

    public override FoundTrack? Find(Term term, StateSet starts) => Find(term, starts.Bits(), Direction.Forward);

    public bool Holds(Term diamond, ReadOnlyMemory<int> track) => Neighbour(diamond, track.Span) is not null;

    public int[] Witness(Term diamond, ReadOnlyMemory<int> track) => Neighbour(diamond, track.Span)!;

    private int[]? Neighbour(Term diamond, ReadOnlySpan<int> track)
    {
        int anchor = diamond.Relation.AnchorOn(track);
        if (!_neighbours.TryGetValue((diamond, anchor), out int[]? found))
        {
            found = _neighbours[(diamond, anchor)] = Find(
                diamond.Operand,
                _problem.Only(anchor),
                diamond.Relation.Outward()
            )?.States;
        }

        return found;
    }

    /// <summary>Going backward, the "initial" tracks are those that end at the anchors.</summary>
    private FoundTrack? Find(Term term, BitSet anchors, Direction direction)
    {
        var search = new Search(_problem, Leaves, direction);
        search.Visit(term, Window.From(anchors, direction));
        return search.Best is { } best ? new FoundTrack(direction.Order(best), best.Length <= search.UnprovenFrom) : null;
    }

    private sealed class Search(ListedProblem problem, LeafSearch leaves, Direction direction)
    {
        // Windows are compared by content, so a subterm that many chains of modalities reach is seldom searched twice.
        private readonly HashSet<(Term, Window)> _visited = [];

        // Here by identity: a window with equal content may remember initial tracks that suit only its own chain.
        private readonly Dictionary<Window, Dictionary<Relation, Window>> _steps = new(ReferenceEqualityComparer.Instance);

        public int[]? Best { get; private set; }

        /// <summary>The least length at which a leaf that gave up on shortness may have missed a track.</summary>
        public long UnprovenFrom { get; private set; } = long.MaxValue;

        public void Visit(Term term, Window window)
        {
            DeepStack.Check();
            if (
                window.IsEmpty
                || term.Kind == TermKind.False
                || window.LeastLength(problem) >= Best?.Length
                || !_visited.Add((term, window))
            )
            {
                return;
            }

            Debug.Assert(term.IsExistential, "the dispatcher sends only ∃AĀBE here");
            if (term.Kind == TermKind.Diamond)
            {
                _steps.TryAdd(window, []);
                if (!_steps[window].TryGetValue(term.Relation, out Window? next))
                    next = _steps[window][term.Relation] = window.Step(term.Relation, problem);
                Visit(term.Operand, next);
            }
            else if (!term.IsPropositional)
            {
                foreach (Term operand in term.Operands)
                    Visit(operand, window);
            }
            else if (term.Kind == TermKind.Or && problem.Terms.LettersOf(term).Count > problem.Tuning.FewLetters)
            {
                // Its halves have far fewer descriptor elements than it has.
                int half = term.Operands.Length / 2;
                Visit(problem.Terms.Or(term.Operands[..half]), window);
                Visit(problem.Terms.Or(term.Operands[half..]), window);
            }
            else if (leaves.Find(term, window) is { } leaf)
            {
                int[] track = window.InitialTrack(leaf.States, direction, problem);
                Best = track.Length >= Best?.Length ? Best : track;
                UnprovenFrom = leaf.IsShortest ? UnprovenFrom : Math.Min(UnprovenFrom, window.LeastLength(problem));
            }
        }
    }
}
