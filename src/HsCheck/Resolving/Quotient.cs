using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resources;

namespace HsCheck.Resolving;

/// <summary>
/// An exact number as two expressions without <c>/</c>, of which the lower is positive. This is the one place where a quotient is
/// made exact: comparing two is comparing their cross products, which every source can work out, and nothing is ever cut.
/// </summary>
internal readonly record struct Quotient(Operand Top, Operand Bottom)
{
    /// <summary>Of an operand whose names are settled. For a model, both sides are whole.</summary>
    public static Quotient Of(Operand operand, Schema schema)
    {
        DeepStack.Check();
        var build = new Builder(operand, schema);
        return operand switch
        {
            Numeral { Value: var value } when !schema.IsTyped => new(
                build.Number(value.Numerator),
                build.Number(value.Denominator)
            ),
            Reference name when build.Number(schema.Find(new WrittenName(name.Name, name.Origin))!.Scale) is var scale => new(
                build.Times(name, scale),
                scale
            ),
            Arithmetic { Operator: not ArithmeticOperator.Bits } step => build.Apply(
                step.Operator,
                Of(step.Left, schema),
                Of(step.Right, schema)
            ),
            _ => new(operand, build.Number(1)),
        };
    }

    /// <summary>The test between the tops of its sides, once those have one bottom.</summary>
    public static ValueTest MultipliedOut(ValueTest test, Schema schema)
    {
        (Operand left, Operand right, _) = new Builder(test.Left, schema).Common(Of(test.Left, schema), Of(test.Right, schema));
        return test with { Left = left, Right = right, Exactly = test };
    }

    /// <summary>The number that an operand is, if it is a constant.</summary>
    public static Rational? ConstantOf(Operand operand) =>
        operand is Literal { Value: { Text: null, Number: var whole } } ? whole : (operand as Numeral)?.Value;

    /// <summary>Makes the steps that stand for one operand, and works out those on constants.</summary>
    private readonly record struct Builder(Operand Written, Schema Schema)
    {
        public Operand Number(Rational value) =>
            value.IsLong ? new Literal(Written.Origin, Value.Of((long)value.Numerator), $"{value}")
            : Schema.IsTyped ? new Numeral(Written.Origin, value, $"{value}")
            : throw Written.Origin.Error($"in whole numbers, {Names.Cite($"{Written}")} overflows 64 bits; use fewer decimals");

        public Operand Times(Operand left, Operand right) =>
            (ConstantOf(left), ConstantOf(right)) switch
            {
                ({ } one, { } other) => Number(one * other),
                ({ } one, _) when one == 1 => right,
                (_, { } other) when other == 1 => left,
                _ => Step(ArithmeticOperator.Times, left, right),
            };

        public Quotient Apply(ArithmeticOperator kind, Quotient left, Quotient right)
        {
            if (kind == ArithmeticOperator.Times)
                return new(Times(left.Top, right.Top), Times(left.Bottom, right.Bottom));
            (Operand one, Operand other, Operand bottom) = Common(left, right);
            return kind switch
            {
                ArithmeticOperator.Divide => new(Signed(one, other), Signed(other, other)),
                ArithmeticOperator.Div => new(Step(kind, one, other), Number(1)),
                ArithmeticOperator.Minus when (ConstantOf(one), ConstantOf(other)) is ({ } a, { } b) => new(
                    Number(a - b),
                    bottom
                ),
                _ => new(Step(kind, one, other), bottom),
            };
        }

        /// <summary>The two tops over one bottom. Constant bottoms get their least common multiple.</summary>
        public (Operand Left, Operand Right, Operand Bottom) Common(Quotient left, Quotient right)
        {
            (Operand forLeft, Operand forRight) = (ConstantOf(left.Bottom), ConstantOf(right.Bottom)) is ({ } one, { } other)
                ? (Number((one / other).Denominator), Number((one / other).Numerator))
                : (right.Bottom, left.Bottom);
            return (Times(left.Top, forLeft), Times(right.Top, forRight), Times(left.Bottom, forLeft));
        }

        private Operand Signed(Operand value, Operand divisor) =>
            ConstantOf(divisor) is { Sign: not 0 and var sign }
                ? Times(value, Number(sign))
                : Step(ArithmeticOperator.Signed, value, divisor);

        private Arithmetic Step(ArithmeticOperator kind, Operand left, Operand right) =>
            new Arithmetic(Written.Origin, kind, left, right) { Written = Written } is { Size: <= Limits.Expansion } step
                ? step
                : throw Written.Origin.Error($"multiplied out, these quotients pass the limit of {Limits.Expansion} terms");
    }
}
