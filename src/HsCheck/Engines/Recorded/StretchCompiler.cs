using HsCheck.Collections;
using HsCheck.Logic;
using HsCheck.Recordings;
using HsCheck.Resources;

namespace HsCheck.Engines.Recorded;

/// <summary>What is made of the rows that might still be added to a recording.</summary>
internal enum Certainty
{
    /// <summary>There are none.</summary>
    AsRecorded,

    /// <summary>A formula has its value whatever they are.</summary>
    Surely,

    /// <summary>Some might give it that value.</summary>
    Possibly,
}

/// <summary>Turns an HS formula into its <see cref="Stretches"/>. Each modality asks its operand once for each row.</summary>
internal sealed class StretchCompiler(RecordedRun recording, RowExpressions expressions, Semantics semantics, Budget budget)
{
    private readonly int _count = recording.Count;
    private readonly Dictionary<(Formula, bool, Certainty), Stretches> _known = [];

    public RecordedRun Recording => recording;

    public Budget Budget => budget;

    public RowExpressions Expressions => expressions;

    public RowMeasures Measures => field ??= new RowMeasures(recording, Expressions, budget);

    /// <summary>The cases of one recording may share these.</summary>
    public Dictionary<Match, RowPattern> Patterns
    {
        get => field ??= [];
        init;
    }

    public Semantics Semantics => semantics;

    public int MinLength => semantics == Semantics.Strict ? 2 : 1;

    public static Certainty Opposite(Certainty certainty) =>
        certainty switch
        {
            Certainty.Surely => Certainty.Possibly,
            Certainty.Possibly => Certainty.Surely,
            _ => certainty,
        };

    /// <summary>The tracks on which a formula has a value.</summary>
    public Stretches Tracks(Formula formula, bool value, Certainty certainty = default) =>
        Long(Of(formula, value, certainty), MinLength);

    /// <summary>What it says of a stretch that is too short to be a track does not matter.</summary>
    public Stretches Of(Formula formula, bool value, Certainty certainty = default)
    {
        certainty = (formula.Shape.Relations & RelationSet.Future) == 0 ? Certainty.AsRecorded : certainty;
        if (_known.TryGetValue((formula, value, certainty), out Stretches? known))
            return known;
        DeepStack.Check();
        return _known[(formula, value, certainty)] = formula switch
        {
            Atom atom => OfAtom(atom, value),
            Not or Stated => Of(formula.Operands[0], formula is Stated == value, certainty),
            Chain { Connective: Connective.Iff } => OfEquivalence(formula.Operands, certainty) is var (even, odd) && value
                ? even
                : odd,
            Chain chain => Join(
                value == (chain.Connective == Connective.And),
                new Claim(chain, value).Operands().Select(operand => Of(operand.Formula, operand.Value, certainty))
            ),
            Modality modality => OfModality(modality, value, certainty),
            _ => OfChop(formula.Operands, value, value ? certainty : Opposite(certainty)),
        };
    }

    /// <summary>
    /// The relations that lead to a modality's witness, outermost first, each with the stretches that it may come to.
    /// </summary>
    public (Relation Relation, Stretches Targets)[] Steps(Relation relation, Stretches sought, Certainty certainty = default) =>
        relation.Unfold() is var (outer, inner, middleIsProper)
            ? [(outer, Long(Diamond(inner, sought, true, certainty), middleIsProper ? 2 : MinLength)), (inner, sought)]
            : [(relation, sought)];

    /// <summary>Tests of one end are joined as sets of rows, since those of two would leapfrog row by row.</summary>
    public Stretches Join(bool needsAll, IEnumerable<Stretches> operands)
    {
        Stretches[] flat =
        [
            .. operands.SelectMany(operand => needsAll && operand is AllOf all ? all.Parts : [operand]).Distinct(),
        ];
        Stretches[] parts =
        [
            .. from test in flat.OfType<EndingIn>()
            group test.Rows by test.HeldBy into sets
            select new EndingIn(sets.Aggregate((one, other) => needsAll ? one & other : one | other), sets.Key),
            .. flat.Where(part => part is not EndingIn),
        ];
        return parts is [var only] ? only
            : needsAll ? new AllOf(parts, budget)
            : new AnyOf(parts, budget);
    }

    /// <summary>The nearest or the farthest other end of the stretches that are held at a row.</summary>
    public int OtherEnd(Stretches stretches, Direction along, int held, bool isNearest)
    {
        budget.Spend(2);
        return along == Direction.Forward
            ? stretches.Seek(along, held, held, _count - 1, isNearest)
            : stretches.Seek(along, held, 0, held, !isNearest);
    }

    private Stretches Long(Stretches stretches, int fewest) =>
        fewest == 1 ? stretches : Join(true, [stretches, new Lengths(fewest, Lengths.Any)]);

    private (Stretches True, Stretches False) OfEquivalence(ReadOnlySpan<Formula> operands, Certainty certainty)
    {
        if (operands is [var only])
            return (Of(only, true, certainty), Of(only, false, certainty));
        (Stretches True, Stretches False) left = OfEquivalence(operands[..(operands.Length / 2)], certainty);
        (Stretches True, Stretches False) right = OfEquivalence(operands[(operands.Length / 2)..], certainty);
        return (Either(right.True, right.False), Either(right.False, right.True));

        Stretches Either(Stretches ifTrue, Stretches ifFalse) =>
            Join(false, [Join(true, [left.True, ifTrue]), Join(true, [left.False, ifFalse])]);
    }

    private Stretches OfChop(Formula[] sides, bool value, Certainty certainty)
    {
        var chopped = new Chopped(Tracks(sides[0], true, certainty), Tracks(sides[1], true, certainty), _count, budget);
        return value ? chopped : new Unchopped(chopped, along => Outside(sides[along == Direction.Forward ? 1 : 0]), budget);

        Stretches Outside(Formula side) =>
            Of(side, false, Opposite(certainty)) is var failing && MinLength == 1
                ? failing
                : Join(false, [failing, new Lengths(1, MinLength - 1)]);
    }

    private Stretches OfModality(Modality modality, bool value, Certainty certainty)
    {
        bool hasWitness = value != modality.IsBox;
        certainty = hasWitness ? certainty : Opposite(certainty);
        (Relation relation, Stretches targets) = Steps(
            modality.Relation,
            Tracks(modality.Operand, !modality.IsBox, certainty),
            certainty
        )[0];
        return Diamond(relation, targets, hasWitness, certainty);
    }

    private Stretches Diamond(Relation relation, Stretches operand, bool value, Certainty certainty)
    {
        bool looksPastEnd = certainty == Certainty.Possibly && relation is Relation.A or Relation.BBar;
        Direction along = relation is Relation.ABar or Relation.E or Relation.EBar ? Direction.Backward : Direction.Forward;
        bool isNearest = relation is not (Relation.BBar or Relation.EBar);
        int EndFrom(int row) =>
            looksPastEnd && operand.MayReach(row, _count) ? _count + 1 : OtherEnd(operand, along, row, isNearest);
        if (relation is Relation.A or Relation.ABar)
            return new EndingIn(RowSet.Where(_count, row => EndFrom(row) != Stretches.None).If(value), along.Opposite());

        // A witness's other end bounds this track's. Without a witness, the bound lets nothing through.
        bool isLower = relation is Relation.B or Relation.EBar or Relation.Within;
        int[] bounds = budget.Allocate<int>(_count);
        for (int row = 0; row < _count; row++)
        {
            bounds[row] =
                EndFrom(row) is not Stretches.None and var end ? end
                : isLower ? _count + 1
                : -1;
        }

        for (int row = _count - 2; row >= 0 && relation == Relation.Within; row--)
            bounds[row] = Math.Min(bounds[row], bounds[row + 1]);
        var witnessed = new Bounded(
            along,
            bounds,
            isLower,
            shift: relation == Relation.Within ? 0
                : isLower ? 1
                : -1
        );
        return value ? witnessed : witnessed.Complement;
    }

    private Stretches OfAtom(Atom atom, bool value) =>
        atom switch
        {
            StateTest { Scope: Scope.Some } test => new Meeting(Expressions.Where(test.Expression), value),
            StateTest { Scope: Scope.First or Scope.Last } test => new EndingIn(
                Expressions.Where(test.Expression).If(value),
                test.Scope == Scope.First ? Direction.Forward : Direction.Backward
            ),
            Tally { Expression: null } length => OfLength(length.Comparator, length.Bound, value),
            Tally tally => Measures.Compile([
                (MeasureKind.Count, 1, Numbers.Ones(Expressions.Where(tally.Expression!).Bits, _count)),
            ])(tally.Comparator, tally.Bound, value),
            MeasureComparison comparison => OfComparison(comparison, value),
            Match match => OfPattern(match, value),
            _ => new Meeting(Expressions.Where(atom).Complement, !value),
        };

    private Stretches OfLength(Comparator comparator, int bound, bool value)
    {
        (bool below, bool at, bool above) = (
            comparator.Holds(0, 1) == value,
            comparator.Holds(0, 0) == value,
            comparator.Holds(1, 0) == value
        );
        return below && above
            ? new AnyOf([new Lengths(1, bound - 1), new Lengths(bound + 1, Lengths.Any)], budget)
            : new Lengths(
                below ? 1
                    : at ? Math.Max(1, bound)
                    : bound + 1,
                above ? Lengths.Any
                    : at ? bound
                    : bound - 1
            );
    }

    private Stretches OfComparison(MeasureComparison comparison, bool value)
    {
        Stretches[] valued = Measures.HavingValues(comparison.Difference, value);
        Stretches compared = Measures.Compare(comparison.Difference, comparison.Comparator, value);
        return valued is [] ? compared : Join(value, [.. valued, compared]);
    }

    private Matching OfPattern(Match match, bool value)
    {
        RowPattern pattern = Patterns.GetValueOrDefault(match) ?? (Patterns[match] = new RowPattern(match));
        return new Matching(pattern, pattern.LettersOf(Expressions, _count, budget), value, budget);
    }
}
