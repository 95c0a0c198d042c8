using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Evidence;

/// <summary>
/// Evaluates LTL on one lasso by its definitions, with no tableau. The past of a state differs from one round of the loop to
/// the next, so the loop is first unrolled until every subformula repeats with it. On a finite path, whatever depends on how the
/// run goes on is unknown.
/// </summary>
internal sealed class LassoEvaluator
{
    private const int Never = int.MaxValue / 2;

    private readonly Problem _problem;
    private readonly Walk _walk;
    private readonly SofarValues _sofar;
    private readonly int _period;
    private readonly int _length;
    private readonly Dictionary<Formula, int> _delays = [];
    private readonly Dictionary<Formula, bool?[]> _values = [];
    private readonly Dictionary<(Temporal, bool UnknownAs), (int[] Right, int[] NotLeft)> _distances = [];

    public LassoEvaluator(Problem problem, Walk walk, Formula formula, SofarValues sofar)
    {
        (_problem, _walk, _sofar, _period) = (problem, walk, sofar, sofar.Period);
        _length = IsFinite ? sofar.Length : sofar.Length + DelayOf(formula);
    }

    private bool IsFinite => _walk.Loop is null;

    /// <summary>Null where it is unknown, and where a guard excuses an atom that is undefined.</summary>
    public bool? ValueAt(Formula formula, int time) => ValuesOf(formula)[Wrapped(time, _length)];

    /// <summary>
    /// For an operator's until: the distance to the first time within its lower bound when the right side holds, and that to the
    /// first time when the left fails. Null for never. A side that is unknown counts as having the given value.
    /// </summary>
    public (int? Right, int? NotLeft) Distances(Temporal formula, int time, bool unknownAs)
    {
        if (!_distances.TryGetValue((formula, unknownAs), out (int[] Right, int[] NotLeft) scans))
        {
            (bool?[] left, bool?[] right) = formula.AsUntil(
                Array.ConvertAll(formula.Operands, ValuesOf),
                [.. Enumerable.Repeat<bool?>(true, _length)],
                values => Array.ConvertAll(values, value => !value),
                (one, other) => [.. one.Zip(other, (first, second) => first & second)]
            );
            scans = _distances[(formula, unknownAs)] = (
                Scan(Array.ConvertAll(right, value => value ?? unknownAs), formula.IsPast, pastTheEnd: unknownAs),
                Scan(Array.ConvertAll(left, value => !(value ?? unknownAs)), formula.IsPast, pastTheEnd: !unknownAs)
            );
        }

        time = Wrapped(time, _length);
        int low = formula.Bounds.Low,
            from = formula.IsPast ? time - low : Wrapped(time + low, _length);
        int further = from < 0 ? Never : DistanceAt(scans.Right, from, pastTheEnd: unknownAs);
        return (further < Never ? low + further : null, scans.NotLeft[time] < Never ? scans.NotLeft[time] : null);
    }

    /// <summary>A time, moved back by whole periods until it is before an end.</summary>
    public int Wrapped(int time, int? end = null) =>
        IsFinite || time < (end ?? _length) ? time : (end ?? _length) - _period + ((time - (end ?? _length)) % _period);

    /// <summary>How much later than the atoms a subformula starts to repeat.</summary>
    private int DelayOf(Formula formula)
    {
        if (formula is Atom)
            return 0;
        DeepStack.Check();
        if (!_delays.TryGetValue(formula, out int delay))
        {
            delay = _delays[formula] = checked(
                formula.Operands.Max(DelayOf) + (formula is Temporal { IsPast: true } past ? past.Bounds.High ?? _period : 0)
            );
        }
        return delay;
    }

    private static int DistanceAt(int[] distances, int time, bool pastTheEnd) =>
        time < distances.Length ? distances[time]
        : pastTheEnd ? 0
        : Never;

    /// <summary>The until is true if it is so with every unknown side false, and false if it is so with every one true.</summary>
    private bool? UntilAt(Temporal formula, int time)
    {
        return Holds(unknownAs: false) ? true
            : Holds(unknownAs: true) ? null
            : false;

        bool Holds(bool unknownAs) =>
            Distances(formula, time, unknownAs) is ({ } right, var notLeft)
            && !(right > formula.Bounds.High)
            && !(right > notLeft);
    }

    /// <summary>For each time, the distance to the nearest one that has a value.</summary>
    private int[] Scan(bool[] values, bool isPast, bool pastTheEnd)
    {
        int[] distances = [.. Enumerable.Repeat(Never, _length)];
        _problem.Budget.Spend(_length);
        for (int round = 0; round < (isPast ? 1 : 2); round++)
        {
            foreach (int time in isPast ? Enumerable.Range(0, _length) : Enumerable.Range(0, _length).Reverse())
            {
                distances[time] =
                    values[time] ? 0
                    : isPast && time == 0 ? Never
                    : Math.Min(Never, 1 + DistanceAt(distances, isPast ? time - 1 : Wrapped(time + 1), pastTheEnd));
            }
        }

        return distances;
    }

    private bool?[] ValuesOf(Formula formula)
    {
        if (_values.TryGetValue(formula, out bool?[]? known))
            return known;
        DeepStack.Check();
        _problem.Budget.Spend(_length);
        Func<int, bool?> valueAt = formula switch
        {
            Sofar atom => time => _sofar.Holds(atom, Wrapped(time, _sofar.Length)),
            Atom or Stated => AtomAt(formula),
            Not not => time => !ValueAt(not.Operand, time),
            Temporal temporal => time => UntilAt(temporal, time) ^ temporal.IsDual,
            _ => time => ChainAt((Chain)formula, time),
        };
        return _values[formula] = [.. Enumerable.Range(0, _length).Select(valueAt)];
    }

    private Func<int, bool?> AtomAt(Formula atom)
    {
        Func<int, int, bool?> valuer = _problem.Expressions.Valuer(atom);
        bool? atEnd = IsFinite && !_problem.Expressions.IsOnSteps(atom) ? valuer(_walk.States[^1], _walk.States[^1]) : null;
        bool?[] values = [.. _walk.States.Zip(_walk.Steps, valuer), atEnd];
        return time => values[_walk.IndexAt(time)];
    }

    private bool? ChainAt(Chain chain, int time)
    {
        IEnumerable<bool?> values = chain.Operands.Select(operand => ValueAt(operand, time));
        return chain.Connective switch
        {
            Connective.And => values.Aggregate((all, next) => all & next),
            Connective.Or => values.Aggregate((any, next) => any | next),
            Connective.Implies => values.Reverse().Aggregate((conclusion, premise) => !premise | conclusion),
            _ => values.Aggregate((left, right) => !(left ^ right)),
        };
    }
}
