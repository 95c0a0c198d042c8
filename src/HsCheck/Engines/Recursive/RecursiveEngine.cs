using HsCheck.Collections;
using HsCheck.Engines.Letters;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Listed;
using HsCheck.Terms;

namespace HsCheck.Engines.Recursive;

/// <summary>
/// Decides AĀB̄Ē in polynomial space. The paper proves that fragment PSPACE-hard (Theorem 3), and takes the algorithm from
/// its reference 15. Without B and E, a term's truth on a track depends only on the first state, the letters that hold and
/// the last state. <see cref="RecursiveChecker"/> decides, and
/// <see cref="TrackBuilder"/> turns its answers into tracks.
/// </summary>
internal sealed class RecursiveEngine(ListedProblem problem) : IntervalEngine(problem), IOracle
{
    private readonly ListedProblem _problem = problem;

    // It counts the letters, so it is made only once the formula is bound.
    private RecursiveChecker Checker => field ??= new RecursiveChecker(_problem);

    public override FoundTrack? Find(Term term, StateSet starts)
    {
        FoundTrack[] found =
        [
            .. from alternative in _problem.Terms.Alternatives.Of(term)
            let promising = Checker.Neighbours(_problem.Terms.Diamond(Relation.A, alternative), starts.Bits()) & starts.Bits()
            where !promising.IsEmpty
            select new TrackBuilder(_problem, Checker, alternative, Direction.Forward).From(promising),
        ];
        return found.MinBy(track => track.States.Length) is { } best
            ? best with
            {
                IsShortest = best.States.Length == _problem.MinLength || found.All(track => track.IsShortest),
            }
            : null;
    }

    public bool Holds(Term diamond, ReadOnlyMemory<int> track)
    {
        if (diamond.IsNeighbour)
            return Checker.HasNeighbour(diamond, diamond.Relation.AnchorOn(track.Span));
        BitSet letters = StateLetters.Common(_problem, _problem.Terms.LettersOf(diamond), track.Span);
        return !Checker
            .Satisfying(diamond, letters, Direction.Forward, _problem.Only(track.Span[0]), _problem.Only(track.Span[^1]))
            .IsEmpty;
    }

    public int[] Witness(Term diamond, ReadOnlyMemory<int> track)
    {
        Direction outward = diamond.Relation.Outward();
        var builder = new TrackBuilder(_problem, Checker, diamond.Operand, outward);
        FoundTrack found = diamond.IsNeighbour
            ? builder.From(_problem.Only(diamond.Relation.AnchorOn(track.Span)))
            : builder.Extending(outward.Order(track.Span));
        return outward.Order(found.States);
    }
}
