using HsCheck.Collections;
using HsCheck.Logic;
using HsCheck.Resources;

namespace HsCheck.Engines.Recorded;

/// <summary>The start of a row, or on signals a tick of it.</summary>
internal readonly record struct Moment(int Row, Int128? Tick = null);

/// <summary>How the until of an operator fares from one moment. Its places are rows, or on signals ticks.</summary>
/// <param name="Low">The first place within its bounds.</param>
/// <param name="High">The last, which on rows may be one that is not yet recorded.</param>
/// <param name="Stop">The nearest place where its left side is false.</param>
/// <param name="Met">The nearest within its bounds where its right side is true, if there is one.</param>
/// <param name="End">The last place of the recording.</param>
/// <param name="At">The moment of a place.</param>
internal sealed record UntilSearch(Int128 Low, Int128 High, Int128 Stop, Int128 Met, Int128 End, Func<Int128, Moment> At);

/// <summary>LTL on a run that ends: an until must be met within it. Each operator is one pass, whatever its bounds.</summary>
/// <param name="compiler">The recording.</param>
/// <param name="bounded">A formula with all the bounds that will be asked about.</param>
internal sealed class FiniteLtl(StretchCompiler compiler, Formula bounded)
{
    private readonly int _count = compiler.Recording.Count;
    private readonly Dictionary<(Formula, Certainty), RowSet> _true = [];
    private readonly Dictionary<Temporal, Stretches> _windows = [];

    private RowSet Everywhere => field ??= new RowSet(BitSet.Full(_count), _count);

    /// <summary>Null unless there are moments between the rows, and bounds in time that look at those.</summary>
    public SignalLtl? Signals =>
        field ??=
            compiler.Recording.Time is { Rows: RowKind.Signals, Given: not null } && bounded.HasTimes
                ? new SignalLtl(this, compiler, bounded)
                : null;

    public Moment Start => Signals?.At(0) ?? new Moment(0);

    /// <summary>Where a connective is true, from where its operands have a value.</summary>
    public static T Connected<T>(Chain chain, Func<Formula, bool, T> where, Func<T, T, T> and, Func<T, T, T> or) =>
        chain.Connective == Connective.Iff
            ? chain
                .Operands.Select(operand => (True: where(operand, true), False: where(operand, false)))
                .Aggregate(
                    (left, right) =>
                        (
                            or(and(left.True, right.True), and(left.False, right.False)),
                            or(and(left.True, right.False), and(left.False, right.True))
                        )
                )
                .True
            : new Claim(chain, true)
                .Operands()
                .Select(operand => where(operand.Formula, operand.Value))
                .Aggregate(chain.Connective == Connective.And ? and : or);

    public bool Holds(Formula formula, Moment moment, Certainty certainty = default) =>
        moment.Tick is { } tick && formula.HasTimes
            ? Signals!.Where(formula, true, certainty).Contains(tick)
            : Where(formula, true, certainty).Contains(moment.Row);

    public bool IsNeverTrue(Formula formula) =>
        Signals is not null && formula.HasTimes
            ? Signals.Where(formula, true, default).IsEmpty
            : Where(formula, true).Bits.IsEmpty;

    public UntilSearch Search(Temporal formula, Moment moment)
    {
        if (Signals is not null && SignalLtl.LooksAtTicks(formula))
            return Signals.Search(formula, moment);
        (RowSet left, RowSet right) = Sides(formula);
        (int low, int high) = formula.IsPast ? (0, moment.Row) : (moment.Row, _count);
        WindowOf(formula).Narrow(formula.IsPast ? Direction.Backward : Direction.Forward, moment.Row, ref low, ref high);
        (int stop, int met) = formula.IsPast
            ? (left.Complement.Previous(moment.Row), right.Previous(high))
            : (left.Complement.Next(moment.Row), right.Next(low));
        return new UntilSearch(low, high, stop, met, _count - 1, row => new Moment((int)row));
    }

    /// <summary>The rows between two places of a <see cref="Search"/> in which the right side of its until is true.</summary>
    public IEnumerable<int> RowsMeeting(Temporal formula, Int128 low, Int128 high) =>
        Signals is not null && SignalLtl.LooksAtTicks(formula)
            ? Signals.RowsMeeting(formula, low, high)
            : Sides(formula).Right.Bits.ToArray().Where(row => row >= low && row <= high);

    /// <summary>The rows at whose start a formula has a value.</summary>
    public RowSet Where(Formula formula, bool value, Certainty certainty = default)
    {
        if (!value)
            return Where(formula, true, StretchCompiler.Opposite(certainty)).Complement;
        if (_true.TryGetValue((formula, certainty), out RowSet? known))
            return known;
        DeepStack.Check();
        compiler.Budget.Spend(1 + (_count / 64));
        return _true[(formula, certainty)] = formula switch
        {
            Stated or Not => Where(formula.Operands[0], formula is Stated, certainty),
            Sofar => EndsOf(compiler.Tracks(formula.Operands[0], true, certainty)),
            Chain chain when formula.Shape.Languages == Language.Ltl => Connected(
                chain,
                (operand, own) => Where(operand, own, certainty),
                (one, other) => one & other,
                (one, other) => one | other
            ),
            Temporal temporal when Signals is not null && SignalLtl.LooksAtTicks(temporal) => Signals.AtRows(temporal, certainty),
            Temporal { Quantifier: PathQuantifier.None } temporal => Until(
                    temporal,
                    temporal.IsDual ? StretchCompiler.Opposite(certainty) : certainty
                )
                .If(!temporal.IsDual),
            _ => compiler.Expressions.Where(formula),
        };
    }

    /// <summary>Where the sides of an operator's until are true.</summary>
    private (RowSet Left, RowSet Right) Sides(Temporal formula, Certainty certainty = default)
    {
        // Each side is a conjunction of operands, all of them negated in a dual operator.
        RowSet[] operands = Array.ConvertAll(formula.Operands, operand =>
            Where(operand, !formula.IsDual, certainty).If(!formula.IsDual)
        );
        return formula.AsUntil(operands, Everywhere, set => set.Complement, (one, other) => one & other);
    }

    private RowSet EndsOf(Stretches tracks) => RowSet.Where(_count, row => tracks.Has(0, row));

    private Stretches WindowOf(Temporal formula)
    {
        if (_windows.TryGetValue(formula, out Stretches? known))
            return known;
        if (formula.Times is not var (earliest, latest))
            return _windows[formula] = new Lengths(formula.Bounds.Low + 1, formula.Bounds.High + 1 ?? Lengths.Any);
        Rational Amount(TimeAmount bound) => bound.Number * compiler.Recording.Time.Per(bound.Unit, formula.Origin.Error);
        Stretches lateEnough = compiler.Measures.Elapsed(Comparator.AtLeast, Amount(earliest), true);
        return _windows[formula] = latest is null
            ? lateEnough
            : compiler.Join(true, [compiler.Measures.Elapsed(Comparator.AtMost, Amount(latest), true), lateEnough]);
    }

    private RowSet Until(Temporal formula, Certainty certainty)
    {
        (RowSet left, RowSet right) = Sides(formula, certainty);
        (RowSet stops, Stretches window) = (left.Complement, WindowOf(formula));
        compiler.Budget.Spend(_count);
        return RowSet.Where(_count, formula.IsPast ? HasBeen : WillBe);

        bool WillBe(int row)
        {
            (int low, int high) = (row, Math.Min(_count, stops.Next(row)));
            window.Narrow(Direction.Forward, row, ref low, ref high);
            return right.Next(low) <= high || (certainty == Certainty.Possibly && high == _count);
        }

        bool HasBeen(int row)
        {
            (int low, int high) = (Math.Max(0, stops.Previous(row)), row);
            window.Narrow(Direction.Backward, row, ref low, ref high);
            return right.Previous(high) >= low;
        }
    }
}
