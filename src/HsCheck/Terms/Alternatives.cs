using HsCheck.Resources;

namespace HsCheck.Terms;

/// <summary>
/// Splits a term with many letters into a disjunction of terms with fewer. A search costs up to double for each letter, so
/// the pieces together are far cheaper than the whole. Diamonds and conjunctions distribute over a disjunction; boxes do not.
/// </summary>
internal sealed class Alternatives(TermTable terms, Tuning tuning)
{
    private readonly Dictionary<Term, Term[]> _known = [];

    /// <summary>Terms of which one holds exactly where this one does.</summary>
    public Term[] Of(Term term)
    {
        if (_known.TryGetValue(term, out Term[]? known))
            return known;
        DeepStack.Check();
        bool isWide =
            term.Kind is TermKind.Or or TermKind.And or TermKind.Diamond && terms.LettersOf(term).Count > tuning.FewLetters;
        Term[] pieces = !isWide
            ? [term]
            : term.Kind switch
            {
                TermKind.Or => [.. term.Operands.SelectMany(Of).Distinct().Take(tuning.MostAlternatives + 1)],
                TermKind.Diamond => [.. Of(term.Operand).Select(piece => terms.Diamond(term.Relation, piece))],
                _ => Products(term),
            };
        return _known[term] = pieces.Length <= tuning.MostAlternatives ? pieces : [term];
    }

    private Term[] Products(Term conjunction)
    {
        Term[][] factors = Array.ConvertAll(conjunction.Operands, Of);
        double count = factors.Aggregate(1.0, (product, factor) => product * factor.Length);
        if (count == 1 || count > tuning.MostAlternatives)
            return [conjunction];
        Term common = terms.And(factors.Where(factor => factor.Length == 1).Select(factor => factor[0]));
        return factors
            .Where(factor => factor.Length > 1)
            .Aggregate((Term[])[common], (products, factor) =>
                [.. products.SelectMany(product => factor.Select(piece => terms.And(product, piece)))]
            );
    }
}
