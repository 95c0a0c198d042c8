using HsCheck.Engines;
using HsCheck.Logic;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Evidence;

/// <summary>
/// Builds the explanation of a formula on a track. It follows the formula as it was written, and evaluates every node anew,
/// so a witness that an engine supplied is checked on the way.
/// </summary>
internal sealed class Explainer(Problem problem, IEngines engines, StateCopies copies)
{
    private readonly Remarks _remarks = new(problem);
    private readonly Dictionary<TrackEvaluator, State[]> _copiedTracks = [];
    private int _nodes;
    private long _size;
    private bool _isSpent;

    /// <summary>Why some reasons are missing, if they are.</summary>
    public string? Shortfall { get; private set; }

    public Explanation Explain(Formula formula, TrackEvaluator track) =>
        Explain(formula, new Interval(track, track.Whole, 0), null, 0);

    private Explanation Explain(Formula formula, Interval interval, Relation? relation, int depth)
    {
        DeepStack.Check();
        bool value = ValueOf(formula, interval);
        Remark? remark = _remarks.On(formula, value, interval.Track, interval.Stretch);
        if (!_copiedTracks.TryGetValue(interval.Track, out State[]? states))
            states = _copiedTracks[interval.Track] = copies.Of(interval.Track.States);
        _nodes++;
        _size += interval.Stretch.Length + formula.PrintedNodes;
        var because = new List<Explanation>();
        bool isWhole = remark is not null || formula is Atom || AddReasons(formula, value, interval, depth, because);
        return new Explanation(formula, value, new ArraySegment<State>(states, interval.Stretch.Start, interval.Stretch.Length))
        {
            Relation = relation?.Symbol(),
            Start = interval.Time,
            Remark = remark,
            Because = because,
            IsTruncated = !isWhole,
        };
    }

    /// <summary>False if a limit left some reasons out.</summary>
    private bool AddReasons(Formula formula, bool value, Interval interval, int depth, List<Explanation> because)
    {
        try
        {
            if (formula is Modality modality)
            {
                if (!HasRoom(depth))
                    return false;
                Term operand = problem.Binder.Bind(modality.Operand);
                Interval witness = problem
                    .Binder.Unfold(modality.Relation, modality.IsBox ? operand.Negation : operand)
                    .Aggregate(interval, Witness);
                because.Add(Explain(modality.Operand, witness, modality.Relation, depth + 1));
                return true;
            }

            foreach (Formula operand in DecidingOperands(formula, value, interval))
            {
                if (!HasRoom(depth))
                    return false;
                because.Add(Explain(operand, interval, null, depth + 1));
            }

            return true;
        }
        catch (LimitReachedException limit)
        {
            (Shortfall, _isSpent) = (limit.Message, true);
            return false;
        }
    }

    private bool HasRoom(int depth)
    {
        string? reason =
            depth + 1 >= Limits.ExplanationDepth ? $"it is deeper than {Limits.ExplanationDepth} levels"
            : _nodes >= Limits.ExplanationNodes ? $"it has more than {Limits.ExplanationNodes} nodes"
            : _size >= Limits.ExplanationSize ? "its tracks and formulas are too long to repeat"
            : null;
        Shortfall ??= reason;
        return reason is null && !_isSpent;
    }

    /// <summary>The first operand that settles a connective by itself, or else all of them.</summary>
    private Formula[] DecidingOperands(Formula formula, bool value, Interval interval)
    {
        if (formula is not Chain { Connective: not Connective.Iff } chain || value == (chain.Connective == Connective.And))
            return formula.Operands;
        return
        [
            chain
                .Operands.Where(
                    (operand, index) =>
                        ValueOf(operand, interval)
                        == (value && (chain.Connective != Connective.Implies || index == chain.Operands.Length - 1))
                )
                .First(),
        ];
    }

    private bool ValueOf(Formula formula, Interval interval) =>
        interval.Track.Holds(problem.Binder.Bind(formula), interval.Stretch);

    private Interval Witness(Interval interval, Term diamond)
    {
        Interval witness = diamond.Relation.IsIn(RelationSet.Parts) ? Part(diamond, interval) : Outside(diamond, interval);
        Replay.Require(
            witness.Stretch.Length > 0 && witness.Track.Holds(diamond.Operand, witness.Stretch),
            "a witness does not satisfy its subformula"
        );
        return witness;
    }

    private static Interval Part(Term diamond, Interval interval)
    {
        Stretch part = interval.Track.Part(diamond, interval.Stretch);
        return new Interval(interval.Track, part, interval.Time + part.Start - interval.Stretch.Start);
    }

    private Interval Outside(Term diamond, Interval interval)
    {
        ReadOnlyMemory<int> known = interval.Track[interval.Stretch];
        int[] found = engines.OracleFor(diamond).Witness(diamond, known);
        Replay.RequireRelated(problem, known.Span, diamond.Relation, found);
        var track = new TrackEvaluator(problem, engines, found);
        return new Interval(
            track,
            track.Whole,
            interval.Time
                + diamond.Relation switch
                {
                    Relation.A => known.Length - 1,
                    Relation.ABar => 1 - found.Length,
                    Relation.BBar => 0,
                    _ => known.Length - found.Length,
                }
        );
    }

    /// <summary>A stretch of some track, and the time of its first state on the explanation's timeline.</summary>
    private readonly record struct Interval(TrackEvaluator Track, Stretch Stretch, int Time);
}
