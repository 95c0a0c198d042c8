using System.Diagnostics;
using System.Numerics;
using HsCheck.Logic;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Evidence;

/// <summary>
/// How a term's values repeat on a lasso. On the stretch from i to j it has the same value as from i + Period to j + Period, once i
/// is at least Lead; and as from i to j + Period, once j is at least Reach beyond both i and Lead.
/// </summary>
internal readonly record struct Rhythm(long Lead, long Reach, long Period)
{
    /// <summary>The first time from which the values on the stretches from a start repeat.</summary>
    public long Settled(int start) => Math.Max(start, Lead) + Reach;

    public Rhythm And(Rhythm other) =>
        new(
            Math.Max(Lead, other.Lead),
            Math.Max(Reach, other.Reach),
            Period / (long)BigInteger.GreatestCommonDivisor(Period, other.Period) * other.Period
        );
}

/// <summary>
/// Works out rhythms from the form of a term, so that a search along an infinite run can stop, and has missed nothing.
/// </summary>
/// <param name="states">The lasso's states.</param>
/// <param name="loop">The index that the last one steps back to.</param>
/// <param name="budget">The limits.</param>
internal sealed class Rhythms(int[] states, int loop, Budget budget)
{
    private readonly int[] _round = states[loop..];
    private readonly Dictionary<Term, Rhythm> _known = [];

    public Rhythm Of(Term term)
    {
        if (_known.TryGetValue(term, out Rhythm known))
            return known;
        DeepStack.Check();

        // Every track is long enough once it reaches two states beyond its start.
        Rhythm inner = term.Operands.Select(Of).Aggregate(Rounds(0) with { Reach = 2 }, (all, next) => all.And(next));

        // A witness that lies a period or more past where its operand has settled can be moved back by one.
        long settling = inner.Reach + inner.Period;
        Rhythm rhythm = term.Kind switch
        {
            TermKind.Atom or TermKind.NegatedAtom => inner.And(Of(term.Atom!)),
            TermKind.Chop or TermKind.NegatedChop => inner with { Reach = inner.Reach + settling },
            TermKind.Diamond or TermKind.Box => term.Relation switch
            {
                Relation.B or Relation.E => inner with { Reach = settling + 1 },
                Relation.ABar or Relation.EBar => inner with { Lead = inner.Lead + settling },
                Relation.A => inner with { Reach = 2 },
                _ => inner,
            },
            _ => inner,
        };
        return _known[term] = rhythm.Lead + rhythm.Reach + rhythm.Period <= Limits.WeighedStates ? rhythm : throw TooLong();
    }

    private static LimitReachedException TooLong() =>
        new($"the formula's values on the run take more than the limit of {Limits.WeighedStates} states to repeat");

    private Rhythm Rounds(Int128 toSettle, int perPeriod = 1) =>
        toSettle <= Limits.WeighedStates
            ? new(loop, (long)toSettle * _round.Length, (long)perPeriod * _round.Length)
            : throw TooLong();

    private Rhythm Of(TrackAtom atom) =>
        atom switch
        {
            Throughout => Rounds(1),
            AtEnd => Rounds(0),
            AtLeast(var counted, int count) => _round.Count(counted.States.Contains) is > 0 and var met
                ? Rounds((count + met - 1) / met)
                : Rounds(0),
            Inequality { MaxLength: { } most } => Rounds(0) with { Reach = most },
            Inequality inequality => Of(inequality),
            Matches(var pattern, _) => Of(pattern),
            _ => throw new UnreachableException(),
        };

    /// <summary>Each round adds the same to the sum. Unless that is nothing, enough rounds outweigh all else.</summary>
    private Rhythm Of(Inequality inequality)
    {
        (Weighting weighting, Levels weights) = (inequality.Weighting, inequality.Weighting.Weights);
        Int128 gain = Int128.Abs(_round.Aggregate(Int128.Zero, (sum, state) => sum + weights.ValueOf(state)!.Value));
        Int128 outside =
            weights.Least >= 0 ? 0 : (Int128)(states.Length + _round.Length) * Math.Max(weights.Greatest, -weights.Least);
        Int128 selected = Int128.Max(Int128.Abs(weighting.LeastSelected), Int128.Abs(weighting.GreatestSelected));
        return Rounds(gain == 0 ? 1 : 2 + ((Int128.Abs(inequality.Threshold) + selected + outside) / gain));
    }

    /// <summary>
    /// Where a number of rounds leads from each node depends only on where one fewer does, so it comes to repeat.
    /// </summary>
    private Rhythm Of(PatternGraph pattern)
    {
        int[][] reached = [.. Enumerable.Range(0, pattern.NodeCount).Select(node => new[] { node })];
        var seen = new Dictionary<string, int>();
        for (int rounds = 0; ; rounds++)
        {
            string key = string.Join(';', reached.Select(nodes => string.Join(' ', nodes.Order())));
            if (!seen.TryAdd(key, rounds))
                return Rounds(seen[key] + 1, perPeriod: rounds - seen[key]);
            reached = Array.ConvertAll(reached, start =>
                _round.Aggregate(start, (nodes, state) => pattern.Read(nodes, state, budget))
            );
        }
    }
}
