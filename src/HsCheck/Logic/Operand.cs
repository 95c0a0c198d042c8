using HsCheck.Collections;
using HsCheck.Input;

namespace HsCheck.Logic;

/// <summary>A side of a comparison.</summary>
internal abstract class Operand(Origin origin)
{
    public Origin Origin => origin;

    public virtual int Depth => 0;

    /// <summary>This operand and those below it, from left to right.</summary>
    public IEnumerable<Operand> Nodes() => this is Arithmetic or Call ? DepthFirst.From(this, Below) : [this];

    public IEnumerable<Reference> References() => Nodes().OfType<Reference>();

    /// <summary>The same arithmetic on other names and constants.</summary>
    public Operand Map(Func<Operand, Operand> map) =>
        this is Arithmetic step
            ? new Arithmetic(origin, step.Operator, step.Left.Map(map), step.Right.Map(map)) { Selected = step.Selected }
            : map(this);

    public override string ToString() => FormulaPrinter.Print(this);

    private static Operand[] Below(Operand node) =>
        node switch
        {
            Arithmetic step => [step.Left, step.Right],
            Call call => [call.Argument],
            _ => [],
        };
}

internal sealed class Literal(Origin origin, Value value, string? digits = null) : Operand(origin)
{
    public Value Value => value;

    /// <summary>As it was written. Alone on the left, digits may be a variable's name.</summary>
    public string? Digits => digits;
}

/// <summary>A number that is written with a point, or that needs more than 64 bits.</summary>
internal sealed class Numeral(Origin origin, Rational value, string digits, bool isDecimal = true) : Operand(origin)
{
    public Rational Value => value;

    /// <summary>As it was written. Beside a variable of text it is that text.</summary>
    public string Digits => digits;

    public bool IsDecimal => isDecimal;
}

/// <summary>A name. Alone on one side it may turn out to be text; the model decides.</summary>
internal sealed class Reference(Origin origin, string name, bool isQuoted = false, bool isBound = false) : Operand(origin)
{
    public string Name => name;

    public bool IsQuoted => isQuoted;

    /// <summary>Whether a quantifier or a parameter supplied it.</summary>
    public bool IsBound => isBound;

    public bool LooksLikeDate => isQuoted && name is [>= '0' and <= '9', _, _, >= '0' and <= '9', '-', ..];

    /// <inheritdoc cref="Letter.IsComputed"/>
    public bool IsComputed { get; init; }
}
