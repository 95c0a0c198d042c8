namespace HsCheck.Logic;

/// <summary>Whether a subformula's truth helps the formula, harms it, or both.</summary>
[Flags]
internal enum Polarity
{
    Positive = 1,
    Negative = 2,
    Both = Positive | Negative,
}

internal static class Polarities
{
    public static Polarity Of(Formula parent, int operand, Polarity outer)
    {
        bool flips =
            parent is Not || (parent is Chain { Connective: Connective.Implies } && operand < parent.Operands.Length - 1);
        return parent is Chain { Connective: Connective.Iff } || outer == Polarity.Both ? Polarity.Both
            : flips ? outer ^ Polarity.Both
            : outer;
    }
}
