using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;

namespace HsCheck.Resolving;

/// <summary>
/// Settles which names of one condition are variables, which are constants and which are text, and what its <c>/</c> does.
/// </summary>
internal sealed class ConditionResolver
{
    private readonly Schema _schema;
    private readonly Condition _condition;

    // Whoever writes a word constant writes SMV, so arithmetic beside one has SMV's meaning.
    private bool _hasWordConstant;

    public ConditionResolver(Condition written, Schema schema)
    {
        _schema = schema;
        _condition = written.Map(ConstantOrName);
    }

    /// <summary>The names that were read as text, although a variable has that name too.</summary>
    public List<Reference> Clashes { get; } = [];

    /// <summary>Whether it has a decimal or a variable of decimals, so that its <c>/</c> is exact.</summary>
    public bool HasDecimals =>
        _condition
            .Sides.SelectMany(side => side.Nodes())
            .Any(node => node is Numeral { IsDecimal: true } || VariableOf(node)?.HasDecimals == true);

    public bool MayRound =>
        !_hasWordConstant
        && _condition
            .Sides.SelectMany(side => side.Nodes())
            .Any(node => node is Arithmetic { Operator: ArithmeticOperator.Divide })
        && !HasDecimals;

    /// <summary>The tests that it comes to. A range needs all of them, and a list any.</summary>
    /// <exception cref="InputException">A name that must be a variable is none.</exception>
    public ValueTest[] Tests()
    {
        (Operand left, Operand[] sides, bool isExact) = (_condition.Left, _condition.Sides, HasDecimals);
        IEnumerable<ValueTest> tests = _condition switch
        {
            Comparison comparison => [Compare(left, comparison.Comparator, comparison.Right)],
            Membership { Kind: MembershipKind.List } => sides[1..].Select(member => Compare(left, Comparator.Equal, member)),
            Membership { Kind: MembershipKind.Range } =>
            [
                new(Subject(left), Comparator.AtLeast, Number(sides[1]), TestKind.RangeEnd),
                new(Subject(left), Comparator.AtMost, Number(sides[2]), TestKind.RangeEnd),
            ],
            _ when _schema.IsTyped => throw left.Origin.Error(
                "a recording has no sets; 'in' takes a list such as {a, b}, or a range such as 1..3"
            ),
            _ => [new(IsValue(left) ? Text(left) : Number(left), Comparator.Equal, Number(sides[1]), TestKind.Membership)],
        };
        return
        [
            .. tests.Select(test =>
                isExact && IsOfNumbers(test) ? Quotient.MultipliedOut(test, _schema) : test with { Wraps = _hasWordConstant }
            ),
        ];
    }

    /// <summary>The one test of a measure's probe, which has the measure's expression as a quotient.</summary>
    public ValueTest Amount(bool isExact)
    {
        ValueTest plain = Compare(_condition.Left, Comparator.AtMost, _condition.Sides[1]);
        (Operand top, Operand bottom) = isExact
            ? Quotient.Of(plain.Left, _schema)
            : new(plain.Left, new Literal(plain.Left.Origin, Value.Of(1)));
        return plain with
        {
            Left = top,
            Divisor = bottom,
            Exactly = isExact ? plain : null,
            Wraps = _hasWordConstant && !isExact,
        };
    }

    private static Literal Text(Operand written) =>
        new(written.Origin, Value.Of(WrittenName.Of(written)?.Name ?? written.ToString()));

    private Variable? VariableOf(Operand operand) =>
        operand is Reference name ? _schema.Find(new WrittenName(name.Name, name.Origin)) : null;

    private bool IsValue(Operand operand) => operand is Numeral or Reference && VariableOf(operand) is null;

    private bool IsOfNumbers(ValueTest test) =>
        test.Kind != TestKind.Membership
        && !new[] { test.Left, test.Right }.Any(side =>
            side is Literal { Value.Text: not null, Digits: null } || VariableOf(side)?.IsText == true
        );

    /// <summary>A variable wins over every constant but a plain integer.</summary>
    private Operand ConstantOrName(Operand leaf)
    {
        if (WrittenName.Of(leaf) is not { } written)
            return leaf;
        if (_schema.Find(written) is not null)
            return leaf as Reference ?? new Reference(leaf.Origin, written.Name);
        Operand? constant = leaf is Reference name ? _schema.ConstantOf(name) : null;
        _hasWordConstant |= constant is Literal;
        return constant ?? leaf;
    }

    private ValueTest Compare(Operand left, Comparator comparator, Operand right)
    {
        if (
            right is Reference { IsQuoted: false, IsBound: false } huge
            && !_schema.IsTyped
            && Value.Read(huge.Name, isQuoted: false) is null
        )
        {
            throw huge.Origin.Error(Value.OutOfRange);
        }

        if (comparator.IsOrdering())
            return new ValueTest(Number(left is Literal ? Subject(left) : left), comparator, Number(right));

        Variable? other = right is Reference { IsQuoted: false } ? VariableOf(right) : null;
        if (other is not null && IsValue(left) && _schema.MayTake(other, Text(left).Value) && !other.HasDecimals)
            return new ValueTest(Text(left), comparator, Number(right));
        Operand subject = Subject(left);
        if (!IsText(subject, right, other))
            return new ValueTest(subject, comparator, Number(right));
        if (other is not null && right is Reference { IsBound: false } name)
            Clashes.Add(name);
        return new ValueTest(subject, comparator, Text(right));
    }

    /// <summary>
    /// A lone name on the right is text if it is quoted, if no variable has it, or if the left side takes that text.
    /// </summary>
    private bool IsText(Operand subject, Operand right, Variable? other) =>
        (VariableOf(subject), right) switch
        {
            (_, Arithmetic or Reference { IsComputed: true }) => false,
            ({ IsText: true } known, _) => other is null || _schema.MayTake(known, Text(right).Value),
            ({ } known, Numeral) => _schema.HasText(known),
            (_, Literal) => false,
            _ when subject is Literal { Value.Text: not null } => other is null,
            _ when _schema.IsTyped => false,
            ({ } known, _) => other is null || _schema.MayTake(known, Text(right).Value),
            _ => other is null && right is Reference { IsQuoted: true } or Reference { IsBound: true },
        };

    /// <summary>
    /// The left side. In a model digits may be a variable's name there. A bound name that is no variable is text.
    /// </summary>
    private Operand Subject(Operand left) =>
        left switch
        {
            Literal { Digits: [not '-', ..] digits }
                when !_schema.IsTyped && new Reference(left.Origin, digits) is var name && !IsValue(name) => Number(name),
            Reference { IsBound: true } when IsValue(left) => Text(left),
            _ => Number(left),
        };

    /// <summary>An operand in which every name is a variable.</summary>
    private Operand Number(Operand operand) =>
        operand.Map(leaf =>
            leaf is not Reference name ? leaf
            : VariableOf(name) is { } variable ? new Reference(name.Origin, variable.Name) { IsComputed = name.IsComputed }
            : Quantity.Read(name.Name) is { Unit: not null }
                ? throw name.Origin.Error(
                    $"{Names.Cite(name.Name)} is a time, and a variable has no unit; write a plain number, or compare the time with duration or elapsed"
                )
            : throw _schema.Unknown(new WrittenName(name.Name, name.Origin), asLetter: false, name.IsComputed)
        );
}
