using System.Numerics;
using HsCheck.Circuits;
using HsCheck.Diagrams;
using HsCheck.Formats.Smv.Encoders;
using HsCheck.Formats.Smv.Flat;
using HsCheck.Formats.Smv.Interpreting;
using HsCheck.Input;
using HsCheck.Models.Systems;
using HsCheck.Resources;
using HsCheck.Sat;

namespace HsCheck.Formats.Smv;

/// <summary>
/// Finds the values for which a model is undefined or assigns out of range, and words the error. As in NuSMV, any values of
/// the declared types count, reachable or not. A SAT solver clears most models at once. Where it does not, diagrams of that one
/// expression find the values, and the interpreter says what goes wrong there.
/// </summary>
internal sealed class SmvFaults(FlatModel model, BitLayout layout, SystemDiagrams diagrams)
{
    private const int MostValues = 10;

    public void RequireNone(ExprEncoder encoder, Budget budget)
    {
        Signal[] faults =
        [
            .. model.Obligations.Select(obligation =>
                encoder.Undefined(obligation.Constraint)
                | (obligation.Assigned is { } assigned ? !encoder.Truth(assigned.Fits) : layout.Circuit.False)
            ),
        ];
        if (Array.TrueForAll(faults, fault => fault.IsFalse))
            return;
        var solver = new CircuitSolver(layout.Circuit, budget);
        solver.Require(layout.Words.SelectMany(word => new[] { word.IsValid, word.StaysValid }));
        foreach ((Obligation obligation, Signal fault) in model.Obligations.Zip(faults))
        {
            if (fault.IsFalse || solver.Solve([fault], conflicts: budget.Tuning.ReadingConflicts) == Satisfiability.Unsatisfiable)
                continue;
            using DiagramScope scope = diagrams.Kernel.OpenScope();
            if (Where(encoder.Undefined(obligation.Constraint)) is { IsFalse: false } undefined)
                throw Undefined(obligation.Constraint, undefined);
            if (
                obligation.Assigned is not var (variable, value, at, fits)
                || Where(!encoder.Truth(fits)) is not { IsFalse: false } outside
            )
            {
                continue;
            }

            (Interpreter interpreter, string values) = Witness(outside, fits);
            string wrong = interpreter
                .Choices(value)
                .Where(choice => variable.Domain.CodeOf(choice) is null)
                .Select(choice => model.Show(choice, value.Type))
                .FirstOrDefault("a value");
            throw model.Source.Error(
                at,
                $"this assigns {wrong} to {Names.Cite(variable.Name)}{values}, which is outside {Names.Cut(model.Show(variable.Domain), 200)}"
            );
        }
    }

    /// <summary>
    /// The error for an expression that is undefined in a set. One that is not in the model's file brings its place.
    /// </summary>
    public InputException Undefined(Expr expression, Bdd where, Origin? place = null)
    {
        Bdd valid = diagrams.Validity.WhereValid(where);
        Expr culprit = Witness(valid, expression).Interpreter.Culprit(expression);
        string cause = culprit.Op switch
        {
            Op.Fault => culprit.Cause!,
            Op.Divide or Op.Mod => "this divides by zero",
            _ => $"this shifts {culprit.Type} by less than 0 or more than its width",
        };
        string remedy = culprit.Cause?.Contains("case", StringComparison.Ordinal) == true ? "; add a last branch 'TRUE : …'" : "";
        return (place ?? new Origin(model.Source, culprit.At)).Error(cause + Witness(valid, expression).Values + remedy);
    }

    private Bdd Where(Signal signal) => diagrams.Validity.WhereValid(diagrams.Kernel.DiagramOf(signal));

    private (Interpreter Interpreter, string Values) Witness(Bdd failing, Expr expression)
    {
        Kernel kernel = diagrams.Kernel;
        ulong[] valuation = kernel.Nearest(
            failing,
            [
                .. diagrams
                    .Whole.Latches.Concat(diagrams.Whole.Inputs)
                    .SelectMany(bit => new[] { Slots.Now(bit), Slots.Next(bit) }),
            ],
            []
        );
        (BigInteger[] now, BigInteger[] next) = (
            layout.ValuesIn(valuation, isNext: false),
            layout.ValuesIn(valuation, isNext: true)
        );
        HashSet<SmvVariable> mentioned = [.. expression.Variables()];
        string[] values =
        [
            .. diagrams
                .Validity.WordsOf(failing)
                .Where(entry => entry.Word.Index < model.Variables.Count)
                .Select(entry => (Variable: model.Variables[entry.Word.Index], entry.IsNext))
                .Where(entry => mentioned.Contains(entry.Variable) && Matters(entry.Variable, entry.IsNext))
                .Take(MostValues + 1)
                .Select(Spell),
        ];
        return (
            new Interpreter(now, next),
            values.Length == 0
                ? ""
                : $" when {string.Join(", ", values.Take(MostValues))}{(values.Length > MostValues ? ", …" : "")}"
        );

        // A variable may be in the set only because it must have some value.
        bool Matters(SmvVariable variable, bool isNext) =>
            !failing.Equals(
                kernel.Exists(failing, kernel.Cube(layout.SlotsOf(variable, isNext)))
                    & diagrams.Validity.Of(layout[variable], isNext)
            );

        string Spell((SmvVariable Variable, bool IsNext) entry)
        {
            (SmvVariable variable, BigInteger value) = (entry.Variable, (entry.IsNext ? next : now)[entry.Variable.Index]);
            return variable.Role == Role.Selector
                ? $"{model.Processes[(int)value]} runs"
                : $"{(entry.IsNext ? $"next({variable.Name})" : variable.Name)} = {model.Show(value, variable.Domain.Type)}";
        }
    }
}
