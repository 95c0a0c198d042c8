using HsCheck.Input;

namespace HsCheck.Logic;

/// <summary>An atom about the values of variables in one state. In HS it stands only inside braces.</summary>
internal abstract class Condition(Origin sign, params Operand[] sides)
    : Atom(sides.Aggregate(sides[0].Origin, (span, side) => span.Through(side.Origin)))
{
    /// <summary>
    /// Its other reading, if it compares <c>len</c> or <c>duration</c>. Those are variables in CTL and LTL, and measures in HS.
    /// </summary>
    public Func<Formula>? InHs { get; set; }

    public Origin SignOrigin => sign;

    public Operand Left => sides[0];

    public Operand[] Sides => sides;

    internal override Shape Shape => Shape.Homogeneous with { HasBareComparison = true };

    /// <summary>The same condition on other names.</summary>
    public Condition Map(Func<Operand, Operand> map) => WithSides(Array.ConvertAll(sides, side => side.Map(map)));

    public abstract Condition WithSides(Operand[] others);
}

/// <summary><c>x + 1 &lt;= y</c></summary>
internal sealed class Comparison(Origin sign, Operand left, Comparator comparator, Operand right) : Condition(sign, left, right)
{
    public Comparator Comparator => comparator;

    public Operand Right => right;

    public override Condition WithSides(Operand[] others) => new Comparison(SignOrigin, others[0], comparator, others[1]);
}

internal enum MembershipKind
{
    List,
    Range,
    Variable,
}

/// <summary>
/// <c>x in {a, b}</c>, <c>x in 1..3</c> or <c>a in s</c>. The sides after the first are the members, the ends or the
/// variable.
/// </summary>
internal sealed class Membership(Origin sign, MembershipKind kind, params Operand[] sides) : Condition(sign, sides)
{
    public MembershipKind Kind => kind;

    public override Condition WithSides(Operand[] others) => new Membership(SignOrigin, kind, others);
}

/// <summary>An atom of a model's own property. It is in the model's language, and only that model knows its meaning.</summary>
internal sealed class Embedded(Origin origin, string text, object meaning) : Atom(origin)
{
    public string Text => text;

    public object Meaning => meaning;
}
