namespace HsCheck.Sat;

// A search is confined to the cone of its question and of the clauses that were added. Every other variable is free, or a gate
// whose clauses only define it, so a model of the cone extends to one of all the clauses by evaluating those gates.
internal sealed partial class Solver
{
    private const int Always = int.MaxValue;

    private readonly List<int> _pinned = [];
    private readonly List<int> _asked = [];
    private int[]?[] _operands = [];

    // For each variable the last question that reached it.
    private int[] _reachedBy = [];
    private int _question;

    // Most questions are settled by propagation, so the heap is filled only for the first decision.
    private bool _isOrdered;
    private int _fullTrail;

    /// <summary>Says which variables a gate is a function of. Its clauses are then added with <see cref="Define"/>.</summary>
    public void SetOperands(int output, int[] variables) => _operands[output >> 1] = variables;

    /// <summary>Whether the last search had to give this literal a value.</summary>
    public bool WasReached(int literal) => _reachedBy[literal >> 1] >= _question;

    private void Ask(ReadOnlySpan<int> assumptions, ReadOnlySpan<int> preferences, ReadOnlySpan<int> clause)
    {
        _question++;
        Reach(assumptions, _asked, _question);
        Reach(preferences, _asked, _question);
        Reach(clause, _asked, _question);
        _budget.Spend(8 + _asked.Count);
    }

    private void EndQuestion()
    {
        foreach (int variable in _asked)
        {
            if (_values[2 * variable] == Open)
                (_values[2 * variable], _values[(2 * variable) + 1]) = (Outside, Outside);
        }

        _asked.Clear();
    }

    private void Reach(ReadOnlySpan<int> literals, List<int> reached, int question)
    {
        int next = reached.Count;
        foreach (int literal in literals)
            Enter(literal >> 1, reached, question);
        for (; next < reached.Count; next++)
        {
            foreach (int operand in _operands[reached[next]].AsSpan())
                Enter(operand, reached, question);
        }
    }

    private void Enter(int variable, List<int> reached, int question)
    {
        if (_reachedBy[variable] >= question)
            return;
        _reachedBy[variable] = question;
        reached.Add(variable);
        if (_values[2 * variable] == Outside)
            (_values[2 * variable], _values[(2 * variable) + 1]) = (Open, Open);
    }

    /// <summary>The next decision; null if the cone has its values.</summary>
    private int? MostActive()
    {
        if (!_isOrdered)
        {
            _order.Clear();
            (_isOrdered, _fullTrail) = (true, _trailLength + Offer(_asked) + Offer(_pinned));
            _budget.Spend(_pinned.Count);
        }

        while (_trailLength < _fullTrail)
        {
            int variable = _order.TakeMostActive();
            if (_values[2 * variable] == Open)
                return (2 * variable) + (_phases[variable] ? 0 : 1);
        }

        return null;
    }

    private int Offer(List<int> variables)
    {
        int open = 0;
        foreach (int variable in variables)
        {
            if (_values[2 * variable] != Open)
                continue;
            _order.Insert(variable);
            open++;
        }

        return open;
    }
}
