namespace HsCheck.Circuits;

/// <summary>The output of a node of a <see cref="Circuits.Circuit"/>, or its negation.</summary>
/// <param name="Circuit">Where the node is.</param>
/// <param name="Literal">Twice the node's number, plus 1 if it is negated.</param>
internal readonly record struct Signal(Circuit Circuit, int Literal)
{
    public int Node => Literal >> 1;

    /// <summary>Whether it is true by its structure. One that is not may still be true for all values.</summary>
    public bool IsTrue => Literal == Circuit.TrueLiteral;

    public bool IsFalse => Literal == Circuit.FalseLiteral;

    public static Signal operator !(Signal signal) => signal with { Literal = signal.Literal ^ 1 };

    public static Signal operator &(Signal left, Signal right) => left.Circuit.And(left, right);

    public static Signal operator |(Signal left, Signal right) => !(!left & !right);

    public static Signal operator -(Signal left, Signal right) => left & !right;

    public static Signal operator ^(Signal left, Signal right) => left.Select(!right, right);

    /// <summary>The same signal in a <see cref="Circuit.Copy"/> that has its node.</summary>
    public Signal In(Circuit copy) => new(copy, Literal);

    public static Signal[] In(Circuit copy, Signal[] signals) => Array.ConvertAll(signals, signal => signal.In(copy));

    public Signal Iff(Signal other) => !(this ^ other);

    /// <summary>The first signal where this one is true, and the second elsewhere.</summary>
    public Signal Select(Signal then, Signal otherwise)
    {
        if (then == otherwise)
            return then;
        if (then.IsTrue || otherwise.IsTrue)
            return then.IsTrue ? this | otherwise : !this | then;
        return (this & then) | (otherwise - this);
    }

    /// <summary>Its values, among those that <see cref="Circuit.Simulate"/> gave the nodes.</summary>
    public ulong In(ReadOnlySpan<ulong> values) => values[Node] ^ (ulong)-(Literal & 1);

    public bool IsTrueIn(Valuation valuation)
    {
        Circuit circuit = Circuit;
        return new Substitution(circuit, circuit, slot => circuit.Constant(valuation.Has(slot)))[this].IsTrue;
    }

    public override int GetHashCode() => Literal;
}
