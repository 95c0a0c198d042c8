using HsCheck.Circuits;
using HsCheck.Collections;
using HsCheck.Resources;

namespace HsCheck.Sat;

/// <summary>
/// Satisfiability of a circuit's signals. Gates get their clauses when a question first reaches them. One that only one other
/// uses is merged into that, if this takes no more clauses: it is variable elimination that leaves every variable a gate.
/// </summary>
internal sealed class CircuitSolver
{
    private readonly Circuit _circuit;
    private readonly Budget _budget;
    private readonly TruthTables _tables;

    // For each node its positive literal, or 0 while it has none.
    private int[] _literals = new int[1];

    // While some nodes are encoded: how many of the others use each, and the nodes that it is a function of.
    private int[] _uses = [];
    private Cut[] _cuts = [];

    /// <summary>A solver may share the tables of an earlier one on the same thread.</summary>
    public CircuitSolver(Circuit circuit, Budget budget, TruthTables? tables = null)
    {
        _tables = tables ?? new TruthTables();
        (_circuit, _budget, Solver) = (circuit, budget, new Solver(budget));
        Solver.Add(_literals[0] = Solver.NewLiteral());
    }

    public Solver Solver { get; }

    /// <summary>Demands some signals in every later question.</summary>
    public void Require(params IEnumerable<Signal> signals)
    {
        // A disjunction that has no literal yet needs none: it is a clause. But clauses share nothing, so many that go through
        // one long chain of gates would be quadratic in it. They are spelt out only up to a multiple of the circuit's size.
        (var clauses, long room) = (new List<Signal[]>(), _budget.Tuning.SpeltOutPerNode * _circuit.NodeCount);
        foreach (Signal part in signals.SelectMany(_circuit.Conjuncts))
        {
            clauses.Add(Has(part.Node) || room < 0 ? [part] : [.. _circuit.Conjuncts(!part).Select(each => !each)]);
            room -= clauses[^1].Length;
        }

        LiteralsOf([.. clauses.SelectMany(clause => clause)]);
        clauses.ForEach(clause => Solver.Add(LiteralsOf(clause)));
    }

    /// <inheritdoc cref="Solver.Solve"/>
    public Satisfiability Solve(
        IEnumerable<Signal> assumptions,
        IEnumerable<Signal>? preferences = null,
        long conflicts = long.MaxValue
    ) => Solver.Solve(LiteralsOf([.. assumptions]), LiteralsOf([.. preferences ?? []]), conflicts);

    public bool IsPossible(params IEnumerable<Signal> assumptions) => Solve(assumptions) == Satisfiability.Satisfiable;

    /// <summary>The value of a slot in the model that was found last. One that no question has reached is 0.</summary>
    public bool ValueOf(int slot) => _circuit.Slot(slot).Node is var leaf && Has(leaf) && Solver.IsTrue(_literals[leaf]);

    public Valuation ValuesOf(IEnumerable<int> slots) => Valuation.Of(slots.Where(ValueOf));

    /// <summary>After a question without a model: tells those of its assumptions that are to blame.</summary>
    public Func<Signal, bool> Core()
    {
        HashSet<int> core = [.. Solver.Core];
        return assumption => core.Contains(LiteralsOf([assumption])[0]);
    }

    /// <summary>The more signals are given at once, the better it is known which gates they share.</summary>
    public int[] LiteralsOf(Signal[] signals)
    {
        if (!Array.TrueForAll(signals, signal => Has(signal.Node)))
            Encode(signals);
        return Array.ConvertAll(signals, signal => _literals[signal.Node] ^ (signal.Literal & 1));
    }

    private bool Has(int node) => node < _literals.Length && _literals[node] != 0;

    private void Encode(Signal[] roots)
    {
        Arrays.Ensure(ref _literals, _circuit.NodeCount);
        Arrays.Ensure(ref _uses, _circuit.NodeCount);
        Arrays.Ensure(ref _cuts, _circuit.NodeCount);
        var fresh = new List<int>();
        foreach (Signal root in roots)
            Use(root.Node, times: 2);
        for (int next = 0; next < fresh.Count; next++)
        {
            foreach (int operand in _circuit.OperandsOf(fresh[next]))
                Use(operand >> 1, times: 1);
        }

        fresh.Sort();
        fresh.ForEach(ChooseCut);
        foreach (int node in fresh)
        {
            if (_uses[node] > 0)
                Define(node);
            (_uses[node], _cuts[node]) = (0, default);
        }

        // A limit must not strike while the counts are in use.
        _budget.Spend(48L * fresh.Count);

        void Use(int node, int times)
        {
            if (!Has(node) && (_uses[node] += times) == times)
                fresh.Add(node);
        }
    }

    private void ChooseCut(int node)
    {
        if (_circuit.OperandsOf(node) is not [var left, var right])
            return;
        Cut cut = CutOf(node, [left >> 1, right >> 1], gates: 1);
        foreach (int operand in (ReadOnlySpan<int>)[left >> 1, right >> 1])
        {
            (Cut below, int gates) = (_cuts[operand], cut.Gates + _cuts[operand].Gates);
            bool mayMerge = _uses[operand] == 1 && below.Gates > 0 && gates <= _budget.Tuning.MostGatesInCut;
            if (!mayMerge || Merged(cut.Leaves, operand, below.Leaves) is not { } leaves)
                continue;
            if (CutOf(node, leaves, gates) is var merged && merged.Clauses < cut.Clauses + below.Clauses)
                (cut, _uses[operand]) = (merged, 0);
        }

        _cuts[node] = cut;
    }

    /// <summary>Null if they are too many.</summary>
    private static int[]? Merged(int[] leaves, int replaced, int[] below)
    {
        Span<int> merged = stackalloc int[2 * TruthTables.MostVariables];
        below.CopyTo(merged);
        int count = below.Length;
        foreach (int leaf in leaves)
        {
            if (leaf != replaced && !below.Contains(leaf))
                merged[count++] = leaf;
        }

        return count <= TruthTables.MostVariables ? merged[..count].ToArray() : null;
    }

    private Cut CutOf(int node, int[] leaves, int gates)
    {
        ulong function = FunctionOf(2 * node, leaves);
        return new Cut(leaves, gates, _tables.Cover(function), _tables.Cover(~function));
    }

    private ulong FunctionOf(int literal, int[] leaves)
    {
        int place = Array.IndexOf(leaves, literal >> 1);
        ulong function =
            place >= 0
                ? TruthTables.Variables[place]
                : FunctionOf(_circuit.OperandsOf(literal >> 1)[0], leaves)
                    & FunctionOf(_circuit.OperandsOf(literal >> 1)[1], leaves);
        return (literal & 1) == 0 ? function : ~function;
    }

    private void Define(int node)
    {
        int output = _literals[node] = Solver.NewLiteral();
        if (_cuts[node] is not { Leaves: { } leaves } cut)
            return;
        int[] operands = Array.ConvertAll(leaves, leaf => _literals[leaf] >> 1);
        Solver.SetOperands(output, operands);
        Implies(cut.WhereTrue, operands, output);
        Implies(cut.WhereFalse, operands, output ^ 1);
    }

    private void Implies(int[] products, int[] operands, int conclusion)
    {
        Span<int> clause = stackalloc int[1 + TruthTables.MostVariables];
        clause[0] = conclusion;
        foreach (int product in products)
        {
            int length = 1;
            for (int bits = product; bits != 0; bits &= bits - 1)
            {
                int place = int.TrailingZeroCount(bits);
                clause[length++] = (2 * operands[place >> 1]) + 1 - (place & 1);
            }

            Solver.Define(clause[..length]);
        }
    }

    private readonly record struct Cut(int[] Leaves, int Gates, int[] WhereTrue, int[] WhereFalse)
    {
        public int Clauses => WhereTrue.Length + WhereFalse.Length;
    }
}
