using HsCheck.Logic;
using HsCheck.Resources;

namespace HsCheck.Terms;

/// <summary>
/// A term that needs one inequality on one stretch: <c>g0 &amp; &lt;X&gt;(g1 &amp; … pivot)</c>, where each X is B or E, and
/// automata can follow the guards.
/// </summary>
/// <param name="Guard">What else the term says of the track.</param>
/// <param name="Pivot">The atom, perhaps negated.</param>
/// <param name="Part">If the pivot is about a part of the track, which part, and the spine for that.</param>
internal sealed record Spine(Term Guard, Term Pivot, (Relation Relation, Spine Spine)? Part = null)
{
    public Spine Innermost => Part?.Spine.Innermost ?? this;

    /// <summary>The term as a disjunction of spines and a rest without a pivot; null if it is none.</summary>
    /// <param name="term">The term.</param>
    /// <param name="hasPivot">Whether a subterm has a pivot.</param>
    /// <param name="terms">Their table.</param>
    /// <param name="most">It is null too if it would have more spines than this.</param>
    public static (List<Spine> Spines, Term Plain)? Split(Term term, Func<Term, bool> hasPivot, TermTable terms, int most)
    {
        var known = new Dictionary<Term, (List<Spine>, Term)?>();
        return Of(term);

        (List<Spine> Spines, Term Plain)? Of(Term part)
        {
            DeepStack.Check();
            if (!known.TryGetValue(part, out (List<Spine> Spines, Term)? split))
            {
                split = known[part] =
                    !hasPivot(part) ? ([], part)
                    : known.Count > most * 16 ? null
                    : Apart(part);
            }

            return split?.Spines.Count > most ? null : split;
        }

        (List<Spine>, Term)? Apart(Term part) =>
            part.Kind switch
            {
                TermKind.Atom or TermKind.NegatedAtom => ([new Spine(terms.True, part)], terms.False),
                TermKind.Or => OfAny(part.Operands),
                TermKind.And => OfAll(part.Operands),
                TermKind.Diamond when part.Relation.IsIn(RelationSet.Parts) && Of(part.Operand) is var (spines, rest) => (
                    spines.ConvertAll(inner => new Spine(terms.True, inner.Pivot, (part.Relation, inner))),
                    terms.Diamond(part.Relation, rest)
                ),
                _ => null,
            };

        (List<Spine>, Term)? OfAny(IEnumerable<Term> ways)
        {
            (List<Spine> all, List<Term> rests) = ([], []);
            foreach (Term way in ways)
            {
                if (Of(way) is not var (spines, rest))
                    return null;
                all.AddRange(spines);
                rests.Add(rest);
            }

            return (all, terms.Or(rests));
        }

        // Two conjuncts with pivots may still need only one at a time, as those of an equivalence do.
        (List<Spine>, Term)? OfAll(Term[] conjuncts)
        {
            Term[] pivoting = Array.FindAll(conjuncts, conjunct => hasPivot(conjunct));
            if (pivoting is not [var only])
            {
                return Array.Find(pivoting, conjunct => conjunct.Kind == TermKind.Or) is { } choice
                    ? OfAny(choice.Operands.Select(way => terms.And([way, .. conjuncts.Except([choice])])))
                    : null;
            }

            Term guard = terms.And(conjuncts.Except([only]));
            return Of(only) is var (spines, rest)
                ? (spines.ConvertAll(spine => spine with { Guard = terms.And(guard, spine.Guard) }), terms.And(guard, rest))
                : null;
        }
    }
}
