using System.Numerics;
using HsCheck.Circuits;
using HsCheck.Formats.Smv.Encoders;
using HsCheck.Formats.Smv.Flat;
using HsCheck.Formats.Smv.Interpreting;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Systems;
using HsCheck.Resources;
using HsCheck.Sat;

namespace HsCheck.Formats.Smv;

/// <summary>
/// What an SMV model says of single states and steps. It asks the interpreter, which shares nothing with the gates.
/// </summary>
internal sealed class SmvInterpretation(FlatModel model, SmvNames names, BitLayout layout, TransitionSystem system, Budget budget)
    : Interpretation
{
    private readonly StateCodes _codes = new(system.Latches);

    // A long path goes round the same few steps.
    private readonly HashSet<Valuation> _knownSteps = [];
    private (Valuation Moment, Interpreter Interpreter)? _last;

    private Stepper Stepper => field ??= new Stepper(system, budget);

    /// <summary>The bits of the state in hexadecimal, in the order of the file.</summary>
    public override string NameOf(Valuation state) => _codes.NameOf(state);

    public override Valuation? StateNamed(string name) =>
        _codes.StateNamed(name) is { } state && layout.IsValid(state) ? state : null;

    public override StateFacts FactsOf(Valuation state) => FactsOf(names, ValuesOf(state));

    public override Move[] MovesAlong(Trace trace)
    {
        Dictionary<Valuation, Move> moves = trace.Inputs.Distinct().ToDictionary(inputs => inputs, MoveOf);
        return Array.ConvertAll(trace.Inputs, inputs => moves[inputs]);
    }

    public override bool IsInitial(Valuation state) => new Interpreter(ValuesOf(state), []).Satisfies(model.Initial);

    public override bool IsStep(Valuation source, Valuation inputs, Valuation target)
    {
        var step = Valuation.OfStep(source, inputs, target);
        if (_knownSteps.Contains(step))
            return true;
        budget.Spend(16 * model.StepDemands.Count);
        bool keepsFrozen = model.Variables.TrueForAll(variable =>
            variable.Role != Role.Frozen
            || layout.CodeIn(step.Words, variable, isNext: false) == layout.CodeIn(step.Words, variable, isNext: true)
        );
        return keepsFrozen && At(step).Satisfies(model.Steps) && _knownSteps.Add(step);
    }

    /// <summary>That no step exists is more than an interpreter can tell, so this asks the solver.</summary>
    public override bool IsDeadEnd(Valuation state) => Stepper.Step(state, [], []) is null;

    public override bool? SecondOpinion(Formula atom, Trace trace, int index)
    {
        Expr? expression = atom switch
        {
            Embedded embedded => model.MeaningOf(embedded).Expression,
            Letter letter => names.Find(letter.Name)?.Definition,
            _ => null,
        };
        if (expression is null)
            return null;
        Valuation state = trace.States[index];
        return At(index < trace.Inputs.Length ? Valuation.OfStep(state, trace.Inputs[index], trace.After(index)) : state)
            .ValueOf(expression)
            ?.IsOne;
    }

    // Static, because a result keeps these facts, and must not keep the gates through them.
    private static StateFacts FactsOf(SmvNames names, BigInteger[] values) =>
        new(names.FactsOf(values, ofInputs: false), isWanted => names.Defined(values, isWanted));

    private Interpreter At(Valuation moment)
    {
        if (_last?.Moment != moment)
            _last = (moment, new Interpreter(ValuesOf(moment), layout.ValuesIn(moment.Words, isNext: true)));
        return _last!.Value.Interpreter;
    }

    private Move MoveOf(Valuation inputs)
    {
        BigInteger[] values = ValuesOf(inputs);
        return new Move(
            model.Processes.Count > 0 ? model.Processes[(int)values[0]] : null,
            null,
            names.FactsOf(values, ofInputs: true)
        );
    }

    private BigInteger[] ValuesOf(Valuation valuation) => layout.ValuesIn(valuation.Words, isNext: false);
}
