using HsCheck.Logic;

namespace HsCheck.Terms;

/// <summary>
/// A formula as two terms that the model must satisfy, with each outermost <c>always</c> and <c>sometime</c> made cheap. Every
/// prefix of an initial track is one too. So <c>always f</c> needs no B and no D: a shortest counterexample ends with the stretch
/// that fails. And a shortest counterexample to <c>sometime f</c> has no part at all, so it is one to f.
/// </summary>
internal sealed class OutermostWithin
{
    public OutermostWithin(Formula formula, Problem problem)
    {
        (TermTable terms, Binder binder) = (problem.Terms, problem.Binder);
        (List<Term> main, List<Term> fromStart) = ([], []);
        Term whole = binder.Bind(formula);
        bool hasAny = false;
        foreach ((Formula conjunct, bool value) in Conjuncts(formula))
        {
            Term term = value ? binder.Bind(conjunct) : binder.Bind(conjunct).Negation;
            if (conjunct is not Modality { Relation: Relation.Within } within)
            {
                main.Add(term);
                continue;
            }

            hasAny = true;
            Term operand = value ? binder.Bind(within.Operand) : binder.Bind(within.Operand).Negation;
            if (within.IsBox == value)
            {
                main.Add(terms.Diamond(Relation.E, operand.Negation).Negation);
                fromStart.Add(operand);
            }
            else
            {
                main.Add(terms.Or(operand, terms.Diamond(Relation.B, terms.True)));
            }
        }

        (Main, FromStart) = hasAny ? (terms.And(main), terms.And(fromStart)) : (whole, terms.True);
    }

    /// <summary>All of it but <see cref="FromStart"/>.</summary>
    public Term Main { get; }

    /// <summary>The operands of <c>always</c>, for the stretches that begin with a first state.</summary>
    public Term FromStart { get; }

    private static IEnumerable<(Formula Conjunct, bool Value)> Conjuncts(Formula formula)
    {
        var seen = new HashSet<(Formula, bool)>();
        for (var pending = new Stack<(Formula, bool)>([(formula, true)]); pending.TryPop(out (Formula Node, bool Value) next);)
        {
            if (!seen.Add(next))
                continue;
            if (next.Node is Not not)
                pending.Push((not.Operand, !next.Value));
            else if (next is (Chain { Connective: Connective.And }, true) or (Chain { Connective: Connective.Or }, false))
                Array.ForEach(next.Node.Operands, operand => pending.Push((operand, next.Value)));
            else
                yield return next;
        }
    }
}
