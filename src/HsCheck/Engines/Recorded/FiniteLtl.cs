using HsCheck.Collections;
using HsCheck.Logic;
using HsCheck.Resources;

namespace HsCheck.Engines.Recorded;

/// <summary>LTL on a run that ends: an until must be met within it. Each operator is one pass, whatever its bounds.</summary>
internal sealed class FiniteLtl(StretchCompiler compiler)
{
    private readonly int _count = compiler.Recording.Count;
    private readonly Dictionary<(Formula, Certainty), RowSet> _true = [];
    private readonly Dictionary<Temporal, Stretches> _windows = [];

    private RowSet Everywhere => field ??= new RowSet(BitSet.Full(_count), _count);

    /// <summary>The rows at which a formula has a value.</summary>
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
            Chain { Connective: Connective.Iff } when formula.Shape.Languages == Language.Ltl => Equivalence(
                formula.Operands,
                certainty
            ),
            Chain chain when formula.Shape.Languages == Language.Ltl => new Claim(chain, true)
                .Operands()
                .Select(operand => Where(operand.Formula, operand.Value, certainty))
                .Aggregate((one, other) => chain.Connective == Connective.And ? one & other : one | other),
            Temporal { Quantifier: PathQuantifier.None } temporal => Until(
                    temporal,
                    temporal.IsDual ? StretchCompiler.Opposite(certainty) : certainty
                )
                .If(!temporal.IsDual),
            _ => compiler.Expressions.Where(formula),
        };
    }

    /// <summary>Where the sides of an operator's until are true.</summary>
    public (RowSet Left, RowSet Right) Sides(Temporal formula, Certainty certainty = default)
    {
        // Each side is a conjunction of operands, all of them negated in a dual operator.
        RowSet[] operands = Array.ConvertAll(formula.Operands, operand =>
            Where(operand, !formula.IsDual, certainty).If(!formula.IsDual)
        );
        return formula.AsUntil(operands, Everywhere, set => set.Complement, (one, other) => one & other);
    }

    /// <summary>
    /// The rows within an operator's bounds from one. In the future, the last may be one that is not yet recorded.
    /// </summary>
    public (int Low, int High) Window(Temporal formula, int row)
    {
        (int low, int high) = formula.IsPast ? (0, row) : (row, _count);
        WindowOf(formula).Narrow(formula.IsPast ? Direction.Backward : Direction.Forward, row, ref low, ref high);
        return (low, high);
    }

    private RowSet EndsOf(Stretches tracks) => RowSet.Where(_count, row => tracks.Has(0, row));

    private RowSet Equivalence(Formula[] operands, Certainty certainty) =>
        operands
            .Select(operand => (True: Where(operand, true, certainty), False: Where(operand, false, certainty)))
            .Aggregate(
                (left, right) =>
                    ((left.True & right.True) | (left.False & right.False), (left.True & right.False) | (left.False & right.True))
            )
            .True;

    private Stretches WindowOf(Temporal formula)
    {
        if (_windows.TryGetValue(formula, out Stretches? known))
            return known;
        if (formula.Times is not var (earliest, latest))
            return _windows[formula] = new Lengths(formula.Bounds.Low + 1, formula.Bounds.High + 1 ?? Lengths.Any);
        Rational Amount(TimeAmount bound) => bound.Number * compiler.Recording.Time.Per(bound.Unit, formula.Origin.Error);
        Comparer elapsed = compiler.Measures.Elapsed;
        return _windows[formula] = new AllOf(
            [elapsed(Comparator.AtMost, Amount(latest), true), elapsed(Comparator.AtLeast, Amount(earliest), true)],
            compiler.Budget
        );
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
