using HsCheck.Input;
using HsCheck.Resources;

namespace HsCheck.Formats.Smv.Flat;

/// <summary>
/// Rewrites questions about sets as Boolean expressions without any. A set only ever stands where a value is chosen from it
/// or is looked for in it, so the question goes down through its unions and cases to the single values.
/// </summary>
internal sealed class SetRewriter(ExprTable table, SourceText source)
{
    // A wider variable is compared with a whole case, bit by bit, and not with each arm.
    private const int NarrowBits = 5;

    private readonly Dictionary<(Expr, Expr), Expr> _memberships = [];

    /// <summary>That a value is in a set, or that every value of one set is in another.</summary>
    public Expr In(Expr element, Expr set, int at)
    {
        if (_memberships.TryGetValue((element, set), out Expr? known))
            return known;
        DeepStack.Check();
        bool entersCase =
            set.Type.IsSet || (element is { Variable.Domain.Bits: <= NarrowBits, Type.Sort: not (Sort.Boolean or Sort.Word) });
        return _memberships[(element, set)] = (element.Op, set.Op) switch
        {
            (Op.Fault, _) or (_, Op.Fault) => AsBoolean(element.Op == Op.Fault ? element : set),
            (Op.Union, _) => table.And(element.Operands.Select(member => In(member, set, at))),
            (Op.Range, Op.Range) => table.And(element.Operands.Select(end => In(end, set, at))),
            (Op.Range, _) => table.And(ValuesOf(element, at).Select(member => In(member, set, at))),
            (Op.Case, _) when element.Type.IsSet => table.MapCase(element, value => In(value, set, at)),
            (_, Op.Union) => table.Or(set.Operands.Select(member => In(element, member, at))),
            (_, Op.Range) => table.And(
                table.Not(table.Less(element, set.Operands[0])),
                table.Not(table.Less(set.Operands[1], element))
            ),
            (_, Op.Case) when entersCase => table.MapCase(set, value => In(element, value, at)),
            _ => table.Equal(element, set),
        };
    }

    /// <summary>That every value which an expression may have is in a domain.</summary>
    public Expr Fits(Expr expression, Domain domain, int at)
    {
        if (domain.Type.Sort is Sort.Boolean or Sort.Word)
            return table.True;
        Expr values = domain.Enumeration is { } listed
            ? table.Union(
                domain.Type,
                Array.ConvertAll(listed, value =>
                    table.Constant(value, value >= SmvType.FirstSymbol ? SmvType.Symbol : SmvType.Integer)
                )
            )
            : table.Range(domain.Low, domain.High);
        var fits = new Dictionary<Expr, Expr>();
        return Fit(expression);

        Expr Fit(Expr part)
        {
            DeepStack.Check();
            return fits.TryGetValue(part, out Expr? known)
                ? known
                : fits[part] = part.Op switch
                {
                    Op.Fault => table.True,
                    Op.Constant => domain.CodeOf(part.Number) is null ? table.False : table.True,
                    Op.Variable when part.Variable!.Domain.IsWithin(domain) => table.True,
                    Op.Union => table.And(part.Operands.Select(Fit)),
                    Op.Case => table.MapCase(part, Fit),
                    _ => In(part, values, at),
                };
        }
    }

    private Expr AsBoolean(Expr fault) => table.Fault(SmvType.Boolean, fault.At, fault.Cause!);

    private IEnumerable<Expr> ValuesOf(Expr range, int at) =>
        range.Operands[1].Number - range.Operands[0].Number is var width && width < Limits.SmvElements
            ? Enumerable.Range(0, (int)width + 1).Select(offset => table.Integer(range.Operands[0].Number + offset))
            : throw source.Error(
                at,
                $"this compares a range with a set value by value, and the range is past the limit of {Limits.SmvElements} values"
            );
}
