using System.Numerics;
using HsCheck.Collections;
using HsCheck.Logic;
using HsCheck.Recordings;
using HsCheck.Resources;

namespace HsCheck.Engines.Recorded;

/// <summary>
/// LTL with bounds in time, on rows that hold until the next. It is LTL on very fine ticks, which are never listed: a formula is
/// true on spans, and each operator is one pass over those of its operands.
/// <para>
/// Times and bounds are whole multiples of one unit, and each operator moves the end of a span off those by one tick at most. So
/// once a unit has more ticks than a formula has levels, finer ticks change nothing.
/// </para>
/// </summary>
internal sealed class SignalLtl
{
    private const int TicksInUnit = 1 << 16;
    private const int MostBits = 120;

    private readonly FiniteLtl _rows;
    private readonly StretchCompiler _compiler;
    private readonly TimeAxis _time;
    private readonly Rational _unit;

    // The tick at which each row starts, and at last the first that is not recorded.
    private readonly Int128[] _starts;
    private readonly Dictionary<(Formula, Certainty), TickSet> _true = [];

    public SignalLtl(FiniteLtl rows, StretchCompiler compiler, Formula bounded)
    {
        (_rows, _compiler, _time) = (rows, compiler, compiler.Recording.Time);
        Numbers times = Numbers.Sum(_time.Count, -_time.StartOf(0), (1, _time.Given!));
        IEnumerable<Rational> bounds =
            from timed in bounded.Nodes(intoAtoms: false).OfType<Temporal>()
            from bound in new[] { timed.Times?.Low, timed.Times?.High }.OfType<TimeAmount>()
            select Amount(bound, timed);
        _unit = Rational.CommonUnit([times.Unit, .. bounds]);
        BigInteger scale = (times.Unit / _unit).Numerator * TicksInUnit;
        if (((times.MultipleAt(_time.Count - 1) + 1) * scale).GetBitLength() > MostBits)
        {
            throw bounded.Origin.Error(
                "as signals, the times and these bounds need more than 30 digits together; round them, or use --rows events"
            );
        }

        (Int128[] multiples, var factor) = (times.As<Int128>(), (Int128)scale);
        _starts = compiler.Budget.Allocate<Int128>(_time.Count + 1);
        for (int row = 0; row < _time.Count; row++)
            _starts[row] = multiples[row] * factor;
        _starts[^1] = _starts[^2] + 1;
    }

    private Int128 End => _starts[^1];

    /// <summary>Whether an operator has a bound in time at or below it, and does not count rows.</summary>
    public static bool LooksAtTicks(Temporal formula) =>
        formula.HasTimes && (formula.Times is not null || formula.Bounds == Bounds.Unbounded);

    /// <summary>A row that lasts no time has no tick, unless it is the last.</summary>
    public Moment At(Int128 tick) => new(RowsBefore(tick + 1) - 1, tick);

    /// <summary>Such as <c>at 10 ns</c> or <c>just before 5 s</c>.</summary>
    public string Spell(Int128 tick)
    {
        Int128 units = (tick + (TicksInUnit / 2)) / TicksInUnit;
        string side = (tick - (units * TicksInUnit)).CompareTo(0) switch
        {
            < 0 => "just before ",
            > 0 => "just after ",
            _ => "",
        };
        return side + _time.SpellTime(_time.StartOf(0) + (_unit * (BigInteger)units));
    }

    public bool StartsRow(Moment moment) => moment.Tick is not { } tick || tick == _starts[moment.Row];

    public TickSet Where(Formula formula, bool value, Certainty certainty)
    {
        if (!value)
            return Where(formula, true, StretchCompiler.Opposite(certainty)).Complement;
        if (_true.TryGetValue((formula, certainty), out TickSet? known))
            return known;
        DeepStack.Check();
        TickSet ticks = formula switch
        {
            Stated or Not when formula.HasTimes => Where(formula.Operands[0], formula is Stated, certainty),
            Chain chain when formula.HasTimes => FiniteLtl.Connected(
                chain,
                (operand, own) => Where(operand, own, certainty),
                (one, other) => one & other,
                (one, other) => one | other
            ),
            Temporal { Quantifier: PathQuantifier.None } temporal when LooksAtTicks(temporal) => Until(
                    temporal,
                    temporal.IsDual ? StretchCompiler.Opposite(certainty) : certainty
                )
                .If(!temporal.IsDual),
            _ => Throughout(_rows.Where(formula, true, certainty)),
        };
        _compiler.Budget.Spend(1 + (8L * ticks.Count));
        return _true[(formula, certainty)] = ticks;
    }

    /// <summary>The rows at whose start an operator is true.</summary>
    public RowSet AtRows(Temporal formula, Certainty certainty)
    {
        (TickSet ticks, var rows) = (Where(formula, true, certainty), new BitSet(_time.Count));
        for (int span = 0, row = 0; span < ticks.Count; span++)
        {
            for (; _starts[row] < ticks[span].To; row++)
            {
                if (_starts[row] >= ticks[span].From)
                    rows.Add(row);
            }
        }

        return new RowSet(rows, _time.Count);
    }

    public UntilSearch Search(Temporal formula, Moment moment)
    {
        ((TickSet left, TickSet right), (Int128 near, Int128 far), Int128 now) = (
            Sides(formula, default),
            Reach(formula),
            moment.Tick ?? _starts[moment.Row]
        );
        return formula.IsPast
            ? new UntilSearch(
                Int128.Max(0, now - far),
                now - near,
                left.Complement.Previous(now),
                right.Previous(now - near),
                End - 1,
                At
            )
            : new UntilSearch(
                now + near,
                Int128.Min(End, now + far),
                left.Complement.Next(now),
                right.Next(now + near),
                End - 1,
                At
            );
    }

    public IEnumerable<int> RowsMeeting(Temporal formula, Int128 low, Int128 high)
    {
        var window = new TickSet(End);
        window.Add(low, high + 1);
        TickSet met = Sides(formula, default).Right & window;
        return Enumerable
            .Range(0, met.Count)
            .Select(span => (First: At(met[span].From).Row, Last: At(met[span].To - 1).Row))
            .SelectMany(rows => Enumerable.Range(rows.First, rows.Last - rows.First + 1))
            .Distinct();
    }

    private Rational Amount(TimeAmount bound, Temporal formula) => bound.Number * _time.Per(bound.Unit, formula.Origin.Error);

    /// <summary>How many rows start before a tick.</summary>
    private int RowsBefore(Int128 tick)
    {
        (int low, int high) = (0, _time.Count);
        while (low < high)
            (low, high) = low + ((high - low) / 2) is var middle && _starts[middle] < tick ? (middle + 1, high) : (low, middle);
        return low;
    }

    private TickSet Throughout(RowSet rows)
    {
        var ticks = new TickSet(End);
        for (int first = rows.Next(0), after; first < _time.Count; first = rows.Next(after))
        {
            after = Math.Min(_time.Count, rows.Complement.Next(first));
            ticks.Add(_starts[first], _starts[after]);
        }

        return ticks;
    }

    /// <summary>An operator's bounds in ticks. Beyond the recording, all distances are alike.</summary>
    private (Int128 Near, Int128 Far) Reach(Temporal formula)
    {
        return formula.Times is var (earliest, latest) ? (Ticks(earliest), latest is null ? End : Ticks(latest)) : (0, End);

        Int128 Ticks(TimeAmount bound) =>
            (Int128)BigInteger.Min((Amount(bound, formula) / _unit).Numerator * TicksInUnit, (BigInteger)End);
    }

    private (TickSet Left, TickSet Right) Sides(Temporal formula, Certainty certainty)
    {
        TickSet[] operands = Array.ConvertAll(formula.Operands, operand =>
            Where(operand, !formula.IsDual, certainty).If(!formula.IsDual)
        );
        return formula.AsUntil(operands, new TickSet(End).Complement, set => set.Complement, (one, other) => one & other);
    }

    /// <summary>Within each span of the left side, the ticks that have one of the right side within reach, up to that span's end.</summary>
    private TickSet Until(Temporal formula, Certainty certainty)
    {
        ((TickSet left, TickSet right), (Int128 near, Int128 far), var met) = (
            Sides(formula, certainty),
            Reach(formula),
            new TickSet(End)
        );
        (left, right) = formula.IsPast ? (left.Mirrored, right.Mirrored) : (left, right);
        for (int span = 0, passed = 0; span < left.Count; span++)
        {
            (Int128 from, Int128 to) = left[span];
            while (passed < right.Count && right[passed].To <= from)
                passed++;
            for (int goal = passed; goal < right.Count && right[goal].From <= to; goal++)
                met.Add(Int128.Max(from, right[goal].From - far), Int128.Min(to, Int128.Min(right[goal].To, to + 1) - near));
            if (certainty == Certainty.Possibly && !formula.IsPast && to == End)
                met.Add(Int128.Max(from, End - far), End);
        }

        met = near == 0 ? met | right : met;
        return formula.IsPast ? met.Mirrored : met;
    }
}
