using System.Numerics;
using HsCheck.Formats.Smv.Syntax;
using HsCheck.Input;

namespace HsCheck.Formats.Smv.Flat;

/// <summary>SMV's operators and built-in functions, each in terms of the few that an <see cref="Expr"/> has.</summary>
internal sealed class SmvOperators(ExprTable table, Typing typing, SetRewriter sets, SourceText source)
{
    private static readonly Dictionary<string, int> Arities = new()
    {
        ["abs"] = 1,
        ["min"] = 2,
        ["max"] = 2,
        ["count"] = -1,
        ["toint"] = 1,
        ["bool"] = 1,
        ["word1"] = 1,
        ["signed"] = 1,
        ["unsigned"] = 1,
        ["sizeof"] = 1,
        ["extend"] = 2,
        ["resize"] = 2,
        ["uwconst"] = 2,
        ["swconst"] = 2,
        ["next"] = 1,
        ["floor"] = 1,
    };

    public Expr Apply(Phrase phrase, Expr[] parts)
    {
        (Expr left, Expr right) = (parts[0], parts[^1]);
        return phrase.Text switch
        {
            "!" or "&" or "|" or "xor" or "xnor" or "->" or "<->" => Logical(
                phrase.Text,
                typing.Same(parts, phrase, Sort.Boolean),
                parts
            ),
            "=" => Equal(phrase, left, right),
            "!=" => table.Not(Equal(phrase, left, right)),
            "<" or ">" or "<=" or ">=" => Ordering(phrase, parts),
            "-" when parts.Length == 1 => Negated(left, typing.Same(parts, phrase, Sort.Integer)),
            "+" => Arithmetic(Op.Plus),
            "-" => Arithmetic(Op.Minus),
            "*" => Arithmetic(Op.Times),
            "/" => Arithmetic(Op.Divide),
            "mod" => Arithmetic(Op.Mod),
            "<<" or ">>" => Shift(phrase, typing.Word(left, phrase.Parts[0]), right),
            "::" => Concatenated(typing.Word(left, phrase.Parts[0]), typing.Word(right, phrase.Parts[1]), phrase.At),
            "[:]" => Selection(phrase, parts),
            "?" => Choice([typing.Boolean(left, phrase.Parts[0]), table.True], parts[1..], phrase.Parts[1..], phrase),
            ".." => Range(
                phrase,
                typing.Constant(typing.Integer(left, phrase.Parts[0]), phrase.Parts[0]),
                typing.Constant(right, phrase.Parts[1])
            ),
            "in" => In(phrase, left, right),
            _ => Union(phrase, parts),
        };

        Expr Arithmetic(Op op) => table.Strict(op, typing.Same(parts, phrase, Sort.Integer), parts, phrase.At);
    }

    public Expr Union(Phrase phrase, Expr[] members)
    {
        SmvType type = typing.Joined(members, phrase.Parts);
        return type.Sort is Sort.Array ? throw typing.Mismatch("a value for a set", members[0], phrase.Parts[0])
            : members.Length == 1 ? members[0]
            : table.Union(type, members);
    }

    public Expr ArrayOf(Phrase phrase, Expr[] elements)
    {
        typing.Joined(elements, phrase.Parts);
        return table.ArrayOf(0, elements);
    }

    public Expr Choice(Expr[] conditions, Expr[] values, Phrase[] written, Phrase whole)
    {
        SmvType type = typing.Joined(values, written);
        Expr choice = table.Case(conditions.Zip(values), table.Fault(type, whole.At, "no condition of this case holds"));
        choice.WasMixed |= type.Sort == Sort.Mixed || Array.Exists(values, value => value.WasMixed && value.Op != Op.Constant);
        return choice;
    }

    public Expr Element(Phrase phrase, Expr array, Expr index)
    {
        if (array.Op != Op.Array)
        {
            string hint = array.Type.Sort == Sort.Word ? "; bits are selected as in w[3:3]" : "";
            throw source.Error(phrase.At, $"{typing.Cite(phrase.Parts[0])} is {array.Type}, not an array{hint}");
        }
        index = index.Type.Sort == Sort.Word ? typing.Word(index, phrase.Parts[1]) : typing.Integer(index, phrase.Parts[1]);
        string outside =
            $"the subscript {typing.Cite(phrase.Parts[1])} is outside {array.Number}..{array.Number + array.Operands.Length - 1}";
        if (index.Op == Op.Constant)
        {
            return index.Number - array.Number is var offset && offset >= 0 && offset < array.Operands.Length
                ? array.Operands[(int)offset]
                : throw source.Error(phrase.Parts[1].Start, outside);
        }
        return table.Case(
            array.Operands.Select((element, offset) => (table.Equal(index, table.Integer(array.Number + offset)), element)),
            table.Fault(array.Operands[0].Type, phrase.Parts[1].Start, outside)
        );
    }

    public Expr Call(Phrase call, Expr[] arguments)
    {
        if (!Arities.TryGetValue(call.Text, out int arity))
        {
            throw source.Error(
                call.At,
                call.Text == "init"
                    ? "init(x) stands only on the left of ':='"
                    : $"unknown function {Names.Cite(call.Text)}{Suggestions.DidYouMean(call.Text, Arities.Keys)}"
            );
        }
        if (arity > 0 && arguments.Length != arity)
            throw source.Error(call.At, $"{call.Text} takes {(arity == 1 ? "one argument" : "two arguments")}");
        (Expr first, Expr last, Phrase written) = (arguments[0], arguments[^1], call.Parts[0]);
        return call.Text switch
        {
            "next" => Next(call, first),
            "floor" => typing.Integer(first, written),
            "abs" => Extreme(call, [first, Negated(first, typing.Same(arguments, call, Sort.Integer))]),
            "min" or "max" => Extreme(call, arguments),
            "count" => Sum([.. arguments.Zip(call.Parts, typing.Boolean).Select(flag => table.Cast(flag, SmvType.Integer))]),
            "toint" => ToInteger(first, written),
            "bool" when first.Type == SmvType.Boolean => first,
            "bool" => table.Not(
                table.Equal(
                    first.Type == SmvType.Word(1, false) ? first : typing.Integer(first, written),
                    table.Constant(0, first.Type)
                )
            ),
            "word1" => table.Cast(typing.Boolean(first, written), SmvType.Word(1, false)),
            "signed" or "unsigned" => table.Cast(
                typing.Word(first, written),
                SmvType.Word(first.Type.Width, call.Text == "signed")
            ),
            "sizeof" => table.Integer(typing.Word(first, written).Type.Width),
            "extend" => typing.Constant(last, call.Parts[1]) is var more && more >= 0
                ? Resized(typing.Word(first, written), first.Type.Width + more, call.At)
                : throw source.Error(call.Parts[1].Start, "extend adds bits; resize takes them away"),
            "resize" => Resized(typing.Word(first, written), typing.Constant(last, call.Parts[1]), call.At),
            _ => WordConstant(
                typing.Constant(first, written),
                SmvType.Word(typing.Width(typing.Constant(last, call.Parts[1]), call.At), call.Text == "swconst"),
                call.At
            ),
        };
    }

    private Expr Extreme(Phrase call, Expr[] pair)
    {
        typing.Same(pair, call, Sort.Integer);
        if (call.Text == "abs" && !pair[0].Type.IsSigned)
            return pair[0];
        (Expr ifLess, Expr otherwise) = call.Text == "min" ? (pair[0], pair[1]) : (pair[1], pair[0]);
        return table.Case([(table.Less(pair[0], pair[1]), ifLess)], otherwise);
    }

    private Expr WordConstant(BigInteger number, SmvType type, int at) =>
        type.Wrap(number) == number ? table.Constant(number, type) : throw source.Error(at, $"{number} does not fit in {type}");

    private Expr Next(Phrase call, Expr operand) =>
        operand.UsesNext ? throw source.Error(call.At, "next cannot stand inside next")
        : operand.Input is { } input
            ? throw source.Error(call.At, $"{FlatModel.Describe(input)} belongs to a step, so it has no next value")
        : table.Next(operand);

    private Expr Logical(string sign, SmvType type, Expr[] parts) =>
        sign switch
        {
            "!" => table.Not(parts[0]),
            "->" => Logical("|", type, [table.Not(parts[0]), parts[1]]),
            "xor" => table.Strict(Op.Xor, type, parts),
            "<->" or "xnor" => type == SmvType.Boolean
                ? table.Equal(parts[0], parts[1])
                : table.Not(table.Strict(Op.Xor, type, parts)),
            _ when type == SmvType.Boolean => sign == "&" ? table.And(parts) : table.Or(parts),
            _ => parts.Aggregate((left, right) => table.Strict(sign == "&" ? Op.And : Op.Or, type, [left, right])),
        };

    private Expr Equal(Phrase phrase, Expr left, Expr right)
    {
        if (left.Type.IsSet || right.Type.IsSet)
        {
            throw source.Error(
                phrase.At,
                $"'{phrase.Text}' compares single values; to ask whether a value is in a set, write 'in'"
            );
        }
        if (left.Op == Op.Array && right.Op == Op.Array && Typing.HaveOneShape(left, right))
            return table.And(left.Operands.Zip(right.Operands, (one, other) => Equal(phrase, one, other)));
        typing.RequireComparable(left, phrase.Parts[0], right, phrase.Parts[1], "they cannot be compared");
        return table.Equal(left, right);
    }

    private Expr In(Phrase phrase, Expr element, Expr set)
    {
        typing.RequireComparable(element, phrase.Parts[0], set, phrase.Parts[1], "they cannot be compared");
        return sets.In(element, set, phrase.At);
    }

    private Expr Ordering(Phrase phrase, Expr[] parts)
    {
        typing.Same(parts, phrase, Sort.Integer);
        Expr less = phrase.Text is "<" or ">=" ? table.Less(parts[0], parts[1]) : table.Less(parts[1], parts[0]);
        return phrase.Text.EndsWith('=') ? table.Not(less) : less;
    }

    private Expr Range(Phrase phrase, BigInteger low, BigInteger high) =>
        low <= high ? table.Range(low, high) : throw source.Error(phrase.Start, $"the range {low}..{high} is empty");

    private Expr Negated(Expr operand, SmvType type) => table.Strict(Op.Minus, type, [table.Constant(0, type), operand]);

    private Expr Sum(Expr[] terms) =>
        terms.Length == 1
            ? terms[0]
            : table.Strict(Op.Plus, SmvType.Integer, [Sum(terms[..(terms.Length / 2)]), Sum(terms[(terms.Length / 2)..])]);

    private Expr ToInteger(Expr operand, Phrase written) =>
        operand.Type
            is { IsSet: false, Sort: Sort.Boolean or Sort.Integer or Sort.Word, Width: var width, IsSigned: var isSigned }
        && (
            width <= (isSigned ? 32 : 31) || (operand.Op == Op.Constant && SmvType.Integer.Wrap(operand.Number) == operand.Number)
        )
            ? table.Cast(operand, SmvType.Integer)
            : throw typing.Mismatch("a Boolean, or a word that fits a 32-bit integer", operand, written);

    private Expr Shift(Phrase phrase, Expr word, Expr amount) =>
        table.Strict(
            phrase.Text == "<<" ? Op.ShiftLeft : Op.ShiftRight,
            word.Type,
            [
                word,
                amount.Type is { Sort: Sort.Word, IsSigned: false, IsSet: false }
                    ? amount
                    : typing.Integer(amount, phrase.Parts[1]),
            ],
            phrase.At
        );

    private Expr Concatenated(Expr high, Expr low, int at)
    {
        SmvType type = SmvType.Word(typing.Width(high.Type.Width + low.Type.Width, at), isSigned: false);
        return table.Strict(
            Op.Or,
            type,
            [table.Strict(Op.ShiftLeft, type, [Widened(high), table.Integer(low.Type.Width)]), Widened(low)]
        );

        Expr Widened(Expr word) => table.Cast(table.Cast(word, word.Type with { IsSigned = false }), type);
    }

    private Expr Selection(Phrase phrase, Expr[] parts)
    {
        (Expr word, BigInteger high, BigInteger low) = (
            typing.Word(parts[0], phrase.Parts[0]),
            typing.Constant(parts[1], phrase.Parts[1]),
            typing.Constant(parts[2], phrase.Parts[2])
        );
        return low >= 0 && low <= high && high < word.Type.Width
            ? Bits(word, (int)high, (int)low)
            : throw source.Error(
                phrase.At,
                $"[{high}:{low}] selects no bits of {word.Type}, which has [{word.Type.Width - 1}:0]"
            );
    }

    private Expr Bits(Expr word, int high, int low) =>
        table.Cast(
            low == 0 ? word : table.Strict(Op.ShiftRight, word.Type, [word, table.Integer(low)]),
            SmvType.Word(high - low + 1, isSigned: false)
        );

    /// <summary>A signed word that shrinks keeps its sign bit.</summary>
    private Expr Resized(Expr word, BigInteger wanted, int at)
    {
        SmvType type = word.Type with { Width = typing.Width(wanted, at) };
        if (!type.IsSigned || type.Width >= word.Type.Width)
            return table.Cast(word, type);
        Expr sign = Bits(word, word.Type.Width - 1, word.Type.Width - 1);
        return table.Cast(type.Width == 1 ? sign : Concatenated(sign, Bits(word, type.Width - 2, 0), at), type);
    }
}
