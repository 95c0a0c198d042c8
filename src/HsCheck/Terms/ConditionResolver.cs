using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;

namespace HsCheck.Terms;

/// <summary>Settles which names of a condition are variables and which are text.</summary>
internal sealed class ConditionResolver(Vocabulary vocabulary)
{
    /// <summary>The tests that a condition comes to. A range needs all of them, and a list any.</summary>
    /// <exception cref="InputException">A name that must be a variable is none.</exception>
    public ValueTest[] Resolve(Condition condition)
    {
        // Whoever writes a word constant writes SMV, so arithmetic beside one has SMV's meaning.
        bool hasLiteral = false;
        ValueTest[] tests = TestsOf(condition.Map(name => LiteralOrName(name, ref hasLiteral)));
        return hasLiteral ? Array.ConvertAll(tests, test => test with { Wraps = true }) : tests;
    }

    private Operand LiteralOrName(Reference name, ref bool hasLiteral)
    {
        Literal? literal = vocabulary.FindVariable(name.Name) is null ? vocabulary.LiteralOf(name) : null;
        hasLiteral |= literal is not null;
        return literal ?? (Operand)name;
    }

    private ValueTest[] TestsOf(Condition condition) =>
        condition switch
        {
            Comparison comparison => [Compare(comparison.Left, comparison.Comparator, comparison.Right)],
            Membership { Kind: MembershipKind.List } =>
            [
                .. condition.Sides[1..].Select(member => Compare(condition.Left, Comparator.Equal, member)),
            ],
            Membership { Kind: MembershipKind.Range } =>
            [
                new(Subject(condition.Left), Comparator.AtLeast, Number(condition.Sides[1]), TestKind.RangeEnd),
                new(Subject(condition.Left), Comparator.AtMost, Number(condition.Sides[2]), TestKind.RangeEnd),
            ],
            _ =>
            [
                new(
                    condition.Left is Reference name && Variable(name) is null ? Text(name) : Number(condition.Left),
                    Comparator.Equal,
                    Number(condition.Sides[1]),
                    TestKind.Membership
                ),
            ],
        };

    private static Literal Text(Reference name) => new(name.Origin, Value.Of(name.Name));

    private ValueTest Compare(Operand left, Comparator comparator, Operand right)
    {
        if (right is Reference { IsQuoted: false, IsBound: false } huge && Value.Read(huge.Name, isQuoted: false) is null)
            throw huge.Origin.Error(Value.OutOfRange);
        if (comparator.IsOrdering())
            return new ValueTest(Number(left is Literal ? Subject(left) : left), comparator, Number(right));
        if (right is not Reference name)
            return new ValueTest(Subject(left), comparator, Number(right));

        Reference? variable = name.IsQuoted ? null : Variable(name);
        if (
            left is Reference value
            && Variable(value) is null
            && variable is not null
            && vocabulary.MayTake(variable.Name, Value.Of(value.Name))
        )
        {
            return new ValueTest(Text(value), comparator, variable);
        }

        Operand subject = Subject(left);
        bool isText = subject switch
        {
            Reference known => variable is null || vocabulary.MayTake(known.Name, Value.Of(name.Name)),
            Literal { Value.Text: not null } => variable is null,
            _ => variable is null && (name.IsQuoted || name.IsBound),
        };
        isText &= !name.IsComputed;
        return new ValueTest(subject, comparator, isText ? Text(name) : Number(name));
    }

    /// <summary>The left side. Digits may be a variable's name there, and a bound name that is no variable is text.</summary>
    private Operand Subject(Operand left) =>
        left switch
        {
            Literal { Digits: [not '-', ..] digits } when vocabulary.FindVariable(digits) is { } variable => new Reference(
                left.Origin,
                variable
            ),
            Reference { IsBound: true } name when Variable(name) is null => Text(name),
            _ => Number(left),
        };

    /// <summary>An operand in which every name is a variable.</summary>
    private Operand Number(Operand operand) =>
        operand switch
        {
            Reference name => Variable(name) ?? throw Unknown(name),
            Arithmetic step => new Arithmetic(step.Origin, step.Operator, Number(step.Left), Number(step.Right)),
            _ => operand,
        };

    private Reference? Variable(Reference name) =>
        vocabulary.FindVariable(name.Name) is { } variable
            ? new Reference(name.Origin, variable) { IsComputed = name.IsComputed }
            : null;

    private InputException Unknown(Reference name)
    {
        if (WrittenName.InsideSmv(name.Name) is not null)
            return name.Origin.Error(StateAtoms.NeedsSmv);
        if (vocabulary.LongerName(new WrittenName(name.Name, name.Origin)) is { } longer)
            return name.Origin.Error($"unknown variable {Names.Cite(name.Name)}; {StateAtoms.Quoting(longer)}");
        if (vocabulary.Where(name.Name) is not null)
            return name.Origin.Error($"{Names.Cite(name.Name)} is a letter, not a variable; write it without a comparison");
        string hint = vocabulary.Variables.Any()
            ? Suggestions.DidYouMean(name.Name, vocabulary.Variables) + QuotingHint(name)
            : "; the model has no variables";
        return name.Origin.Error($"unknown variable {Names.Cite(name.Name)}{hint}");
    }

    private string QuotingHint(Reference name) =>
        vocabulary.Variables.Any(variable => variable.StartsWith(name.Name + "-", StringComparison.Ordinal))
            ? " A name with '-' goes in double quotes."
            : "";
}
