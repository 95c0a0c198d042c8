using HsCheck.Logic;
using HsCheck.Terms;

namespace HsCheck.Automata;

/// <summary>Finds the parts of a long track that satisfy terms, by running their automata along it.</summary>
internal sealed class PartFinder(DirectionScheduler scheduler)
{
    /// <summary>The length of the shortest proper prefix (for B) or suffix (for E) that satisfies the operand.</summary>
    public int? ShortestPart(Term diamond, ReadOnlyMemory<int> track)
    {
        Direction fromKeptEnd = diamond.Relation == Relation.B ? Direction.Forward : Direction.Backward;
        (int before, int after, Term part) = diamond.AsPart(fromKeptEnd);
        int? reach = scheduler.InBestDirection(scheduler.Problem.OnTracks(part), fromKeptEnd, Nearest);

        // The diamond itself accounts for one of the states after the part.
        return reach + after <= track.Length ? reach + after - 1 : null;

        int? Nearest(Direction reading, Automaton automaton) =>
            reading == fromKeptEnd
                ? PartSearch.NearestToStart(automaton, reading.Order(track.Span), before)
                : PartSearch.NearestToEnd(automaton, reading.Order(track.Span), before);
    }

    /// <summary>The length of the shortest first part of a split that satisfies a chop.</summary>
    public int? ShortestSplit(Term chop, ReadOnlyMemory<int> track)
    {
        (bool[] heads, bool[] tails) = (
            Satisfying(chop.Operands[0], Direction.Forward),
            Satisfying(chop.Operands[1], Direction.Backward)
        );
        return Enumerable
            .Range(0, track.Length)
            .Where(split => heads[split] && tails[split])
            .Select(split => (int?)split + 1)
            .FirstOrDefault();

        // For each state, whether the term holds between it and the end where a reading in this direction starts.
        bool[] Satisfying(Term term, Direction fromKeptEnd) =>
            scheduler.InBestDirection(scheduler.Problem.OnTracks(term), fromKeptEnd, (reading, automaton) =>
            {
                int[] word = reading.Order(track.Span);
                bool[] accepted =
                    reading == fromKeptEnd ? PartSearch.Prefixes(automaton, word) : PartSearch.Suffixes(automaton, word);
                return reading == Direction.Forward ? accepted : [.. Enumerable.Reverse(accepted)];
            });
    }
}
