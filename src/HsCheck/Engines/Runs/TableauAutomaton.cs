using HsCheck.Automata;
using HsCheck.Automata.Listed;
using HsCheck.Collections;
using HsCheck.Models;
using HsCheck.Models.Listed;
using HsCheck.Resources;

namespace HsCheck.Engines.Runs;

/// <summary>
/// A tableau for listed states. Its states are sets of bits, and a step leads only to the least sets that satisfy all rules:
/// a run that is accepted with more burdens is accepted with fewer.
/// </summary>
internal sealed class TableauAutomaton : Automaton
{
    private readonly Tableau _tableau;
    private readonly SequenceTable<int> _states = new();
    private readonly Dictionary<Gate, List<int[]>> _least = [];

    private TableauAutomaton(Tableau tableau, Colouring colouring, Budget budget)
        : base(colouring, new Effort(budget))
    {
        _tableau = tableau;
        _states.Intern([.. Enumerable.Range(0, tableau.Bits.Count).Where(bit => tableau.Bits[bit].StartsSet)]);
    }

    public override int StateCount => _states.Count;

    /// <summary>The product with a space, and for a bit the pairs where it is clear.</summary>
    public static (Product Pairs, Func<int, StateSet> WhereClear) Multiply(Tableau tableau, ListedSpace space)
    {
        var automaton = new TableauAutomaton(
            tableau,
            ListedColouring.Uniform(space.Graph.StateCount, space.Budget).Split(tableau.Atoms),
            space.Budget
        );
        var product = new ListedProduct(space.Graph, space.Initial.Bits(), automaton.Read, space.Budget);
        return (product, bit => product.Where((state, _) => !automaton._states[state].Contains(bit)));
    }

    public override bool Accepts(int state) => false;

    protected override void Expand(int state, int colour, List<int> successors)
    {
        _least.Clear();
        HashSet<int> set = [.. _states[state]];
        foreach (
            int[] bits in Least(new Gate(GateKind.And, [.. _tableau.Bits.Select(bit => bit.Rule)]), set, Colouring.Sample(colour))
        )
        {
            successors.Add(_states.Intern(bits));
        }
    }

    /// <summary>The least sets of bits after the step that make a gate true, each in order.</summary>
    private List<int[]> Least(Gate gate, HashSet<int> set, int sample)
    {
        if (gate.Kind == GateKind.WillBeSet)
        {
            return
            [
                [gate.Index],
            ];
        }
        if (gate.Kind is GateKind.Atom or GateKind.IsClear)
        {
            return (gate.Kind == GateKind.Atom ? _tableau.Atoms[gate.Index].Contains(sample) : !set.Contains(gate.Index))
                ?
                [
                    [],
                ]
                : [];
        }
        if (gate.Kind == GateKind.Not)
        {
            return Least(gate.Operands[0], set, sample) is []
                ?
                [
                    [],
                ]
                : [];
        }
        if (_least.TryGetValue(gate, out List<int[]>? known))
            return known;

        DeepStack.Check();
        bool isAnd = gate.Kind == GateKind.And;
        List<int[]> sets = isAnd
            ?
            [
                [],
            ]
            : [];
        foreach (Gate operand in gate.Operands.TakeWhile(_ => isAnd ? sets is not [] : sets is not [[]]))
        {
            List<int[]> more = Least(operand, set, sample);
            Effort.Budget.Spend();
            if (isAnd ? more is not [[]] : more is not [])
            {
                sets = Minimal(
                    isAnd ? sets.SelectMany(one => more.Select(other => one.Union(other).Order().ToArray())) : sets.Concat(more)
                );
            }
        }

        return _least[gate] = sets;
    }

    private List<int[]> Minimal(IEnumerable<int[]> sets)
    {
        var kept = new List<int[]>();
        foreach (int[] set in sets.OrderBy(set => set.Length))
        {
            Effort.Budget.Spend(4 * (1 + kept.Count));
            if (!kept.Exists(smaller => Array.TrueForAll(smaller, bit => Array.BinarySearch(set, bit) >= 0)))
                kept.Add(set);
        }

        return kept;
    }
}
