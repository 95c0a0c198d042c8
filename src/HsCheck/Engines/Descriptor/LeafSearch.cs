using HsCheck.Automata;
using HsCheck.Automata.Listed;
using HsCheck.Collections;
using HsCheck.Engines.Letters;
using HsCheck.Logic;
using HsCheck.Models.Listed;
using HsCheck.Terms;

namespace HsCheck.Engines.Descriptor;

/// <summary>
/// Finds a track of a window that satisfies a propositional term. Breadth-first search over descriptor elements gives a
/// cheapest one. With many letters the elements may be too many (this is SAT, by Theorem 2), and then it backtracks, by turns
/// with <see cref="LeafDiagrams"/>.
/// </summary>
internal sealed class LeafSearch(ListedProblem problem)
{
    // Backtracking forgets what it has seen beyond this many elements, so that its space stays polynomial.
    private readonly long _rememberedElements = Math.Min(problem.Tuning.Remembered, problem.Budget.MaxBytes / 1024);

    private readonly LetterDiagrams _diagrams = new(problem, problem.Tuning.StepsPerLeafResult);
    private readonly LossTable[] _losses = [new(problem, Direction.Forward), new(problem, Direction.Backward)];

    /// <summary>The track, from its anchored end. It is "shortest" if no other makes the initial track shorter.</summary>
    public FoundTrack? Find(Term term, Window window)
    {
        Leaf leaf = LeafOf(term, new StateLetters(problem, problem.Terms.LettersOf(term)));
        var effort = new Effort(problem.Budget);
        long allowance = Effort.ForShortest(
            problem,
            leaf.Labels.Letters,
            problem.Tuning.BreadthFirstAllowance + problem.Along(Direction.Forward).TransitionCount
        );
        if (effort.Attempt(allowance, () => BreadthFirst(leaf, window, effort), out int[]? track))
            return track is null ? null : new FoundTrack(track, IsShortest: true);
        return Backtrack(leaf, window, new LeafDiagrams(problem, _diagrams, leaf.Labels, window)) is { } found
            ? new FoundTrack(found, IsShortest: !window.LengthensTrack)
            : null;
    }

    private Leaf LeafOf(Term term, StateLetters labels)
    {
        var formula = new LetterFormula(term, problem.Budget);
        return new Leaf(formula, new Propagator(formula, problem.Terms.Propositions.Count, problem.Budget), labels);
    }

    private int[]? BreadthFirst(Leaf leaf, Window window, Effort effort)
    {
        var none = new BitSet(problem.Terms.Propositions.Count);
        var elements = new DescriptorElements(leaf.Labels, problem.MinLength, effort, letters =>
            leaf.Propagator.Refutes(letters, none)
        );
        var satisfies = new List<bool>();
        return new ProductSearch(problem.Along(window.Direction), elements, problem.Budget).Cheapest(
            window.Sources(),
            (element, last) =>
            {
                while (satisfies.Count <= element)
                {
                    satisfies.Add(
                        elements.Accepts(satisfies.Count) && leaf.Formula.Evaluate(elements.LettersOf(satisfies.Count))
                    );
                }

                return satisfies[element] && window.FreeEnds?.Contains(last) != false;
            }
        );
    }

    private int[]? Backtrack(Leaf leaf, Window window, LeafDiagrams? rival)
    {
        Graph graph = problem.Along(window.Direction);
        var path = new List<(int State, BitSet Letters, int Tried)>();
        var seen = new SequenceTable<ulong>();
        var key = new ulong[1 + leaf.Labels.Letters.Words.Length];
        for (int anchor = 0; anchor < window.Anchors.Count; anchor++)
        {
            bool found = Enter(window.Anchors.State(anchor), leaf.Labels.Letters);
            while (!found && path.Count > 0)
            {
                if (rival is not null && _diagrams.IsDue && SolvedBy(rival, leaf.Formula) is { } solution)
                    return Backtrack(LeafOf(solution, leaf.Labels), window, null);
                (int state, BitSet letters, int tried) = path[^1];
                path[^1] = (state, letters, tried + 1);
                if (tried < graph.Successors(state).Length)
                    found = Enter(graph.Successors(state)[tried], letters);
                else
                    path.RemoveAt(path.Count - 1);
            }

            if (found)
                return [.. path.Select(step => step.State)];
        }

        return null;

        // Extends the path unless that is hopeless or has been tried. True if the path is now a solution.
        bool Enter(int state, BitSet before)
        {
            problem.Budget.Spend(16);
            BitSet letters = before & leaf.Labels.OfState(state),
                sure = letters.Copy();
            _losses[(int)window.Direction].RemoveLosable(sure, state);
            bool isTrack = path.Count + 1 >= problem.MinLength;
            if (leaf.Propagator.Refutes(letters, sure) || (isTrack && !Remember(state, letters)))
                return false;
            path.Add((state, letters, 0));
            if (seen.Count > Math.Max(_rememberedElements, 8L * graph.StateCount) + path.Count)
            {
                // The path itself stays remembered, so that cycles still end.
                seen = new SequenceTable<ulong>();
                foreach ((int State, BitSet Letters, int) step in path.Skip(problem.MinLength - 1))
                    Remember(step.State, step.Letters);
            }

            return isTrack && window.FreeEnds?.Contains(state) != false && leaf.Formula.Evaluate(letters);
        }

        bool Remember(int state, BitSet letters)
        {
            key[0] = (ulong)state;
            letters.Words.CopyTo(key.AsSpan(1));
            return seen.Count == seen.Intern(key);
        }
    }

    private Term? SolvedBy(LeafDiagrams rival, LetterFormula formula)
    {
        Term? solution = null;
        _diagrams.TakeTurn(() => solution = rival.Solve(formula));
        return solution;
    }

    private sealed record Leaf(LetterFormula Formula, Propagator Propagator, StateLetters Labels);
}
