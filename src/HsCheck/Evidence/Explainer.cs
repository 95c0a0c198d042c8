using HsCheck.Engines;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Terms;

namespace HsCheck.Evidence;

/// <summary>
/// Builds the explanation of an HS formula on a track. It follows the formula as it was written, and evaluates every node
/// anew, so a witness that an engine supplied is checked on the way.
/// </summary>
internal sealed class Explainer(Problem problem, IEngines engines, StateCopies copies, ExplanationRoom room)
{
    private readonly Remarks _remarks = new(problem);
    private readonly Dictionary<TrackEvaluator, State[]> _copiedTracks = [];

    public Explanation Explain(Formula formula, TrackEvaluator track, string? relation = null, int depth = 0) =>
        Explain(formula, new Interval(track, track.Whole, 0), depth, relation);

    private static Interval Part(Interval interval, Stretch part) =>
        new(interval.Track, part, interval.Time + part.Start - interval.Stretch.Start);

    private Explanation Explain(Formula formula, Interval interval, int depth, string? relation = null)
    {
        bool value = ValueOf(formula, interval);
        Remark? remark = _remarks.On(formula, value, interval.Track, interval.Stretch);
        if (!_copiedTracks.TryGetValue(interval.Track, out State[]? copied) || copied.Length < interval.Stretch.End)
            copied = _copiedTracks[interval.Track] = copies.Of(interval.Track.States);
        var states = new ArraySegment<State>(copied, interval.Stretch.Start, interval.Stretch.Length);
        var node = new Explanation(formula, value, states) { Relation = relation, Start = interval.Time, Remark = remark };
        return room.Fill(node, depth, () =>
            formula is StateTest test && remark?.At is { } index ? InsideBraces().Inside(test.Expression, index, depth + 1)
            : remark is not null || formula is Atom ? []
            : Reasons(formula, value, interval, depth + 1)
        );

        StateExplainer InsideBraces() =>
            new(problem, room, new Walk([.. interval.Track[interval.Stretch].Span], []), states) { Start = interval.Time };
    }

    private IEnumerable<Func<Explanation>> Reasons(Formula formula, bool value, Interval interval, int depth)
    {
        if (formula is Modality modality)
        {
            Term operand = problem.Binder.Bind(modality.Operand);
            Term sought = modality.IsBox ? operand.Negation : operand;
            if (WitnessRelation(modality.Relation, sought, interval) is not { } relation)
                return [() => Explain(modality.Operand, interval, depth)];
            Term[] diamonds = problem.Binder.Unfold(relation, sought);
            return [() => Explain(modality.Operand, diamonds.Aggregate(interval, Witness), depth, relation.Symbol())];
        }

        if (formula is not Chop)
        {
            return ExplanationRoom.OfOperands(formula, value, operand => ValueOf(operand, interval), operand =>
                Explain(operand, interval, depth)
            );
        }

        (Stretch first, Stretch second) = interval.Track.Split(problem.Binder.Bind(formula), interval.Stretch);
        Replay.Require(
            ValueOf(formula.Operands[0], Part(interval, first)) && ValueOf(formula.Operands[1], Part(interval, second)),
            "a split does not satisfy its chop"
        );
        return
        [
            () => Explain(formula.Operands[0], Part(interval, first), depth, ";1"),
            () => Explain(formula.Operands[1], Part(interval, second), depth, ";2"),
        ];
    }

    /// <summary>
    /// The relation in which the witness stands. For <c>always</c> a part says more than the track itself, which is null.
    /// </summary>
    private Relation? WitnessRelation(Relation relation, Term sought, Interval interval)
    {
        if (relation != Relation.Within)
            return relation;
        if (HasPart(Relation.E))
            return Relation.E;
        return interval.Track.Holds(sought, interval.Stretch) ? null
            : HasPart(Relation.B) ? Relation.B
            : Relation.D;

        bool HasPart(Relation part) => interval.Track.Holds(problem.Binder.Unfold(part, sought)[0], interval.Stretch);
    }

    private bool ValueOf(Formula formula, Interval interval) =>
        interval.Track.Holds(problem.Binder.Bind(formula), interval.Stretch);

    private Interval Witness(Interval interval, Term diamond)
    {
        Interval witness =
            diamond.Relation.IsIn(RelationSet.Parts) ? Part(interval, interval.Track.Part(diamond, interval.Stretch))
            : interval.Track.IsOnLine(diamond) ? Part(interval, interval.Track.Beside(diamond, interval.Stretch) ?? default)
            : Outside(diamond, interval);
        Replay.Require(
            witness.Stretch.Length > 0 && witness.Track.Holds(diamond.Operand, witness.Stretch),
            "a witness does not satisfy its subformula"
        );
        return witness;
    }

    private Interval Outside(Term diamond, Interval interval)
    {
        ReadOnlyMemory<int> known = interval.Track[interval.Stretch];
        int[] found = interval.Track.OracleFor(diamond, interval.Stretch).Witness(diamond, known);
        found = Replay.RequireRelated(problem, known.Span, diamond.Relation, found);
        int shift = diamond.Relation switch
        {
            Relation.A => known.Length - 1,
            Relation.ABar => 1 - found.Length,
            Relation.BBar => 0,
            _ => known.Length - found.Length,
        };
        int[] history = problem.Time == Time.Branching ? [] : interval.Track.States[..(interval.Stretch.Start + shift)];
        var track = new TrackEvaluator(
            problem,
            engines,
            new LineOfTime(problem, [.. history, .. found]),
            new Stretch(history.Length, found.Length)
        );
        return new Interval(track, track.Whole, interval.Time + shift);
    }

    /// <summary>A stretch of some track, and the time of its first state on the explanation's timeline.</summary>
    private readonly record struct Interval(TrackEvaluator Track, Stretch Stretch, int Time);
}
