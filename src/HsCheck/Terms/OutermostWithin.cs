using HsCheck.Logic;
using HsCheck.Resolving;

namespace HsCheck.Terms;

/// <summary>
/// A formula as two terms that the model must satisfy, with each outermost <c>always</c> and <c>sometime</c> made cheap. Every
/// prefix of an initial track is one too. So <c>always f</c> needs no B and no D: a shortest counterexample ends with the stretch
/// that fails. And a shortest counterexample to <c>sometime f</c> has no part at all, so it is one to f.
/// </summary>
internal sealed class OutermostWithin
{
    public OutermostWithin(Property property, Problem problem)
    {
        (TermTable terms, Binder binder) = (problem.Terms, problem.Binder);
        (List<Term> main, List<Term> fromStart) = ([], []);
        Term whole = binder.Bind(property.Formula);
        bool hasAny = Array.Exists(property.Conjuncts, conjunct => (conjunct.Always ?? conjunct.Eventually) is not null);
        foreach (Claim conjunct in hasAny ? property.Conjuncts : [])
        {
            if (conjunct.Always is { } body)
            {
                main.Add(terms.Diamond(Relation.E, binder.Bind(body.Denial)).Negation);
                fromStart.Add(binder.Bind(body));
            }
            else
            {
                main.Add(
                    conjunct.Eventually is { } goal
                        ? terms.Or(binder.Bind(goal), terms.Diamond(Relation.B, terms.True))
                        : binder.Bind(conjunct)
                );
            }
        }

        (Main, FromStart) = hasAny ? (terms.And(main), terms.And(fromStart)) : (whole, terms.True);
    }

    /// <summary>All of it but <see cref="FromStart"/>.</summary>
    public Term Main { get; }

    /// <summary>The operands of <c>always</c>, for the stretches that begin with a first state.</summary>
    public Term FromStart { get; }
}
