using System.Diagnostics;
using HsCheck.Models;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Engines.Refining;

/// <summary>Carries terms over to the table of a product, where each atom says of a pair what it said of the model state.</summary>
internal sealed class TermLifter(Product product, TermTable terms)
{
    private readonly Dictionary<Term, Term> _lifted = [];
    private readonly Dictionary<StateSet, StateSet> _sets = [];

    /// <summary>Says what a term is to become, before anything is lifted.</summary>
    public void Replace(Term term, Term replacement) =>
        (_lifted[term], _lifted[term.Negation]) = (replacement, replacement.Negation);

    public Term Lift(Term term)
    {
        if (_lifted.TryGetValue(term, out Term? known))
            return known;
        DeepStack.Check();
        return _lifted[term] = term.Kind switch
        {
            _ when term.IsDual => Lift(term.Negation).Negation,
            TermKind.True => terms.True,
            TermKind.Atom => terms.Atom(Lift(term.Atom!)),
            _ => terms.With(term, Lift),
        };
    }

    public StateSet Lift(StateSet states) =>
        _sets.GetValueOrDefault(states) ?? (_sets[states] = product.Lift(states) & product.Space.All);

    private Proposition Lift(Proposition proposition) => terms.Proposition(Lift(proposition.States));

    private TrackAtom Lift(TrackAtom atom) =>
        atom switch
        {
            Throughout(var letter) => new Throughout(Lift(letter)),
            AtEnd(var test, var startOf) => new AtEnd(Lift(test), startOf),
            AtLeast(var counted, int count) => new AtLeast(Lift(counted), count),
            Matches(var forward, var backward) => new Matches(forward.Map(Lift), backward.Map(Lift)),
            Inequality inequality => inequality with { Weighting = inequality.Weighting.Move(Lift) },
            _ => throw new UnreachableException(),
        };
}
