using HsCheck.Collections;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Engines.Letters;

/// <summary>A propositional term as numbered nodes over literals. Children come before their parents; the root is last.</summary>
internal sealed class LetterFormula
{
    private readonly List<Node> _nodes = [];
    private readonly Dictionary<Term, int> _nodeOfTerm = [];
    private readonly Budget _budget;
    private readonly (long Round, bool Value)[] _values;
    private long _round;

    public LetterFormula(Term term, Budget budget)
    {
        _budget = budget;
        Add(term);
        Nodes = [.. _nodes];
        _values = new (long, bool)[Nodes.Length];
    }

    public Node[] Nodes { get; }

    public int Root => Nodes.Length - 1;

    /// <summary>The term's value when exactly these letters hold.</summary>
    public bool Evaluate(BitSet letters)
    {
        _round++;
        return Evaluate(Root, letters);
    }

    private bool Evaluate(int index, BitSet letters)
    {
        Node node = Nodes[index];
        if (node.Letter >= 0)
            return letters.Contains(node.Letter) == node.IsPositive;
        if (_values[index].Round == _round)
            return _values[index].Value;
        DeepStack.Check();
        // A conjunction is decided by a false child, and a disjunction by a true one.
        bool deciding = !node.IsPositive, isDecided = false;
        for (int child = 0; child < node.Children.Length && !isDecided; child++)
        {
            _budget.Spend();
            isDecided = Evaluate(node.Children[child], letters) == deciding;
        }

        _budget.Spend();
        _values[index] = (_round, isDecided ? deciding : !deciding);
        return _values[index].Value;
    }

    private int Add(Term term)
    {
        if (_nodeOfTerm.TryGetValue(term, out int index))
            return index;
        DeepStack.Check();
        _budget.Spend(8);
        _nodes.Add(
            new Node(term.Atom is Throughout(var letter) ? letter.Id : -1, !term.IsDual, Array.ConvertAll(term.Operands, Add))
        );
        return _nodeOfTerm[term] = _nodes.Count - 1;
    }

    /// <summary>
    /// A literal if it has a letter. Otherwise a conjunction if it is positive, else a disjunction; constants have no children.
    /// </summary>
    internal readonly record struct Node(int Letter, bool IsPositive, int[] Children);
}
