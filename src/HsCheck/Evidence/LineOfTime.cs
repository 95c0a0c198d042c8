using HsCheck.Collections;
using HsCheck.Logic;
using HsCheck.Terms;

namespace HsCheck.Evidence;

/// <summary>
/// The states that an evaluator reads. In branching time they are one track. Otherwise they begin at an initial state, and in
/// linear time they are a whole run, whose loop is unrolled as far as it is looked at.
/// </summary>
internal sealed class LineOfTime(Problem problem, int[] states, int? loop = null)
{
    private readonly int[] _given = states;

    public int[] States { get; private set; } = states;

    public Rhythms? Rhythms { get; } = loop is { } start ? new Rhythms(states, start, problem.Budget) : null;

    /// <summary>The stretches in which a diamond over A, Ā, B̄ or Ē may find its first witness, the shortest first.</summary>
    public IEnumerable<Stretch> Candidates(Term diamond, Stretch stretch)
    {
        Bounds allowed = problem.Terms.LengthsOf(diamond.Operand);
        int fewest = Math.Max(allowed.Low, diamond.IsNeighbour ? problem.MinLength : stretch.Length + 1);
        bool isAhead = diamond.Relation.IsIn(RelationSet.Future);
        int kept = diamond.Relation is Relation.A or Relation.EBar ? stretch.End - 1 : stretch.Start;
        long room = isAhead ? LastEnd(diamond.Operand, kept, kept + fewest) - kept : kept + 1;
        for (int length = fewest; length <= Math.Min(room, allowed.High ?? int.MaxValue); length++)
            yield return isAhead ? Unrolled(new Stretch(kept, length)) : new Stretch(kept + 1 - length, length);
    }

    /// <summary>The stretch, once its states are there.</summary>
    public Stretch Unrolled(Stretch stretch)
    {
        if (stretch.End > States.Length)
        {
            int[] longer = problem.Budget.Allocate<int>(2 * stretch.End);
            _given.CopyTo(longer, 0);
            for (int time = _given.Length; time < longer.Length; time++)
                longer[time] = longer[time - _given.Length + loop!.Value];
            States = longer;
        }

        return stretch;
    }

    /// <summary>
    /// If a term is true on some stretch from a start with at least some end, then it is so on one that ends by this.
    /// </summary>
    private long LastEnd(Term term, int start, int leastEnd) =>
        Rhythms?.Of(term) is { } rhythm ? Math.Max(leastEnd, rhythm.Settled(start) + 1) + rhythm.Period : States.Length;
}
