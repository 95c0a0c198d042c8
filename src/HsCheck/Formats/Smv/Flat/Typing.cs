using System.Numerics;
using HsCheck.Formats.Smv.Syntax;
using HsCheck.Input;
using HsCheck.Resources;

namespace HsCheck.Formats.Smv.Flat;

/// <summary>The type rules of SMV, and the words for breaking them.</summary>
internal sealed class Typing(SourceText source)
{
    public Expr Boolean(Expr value, Phrase written) =>
        value.Type == SmvType.Boolean ? value : throw Mismatch("a Boolean", value, written, besideBoolean: true);

    public Expr Integer(Expr value, Phrase written) =>
        value.Type == SmvType.Integer ? value : throw Mismatch("an integer", value, written);

    public Expr Word(Expr value, Phrase written) =>
        value.Type is { Sort: Sort.Word, IsSet: false } ? value : throw Mismatch("a word", value, written);

    public BigInteger Constant(Expr value, Phrase written) =>
        value.Type is { Sort: Sort.Integer or Sort.Word, IsSet: false } && Folded(value) is { } number
            ? number
            : throw source.Error(
                written.Start,
                $"expected a constant number, but {Cite(written)} is {(value.Type == SmvType.Integer ? "not constant" : value.Type)}"
            );

    public int Width(BigInteger width, int at) =>
        width >= 1 && width <= Limits.SmvWordWidth
            ? (int)width
            : throw source.Error(
                at,
                width < 1 ? "a word has at least one bit" : $"{width} bits are past the limit of {Limits.SmvWordWidth} for a word"
            );

    /// <summary>The one type that all operands have, which must be one of two sorts or a word.</summary>
    public SmvType Same(Expr[] values, Phrase whole, Sort sort)
    {
        SmvType type =
            values[0].Type is { Sort: Sort.Word, IsSet: false } word ? word
            : sort == Sort.Boolean ? SmvType.Boolean
            : SmvType.Integer;
        int wrong = Array.FindIndex(values, value => value.Type != type);
        return wrong < 0
            ? type
            : throw Mismatch($"{type} for '{whole.Text}'", values[wrong], whole.Parts[wrong], sort == Sort.Boolean);
    }

    /// <summary>The type of a choice among some values.</summary>
    public SmvType Joined(IReadOnlyList<Expr> values, IReadOnlyList<Phrase> written)
    {
        SmvType type = values[0].Type;
        for (int index = 1; index < values.Count; index++)
        {
            type = (HaveOneShape(values[0], values[index]) ? type.Join(values[index].Type) : null)
                ?? throw Clash(
                    values[0],
                    written[0],
                    values[index],
                    written[index],
                    "the values of one choice must have one type"
                );
        }

        return type;
    }

    /// <summary>Requires that one value can be another, or be in a set of them.</summary>
    public void RequireComparable(Expr left, Phrase leftWritten, Expr right, Phrase rightWritten, string rule)
    {
        bool areApart = (left.Type.Sort, right.Type.Sort) is (Sort.Symbol, Sort.Integer) or (Sort.Integer, Sort.Symbol);
        if ((areApart && !left.WasMixed && !right.WasMixed) || left.Type.Sort == Sort.Array || left.Type.Join(right.Type) is null)
            throw Clash(left, leftWritten, right, rightWritten, rule);
    }

    public InputException Mismatch(string expected, Expr value, Phrase written, bool besideBoolean = false) =>
        source.Error(
            written.Start,
            $"expected {expected}, but {Cite(written)} is {value.Type}{(besideBoolean ? BooleanHint(value) : Hint(value))}"
        );

    public string Cite(Phrase written) =>
        Names.Cite(SmvLexer.TextOf(source, written.Start, Math.Min(written.End, written.Start + 400)));

    /// <summary>The only value of an expression. A variable with one value is a constant, as it is in NuSMV.</summary>
    private static BigInteger? Folded(Expr value)
    {
        var numbers = new Dictionary<Expr, BigInteger>();
        foreach (Expr node in value.Nodes().OrderBy(node => node.Id))
        {
            BigInteger? number = node switch
            {
                { Op: Op.Constant } => node.Number,
                { Variable.Domain: var domain } => domain.Size.IsOne ? domain.ValueOf(0) : null,
                { Op: >= Op.Equal and <= Op.Cast } => Operations.Apply(
                    node.Op,
                    node.Type,
                    numbers[node.Operands[0]],
                    numbers[node.Operands[^1]]
                ),
                _ => null,
            };
            if (number is null)
                return null;
            numbers[node] = number.Value;
        }

        return numbers[value];
    }

    public static bool HaveOneShape(Expr one, Expr other) =>
        one.Op != Op.Array || other.Op != Op.Array
            ? one.Type.Join(other.Type) is not null
            : one.Number == other.Number
                && one.Operands.Length == other.Operands.Length
                && one.Operands.Zip(other.Operands).All(pair => HaveOneShape(pair.First, pair.Second));

    private static string Hint(Expr value) => value.Type == SmvType.Boolean ? "; toint(b) makes a Boolean 0 or 1" : "";

    private static string BooleanHint(Expr value) =>
        value.Type.Sort == Sort.Integer
        && value.Nodes().Any(node => node is { Op: Op.Constant, Type.Sort: Sort.Integer })
        && IsZeroOrOne(value)
            ? "; 0 and 1 are not Booleans since NuSMV 2.5, so write FALSE and TRUE"
            : "";

    private static bool IsZeroOrOne(Expr value) =>
        value.Op switch
        {
            Op.Constant => value.Number.IsZero || value.Number.IsOne,
            Op.Union or Op.Range => value.Operands.All(operand => operand.Op == Op.Constant && IsZeroOrOne(operand)),
            Op.Case => value.Operands[1].Op != Op.Case && IsZeroOrOne(value.Operands[1]),
            _ => false,
        };

    private InputException Clash(Expr left, Phrase leftWritten, Expr right, Phrase rightWritten, string rule)
    {
        string hint =
            left.Type.Sort == Sort.Boolean ? BooleanHint(right)
            : right.Type.Sort == Sort.Boolean ? BooleanHint(left)
            : "";
        string other = left.Op == Op.Array && right.Op == Op.Array ? "an array too" : $"{right.Type}";
        return source.Error(
            rightWritten.Start,
            $"{Cite(leftWritten)} is {left.Type} and {Cite(rightWritten)} is {other}{(hint.Length > 0 ? hint : $"; {rule}")}"
        );
    }
}
