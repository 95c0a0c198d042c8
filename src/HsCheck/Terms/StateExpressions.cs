using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resolving;
using HsCheck.Resources;

namespace HsCheck.Terms;

/// <summary>
/// Finds the states of a model where a state expression holds. A division by zero is an error only where it matters:
/// connectives follow Kleene's three values, so that a guard on either side excuses it.
/// </summary>
internal sealed class StateExpressions(Structure structure, Resolution resolution, Budget budget)
{
    private readonly StateSets _space = structure.Space;
    private readonly StateAtoms _atoms = new(structure, resolution, budget);
    private readonly Dictionary<Formula, Truth> _shared = [];
    private readonly Dictionary<Formula, Truth> _settled = [];

    public StateAtoms Atoms => _atoms;

    /// <summary>Says where an operator of CTL holds. An engine does so before anything is asked about it.</summary>
    public void Label(Temporal formula, StateSet states) => _shared[formula] = new Truth(states);

    public bool IsLabelled(Temporal formula) => _shared.ContainsKey(formula);

    /// <summary>Whether an expression speaks of a step.</summary>
    public bool IsOnSteps(Formula expression) => TruthOf(expression).Holds.IsOnSteps;

    /// <summary>The states of the structure that satisfy an expression.</summary>
    public StateSet States(Formula expression) =>
        Where(expression) is var set && ReferenceEquals(_space.Universe, _space.All) ? set : set & _space.All;

    /// <summary>A set that agrees with the expression on the structure's states, or on its steps. It takes no search.</summary>
    public StateSet Where(Formula expression)
    {
        Truth truth = TruthOf(expression);
        if (truth.Undefined is { IsEmpty: false } undefined)
            _atoms.RequireDefined(expression, undefined);
        return truth.Holds;
    }

    /// <summary>
    /// The same for a part of a formula of LTL that has passed <see cref="RequireDefinedOnRuns"/>, where guards may stand outside
    /// it.
    /// </summary>
    public StateSet Holding(Formula part) => TruthOf(part).Holds;

    /// <summary>Where an expression holds or is undefined.</summary>
    public StateSet MayHold(Formula part) => TruthOf(part) is (var holds, { } undefined) ? holds | undefined : Holding(part);

    /// <summary>
    /// Requires each state expression of an LTL formula to be defined wherever it matters. A guard excuses it from anywhere in
    /// the same Boolean combination, whatever temporal operators stand beside the two.
    /// </summary>
    public void RequireDefinedOnRuns(Formula formula)
    {
        if (Resolution.AtomsIn(formula).All(atom => _atoms.TruthOf(atom).Undefined is null))
            return;
        var seen = new HashSet<(Formula, StateSet)>();
        Require(formula, _space.Universe);

        void Require(Formula part, StateSet matters)
        {
            DeepStack.Check();
            if (part is Sofar || !seen.Add((part, matters)))
                return;
            if (!new Claim(part, true).IsAboutRun)
            {
                if (TruthOf(part).Undefined is { } undefined && undefined.Overlaps(matters))
                    _atoms.RequireDefined(part, undefined & matters);
                return;
            }

            // Where a connective is decided, that is by an operand which is defined, so the others do not matter.
            StateSet open = part is Temporal ? _space.Universe : matters & (Surely(part).Undefined ?? _space.None);
            Array.ForEach(part.Operands, operand => Require(operand, open));
        }
    }

    /// <summary>Gives the value in a state, or on the step that leaves it. Null where it is undefined.</summary>
    public Func<int, int, bool?> Valuer(Formula expression)
    {
        Truth truth = TruthOf(expression);
        return (state, step) => Has(truth.Undefined, state, step) ? null : Has(truth.Holds, state, step);

        static bool Has(StateSet? set, int state, int step) =>
            set?.Contains(step != state && set.IsOnSteps ? step : state) == true;
    }

    /// <summary>What one step settles of a formula of LTL. The rest counts as undefined.</summary>
    private Truth Surely(Formula formula) =>
        formula switch
        {
            _ when !new Claim(formula, true).IsAboutRun => TruthOf(formula),
            _ when _settled.TryGetValue(formula, out Truth known) => known,
            Not not => _settled[formula] = Negated(Surely(not.Operand)),
            Chain chain => _settled[formula] = Fold(chain, Surely),
            _ => new Truth(_space.None, _space.Universe),
        };

    private Truth TruthOf(Formula expression)
    {
        if (_shared.TryGetValue(expression, out Truth known))
            return known;
        DeepStack.Check();
        budget.Spend(16);
        Truth truth = expression switch
        {
            StateTest or Stated => TruthOf(expression.Operands[0]),
            DeadEndTest => new Truth(
                structure is { Policy: DeadlockPolicy.Keep, MayHaveDeadlocks: true } ? structure.WithoutSuccessor : _space.None
            ),
            Atom atom => _atoms.TruthOf(atom),
            Not not => Negated(TruthOf(not.Operand)),
            Temporal => throw new InvalidOperationException("an operator of CTL was asked about before it was labelled"),
            _ => Fold((Chain)expression, TruthOf),
        };
        if (expression.LetName is not null)
            _shared[expression] = truth;
        return truth;
    }

    private Truth Negated(Truth truth) => truth with { Holds = _space.Universe - truth.Holds };

    private Truth Fold(Chain chain, Func<Formula, Truth> truthOf)
    {
        IEnumerable<Truth> operands = new Claim(chain, true)
            .Operands()
            .Select(each => each.Value ? truthOf(each.Formula) : Negated(truthOf(each.Formula)));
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
