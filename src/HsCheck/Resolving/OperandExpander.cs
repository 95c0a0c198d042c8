using System.Numerics;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Logic.Parsing;
using HsCheck.Resources;
using static HsCheck.Input.Names;

namespace HsCheck.Resolving;

/// <summary>
/// The part of <see cref="WordExpander"/> for values. <c>prev</c> goes down to the variables, since what arithmetic on them comes
/// to depends on the comparison that it stands in.
/// </summary>
internal sealed class OperandExpander(Schema schema, Budget budget)
{
    // For each derived variable, the source's own that it is made of.
    private readonly Dictionary<string, Variable> _origins = [];

    public DerivedNames Names { get; } = new(schema);

    /// <summary>Whether it has the look of a bit, a slice or a sized number.</summary>
    public static bool MayBeWord(Reference name) => name.Name.EndsWith(']') || name.Name.Contains('\'');

    /// <summary>The source's own variable of that name; null if it has none.</summary>
    public Variable? VariableOf(Reference name) => schema.Find(new WrittenName(name.Name, name.Origin));

    public Operand Expand(Operand operand) =>
        operand
            .Nodes()
            .Any(node =>
                node is Call
                || (node is Reference name && MayBeWord(name) && VariableOf(name) is null && Unknown(name, 0) != name)
            )
            ? Expand(operand, 0)
            : operand;

    /// <summary>The variable of text that an operand comes to, and the source's own behind that.</summary>
    public (Reference Name, Variable Origin) TextIn(Operand operand)
    {
        (Reference name, Variable origin) = Lone(operand, "matches takes a variable of text");
        string cure = schema.IsTyped ? "; --text keeps a column's cells as text" : "";
        return
            operand is Call { Function: Function.Date }
            || (schema.HasText(origin) && operand is not Call { Function: not Function.Prev })
            ? (name, origin)
            : throw operand.Origin.Error($"matches takes text, and {Cite($"{operand}")} has none{cure}");
    }

    /// <summary>The column of dates that an operand comes to.</summary>
    public Reference DatesIn(Operand operand, string user, int delay = 0)
    {
        string need = $"{user} takes a column of dates";
        (Reference name, Variable origin) = Lone(operand, need, delay);
        return operand is Call { Function: Function.Hour or Function.Weekday }
                ? throw operand.Origin.Error($"{need}, and {Cite($"{operand}")} is a number")
            : origin.HasDates ? name
            : throw operand.Origin.Error($"{need}, but {Cite(origin.Name)} {schema.WhyNoDates(origin)}");
    }

    /// <summary>
    /// Where <c>prev</c> stands over a variable subscript, a condition for each element, with the guard that chooses it; otherwise
    /// null.
    /// </summary>
    public Formula[]? ChoiceIn(Condition condition)
    {
        if (condition is Change { Left: var value } && value.References().Any(name => SubscriptOf(name) is not null))
        {
            return
            [
                new Comparison(condition.SignOrigin, value, Comparator.NotEqual, new Call(value.Origin, Function.Prev, value)),
            ];
        }

        if (
            condition.Sides.SelectMany(side => Delayed(side, 0)).FirstOrDefault(each => SubscriptOf(each.Name) is not null)
            is not
            ({ } chooser, var delay)
        )
        {
            return null;
        }

        (Subscript subscript, Origin place) = (SubscriptOf(chooser)!, chooser.Origin);
        Operand index = Enumerable
            .Range(0, delay)
            .Aggregate(
                subscript.Index.Map(leaf =>
                    leaf is Reference key ? new Reference(place, key.Name) { IsComputed = key.IsComputed } : leaf
                ),
                (inner, _) => new Call(place, Function.Prev, inner)
            );
        budget.Spend(256 * subscript.Elements.Count);
        return
        [
            .. from element in subscript.Elements
            let guard = new Comparison(place, index, Comparator.Equal, new Literal(place, element.Key))
            select Chain.Of(Connective.And, [guard, condition.Map(leaf => Replaced(leaf, element.Name, 0))]),
        ];

        Operand Replaced(Operand leaf, string element, int depth) =>
            leaf is Call call
                ? new Call(
                    call.Origin,
                    call.Function,
                    call.Argument.Map(inner => Replaced(inner, element, depth + (call.Function == Function.Prev ? 1 : 0)))
                )
            : leaf == chooser && depth == delay ? new Reference(place, element) { IsComputed = true }
            : leaf;
    }

    /// <summary>The names under <c>prev</c>, each with how many states it looks back.</summary>
    private static IEnumerable<(Reference? Name, int Delay)> Delayed(Operand operand, int delay) =>
        operand switch
        {
            Arithmetic step => Delayed(step.Left, delay).Concat(Delayed(step.Right, delay)),
            Call call => Delayed(call.Argument, delay + (call.Function == Function.Prev ? 1 : 0)),
            Reference name when delay > 0 => [(name, delay)],
            _ => [],
        };

    private Subscript? SubscriptOf(Reference? name) =>
        name is not null && name.Name.Contains('[') && VariableOf(name) is null
            ? Subscript.Of(name.Name, schema.Spellings)
            : null;

    private Operand Expand(Operand operand, int delay) =>
        operand.Map(leaf =>
            leaf switch
            {
                Call { Function: Function.Prev } call => Expand(call.Argument, delay + 1),
                Call { Function: Function.Signed } call => Signed(call, delay),
                Call call => Field(call, delay),
                Reference name when VariableOf(name) is { } variable => Earlier(name, variable, delay),
                Reference name => Unknown(name, delay),
                _ => leaf,
            }
        );

    private Operand Unknown(Reference name, int delay)
    {
        if (!name.IsQuoted && SizedNumbers.Read(name) is { } number)
            return NumberFor(name, number);
        if (
            BitRange.SelectedBy(name.Name) is var (vector, bits)
            && Selected(name, new Reference(name.Origin, vector), bits, delay) is { } slice
        )
        {
            return slice;
        }

        if (delay == 0 || schema.ConstantOf(name) is not null)
            return name;
        throw SubscriptOf(name) is null
            ? schema.Unknown(new WrittenName(name.Name, name.Origin), asLetter: false, name.IsComputed)
            : name.Origin.Error("in a measure, prev takes no subscript that is a variable; measure each element under forall");
    }

    /// <summary>Past 64 bits, each source has a spelling of its own.</summary>
    private Operand NumberFor(Reference written, BigInteger number) =>
        ((Rational)number).IsLong
            ? new Literal(written.Origin, Value.Of((long)number), written.Name)
            : new Reference(written.Origin, schema.IsTyped ? $"{number}" : $"0x{number:X}");

    private Reference Earlier(Reference name, Variable variable, int delay)
    {
        for (int step = 0; step < delay; step++)
            name = NameFor(new Derived.PreviousValue($"prev({name})", name), variable, name.Origin);
        return name;
    }

    private Reference NameFor(Derived derived, Variable origin, Origin place)
    {
        string name = Names.Add(derived, place);
        _origins[name] = origin;
        return new Reference(place, name) { IsComputed = true };
    }

    private (Reference Name, Variable Origin) Lone(Operand operand, string need, int delay = 0) =>
        Expand(operand, delay) is not Reference name
            ? throw operand.Origin.Error($"{need}, and {Cite($"{operand}")} is none")
            : (
                name,
                _origins.GetValueOrDefault(name.Name)
                    ?? VariableOf(name)
                    ?? throw schema.Unknown(new WrittenName(name.Name, name.Origin), asLetter: false, name.IsComputed)
            );

    private Reference Field(Call call, int delay)
    {
        Reference dates = DatesIn(call.Argument, call.Function.Spelling(), delay);
        Variable origin = _origins.GetValueOrDefault(dates.Name) ?? VariableOf(dates)!;
        return NameFor(
            new Derived.CalendarField($"{call.Function.Spelling()}({dates})", call.Function, dates),
            origin,
            call.Origin
        );
    }

    /// <summary>Null unless the vector is a variable of whole numbers. One without a declared width has all bits from 0 up.</summary>
    private Arithmetic? Selected(Reference written, Reference vector, BitRange bits, int delay)
    {
        if (VariableOf(vector) is not { } variable || schema.HasText(variable))
            return null;
        if (variable.HasDecimals)
            throw written.Origin.Error($"{Cite(vector.Name)} has decimals, so it has no bits");
        BitRange declared = schema.BitsOf(variable) ?? new BitRange(Limits.VectorWidth - 1, 0);
        if (declared.PlaceOf(bits) is not { } place)
        {
            string cure =
                declared.Has(bits.Left) && declared.Has(bits.Right)
                    ? $"runs the other way; write {vector}{new BitRange(bits.Right, bits.Left)}"
                    : $"has no bit {(declared.Has(bits.Left) ? bits.Right : bits.Left)}; its bits are {declared}";
            throw written.Origin.Error($"{Cite(vector.Name)} {cure}");
        }

        string spelling = string.Concat(Enumerable.Repeat("prev(", delay)) + written + new string(')', delay);
        return Arithmetic.OfOne(
            written.Origin,
            ArithmeticOperator.Bits,
            Earlier(vector, variable, delay),
            (new Slice(place, bits.Width), spelling)
        );
    }

    private Arithmetic Signed(Call call, int delay)
    {
        Operand value = Expand(call.Argument, delay);
        int? width =
            value is Arithmetic { Operator: ArithmeticOperator.Bits } part ? part.Selected.Slice.Width
            : value is Reference && schema.BitsOf(Lone(call.Argument, "", delay).Origin) is { } bits ? bits.Width
            : null;
        return width is { } known
            ? Arithmetic.OfOne(
                call.Origin,
                ArithmeticOperator.Bits,
                value,
                (new Slice(0, known, IsSigned: true), $"signed({value})")
            )
            : throw call.Origin.Error(
                $"signed needs a width, and {Cite($"{call.Argument}")} has none; name the bits of a variable, as in signed(x[7:0])"
            );
    }
}
