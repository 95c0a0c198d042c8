using HsCheck.Collections;

namespace HsCheck.Sat;

/// <summary>
/// All clauses of two or more literals, end to end in one array. A clause is the offset of its header, which has its size, its
/// glue and when it last took part in a conflict. The glue is the number of decision levels in it when it was learnt, or 0 for a
/// given clause.
/// </summary>
internal sealed class ClauseArena
{
    public const int None = -1;
    public const int Header = 3;

    /// <summary>The glue of a clause that is gone.</summary>
    public const int Removed = -1;

    private int[] _cells = new int[256];

    public int[] Cells => _cells;

    public int End { get; private set; }

    public Span<int> this[int clause] => _cells.AsSpan(clause + Header, _cells[clause]);

    public ref int GlueOf(int clause) => ref _cells[clause + 1];

    public ref int LastUseOf(int clause) => ref _cells[clause + 2];

    public int Add(ReadOnlySpan<int> literals, int glue, int lastUse)
    {
        int clause = End;
        Arrays.Ensure(ref _cells, (long)End + Header + literals.Length);
        (_cells[clause], GlueOf(clause), LastUseOf(clause)) = (literals.Length, glue, lastUse);
        literals.CopyTo(_cells.AsSpan(clause + Header));
        End += Header + literals.Length;
        return clause;
    }

    public ClauseArena Copy() => new() { _cells = [.. _cells], End = End };

    public IEnumerable<int> Clauses()
    {
        for (int clause = 0; clause < End; clause += Header + _cells[clause])
        {
            if (GlueOf(clause) != Removed)
                yield return clause;
        }
    }
}
