using HsCheck.Circuits;
using HsCheck.Formats.Smv.Flat;
using HsCheck.Resources;

namespace HsCheck.Formats.Smv.Encoders;

/// <summary>
/// Expressions as gates: a Boolean is a signal, and any other value is a vector of them. Where an expression is undefined its
/// signals are arbitrary, and <see cref="Undefined"/> says where that is.
/// </summary>
internal sealed class ExprEncoder(BitLayout layout, Budget budget)
{
    private readonly Circuit _circuit = layout.Circuit;
    private readonly Dictionary<Expr, Signal> _truths = [];
    private readonly Dictionary<Expr, BitVector> _numbers = [];
    private readonly Dictionary<Expr, Signal> _undefined = [];

    /// <summary>The constraints with their conjunctions taken apart, each once.</summary>
    public static List<Expr> Conjuncts(IEnumerable<Expr> constraints) =>
        Flattened(Op.And, constraints.Where(constraint => !constraint.IsTrue));

    /// <summary>Some expressions with one connective taken apart, each operand once.</summary>
    public static List<Expr> Flattened(Op connective, IEnumerable<Expr> expressions)
    {
        var operands = new List<Expr>();
        var seen = new HashSet<Expr>();
        var pending = new Stack<Expr>(expressions.Reverse());
        while (pending.TryPop(out Expr? next))
        {
            if (!seen.Add(next))
                continue;
            if (next.Op != connective)
                operands.Add(next);
            for (int index = next.Operands.Length - 1; index >= 0 && next.Op == connective; index--)
                pending.Push(next.Operands[index]);
        }
        return operands;
    }

    /// <summary>Signals whose conjunction is a Boolean expression. An equation of wide numbers gives one for each bit.</summary>
    public IEnumerable<Signal> Parts(Expr conjunct)
    {
        if (
            conjunct is not { Op: Op.Equal, Operands: [{ Type.Sort: Sort.Word or Sort.Integer } left, var right] }
            || !conjunct.Operands.Any(side => side.Variable?.Domain.Bits > 1)
        )
        {
            return [Truth(conjunct)];
        }
        (BitVector one, BitVector other) = Sides(left, right);
        return Enumerable.Range(0, Math.Max(one.Width, other.Width)).Select(place => one[place].Iff(other[place]));
    }

    public Signal Truth(Expr expression)
    {
        if (_truths.TryGetValue(expression, out Signal known))
            return known;
        DeepStack.Check();
        Expr[] operands = expression.Operands;
        return _truths[expression] = expression.Op switch
        {
            Op.Constant or Op.Fault => _circuit.Constant(expression.IsTrue),
            Op.Variable => _circuit.Slot(layout.SlotsOf(expression.Variable!, expression.IsNext)[0]),
            Op.Not => !Truth(operands[0]),
            Op.And => _circuit.All(operands.Select(Truth)),
            Op.Or => _circuit.Any(operands.Select(Truth)),
            Op.Xor => Truth(operands[0]) ^ Truth(operands[1]),
            Op.Equal => Equal(operands[0], operands[1]),
            Op.Less => Number(operands[0]).IsLess(Number(operands[1])),
            _ => Choose(operands, Truth, (condition, then, otherwise) => condition.Select(then, otherwise)),
        };
    }

    public BitVector Number(Expr expression)
    {
        if (_numbers.TryGetValue(expression, out BitVector? known))
            return known;
        DeepStack.Check();
        budget.Spend(expression.Op is Op.Times or Op.Divide or Op.Mod ? expression.Type.Width * expression.Type.Width : 64);
        return _numbers[expression] = expression.Op switch
        {
            _ when expression.Type.Sort == Sort.Boolean => BitVector.Unsigned(_circuit, [Truth(expression)]),
            Op.Constant or Op.Fault => BitVector.Of(_circuit, expression.Op == Op.Fault ? 0 : expression.Number),
            Op.Variable => ValueOf(expression.Variable!, expression.IsNext),
            Op.Case => Choose(expression.Operands, Number, BitVector.Select),
            _ => Arithmetic(expression, Number(expression.Operands[0]), Number(expression.Operands[^1]))
                .Wrap(expression.Type.Width, expression.Type.IsSigned),
        };
    }

    public BitVector ValueOf(SmvVariable variable, bool isNext)
    {
        (Domain domain, BitVector code) = (variable.Domain, layout.CodeOf(variable, isNext));
        if (domain.Enumeration is null)
        {
            return domain.Type.Sort == Sort.Word ? code.Wrap(domain.Type.Width, domain.Type.IsSigned)
                : domain.Low.IsZero ? code
                : code.Plus(BitVector.Of(_circuit, domain.Low));
        }
        return Lookup(domain.Bits, 0);

        BitVector Lookup(int bits, int first) =>
            bits == 0 ? BitVector.Of(_circuit, domain.Enumeration[first])
            : first + (1 << (bits - 1)) >= domain.Enumeration.Length ? Lookup(bits - 1, first)
            : BitVector.Select(code[bits - 1], Lookup(bits - 1, first + (1 << (bits - 1))), Lookup(bits - 1, first));
    }

    public Signal Undefined(Expr expression)
    {
        if (!expression.MayFault)
            return _circuit.False;
        if (_undefined.TryGetValue(expression, out Signal known))
            return known;
        DeepStack.Check();
        Expr[] operands = expression.Operands;
        return _undefined[expression] = expression.Op switch
        {
            Op.Fault => _circuit.True,
            Op.Case => Enumerable
                .Range(0, operands.Length / 2)
                .Reverse()
                .Aggregate(Undefined(operands[^1]), (rest, arm) =>
                    Undefined(operands[2 * arm])
                    | (
                        operands[(2 * arm) + 1].MayFault || !rest.IsFalse
                            ? Truth(operands[2 * arm]).Select(Undefined(operands[(2 * arm) + 1]), rest)
                            : rest
                    )
                ),
            Op.And or Op.Or when expression.Type.Sort == Sort.Boolean => operands.Aggregate(InOperands(), (rest, guard) =>
                rest.IsFalse ? rest : rest - ((expression.Op == Op.Or ? Truth(guard) : !Truth(guard)) - Undefined(guard))
            ),
            Op.Divide or Op.Mod => InOperands() | Number(operands[1]).IsBetween(0, 0),
            Op.ShiftLeft or Op.ShiftRight => InOperands() | !Number(operands[1]).IsBetween(0, expression.Type.Width),
            _ => InOperands(),
        };

        Signal InOperands() => _circuit.Any(operands.Select(Undefined));
    }

    private static BitVector Arithmetic(Expr expression, BitVector left, BitVector right) =>
        expression.Op switch
        {
            Op.Not => left.Not(),
            Op.And => BitVector.Bitwise(left, right, (one, other) => one & other),
            Op.Or => BitVector.Bitwise(left, right, (one, other) => one | other),
            Op.Xor => BitVector.Bitwise(left, right, (one, other) => one ^ other),
            Op.Plus => left.Plus(right, expression.Type.Width),
            Op.Minus => left.Minus(right, expression.Type.Width),
            Op.Times => left.Times(right, expression.Type.Width),
            Op.Divide => left.DividedBy(right).Quotient,
            Op.Mod => left.DividedBy(right).Remainder,
            Op.ShiftLeft or Op.ShiftRight => left.Shifted(right, expression.Op == Op.ShiftLeft, expression.Type.Width),
            _ => left,
        };

    public T Choose<T>(Expr[] arms, Func<Expr, T> encode, Func<Signal, T, T, T> select)
    {
        // A gap has no value, so the last arm may as well fill it.
        int last = arms[^1].Op == Op.Fault ? arms.Length - 2 : arms.Length - 1;
        T result = encode(arms[last]);
        for (int index = (last & ~1) - 2; index >= 0; index -= 2)
        {
            result = Truth(arms[index]) is { IsFalse: false } condition
                ? select(condition, encode(arms[index + 1]), result)
                : result;
        }
        return result;
    }

    private Signal Equal(Expr left, Expr right)
    {
        if (left.Type.Sort == Sort.Boolean)
            return Truth(left).Iff(Truth(right));
        if (left.Variable is { } variable && right.Op == Op.Constant)
        {
            return variable.Domain.CodeOf(right.Number) is { } code
                ? layout[variable].HasCode(code, left.IsNext)
                : _circuit.False;
        }

        (BitVector one, BitVector other) = Sides(left, right);
        return one.IsEqual(other);
    }

    /// <summary>Two variables with one domain are compared by their codes.</summary>
    private (BitVector, BitVector) Sides(Expr left, Expr right) =>
        left.Variable is { } one && right.Variable is { } other && one.Domain.IsCodedLike(other.Domain)
            ? (layout.CodeOf(one, left.IsNext), layout.CodeOf(other, right.IsNext))
            : (Number(left), Number(right));
}
