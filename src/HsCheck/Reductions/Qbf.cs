namespace HsCheck.Reductions;

internal readonly record struct Quantifier(int Variable, bool IsUniversal);

/// <summary>A Boolean formula in conjunctive normal form under quantifiers, outermost first. A SAT instance has none.</summary>
/// <param name="Variables">Variables are numbered from 1 to this.</param>
/// <param name="Prefix">The quantifiers that the file gives.</param>
/// <param name="Clauses">Literals are variables, negative when negated.</param>
internal sealed record Qbf(int Variables, IReadOnlyList<Quantifier> Prefix, IReadOnlyList<int[]> Clauses)
{
    /// <summary>The prefix with the free variables, which QDIMACS takes as existential and outermost.</summary>
    public Quantifier[] ClosedPrefix() =>
        [
            .. Clauses
                .SelectMany(clause => clause)
                .Select(Math.Abs)
                .Except(Prefix.Select(quantifier => quantifier.Variable))
                .Order()
                .Select(variable => new Quantifier(variable, IsUniversal: false)),
            .. Prefix,
        ];
}
