using System.Diagnostics;
using HsCheck.Collections;
using HsCheck.Engines;
using HsCheck.Logic;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Evidence;

/// <summary>A stretch of a track.</summary>
internal readonly record struct Stretch(int Start, int Length)
{
    /// <summary>The index after its last state.</summary>
    public int End => Start + Length;

    /// <summary>Its prefix (for B) or its suffix (for E) of a length.</summary>
    public Stretch Part(Relation relation, int length) => new(relation == Relation.B ? Start : Start + Length - length, length);

    /// <summary>Its prefix of a length, and the suffix that shares the last state of that.</summary>
    public (Stretch First, Stretch Second) Split(int length) => (Part(Relation.B, length), Part(Relation.E, Length - length + 1));
}

/// <summary>
/// Evaluates terms on the stretches of one line of time, by their definitions and independently of the engines. Only the
/// modalities that branch off the line ask an oracle, so in linear time none does. It serves <c>eval</c>, replay and
/// explanations.
/// </summary>
/// <param name="problem">The terms and the time.</param>
/// <param name="engines">The oracles.</param>
/// <param name="line">The states.</param>
/// <param name="whole">The track among them.</param>
internal sealed class TrackEvaluator(Problem problem, IEngines engines, LineOfTime line, Stretch whole)
{
    private readonly Dictionary<(Term, int Anchor), Stretch?> _neighbours = [];
    private readonly Dictionary<Proposition, int[]> _runningCounts = [];
    private readonly Dictionary<(Term, Stretch), int> _memo = [];
    private readonly Dictionary<Levels, Int128[]> _runningSums = new(ReferenceEqualityComparer.Instance);

    /// <summary>For a track that is all of its line.</summary>
    public TrackEvaluator(Problem problem, IEngines engines, int[] states)
        : this(problem, engines, new LineOfTime(problem, states), new Stretch(0, states.Length)) { }

    public int[] States => line.States;

    public Stretch Whole => whole;

    public ReadOnlyMemory<int> this[Stretch stretch] => States.AsMemory(stretch.Start, stretch.Length);

    public bool IsOnLine(Term diamond) => diamond.Relation.IsIn(problem.Time.Line());

    public IOracle OracleFor(Term diamond, Stretch stretch) => engines.OracleFor(diamond, States.AsMemory(0, stretch.Start));

    /// <summary>The shortest witness of a diamond that leaves the track and stays on the line; null if there is none.</summary>
    public Stretch? Beside(Term diamond, Stretch stretch)
    {
        (Term, int) key = (diamond, diamond.Relation == Relation.A ? stretch.End : stretch.Start);
        if (diamond.IsNeighbour && _neighbours.TryGetValue(key, out Stretch? known))
            return known;
        Stretch? found = line.Candidates(diamond, stretch)
            .Where(other => Holds(diamond.Operand, other))
            .Cast<Stretch?>()
            .FirstOrDefault();
        return diamond.IsNeighbour ? _neighbours[key] = found : found;
    }

    public bool Holds(Term term, Stretch stretch)
    {
        problem.Budget.Spend(4);
        DeepStack.Check();
        return term.Kind switch
        {
            TermKind.True => true,
            TermKind.Atom => Holds(term, term.Atom!, stretch),
            TermKind.Diamond when term.IsNeighbour => HoldsOutside(term, stretch),
            TermKind.And or TermKind.Diamond or TermKind.Chop => Remembered(term, stretch) != 0,
            TermKind.False or TermKind.NegatedAtom or TermKind.Or or TermKind.Box or TermKind.NegatedChop => !Holds(
                term.Negation,
                stretch
            ),
        };
    }

    /// <summary>The shortest proper prefix or suffix that witnesses a diamond over B or E, which must hold.</summary>
    public Stretch Part(Term diamond, Stretch stretch) => stretch.Part(diamond.Relation, Remembered(diamond, stretch));

    /// <summary>The two parts of the earliest split that witnesses a chop, which must hold.</summary>
    public (Stretch First, Stretch Second) Split(Term chop, Stretch stretch) => stretch.Split(Remembered(chop, stretch));

    /// <summary>How many states a pattern can read before it is stuck, and whether it matches the whole stretch.</summary>
    public (int Read, bool Matches) Match(PatternGraph pattern, Stretch stretch)
    {
        int[] nodes = [pattern.Start];
        int read = 0;
        while (read < stretch.Length && (nodes = pattern.Read(nodes, States[stretch.Start + read], problem.Budget)).Length > 0)
            read++;
        return (read, pattern.Accepts(nodes, problem.Budget));
    }

    private bool HoldsOutside(Term diamond, Stretch stretch) =>
        IsOnLine(diamond) ? Beside(diamond, stretch) is not null : OracleFor(diamond, stretch).Holds(diamond, this[stretch]);

    private bool Holds(Term term, TrackAtom atom, Stretch stretch) =>
        atom switch
        {
            Throughout(var letter) => Count(letter, stretch) == stretch.Length,
            AtLeast(var counted, int count) => Count(counted, stretch) >= count,
            AtEnd(var test, var startOf) => test.States.Contains(this[stretch].Span[startOf == Direction.Forward ? 0 : ^1]),
            Inequality inequality => !(stretch.Length > inequality.MaxLength)
                && Weigh(inequality.Weighting, stretch) >= inequality.Threshold,
            Matches => Remembered(term, stretch) != 0,
            _ => throw new UnreachableException(),
        };

    private Int128 Weigh(Weighting weighting, Stretch stretch) =>
        weighting.Selections.Aggregate(Measure(MeasureKind.Sum, weighting.Weights, stretch), (all, selection) =>
            all + Measure(selection.Kind, selection.Values, stretch)
        );

    /// <summary>
    /// The sum of some values on a stretch, or the one that a measure selects. A state without one counts as 0.
    /// </summary>
    public Int128 Measure(MeasureKind kind, Levels values, Stretch stretch)
    {
        int[] states = States;
        if (!_runningSums.TryGetValue(values, out Int128[]? sums) || sums.Length <= stretch.End)
        {
            Dictionary<int, long> valueOf = states.Distinct().ToDictionary(state => state, state => values.ValueOf(state) ?? 0);
            sums = _runningSums[values] = problem.Budget.Allocate<Int128>(states.Length + 1);
            for (int i = 0; i < states.Length; i++)
                sums[i + 1] = sums[i] + valueOf[states[i]];
        }

        (int first, int end) = (stretch.Start, stretch.End);
        problem.Budget.Spend(kind is MeasureKind.Min or MeasureKind.Max ? stretch.Length : 1);
        return kind switch
        {
            MeasureKind.Min => Enumerable.Range(first, stretch.Length).Min(At),
            MeasureKind.Max => Enumerable.Range(first, stretch.Length).Max(At),
            MeasureKind.First => At(first),
            MeasureKind.Last => At(end - 1),
            _ => sums[end] - sums[first],
        };

        Int128 At(int index) => sums[index + 1] - sums[index];
    }

    private int Count(Proposition proposition, Stretch stretch)
    {
        int[] states = States;
        if (!_runningCounts.TryGetValue(proposition, out int[]? counts) || counts.Length <= stretch.End)
        {
            counts = _runningCounts[proposition] = problem.Budget.Allocate<int>(states.Length + 1);
            for (int i = 0; i < states.Length; i++)
                counts[i + 1] = counts[i] + (proposition.States.Contains(states[i]) ? 1 : 0);
            problem.Budget.Spend(states.Length);
        }

        return counts[stretch.End] - counts[stretch.Start];
    }

    /// <summary>0 if the term is false. Otherwise 1, or for B, E and a chop the length of the shortest witness.</summary>
    private int Remembered(Term term, Stretch stretch)
    {
        if (_memo.TryGetValue((term, stretch), out int value))
            return value;
        if (term.Kind == TermKind.Diamond && term.Relation.IsIn(RelationSet.Parts))
            value = ShortestPart(term, stretch);
        else if (term.Kind == TermKind.Diamond)
            value = HoldsOutside(term, stretch) ? 1 : 0;
        else if (term.Kind == TermKind.Chop)
            value = ShortestSplit(term, stretch);
        else if (term.Atom is Matches pattern)
            value = Match(pattern.Forward, stretch).Matches ? 1 : 0;
        else
            value = term.Operands.All(conjunct => Holds(conjunct, stretch)) ? 1 : 0;
        if (_memo.Count >= problem.Tuning.Remembered)
            _memo.Clear();
        return _memo[(term, stretch)] = value;
    }

    private int ShortestPart(Term diamond, Stretch stretch)
    {
        if (stretch.Length <= problem.MinLength)
            return 0;
        Stretch longest = stretch.Part(diamond.Relation, stretch.Length - 1);
        if (stretch.Length <= problem.Tuning.ShortTrack || (!HasAutomaton(diamond) && _memo.ContainsKey((diamond, longest))))
        {
            return Remembered(diamond, longest) is > 0 and var shorter ? shorter
                : Holds(diamond.Operand, longest) ? longest.Length
                : 0;
        }

        // Only lengths that the operand's own bounds allow need be tried, and under a long bound those are few.
        (int before, int after, Term part) = diamond.AsPart(Direction.Forward);
        (int low, int? high) = problem.Terms.LengthsOf(part);
        bool isSingle = before + after == 1;
        int fewest = Math.Max(low, problem.MinLength) + before + after - 1,
            most = Math.Min(stretch.Length - 1, isSingle ? high ?? int.MaxValue : int.MaxValue);
        if (HasAutomaton(part) && (!IsQuick(part) || (!isSingle && most - fewest > problem.Tuning.ShortTrack)))
            return engines.Parts.ShortestPart(diamond, this[stretch]) ?? 0;
        return Enumerable
            .Range(fewest, Math.Max(0, most - fewest + 1))
            .FirstOrDefault(length => Holds(diamond.Operand, stretch.Part(diamond.Relation, length)));
    }

    /// <summary>
    /// That of an inequality may be huge, and a balance has none. Those of the engines know only branching time.
    /// </summary>
    private bool HasAutomaton(Term term) =>
        !term.HasInequality && !term.HasBalance && problem.Time != Time.Linear && (term.Relations & problem.Time.Line()) == 0;

    private int ShortestSplit(Term chop, Stretch stretch)
    {
        if (stretch.Length > problem.Tuning.ShortTrack && HasAutomaton(chop) && !chop.Operands.All(IsQuick))
            return engines.Parts.ShortestSplit(chop, this[stretch]) ?? 0;
        return Enumerable
            .Range(problem.MinLength, Math.Max(0, stretch.Length - (2 * problem.MinLength) + 2))
            .FirstOrDefault(length =>
                stretch.Split(length) is var (first, second) && Holds(chop.Operands[0], first) && Holds(chop.Operands[1], second)
            );
    }

    /// <summary>Whether a term's value on a stretch takes no pass over it.</summary>
    private bool IsQuick(Term term) =>
        problem.Tuning.ShortTrack > 0 && term.TrackRelations == RelationSet.None && !term.HasPattern;
}
