using System.Numerics;
using HsCheck.Collections;
using HsCheck.Resources;

namespace HsCheck.Formats.Smv.Flat;

/// <summary>
/// Makes expressions. Equal ones are the same object, and constants are folded. The caller has checked the types.
/// </summary>
internal sealed class ExprTable
{
    private readonly Budget _budget;
    private readonly SequenceTable<int> _keys = new();
    private readonly Dictionary<BigInteger, int> _numbers = [];
    private readonly List<Expr> _made = [];
    private readonly Dictionary<Expr, Expr> _nextOf = [];

    public ExprTable(Budget budget)
    {
        _budget = budget;
        (False, True) = (Constant(0, SmvType.Boolean), Constant(1, SmvType.Boolean));
    }

    /// <summary>A table that goes on where another is, under a budget of its own.</summary>
    public ExprTable(ExprTable shared, Budget budget) =>
        (_budget, _keys, _numbers, _made, _nextOf, False, True) = (
            budget,
            shared._keys,
            shared._numbers,
            shared._made,
            shared._nextOf,
            shared.False,
            shared.True
        );

    public Expr True { get; }

    public Expr False { get; }

    public Expr Constant(BigInteger number, SmvType type) => Make(Op.Constant, type, [], number);

    public Expr Integer(BigInteger number) => Constant(number, SmvType.Integer);

    public Expr Variable(SmvVariable variable, bool isNext = false) =>
        Make(Op.Variable, variable.Domain.Type, [], isNext && variable.Role != Role.Frozen ? 1 : 0, variable);

    public Expr Fault(SmvType type, int at, string cause)
    {
        Expr fault = Make(Op.Fault, type.Element, [], at, at: at);
        fault.Cause = cause;
        return fault;
    }

    public Expr Not(Expr operand) => operand.Op == Op.Not ? operand.Operands[0] : Strict(Op.Not, operand.Type, [operand]);

    public Expr And(params IEnumerable<Expr> operands) => Junction(Op.And, operands);

    public Expr Or(params IEnumerable<Expr> operands) => Junction(Op.Or, operands);

    public Expr Equal(Expr left, Expr right)
    {
        (left, right) = left.Op == Op.Constant ? (right, left) : (left, right);
        if (right.IsTrue || right.IsFalse)
            return right.IsTrue ? left : Not(left);
        return left == right && !left.MayFault ? True : Strict(Op.Equal, SmvType.Boolean, [left, right]);
    }

    public Expr Less(Expr left, Expr right) => Strict(Op.Less, SmvType.Boolean, [left, right]);

    public Expr Cast(Expr operand, SmvType type) => operand.Type == type ? operand : Strict(Op.Cast, type, [operand]);

    /// <summary>An operator of <see cref="Operations"/>.</summary>
    public Expr Strict(Op op, SmvType type, Expr[] operands, int at = 0) =>
        Array.TrueForAll(operands, operand => operand.Op == Op.Constant)
        && Operations.Apply(op, type, operands[0].Number, operands[^1].Number) is { } folded
            ? Constant(folded, type)
            : Make(op, type, operands, at: at);

    /// <summary>The value of the first arm whose condition holds. Arrays are chosen element by element.</summary>
    public Expr Case(IEnumerable<(Expr Condition, Expr Value)> arms, Expr otherwise)
    {
        var kept = new List<(Expr Condition, Expr Value)>();
        foreach ((Expr condition, Expr value) in arms.Where(arm => !arm.Condition.IsFalse))
        {
            if (condition.IsTrue)
            {
                otherwise = value;
                break;
            }

            kept.Add((condition, value));
        }

        while (kept is [.., var last] && last.Value == otherwise && !last.Condition.MayFault)
            kept.RemoveAt(kept.Count - 1);
        if (kept is [{ Value.Op: Op.Array } first, ..])
        {
            return ArrayOf(
                first.Value.Number,
                [
                    .. first.Value.Operands.Select(
                        (element, index) =>
                            Case(
                                kept.Select(arm => (arm.Condition, ElementOf(arm.Value, index, element))),
                                ElementOf(otherwise, index, element)
                            )
                    ),
                ]
            );
        }

        SmvType type = kept.Aggregate(otherwise.Type, (joined, arm) => joined.Join(arm.Value.Type)!.Value);
        return kept.Count == 0
            ? otherwise
            : Make(Op.Case, type, [.. kept.SelectMany(arm => new[] { arm.Condition, arm.Value }), otherwise]);

        Expr ElementOf(Expr array, int index, Expr like) =>
            array.Op == Op.Fault ? Fault(like.Type, array.At, array.Cause!) : array.Operands[index];
    }

    /// <summary>A case with other values.</summary>
    public Expr MapCase(Expr @case, Func<Expr, Expr> map) =>
        Case(@case.Operands[..^1].Chunk(2).Select(arm => (arm[0], map(arm[1]))), map(@case.Operands[^1]));

    public Expr Union(SmvType type, Expr[] members) => Make(Op.Union, type with { IsSet = true }, members);

    public Expr Range(BigInteger low, BigInteger high) =>
        Make(Op.Range, SmvType.Integer with { IsSet = true }, [Integer(low), Integer(high)]);

    public Expr ArrayOf(BigInteger firstIndex, Expr[] elements) => Make(Op.Array, new SmvType(Sort.Array), elements, firstIndex);

    /// <summary>An expression without inputs and without <c>next</c>, in the next state.</summary>
    public Expr Next(Expr expression)
    {
        if (expression.Op == Op.Variable || expression.Operands.Length == 0)
            return expression.Variable is { } variable ? Variable(variable, isNext: true) : expression;
        DeepStack.Check();
        return _nextOf.TryGetValue(expression, out Expr? known)
            ? known
            : _nextOf[expression] = Make(
                expression.Op,
                expression.Type,
                Array.ConvertAll(expression.Operands, Next),
                expression.Number,
                at: expression.At
            );
    }

    private Expr Junction(Op op, IEnumerable<Expr> operands)
    {
        (Expr neutral, Expr deciding) = op == Op.And ? (True, False) : (False, True);
        Expr[] rest = [.. operands.Where(operand => operand != neutral).Distinct()];
        return rest.Contains(deciding) ? deciding
            : rest.Length == 0 ? neutral
            : rest.Length == 1 ? rest[0]
            : Make(op, SmvType.Boolean, rest);
    }

    private Expr Make(Op op, SmvType type, Expr[] operands, BigInteger number = default, SmvVariable? variable = null, int at = 0)
    {
        _budget.Spend(16 + operands.Length);
        _numbers.TryAdd(number, _numbers.Count);
        int[] key = new int[operands.Length + 3];
        key[0] =
            (int)op | ((int)type.Sort << 8) | (type.IsSigned ? 1 << 12 : 0) | (type.IsSet ? 1 << 13 : 0) | (type.Width << 14);
        (key[1], key[2]) = (_numbers[number], variable?.Index ?? -1);
        for (int index = 0; index < operands.Length; index++)
            key[index + 3] = operands[index].Id;
        int id = _keys.Intern(key);
        if (id == _made.Count)
            _made.Add(new Expr(id, op, type, operands, number, variable, at));
        return _made[id];
    }
}
