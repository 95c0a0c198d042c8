using HsCheck.Collections;

namespace HsCheck.Sat;

/// <summary>
/// All clauses of two or more literals, end to end in one array. A clause is the offset of its header, which has its size and
/// its glue: the number of decision levels in it when it was learnt, or 0 for a given clause.
/// </summary>
internal sealed class ClauseArena
{
    public const int None = -1;

    private const int Header = 2;

    private int[] _cells = new int[256];
    private int _end;

    public Span<int> this[int clause] => _cells.AsSpan(clause + Header, _cells[clause]);

    public int GlueOf(int clause) => _cells[clause + 1];

    public int Add(ReadOnlySpan<int> literals, int glue)
    {
        int clause = _end;
        Arrays.Ensure(ref _cells, (long)_end + Header + literals.Length);
        (_cells[clause], _cells[clause + 1]) = (literals.Length, glue);
        literals.CopyTo(_cells.AsSpan(clause + Header));
        _end += Header + literals.Length;
        return clause;
    }

    public IEnumerable<int> Clauses()
    {
        for (int clause = 0; clause < _end; clause += Header + _cells[clause])
            yield return clause;
    }
}
