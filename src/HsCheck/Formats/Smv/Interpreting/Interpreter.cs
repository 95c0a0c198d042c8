using System.Numerics;
using HsCheck.Formats.Smv.Flat;
using HsCheck.Resources;

namespace HsCheck.Formats.Smv.Interpreting;

/// <summary>
/// Evaluates the expressions of a flat model on plain values. It shares nothing with the diagrams, and so can check them.
/// </summary>
/// <param name="now">A value for each variable, by its index. Those of inputs belong to the step that leaves the state.</param>
/// <param name="next">The values after that step.</param>
internal sealed class Interpreter(BigInteger[] now, BigInteger[] next)
{
    private readonly Dictionary<Expr, BigInteger?> _values = [];

    public bool Satisfies(IEnumerable<Expr> constraints) => constraints.All(constraint => ValueOf(constraint)?.IsOne == true);

    /// <summary>Null where the expression is undefined.</summary>
    public BigInteger? ValueOf(Expr expression)
    {
        if (expression.Op is Op.Constant or Op.Variable)
            return expression.Variable is { } variable ? (expression.IsNext ? next : now)[variable.Index] : expression.Number;
        if (_values.TryGetValue(expression, out BigInteger? known))
            return known;
        DeepStack.Check();
        return _values[expression] = expression.Op switch
        {
            Op.Fault => null,
            Op.And or Op.Or when expression.Type.Sort == Sort.Boolean => Junction(
                expression.Operands,
                expression.Op == Op.And ? 0 : 1
            ),
            Op.Case => Chosen(expression) is { } value ? ValueOf(value) : null,
            _ => ValueOf(expression.Operands[0]) is { } left && ValueOf(expression.Operands[^1]) is { } right
                ? Operations.Apply(expression.Op, expression.Type, left, right)
                : null,
        };
    }

    /// <summary>The values that a set has here. Of a range, only its ends.</summary>
    public IEnumerable<BigInteger> Choices(Expr set) =>
        set.Op switch
        {
            Op.Union or Op.Range => set.Operands.SelectMany(Choices),
            Op.Case => Chosen(set) is { } value ? Choices(value) : [],
            _ => ValueOf(set) is { } only ? [only] : [],
        };

    /// <summary>The part of an undefined expression that fails although its own operands do not.</summary>
    public Expr Culprit(Expr undefined)
    {
        while (true)
        {
            Expr? inner =
                undefined.Op == Op.Case
                    ? Chosen(undefined)
                        ?? undefined.Operands.Where((_, index) => index % 2 == 0).First(condition => ValueOf(condition) is null)
                    : Array.Find(undefined.Operands, operand => ValueOf(operand) is null);
            if (inner is null)
                return undefined;
            undefined = inner;
        }
    }

    /// <summary>An operand with the deciding value is a guard: it excuses the others, on whichever side it stands.</summary>
    private BigInteger? Junction(Expr[] operands, int deciding)
    {
        bool isUndefined = false;
        foreach (BigInteger? value in operands.Select(ValueOf))
        {
            if (value == deciding)
                return deciding;
            isUndefined |= value is null;
        }

        return isUndefined ? null : 1 - deciding;
    }

    private Expr? Chosen(Expr @case)
    {
        for (int index = 0; index + 1 < @case.Operands.Length; index += 2)
        {
            if (ValueOf(@case.Operands[index]) is not { IsZero: true } and var condition)
                return condition is null ? null : @case.Operands[index + 1];
        }

        return @case.Operands[^1];
    }
}
