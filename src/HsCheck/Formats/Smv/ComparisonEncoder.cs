using System.Globalization;
using System.Numerics;
using HsCheck.Circuits;
using HsCheck.Formats.Smv.Encoders;
using HsCheck.Formats.Smv.Flat;
using HsCheck.Logic;
using HsCheck.Models;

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

    public (Signal Holds, Signal Undefined) Decide(ValueTest test)
    {
        if (test.Kind == TestKind.Membership)
            throw test.Right.Origin.Error("no SMV variable has a set as its value; list the members, as in x in {a, b}");
        foreach (
            Reference variable in test.Numbers.Where(variable =>
                names.All[variable.Name].Type.Sort is not (Sort.Integer or Sort.Word)
            )
        )
        {
            throw test.NoNumber(
                variable,
                Value.Of(names.All[variable.Name] is { Type.Sort: Sort.Boolean } ? "TRUE" : FirstSymbol(names.All[variable.Name]))
            );
        }

        (Side left, Side right) = (SideOf(test.Left, test.Right), SideOf(test.Right, test.Left));
        Signal holds = test.Comparator switch
        {
            Comparator.Equal => Equal(),
            Comparator.NotEqual => !Equal(),
            Comparator.Less => left.Number.IsLess(right.Number),
            Comparator.Greater => right.Number.IsLess(left.Number),
            Comparator.AtLeast => !left.Number.IsLess(right.Number),
            Comparator.AtMost => !right.Number.IsLess(left.Number),
        };
        return (test.Comparator.IsOrdering() ? holds - left.IsText - right.IsText : holds, left.Undefined | right.Undefined);

        Signal Equal() => left.Number.IsEqual(right.Number) & left.IsText.Iff(right.IsText);
    }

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

    private Side SideOf(Operand operand, Operand? opposite)
    {
        if (operand is Literal { Value: var value })
        {
            SmvType type =
                value.Text is null ? SmvType.Integer
                : opposite is Reference other ? names.All[other.Name].Type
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
            SmvName name = names.All[variable.Name];
            BitVector number = NumberOf(name);
            Signal isText =
                name.Type.Sort == Sort.Mixed
                    ? !number.IsLess(BitVector.Of(circuit, SmvType.FirstSymbol))
                    : circuit.Constant(name.Type.Sort is Sort.Boolean or Sort.Symbol);
            return new Side(number, isText, name.Definition is { } definition ? encoder.Undefined(definition) : circuit.False);
        }

        var step = (Arithmetic)operand;
        (Side left, Side right) = (SideOf(step.Left, null), SideOf(step.Right, null));
        BitVector result = step.Operator switch
        {
            ArithmeticOperator.Plus => left.Number.Plus(right.Number),
            ArithmeticOperator.Minus => left.Number.Minus(right.Number),
            ArithmeticOperator.Times => left.Number.Times(right.Number),
            ArithmeticOperator.Divide => left.Number.DividedBy(right.Number).Quotient,
            ArithmeticOperator.Mod => left.Number.DividedBy(right.Number).Remainder,
        };
        Signal fails =
            (step.Operator >= ArithmeticOperator.Divide ? right.Number.IsBetween(0, 0) : circuit.False)
            | (result.Width > 64 ? !result.IsBetween(long.MinValue, long.MaxValue) : circuit.False);
        return new Side(result.Wrap(64, isSigned: true), circuit.False, left.Undefined | right.Undefined | fails);
    }

    private readonly record struct Side(BitVector Number, Signal IsText, Signal Undefined);
}
