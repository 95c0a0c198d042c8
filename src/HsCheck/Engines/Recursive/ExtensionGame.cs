using HsCheck.Circuits;
using HsCheck.Collections;
using HsCheck.Logic;
using HsCheck.Models.Listed;
using HsCheck.Resources;
using HsCheck.Sat;
using HsCheck.Terms;

namespace HsCheck.Engines.Recursive;

/// <summary>
/// A term that looks only beyond one end of the track, as a quantified Boolean formula: Theorem 3 the other way round. A diamond's
/// player chooses a path by a variable for each branching, and its operand is then asked once, of an end and of letters that are
/// functions of the choices. That takes the paths to be finitely many, so this gives up where a relevant state is on a longer cycle
/// than a self-loop. Going round one of those loses no letter, and changes nothing.
/// </summary>
internal sealed class ExtensionGame(ListedProblem problem, Direction direction, Func<Term, int, bool> hasNeighbour)
{
    private readonly Circuit _circuit = new();
    private readonly Graph _graph = problem.Along(direction);
    private readonly List<List<int>> _blocks =
    [
        [],
    ];
    private int _slots;

    /// <summary>The term's value on a track with these letters that ends in a state; null if this cannot tell.</summary>
    public bool? Holds(Term term, BitSet letters, int state)
    {
        var start = new Position(
            new() { [state] = _circuit.True },
            [
                .. Enumerable
                    .Range(0, problem.Terms.Propositions.Count)
                    .Select(letter => _circuit.Constant(letters.Contains(letter))),
            ]
        );
        return ValueOf(term, start, block: 0, isPositive: true, []) is { } matrix
            ? new QuantifiedSolver(_circuit, _slots, problem.Budget).IsTrue([.. _blocks.Select(block => block.ToArray())], matrix)
            : null;
    }

    /// <summary>
    /// A diamond's variables join the block of those around it if their player is the same, and otherwise the next.
    /// </summary>
    private Signal? ValueOf(Term term, Position at, int block, bool isPositive, Dictionary<Term, Signal> propositional)
    {
        if (term.IsDual)
            return !ValueOf(term.Negation, at, block, !isPositive, propositional);
        if (propositional.TryGetValue(term, out Signal known))
            return known;
        DeepStack.Check();
        problem.Budget.Spend(16);
        if (term.Atom is Throughout(var letter))
            return at.Letters[letter.Id];
        if (term.IsNeighbour)
            return _circuit.Any(at.Ends.Where(end => hasNeighbour(term, end.Key)).Select(end => end.Value));
        if (term.Kind == TermKind.Diamond)
            return Extended(term.Operand, at, block + (block % 2 == 0 == isPositive ? 0 : 1), isPositive);
        Signal all = _circuit.True;
        foreach (Term operand in term.Operands.TakeWhile(_ => !all.IsFalse))
        {
            if (ValueOf(operand, at, block, isPositive, propositional) is not { } value)
                return null;
            all &= value;
        }

        return term.IsPropositional ? propositional[term] = all : all;
    }

    private Signal? Extended(Term operand, Position from, int block, bool isPositive)
    {
        var sources = BitSet.Of(problem.StateCount, [.. from.Ends.Keys]);
        BitSet ahead = _graph.Reach(sources, problem.Budget);
        Term[] neighbours = Array.FindAll(operand.Conjuncts, conjunct => conjunct.IsNeighbour);
        var goals = BitSet.Of(
            problem.StateCount,
            Array.FindAll(ahead.ToArray(), state =>
                neighbours.All(each => hasNeighbour(each.IsDual ? each.Negation : each, state) != each.IsDual)
            )
        );
        BitSet relevant = goals | (ahead & problem.Against(direction).Reach(goals, problem.Budget));
        if (InOrder(relevant) is not { } order)
            return null;

        // For each state, that the path enters it; and for each goal, that it ends there.
        (Dictionary<int, Signal> enters, Dictionary<int, Signal> ends) = (
            order.ToDictionary(state => state, _ => _circuit.False),
            []
        );
        foreach ((int state, Signal isThere) in from.Ends)
            Leave(state, isThere, isInside: false);
        foreach (int state in order)
            Leave(state, enters[state], isInside: true);
        Signal[] letters =
        [
            .. from.Letters.Select(
                (holds, letter) =>
                    holds
                    - _circuit.Any(
                        order
                            .Where(state => !problem.Terms.Propositions[letter].Bits.Contains(state))
                            .Select(state => enters[state])
                    )
            ),
        ];
        problem.Budget.Spend((long)letters.Length * order.Count);
        return ends.Count == 0
            ? _circuit.False
            : _circuit.Any(ends.Values) & ValueOf(operand, new Position(ends, letters), block, isPositive, []);

        void Leave(int state, Signal isThere, bool isInside)
        {
            int[] next = Array.FindAll(_graph.Successors(state).ToArray(), other =>
                relevant.Contains(other) && !(isInside && other == state)
            );
            if (isInside && goals.Contains(state))
                isThere -= ends[state] = next.Length == 0 ? isThere : isThere & Choice(block);
            foreach ((int index, int other) in next.Index())
            {
                Signal takes = index == next.Length - 1 ? isThere : isThere & Choice(block);
                (enters[other], isThere) = (enters[other] | takes, isThere - takes);
            }
        }
    }

    private Signal Choice(int block)
    {
        while (_blocks.Count <= block)
            _blocks.Add([]);
        _blocks[block].Add(_slots);
        return _circuit.Slot(_slots++);
    }

    /// <summary>Each state before its other successors; null if there is no such order.</summary>
    private List<int>? InOrder(BitSet states)
    {
        int[] Later(int state) =>
            Array.FindAll(_graph.Successors(state).ToArray(), other => other != state && states.Contains(other));
        Dictionary<int, int> waiting = states.ToArray().SelectMany(Later).CountBy(state => state).ToDictionary();
        List<int> order = [.. states.ToArray().Except(waiting.Keys)];
        for (int next = 0; next < order.Count; next++)
            order.AddRange(Later(order[next]).Where(other => --waiting[other] == 0).ToArray());
        return order.Count == states.Count ? order : null;
    }

    /// <summary>
    /// A track that depends on the choices so far: for some states that it ends there, and for each letter that it holds.
    /// </summary>
    private sealed record Position(Dictionary<int, Signal> Ends, Signal[] Letters);
}
