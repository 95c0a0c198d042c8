using HsCheck.Circuits;
using HsCheck.Diagrams;
using HsCheck.Resources;
using HsCheck.Sat;

namespace HsCheck.Engines.Letters;

/// <summary>
/// Chooses a set of letters that is in a diagram and satisfies a formula. Each node and each node becomes a literal that
/// implies it.
/// </summary>
internal sealed class LetterChoice(Budget budget)
{
    private readonly Solver _clauses = new(budget);
    private readonly Dictionary<int, int> _letters = [];
    private readonly Dictionary<Bdd, int> _nodes = [];

    /// <summary>Tells which letters are in the set. Null if there is none.</summary>
    public Func<int, bool>? Find(Bdd sets, LetterFormula formula)
    {
        var nodes = new List<int>();
        foreach (LetterFormula.Node node in formula.Nodes)
        {
            nodes.Add(
                node.Letter >= 0
                    ? LiteralOf(node.Letter) ^ (node.IsPositive ? 0 : 1)
                    : Implying(node.IsPositive, node.Children.Select(child => nodes[child]))
            );
        }
        _clauses.Add(nodes[formula.Root]);
        _clauses.Add(LiteralOf(sets));
        return _clauses.Solve() == Satisfiability.Satisfiable
            ? letter => _letters.TryGetValue(letter, out int literal) && _clauses.IsTrue(literal)
            : null;
    }

    private int Implying(bool isConjunction, IEnumerable<int> operands)
    {
        int node = _clauses.NewLiteral();
        foreach (IEnumerable<int> implied in isConjunction ? operands.Chunk(1) : (IEnumerable<IEnumerable<int>>)[operands])
            _clauses.Add([node ^ 1, .. implied]);
        return node;
    }

    private int LiteralOf(int letter) =>
        _letters.TryGetValue(letter, out int known) ? known : _letters[letter] = _clauses.NewLiteral();

    private int LiteralOf(Bdd diagram)
    {
        if (_nodes.TryGetValue(diagram, out int known))
            return known;
        if (diagram.IsTrue || diagram.IsFalse)
            return _nodes[diagram] = Implying(isConjunction: diagram.IsTrue, []);

        budget.Spend(64);
        (int slot, Bdd low, Bdd high) = diagram.Kernel.Top(diagram);
        (int node, int letter) = (_clauses.NewLiteral(), LiteralOf(Slots.VariableOf(slot)));
        _clauses.Add(node ^ 1, letter, LiteralOf(low));
        _clauses.Add(node ^ 1, letter ^ 1, LiteralOf(high));
        return _nodes[diagram] = node;
    }
}
