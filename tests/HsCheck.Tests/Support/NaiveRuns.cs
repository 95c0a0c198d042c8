using HsCheck.Logic;

namespace HsCheck.Tests.Support;

/// <summary>LTL and CTL by their definitions, on lassos that are tried one by one. It shares nothing with the engines.</summary>
/// <param name="model">A listed model.</param>
/// <param name="fairness">Conditions without temporal operators.</param>
/// <param name="longest">The most states of a lasso that is tried, so CTL is exact only where witnesses are that short.</param>
internal sealed class NaiveRuns(KripkeStructure model, IReadOnlyList<Formula> fairness, int longest)
{
    private readonly NaiveEvaluator _states = new(model, Semantics.NonStrict, 0);
    private readonly Dictionary<int, List<(int[] States, int Loop)>> _lassos = [];
    private readonly Dictionary<(Formula, int), bool> _branching = [];

    public bool IsFairLasso(int[] states, int loop) =>
        states.Zip([.. states[1..], states[loop]]).All(step => model.Listed().Graph.HasTransition(step.First, step.Second))
        && fairness.All(condition => states[loop..].Any(state => At(condition, state)));

    public List<(int[] States, int Loop)> FairLassosFrom(int start)
    {
        if (_lassos.TryGetValue(start, out List<(int[], int)>? known))
            return known;
        List<int[]> paths =
        [
            [start],
        ];
        for (int index = 0; index < paths.Count && paths[index] is var path && path.Length < longest; index++)
            paths.AddRange(model.Listed().Graph.Successors(path[^1]).ToArray().Select(next => (int[])[.. path, next]));
        return _lassos[start] = [
            .. from path in paths from loop in Enumerable.Range(0, path.Length) where IsFairLasso(path, loop) select (path, loop),
        ];
    }

    /// <summary>A formula of CTL in a state.</summary>
    public bool At(Formula formula, int state)
    {
        if (formula is not Temporal quantified)
        {
            return formula is Atom
                ? _states.Holds(formula, NaiveEvaluator.Encode([state]))
                : Connect(formula, operand => At(operand, state));
        }
        if (!_branching.TryGetValue((formula, state), out bool value))
        {
            IEnumerable<bool> runs = FairLassosFrom(state)
                .Select(lasso =>
                    Operator(quantified, 0, longest + 5, (operand, time) => At(operand, StateAt(lasso.States, lasso.Loop, time)))
                );
            value = _branching[(formula, state)] =
                quantified.Quantifier == PathQuantifier.All ? runs.All(holds => holds) : runs.Any(holds => holds);
        }

        return value;
    }

    /// <summary>Gives a formula of LTL its value at each time of a lasso.</summary>
    public Func<Formula, int, bool> On(int[] states, int loop)
    {
        var values = new Dictionary<(Formula, int), bool>();
        return Holds;

        // Each level of a formula delays its repeating by at most a round or a bound.
        bool Holds(Formula formula, int time) =>
            values.TryGetValue((formula, time), out bool value)
                ? value
                : values[(formula, time)] = formula switch
                {
                    Temporal temporal => Operator(temporal, time, (states.Length + 4) * (formula.Depth + 1), Holds),
                    Atom => At(formula, StateAt(states, loop, time)),
                    _ => Connect(formula, operand => Holds(operand, time)),
                };
    }

    private static int StateAt(int[] states, int loop, int time) =>
        states[time < loop ? time : loop + ((time - loop) % (states.Length - loop))];

    private static bool Connect(Formula formula, Func<Formula, bool> holds) =>
        formula switch
        {
            Not not => !holds(not.Operand),
            Chain { Connective: Connective.And } => formula.Operands.All(holds),
            Chain { Connective: Connective.Or } => formula.Operands.Any(holds),
            Chain { Connective: Connective.Iff } => formula.Operands.Select(holds).Aggregate((left, right) => left == right),
            _ => holds(formula.Operands[^1]) || !formula.Operands[..^1].All(holds),
        };

    private static bool Operator(Temporal formula, int now, int horizon, Func<Formula, int, bool> holds)
    {
        string name = $"{formula.Operator}";
        int sign = "YZOHST".Contains(name, StringComparison.Ordinal) ? -1 : 1;
        (int low, int? high) = "XYZ".Contains(name, StringComparison.Ordinal) ? new Bounds(1, 1) : formula.WrittenBounds;
        IEnumerable<int> window = Enumerable
            .Range(low, (high ?? (sign < 0 ? now : horizon)) - low + 1)
            .Where(distance => now + (sign * distance) >= 0);
        return name switch
        {
            "X" or "F" or "Y" or "O" => window.Any(Right),
            "G" or "Z" or "H" => window.All(Right),
            "U" or "S" => Until(),
            "W" => Until() || window.All(Left),
            _ => window.All(distance => Right(distance) || Enumerable.Range(0, distance).Any(Left)),
        };

        bool Left(int distance) => holds(formula.Operands[0], now + (sign * distance));
        bool Right(int distance) => holds(formula.Operands[^1], now + (sign * distance));
        bool Until() => window.Any(distance => Right(distance) && Enumerable.Range(0, distance).All(Left));
    }
}
