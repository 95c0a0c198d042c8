using HsCheck.Collections;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Engines.Letters;

/// <summary>A propositional term as numbered gates over literals. Children come before their parents; the root is last.</summary>
internal sealed class Circuit
{
    private readonly List<Gate> _gates = [];
    private readonly Dictionary<Term, int> _gateOfTerm = [];
    private readonly Budget _budget;
    private readonly (long Round, bool Value)[] _values;
    private long _round;

    public Circuit(Term term, Budget budget)
    {
        _budget = budget;
        Add(term);
        Gates = [.. _gates];
        _values = new (long, bool)[Gates.Length];
    }

    public Gate[] Gates { get; }

    public int Root => Gates.Length - 1;

    /// <summary>The term's value when exactly these letters hold.</summary>
    public bool Evaluate(BitSet letters)
    {
        _round++;
        return Evaluate(Root, letters);
    }

    private bool Evaluate(int index, BitSet letters)
    {
        Gate gate = Gates[index];
        if (gate.Letter >= 0)
            return letters.Contains(gate.Letter) == gate.IsPositive;
        if (_values[index].Round == _round)
            return _values[index].Value;
        DeepStack.Check();
        int visited = 0;
        while (visited < gate.Children.Length && Evaluate(gate.Children[visited], letters) == gate.IsPositive)
            visited++;
        _budget.Spend(1 + visited);
        _values[index] = (_round, visited == gate.Children.Length == gate.IsPositive);
        return _values[index].Value;
    }

    private int Add(Term term)
    {
        if (_gateOfTerm.TryGetValue(term, out int index))
            return index;
        DeepStack.Check();
        _budget.Spend(8);
        _gates.Add(
            new Gate(term.Atom is Throughout(var letter) ? letter.Id : -1, !term.IsDual, Array.ConvertAll(term.Operands, Add))
        );
        return _gateOfTerm[term] = _gates.Count - 1;
    }

    /// <summary>
    /// A literal if it has a letter. Otherwise a conjunction if it is positive, else a disjunction; constants have no children.
    /// </summary>
    internal readonly record struct Gate(int Letter, bool IsPositive, int[] Children);
}
