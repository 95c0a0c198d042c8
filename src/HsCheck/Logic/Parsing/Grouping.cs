using HsCheck.Input;

namespace HsCheck.Logic.Parsing;

/// <summary>An operand of a flat run, and the operator before it: a connective, or else a temporal operator.</summary>
/// <remarks><c>xor</c> groups as <c>|</c> does, from left to right.</remarks>
internal readonly record struct Link(
    Connective? Connective,
    TemporalToken Temporal,
    Origin Origin,
    Formula Operand,
    bool IsXor = false,
    Origin Span = default
);

/// <summary>Gives a flat run of operands its tree, by the precedence of the operators between them.</summary>
internal static class Grouping
{
    public static Formula Of(ReadOnlySpan<Link> run, Connective loosest = Connective.Iff)
    {
        Formula formula = Split(run, loosest);
        if (run.Length > 1)
            formula.Origin = formula.Origin.Through(run[^1].Span);
        return formula;
    }

    /// <summary>Splits the run at its loosest connective, and each piece at the next one.</summary>
    private static Formula Split(ReadOnlySpan<Link> run, Connective loosest)
    {
        if (run.Length == 1 || loosest > Connective.And)
        {
            Formula left = run[0].Operand;
            foreach (Link link in run[1..])
                left = link.Temporal.Apply(left, link.Operand);
            return left;
        }

        var pieces = new List<Formula>();
        for (int start = 0, end = 1; end <= run.Length; end++)
        {
            if (end < run.Length && run[end].Connective != loosest)
                continue;
            Formula piece = Of(run[start..end], loosest + 1);
            if (start > 0 && run[start].IsXor)
                pieces = [Not.Xor(Chain.Of(loosest, [.. pieces]), piece)];
            else
                pieces.Add(piece);
            start = end;
        }

        if (loosest == Connective.Iff && pieces.Count > 1)
            return Equivalence(pieces, run);
        if (loosest != Connective.Chop || pieces.Count == 1)
            return Chain.Of(loosest, [.. pieces]);
        foreach (Link link in run[1..])
        {
            if (link.Connective is Connective.And or Connective.Or)
                throw link.Origin.Error("beside & or |, a chop needs parentheses: write (f ; g) & h, or f ; (g & h)");
        }

        return pieces.Aggregate((left, right) => new Chop(left.Origin, left, right));
    }

    private static Chain Equivalence(List<Formula> pieces, ReadOnlySpan<Link> run)
    {
        var chain = (Chain)Chain.Of(Connective.Iff, [.. pieces]);
        foreach (Link link in run[1..])
            chain.BareImplication ??= link.Connective == Connective.Implies ? link.Origin : null;
        return chain;
    }
}
