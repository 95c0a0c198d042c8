using HsCheck.Automata;
using HsCheck.Engines;
using HsCheck.Engines.Runs;
using HsCheck.Logic;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Evidence;

/// <summary>
/// Evaluates LTL on one lasso by its definitions, with no tableau. The past of a state differs from one round of the loop to
/// the next, so the loop is first unrolled until every subformula repeats with it.
/// </summary>
internal sealed class LassoEvaluator
{
    private const int Never = int.MaxValue / 2;

    private readonly Problem _problem;
    private readonly Walk _walk;
    private readonly SofarAutomaton? _sofar;
    private readonly List<int> _sofarStates = [];
    private readonly int _period;
    private readonly int _length;
    private readonly Dictionary<Formula, int> _delays = [];
    private readonly Dictionary<Formula, bool?[]> _values = [];
    private readonly Dictionary<Temporal, (int[] Right, int[] NotLeft)> _distances = [];

    public LassoEvaluator(Problem problem, Walk walk, Formula formula, SofarAutomaton? sofar)
    {
        (_problem, _walk, _sofar) = (problem, walk, sofar);
        var seen = new Dictionary<(int Index, int State), int>();
        int time = 0,
            state = Automaton.Start;
        for (; seen.TryAdd((walk.IndexAt(time), state), time); time++)
        {
            problem.Budget.Spend(8);
            _sofarStates.Add(state = sofar?.Read(state, walk.States[walk.IndexAt(time)])[0] ?? state);
        }

        _period = time - seen[(walk.IndexAt(time), state)];
        _length = time + DelayOf(formula);
    }

    /// <summary>Null where a guard excuses an atom that is undefined.</summary>
    public bool? ValueAt(Formula formula, int time) => ValuesOf(formula)[Wrapped(time, _length)];

    /// <summary>
    /// For an operator's until: the distance to the first time within its lower bound when the right side holds, and that to
    /// the first time when the left fails. Null for never.
    /// </summary>
    public (int? Right, int? NotLeft) Distances(Temporal formula, int time)
    {
        if (!_distances.TryGetValue(formula, out (int[] Right, int[] NotLeft) scans))
        {
            bool[][] operands = Array.ConvertAll(formula.Operands, operand =>
                Array.ConvertAll(ValuesOf(operand), value => value == true)
            );
            (bool[] left, bool[] right) = formula.AsUntil(operands, [.. Enumerable.Repeat(true, _length)], Not, (one, other) =>
                [.. one.Zip(other, (a, b) => a && b)]
            );
            scans = _distances[formula] = (Scan(right, formula.IsPast), Scan(Not(left), formula.IsPast));
        }

        time = Wrapped(time, _length);
        int low = formula.Bounds.Low,
            from = formula.IsPast ? time - low : Wrapped(time + low, _length);
        return (
            from >= 0 && scans.Right[from] < Never ? low + scans.Right[from] : null,
            scans.NotLeft[time] < Never ? scans.NotLeft[time] : null
        );

        static bool[] Not(bool[] values) => Array.ConvertAll(values, value => !value);
    }

    /// <summary>A time, moved back by whole periods until it is before an end.</summary>
    public int Wrapped(int time, int? end = null) =>
        time < (end ?? _length) ? time : (end ?? _length) - _period + ((time - (end ?? _length)) % _period);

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

    /// <summary>For each time, the distance to the nearest one that has a value.</summary>
    private int[] Scan(bool[] values, bool isPast)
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
                    : Math.Min(Never, 1 + distances[isPast ? time - 1 : Wrapped(time + 1)]);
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
            Sofar atom => time => _sofar!.Holds(atom, _sofarStates[Wrapped(time, _sofarStates.Count)]),
            Atom or Stated => AtomAt(formula),
            Not not => time => !ValueAt(not.Operand, time),
            Temporal temporal => time =>
                (Distances(temporal, time) is ({ } right, var notLeft) && !(right > temporal.Bounds.High) && !(right > notLeft))
                != temporal.IsDual,
            _ => time => ChainAt((Chain)formula, time),
        };
        return _values[formula] = [.. Enumerable.Range(0, _length).Select(valueAt)];
    }

    private Func<int, bool?> AtomAt(Formula atom)
    {
        bool?[] values = [.. _walk.States.Zip(_walk.Steps, _problem.Expressions.Valuer(atom))];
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
