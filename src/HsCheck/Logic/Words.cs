using System.Text.RegularExpressions;
using HsCheck.Input;
using HsCheck.Resources;

namespace HsCheck.Logic;

// The forms in this file exist only as they are written. Before a formula is resolved, each is spelt out in older ones.

/// <summary>The functions of one operand that are no arithmetic, by their words.</summary>
internal enum Function
{
    Prev,
    Signed,
    Hour,
    Weekday,
    Date,
}

/// <summary><c>prev(x)</c>, <c>signed(x)</c> or <c>hour(t)</c>.</summary>
internal sealed class Call(Origin origin, Function function, Operand argument) : Operand(origin)
{
    public Function Function => function;

    public Operand Argument => argument;

    public override int Depth { get; } =
        argument.Depth < Limits.Nesting ? argument.Depth + 1 : throw origin.Error(Formula.TooDeep);
}

/// <summary>The words that compare a state expression with what it was one state before.</summary>
internal enum EdgeKind
{
    Prev,
    Rose,
    Fell,
    Changed,
}

/// <summary><c>rose(S)</c>. Like a letter, it holds on a track if it does in every state.</summary>
internal sealed class Edge(Origin origin, EdgeKind kind, Formula expression) : Atom(origin, expression)
{
    public EdgeKind Kind => kind;

    internal override Formula With(Formula[] others) => new Edge(Origin, kind, others[0]);
}

/// <summary><c>changed(e)</c> of a value. A lone name may turn out to be a letter.</summary>
internal sealed class Change(Origin word, Operand value) : Condition(word, value)
{
    internal override Shape Shape => Shape.Homogeneous;

    public override Condition WithSides(Operand[] others) => new Change(SignOrigin, others[0]);
}

/// <summary><c>msg matches "time(d )?out"</c></summary>
internal sealed class TextMatch(Origin sign, Operand text, Regex pattern) : Condition(sign, text)
{
    public Regex Pattern => pattern;

    public override Condition WithSides(Operand[] others) => new TextMatch(SignOrigin, others[0], pattern);
}
