using HsCheck.Circuits;
using HsCheck.Collections;
using HsCheck.Resources;

namespace HsCheck.Sat;

/// <summary>
/// Satisfiability of a circuit's signals. A gate gets Tseitin's three clauses when a question first reaches it.
/// </summary>
internal sealed class CircuitSolver
{
    private readonly Circuit _circuit;
    private readonly Budget _budget;
    private readonly Solver _solver;

    // For each node its positive literal plus one, or 0 while it has none.
    private int[] _literals = new int[1];

    public CircuitSolver(Circuit circuit, Budget budget)
    {
        (_circuit, _budget, _solver) = (circuit, budget, new Solver(budget));
        int truth = _solver.NewLiteral();
        _solver.Add(truth);
        _literals[0] = truth + 1;
    }

    /// <summary>Demands some signals in every later question.</summary>
    public void Require(IEnumerable<Signal> signals)
    {
        foreach (Signal signal in signals)
            _solver.Add(LiteralOf(signal));
    }

    /// <inheritdoc cref="Solver.Solve"/>
    public Satisfiability Solve(
        IEnumerable<Signal> assumptions,
        IEnumerable<Signal>? preferences = null,
        long conflicts = long.MaxValue
    ) => _solver.Solve([.. assumptions.Select(LiteralOf)], [.. (preferences ?? []).Select(LiteralOf)], conflicts);

    /// <summary>The values of some slots in the model that was found last. One that no question has reached is 0.</summary>
    public Valuation ValuesOf(IEnumerable<int> slots) =>
        Valuation.Of(slots.Where(slot => _circuit.Slot(slot) is var leaf && Has(leaf.Node) && _solver.IsTrue(LiteralOf(leaf))));

    /// <summary>After a question without a model: tells those of its assumptions that are to blame.</summary>
    public Func<Signal, bool> Core()
    {
        HashSet<int> core = [.. _solver.Core];
        return assumption => core.Contains(LiteralOf(assumption));
    }

    private bool Has(int node) => node < _literals.Length && _literals[node] != 0;

    private int Known(int literal) => (_literals[literal >> 1] - 1) ^ (literal & 1);

    private int LiteralOf(Signal signal)
    {
        if (!Has(signal.Node))
            Encode(signal.Node);
        return Known(signal.Literal);
    }

    private void Encode(int root)
    {
        Arrays.Ensure(ref _literals, _circuit.NodeCount);
        for (var pending = new Stack<int>([root]); pending.TryPeek(out int node);)
        {
            ReadOnlySpan<int> operands = _circuit.OperandsOf(node);
            if (operands is [var first, var second] && !(Has(first >> 1) && Has(second >> 1)))
            {
                pending.Push((Has(first >> 1) ? second : first) >> 1);
                continue;
            }

            _budget.Spend(16);
            int output = _solver.NewLiteral();
            _literals[pending.Pop()] = output + 1;
            if (operands is not [var left, var right])
                continue;
            _solver.Add(output ^ 1, Known(left));
            _solver.Add(output ^ 1, Known(right));
            _solver.Add(output, Known(left) ^ 1, Known(right) ^ 1);
        }
    }
}
