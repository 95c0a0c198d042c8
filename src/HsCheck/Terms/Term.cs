using HsCheck.Logic;

namespace HsCheck.Terms;

/// <summary>In pairs: the low bit negates.</summary>
internal enum TermKind
{
    True,
    False,
    Atom,
    NegatedAtom,
    And,
    Or,
    Diamond,
    Box,
    Chop,
    NegatedChop,
}

/// <summary>
/// A formula as the engines see it: bound to one model, with negations pushed inward and derived modalities unfolded.
/// <see cref="TermTable"/> makes each term once, together with its negation, so equal terms are the same object.
/// </summary>
internal sealed class Term
{
    public Term(int id, TermKind kind, Term[] operands, Relation relation = default, TrackAtom? atom = null)
        : this(id, kind, operands, relation, atom, negation: null) { }

    private Term(int id, TermKind kind, Term[] operands, Relation relation, TrackAtom? atom, Term? negation)
    {
        (Id, Kind, Operands, Relation, Atom) = (id, kind, operands, relation, atom);
        HasExtendedAtom = atom is not (null or Throughout) || kind is TermKind.Chop or TermKind.NegatedChop;
        HasPattern = atom is Matches;
        HasInequality = atom is Inequality;
        HasBalance = HasOwnBalance = atom is Inequality { IsBalance: true };
        foreach (Term operand in operands)
        {
            HasInequality |= operand.HasInequality && !IsNeighbour;
            HasOwnBalance |= operand.HasOwnBalance && !IsNeighbour;
            HasBalance |= operand.HasBalance;
            HasPattern |= operand.HasPattern && !IsNeighbour;
            Relations |= operand.Relations;
            TrackRelations |= operand.TrackRelations;
            HasExtendedAtom |= operand.HasExtendedAtom;
        }

        if (kind is TermKind.Diamond or TermKind.Box)
        {
            Relations |= relation.Primitives();
            TrackRelations = relation.IsIn(RelationSet.Neighbours) ? RelationSet.None : TrackRelations | relation.Primitives();
        }

        if (kind is TermKind.Chop or TermKind.NegatedChop)
            (Relations, TrackRelations) = (Relations | RelationSet.Parts, TrackRelations | RelationSet.Parts);
        IsExistential =
            IsPropositional
            || (
                kind is TermKind.Or or TermKind.Diamond
                && (Relations & RelationSet.Extensions) == 0
                && operands.All(operand => operand.IsExistential)
            );
        Negation = negation
            ?? new Term(
                id ^ 1,
                (TermKind)((int)kind ^ 1),
                [.. operands.Select(operand => operand.Negation)],
                relation,
                atom,
                this
            );
    }

    /// <summary>Even for a term, and the next number for its negation.</summary>
    public int Id { get; }

    public TermKind Kind { get; }

    public Term Negation { get; }

    public Term[] Operands { get; }

    public Term Operand => Operands[0];

    public Term[] Conjuncts => Kind == TermKind.And ? Operands : [this];

    /// <summary>The primitive relation of a diamond or a box.</summary>
    public Relation Relation { get; }

    public TrackAtom? Atom { get; }

    public RelationSet Relations { get; }

    /// <summary>The relations that reshape the current track: B, E and their inverses, outside any A or Ā.</summary>
    public RelationSet TrackRelations { get; }

    public bool HasExtendedAtom { get; }

    /// <summary>Whether it matches a pattern against the current track.</summary>
    public bool HasPattern { get; }

    /// <summary>Whether it has an inequality of measures outside any A or Ā.</summary>
    public bool HasInequality { get; }

    /// <summary>Whether one of those is a balance.</summary>
    public bool HasOwnBalance { get; }

    /// <summary>The first such balance, if there is one.</summary>
    public Inequality? OwnBalance =>
        !HasOwnBalance ? null : Atom as Inequality ?? Operands.First(operand => operand.HasOwnBalance).OwnBalance;

    public bool HasBalance { get; }

    public bool IsPropositional => Relations == RelationSet.None && !HasExtendedAtom;

    /// <summary>Whether the term is in ∃AĀBE.</summary>
    public bool IsExistential { get; }

    /// <summary>Whether the term is a diamond or a box over A or Ā, whose value depends on one end of the track only.</summary>
    public bool IsNeighbour => Kind is TermKind.Diamond or TermKind.Box && Relation.IsIn(RelationSet.Neighbours);

    /// <summary>Whether this is the odd one of its pair: false, a negated atom, a disjunction, a box or a negated chop.</summary>
    public bool IsDual => (Id & 1) != 0;

    /// <summary>
    /// B and E commute, so a run of such diamonds only says how many states at least are read before and after a part.
    /// </summary>
    public (int Before, int After, Term Part) AsPart(Direction reading)
    {
        (int before, int after, Term part) = (0, 0, this);
        for (; part.Kind == TermKind.Diamond && part.Relation.IsIn(RelationSet.Parts); part = part.Operand)
            (before, after) = reading.See(part.Relation) == Relation.E ? (before + 1, after) : (before, after + 1);
        return (before, after, part);
    }

    public override int GetHashCode() => Id;
}
