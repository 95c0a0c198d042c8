using HsCheck.Logic;

namespace HsCheck.Signatures;

/// <summary>A condition that compares one name with constants, so that a few values of the name show all that it can do.</summary>
/// <param name="Subject">The side with the name, perhaps under <c>prev</c>.</param>
/// <param name="Name">The name.</param>
/// <param name="Comparisons">Each with a number or a text.</param>
/// <param name="NeedsAll">Whether all of them must be true, or any.</param>
internal sealed record ConstantTest(
    Operand Subject,
    Reference Name,
    (Comparator Comparator, Sample Constant)[] Comparisons,
    bool NeedsAll
)
{
    /// <summary>Whether it compares the name's <c>abs</c>.</summary>
    public bool IsAbsolute { get; private init; }

    /// <summary>Null if the condition is anything else.</summary>
    public static ConstantTest? Of(Condition condition, Func<Reference, bool> isVariable, Func<string, bool> hasDecimals)
    {
        bool isSwapped = condition is Comparison && !condition.Left.Nodes().OfType<Reference>().Any();
        Operand side = condition.Sides[isSwapped ? 1 : 0];
        Operand subject = side is Arithmetic { Operator: ArithmeticOperator.Abs, Left: var inner } ? inner : side;
        if (NameUnder(subject) is not { } name)
            return null;

        bool isExact =
            hasDecimals(name.Name) || condition.Sides.Any(each => each.Nodes().Any(node => node is Numeral { IsDecimal: true }));
        (Comparator Comparator, Operand Other)[] others = condition switch
        {
            Comparison own => [isSwapped ? (own.Comparator.Swapped(), own.Left) : (own.Comparator, own.Right)],
            Membership { Kind: MembershipKind.Range } =>
            [
                (Comparator.AtLeast, condition.Sides[1]),
                (Comparator.AtMost, condition.Sides[2]),
            ],
            Membership { Kind: MembershipKind.List } => [.. condition.Sides[1..].Select(member => (Comparator.Equal, member))],
            _ => [],
        };
        Sample?[] constants = Array.ConvertAll(others, each =>
            ConstantOf(each.Other, mayBeText: !each.Comparator.IsOrdering() && side == subject)
        );
        return others is [] || constants.Contains(null)
            ? null
            : new ConstantTest(
                subject,
                name,
                [.. others.Zip(constants, (each, constant) => (each.Comparator, constant!))],
                condition is Membership { Kind: MembershipKind.Range }
            )
            {
                IsAbsolute = side != subject,
            };

        Sample? ConstantOf(Operand other, bool mayBeText)
        {
            Arithmetic? culprit = null;
            return other switch
            {
                Reference { IsQuoted: false } sized when SizedNumbers.Read(sized) is { } number => new Sample(number),
                Reference text => mayBeText && (text.IsQuoted || !isVariable(text)) ? new Sample(null, text.Name) : null,
                Literal { Value.Text: { } text } => mayBeText ? new Sample(null, text) : null,
                _ when other.Nodes().Any(node => node is Call or Reference) => null,
                _ => Arithmetic.Evaluate(other, _ => null, ref culprit, isExact ? Precision.Exact : Precision.Rounding)
                    is { } number
                    ? new Sample(number)
                    : null,
            };
        }
    }

    /// <summary>The name that an operand is, or is an earlier value of.</summary>
    public static Reference? NameUnder(Operand operand) =>
        operand is Call { Function: Function.Prev } earlier ? NameUnder(earlier.Argument) : operand as Reference;

    /// <summary>The numbers at which its value changes.</summary>
    public IEnumerable<Rational> Borders =>
        from each in Comparisons
        where each.Constant.Number is not null
        from sign in IsAbsolute ? [1, -1] : (int[])[1]
        select each.Constant.Number!.Value * sign;

    public bool Holds(Sample value)
    {
        Rational? number = IsAbsolute && value.Number is { } signed ? signed * signed.Sign : value.Number;
        return NeedsAll ? Comparisons.All(Passes) : Comparisons.Any(Passes);

        bool Passes((Comparator Comparator, Sample Constant) each) =>
            (number, each.Constant.Number) is ({ } own, { } other)
                ? each.Comparator.Holds((own - other).Sign, 0)
                : !each.Comparator.IsOrdering() && (value == each.Constant) == (each.Comparator == Comparator.Equal);
    }

    /// <summary>The same for a Boolean, where every constant is a <see cref="Sample.Truth"/>.</summary>
    public bool Holds(bool value) =>
        (
            this with
            {
                Comparisons = Array.ConvertAll(Comparisons, each =>
                    (each.Comparator, new Sample(each.Constant.Truth == true ? 1 : 0))
                ),
            }
        ).Holds(new Sample(value ? 1 : 0));
}

/// <summary>A number or a text that a name may take.</summary>
internal sealed record Sample(Rational? Number, string? Text = null)
{
    /// <summary>What it means beside a Boolean, if anything.</summary>
    public bool? Truth =>
        bool.TryParse(Text, out bool truth) ? truth
        : Number == 1 ? true
        : Number == 0 ? false
        : null;
}
