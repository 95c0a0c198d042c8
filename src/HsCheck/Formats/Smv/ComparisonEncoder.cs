using System.Globalization;
using System.Numerics;
using HsCheck.Circuits;
using HsCheck.Formats.Smv.Encoders;
using HsCheck.Formats.Smv.Flat;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Systems;

namespace HsCheck.Formats.Smv;

/// <summary>
/// A formula's comparisons on an SMV model, as gates. Their arithmetic is exact up to 64 bits, unlike the model's own.
/// </summary>
internal sealed class ComparisonEncoder(FlatModel model, SmvNames names, ExprEncoder encoder, Circuit circuit)
{
    // Numbers for the texts that are no symbols of the model.
    private const int False = 0;
    private const int True = 1;
    private const int OtherText = 2;

    public (Signal Holds, Signal Undefined) Decide(ValueTest test, Func<Reference, BitVector?> otherBits)
    {
        if (test.Kind == TestKind.Membership)
            throw test.Right.Origin.Error("no SMV variable has a set as its value; list the members, as in x in {a, b}");
        foreach (
            Reference variable in test.Numbers.Where(variable =>
                names.Find(variable.Name)!.Type.Sort is not (Sort.Integer or Sort.Word)
            )
        )
        {
            throw test.NoNumber(
                variable,
                Value.Of(
                    names.Find(variable.Name)! is { Type.Sort: Sort.Boolean } ? "TRUE" : FirstSymbol(names.Find(variable.Name)!)
                )
            );
        }

        RequireOneKind(test);
        SmvType? word = test.Wraps ? WordTypeOf(test) : null;
        (Side left, Side right) = (
            SideOf(test.Left, test.Right, word, otherBits),
            SideOf(test.Right, test.Left, word, otherBits)
        );
        Signal holds = test.Comparator switch
        {
            Comparator.Equal => Equal(),
            Comparator.NotEqual => !Equal(),
            var ordering => Comparisons.Compare(left.Number, ordering, right.Number),
        };
        return (test.Comparator.IsOrdering() ? holds - left.IsText - right.IsText : holds, left.Undefined | right.Undefined);

        Signal Equal() => left.Number.IsEqual(right.Number) & left.IsText.Iff(right.IsText);
    }

    /// <summary>The type of all that a test with arithmetic works on, if that is one type of word.</summary>
    public SmvType? WordTypeOf(ValueTest test) =>
        (test.Left is Arithmetic || test.Right is Arithmetic)
        && TypesIn(test.Left).Concat(TypesIn(test.Right)).Distinct().ToArray() is [{ Sort: Sort.Word } word]
            ? word
            : null;

    /// <summary>The number that stands for a value in a type; null if the type has no such value.</summary>
    public BigInteger? NumberOf(Value value, SmvType type) =>
        (value.Text, type.Sort) switch
        {
            (null, Sort.Boolean or Sort.Symbol) => null,
            (null, _) => type.Sort == Sort.Mixed && value.Number >= SmvType.FirstSymbol ? null : value.Number,
            ({ } text, Sort.Boolean) => bool.TryParse(text, out bool truth) ? (truth ? True : False) : null,
            ({ } text, Sort.Word) => BigInteger.TryParse(
                text,
                NumberStyles.AllowLeadingSign,
                CultureInfo.InvariantCulture,
                out BigInteger huge
            ) && (huge > long.MaxValue || huge < long.MinValue)
                ? huge
                : null,
            ({ } text, _) => type.HasSymbols && model.Symbols.IndexOf(text) is >= 0 and var index
                ? SmvType.FirstSymbol + index
                : null,
        };

    public BitVector NumberOf(SmvName name) =>
        name.Variable is { } variable ? encoder.ValueOf(variable, isNext: false) : encoder.Number(name.Definition!);

    private string FirstSymbol(SmvName name) =>
        model.Show(
            name.Variable?.Domain.Enumeration!.Max()
                ?? name.Definition!.Nodes()
                    .Where(node => node is { Op: Op.Constant, Type.Sort: Sort.Symbol })
                    .Select(node => node.Number)
                    .FirstOrDefault(SmvType.FirstSymbol),
            name.Type
        );

    private static SmvType? NumberTypeOf(Literal literal) =>
        literal.Digits is { } digits && SmvLiterals.Read(digits, literal.Origin) is var (_, type) ? type
        : literal.Value.Text is null ? SmvType.Integer
        : null;

    // A minus sign is read as a subtraction from 0, which is no operand of its own.
    private IEnumerable<SmvType?> TypesIn(Operand operand) =>
        operand switch
        {
            Arithmetic { Left: Literal { Digits: null } zero } step when zero.Origin.Source.Text[zero.Origin.Offset] == '-' =>
                TypesIn(step.Right),
            Arithmetic step => TypesIn(step.Left).Concat(TypesIn(step.Right)),
            Literal literal => [NumberTypeOf(literal)],
            _ => [names.Find(((Reference)operand).Name)!.Type],
        };

    /// <summary>
    /// Values of two kinds are never equal, so a formula that compares them passes or fails whatever the model does.
    /// </summary>
    private void RequireOneKind(ValueTest test)
    {
        if ((KindOf(test.Left, test.Right), KindOf(test.Right, test.Left)) is not ({ } left, { } right) || left == right)
            return;
        string cure = (left, right) switch
        {
            (Sort.Boolean, Sort.Integer) or (Sort.Integer, Sort.Boolean) =>
                "a Boolean is TRUE or FALSE, and smv(toint(b)) makes it 1 or 0",
            _ when test.Right is Literal { Value.Text: { } text } && !model.Symbols.Contains(text) =>
                $"the model has no name or symbol {Names.Cite(text)}{Suggestions.DidYouMean(text, names.All.Keys.Concat(model.Symbols))}",
            _ => "they are never equal",
        };
        throw test.Right.Origin.Error(
            $"{Names.Cite($"{test.Left}")} is {Word(left)} and {Names.Cite($"{test.Right}")} is {Word(right)}; {cure}"
        );

        static string Word(Sort kind) =>
            kind == Sort.Boolean ? "a Boolean"
            : kind == Sort.Integer ? "a number"
            : "text";
    }

    /// <summary>Boolean, integer or symbol; null for what may be either of the last two.</summary>
    private Sort? KindOf(Operand operand, Operand opposite)
    {
        if (operand is Reference variable)
        {
            SmvName name = names.Find(variable.Name)!;
            bool isMixed = name.Type.Sort == Sort.Mixed || name.Definition?.WasMixed == true;
            if (isMixed)
                return opposite is Reference other && names.Find(other.Name)!.Type.Sort == Sort.Boolean ? Sort.Symbol : null;
            return name.Type.Sort == Sort.Word ? Sort.Integer : name.Type.Sort;
        }

        if (operand is not Literal { Value.Text: { } text } literal || NumberTypeOf(literal) is not null)
            return Sort.Integer;
        SmvType? beside = opposite is Reference named ? names.Find(named.Name)!.Type : null;
        if (beside?.Sort == Sort.Word && NumberOf(literal.Value, beside.Value) is not null)
            return Sort.Integer;
        return bool.TryParse(text, out _) && beside?.HasSymbols != true ? Sort.Boolean : Sort.Symbol;
    }

    private Side SideOf(Operand operand, Operand? opposite, SmvType? word, Func<Reference, BitVector?> otherBits)
    {
        if (operand is Literal { Digits: { } digits } && SmvLiterals.Read(digits, operand.Origin) is var (constant, _))
            return new Side(BitVector.Of(circuit, constant), circuit.False, circuit.False);
        if (operand is Literal { Value: var value })
        {
            SmvType type =
                value.Text is null ? SmvType.Integer
                : opposite is Reference beside ? names.Find(beside.Name)!.Type
                : SmvType.Symbol;
            BigInteger? number = NumberOf(value, type);
            return new Side(
                BitVector.Of(circuit, number ?? OtherText),
                circuit.Constant(value.Text is not null && (number is null || type.Sort != Sort.Word)),
                circuit.False
            );
        }

        if (operand is Reference variable)
        {
            SmvName name = names.Find(variable.Name)!;
            BitVector? other = otherBits(variable);
            BitVector number = other ?? NumberOf(name);
            Signal isText =
                name.Type.Sort == Sort.Mixed
                    ? !number.IsLess(BitVector.Of(circuit, SmvType.FirstSymbol))
                    : circuit.Constant(name.Type.Sort is Sort.Boolean or Sort.Symbol);
            return new Side(
                number,
                isText,
                other is null && name.Definition is { } definition ? encoder.Undefined(definition) : circuit.False
            );
        }

        var step = (Arithmetic)operand;
        (Side left, Side right) = (SideOf(step.Left, null, word, otherBits), SideOf(step.Right, null, word, otherBits));
        (BitVector result, Signal fails) = Comparisons.Apply(left.Number, step, right.Number, mayOverflow: word is null);
        return new Side(
            step.Operator == ArithmeticOperator.Bits ? result : result.Wrap(word?.Width ?? 64, word?.IsSigned ?? true),
            circuit.False,
            left.Undefined | right.Undefined | fails
        );
    }

    private readonly record struct Side(BitVector Number, Signal IsText, Signal Undefined);
}
