using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resources;

namespace HsCheck.Terms;

/// <summary>The states that satisfy a CTL operator, given those that satisfy its operands.</summary>
internal delegate StateSet Branching(Temporal formula, StateSet[] operands);

/// <summary>
/// Finds the states of a model where a state expression holds. A division by zero is an error only where it matters:
/// connectives follow Kleene's three values, so that a guard on either side excuses it.
/// </summary>
internal sealed class StateExpressions(Structure structure, Budget budget)
{
    private readonly StateSpace _space = structure.Home.Space;
    private readonly StateAtoms _atoms = new(structure.Home);
    private readonly Dictionary<Formula, Truth> _shared = [];
    private readonly Dictionary<StateSet, StateSet> _listed = [];

    public StateAtoms Atoms => _atoms;

    public Branching? Branching { get; set; }

    /// <summary>The states of the structure that satisfy an expression.</summary>
    public StateSet States(Formula expression)
    {
        StateSet states = Within(expression);
        if (structure.Origin is not var (_, list))
            return states;
        return _listed.TryGetValue(states, out StateSet? known) ? known : _listed[states] = list(states);
    }

    /// <summary>
    /// A set that agrees with the expression on the structure's states, or on its steps. It takes no search, unless CTL needs
    /// one.
    /// </summary>
    public StateSet Where(Formula expression)
    {
        Truth truth = TruthOf(expression);
        if (truth.Undefined is { IsEmpty: false } undefined)
            _atoms.RequireDefined(expression, undefined);
        return truth.Holds;
    }

    /// <summary>Gives the value in a state, or on the step that leaves it. Null where it is undefined.</summary>
    public Func<int, int, bool?> Valuer(Formula expression)
    {
        Truth truth = TruthOf(expression);
        return (state, step) => Has(truth.Undefined, state, step) ? null : Has(truth.Holds, state, step);

        static bool Has(StateSet? set, int state, int step) =>
            set?.Contains(step != state && set.IsOnSteps ? step : state) == true;
    }

    private StateSet Within(Formula expression) =>
        Where(expression) is var set && ReferenceEquals(_space.Universe, _space.All) ? set : set & _space.All;

    private Truth TruthOf(Formula expression)
    {
        if (_shared.TryGetValue(expression, out Truth known))
            return known;
        DeepStack.Check();
        budget.Spend(16);
        Truth truth = expression switch
        {
            StateTest or Stated => TruthOf(expression.Operands[0]),
            Atom atom => _atoms.TruthOf(atom),
            Not not => Negated(TruthOf(not.Operand)),
            Temporal temporal => new Truth(Branching!(temporal, Array.ConvertAll(temporal.Operands, Within))),
            _ => Fold((Chain)expression),
        };
        if (expression.LetName is not null || expression is Temporal)
            _shared[expression] = truth;
        return truth;
    }

    private Truth Negated(Truth truth) => truth with { Holds = _space.Universe - truth.Holds };

    private Truth Fold(Chain chain)
    {
        // An implication is its conclusion, or the failure of a premise.
        IEnumerable<Truth> operands = chain.Operands.Select(
            (operand, index) =>
                chain.Connective == Connective.Implies && index < chain.Operands.Length - 1
                    ? Negated(TruthOf(operand))
                    : TruthOf(operand)
        );
        return operands.Aggregate((left, right) => Join(chain.Connective, left, right));
    }

    private Truth Join(Connective connective, Truth left, Truth right)
    {
        budget.Spend(_space.SetCost);
        StateSet holds = connective switch
        {
            Connective.And => left.Holds & right.Holds,
            Connective.Iff => _space.Universe - ((left.Holds | right.Holds) - (left.Holds & right.Holds)),
            _ => left.Holds | right.Holds,
        };
        if ((left.Undefined ?? right.Undefined) is null)
            return new Truth(holds);
        StateSet undefined = (left.Undefined ?? _space.None) | (right.Undefined ?? _space.None);
        return new Truth(holds, connective == Connective.Iff ? undefined : undefined - Deciding(left) - Deciding(right));

        StateSet Deciding(Truth side) =>
            (connective == Connective.And ? Negated(side) : side).Holds - (side.Undefined ?? _space.None);
    }
}
