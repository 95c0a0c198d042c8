using System.Numerics;
using HsCheck.Diagrams;
using HsCheck.Formats.Smv.Encoders;
using HsCheck.Formats.Smv.Flat;
using HsCheck.Formats.Smv.Interpreting;
using HsCheck.Input;

namespace HsCheck.Formats.Smv;

/// <summary>
/// Finds the values for which a model is undefined or assigns out of range, and words the error. As in NuSMV, any values of
/// the declared types count, reachable or not. The diagrams find them, and the interpreter says what goes wrong there.
/// </summary>
internal sealed class SmvFaults(FlatModel model, BitLayout layout)
{
    private const int MostValues = 10;

    public void RequireNone(ExprEncoder encoder)
    {
        foreach (Obligation obligation in model.Obligations)
        {
            if (layout.WhereValid(encoder.Undefined(obligation.Constraint)) is { IsFalse: false } undefined)
                throw Undefined(obligation.Constraint, undefined);
            if (
                obligation.Assigned is not var (variable, value, at, fits)
                || layout.WhereValid(!encoder.Truth(fits)) is not { IsFalse: false } outside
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

    /// <summary>The error for an expression that is undefined in a set.</summary>
    public InputException Undefined(Expr expression, Bdd where)
    {
        Bdd valid = layout.WhereValid(where);
        Expr culprit = Witness(valid, expression).Interpreter.Culprit(expression);
        string cause = culprit.Op switch
        {
            Op.Fault => culprit.Cause!,
            Op.Divide or Op.Mod => "this divides by zero",
            _ => $"this shifts {culprit.Type} by less than 0 or more than its width",
        };
        string remedy = culprit.Cause?.Contains("case", StringComparison.Ordinal) == true ? "; add a last branch 'TRUE : …'" : "";
        return model.Source.Error(culprit.At, cause + Witness(valid, expression).Values + remedy);
    }

    private (Interpreter Interpreter, string Values) Witness(Bdd failing, Expr expression)
    {
        ulong[] valuation = layout.Kernel.Nearest(
            failing,
            [.. layout.State.Concat(layout.Inputs).SelectMany(bit => new[] { Slots.Now(bit), Slots.Next(bit) })],
            []
        );
        (BigInteger[] now, BigInteger[] next) = (
            layout.ValuesIn(valuation, isNext: false),
            layout.ValuesIn(valuation, isNext: true)
        );
        HashSet<SmvVariable> mentioned = [.. expression.Variables()];
        string[] values =
        [
            .. layout
                .VariablesOf(failing)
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
                layout.Kernel.Exists(failing, layout.Kernel.Cube(layout.SlotsOf(variable, isNext)))
                    & layout.IsValid(variable, isNext)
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
