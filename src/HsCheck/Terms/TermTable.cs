using HsCheck.Collections;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resources;

namespace HsCheck.Terms;

/// <summary>
/// Makes the terms of one check. They are interned, and simplify on construction without leaving their fragment.
/// </summary>
internal sealed class TermTable
{
    private readonly Budget _budget;
    private readonly List<Proposition> _propositions = [];
    private readonly Dictionary<StateSet, Proposition> _propositionOfStates = [];
    private readonly Dictionary<TrackAtom, Term> _atoms = [];
    private readonly SequenceTable<int> _compoundKeys = new();
    private readonly List<Term> _compounds = [];
    private readonly Dictionary<Term, BitSet> _letters = [];
    private readonly Dictionary<Term, int> _mostLetters = [];
    private int _nextId;

    public TermTable(StateSet all, Budget budget)
    {
        _budget = budget;
        True = new Term(NextId(), TermKind.True, []);
        Everywhere = Proposition(all);
        Alternatives = new Alternatives(this, budget.Tuning);
    }

    public Term True { get; }

    public Term False => True.Negation;

    public Proposition Everywhere { get; }

    public Alternatives Alternatives { get; }

    /// <summary>
    /// All propositions, by id. Binding a formula makes the last one, before an engine that counts letters starts.
    /// </summary>
    public IReadOnlyList<Proposition> Propositions => _propositions;

    public Proposition Proposition(StateSet states)
    {
        if (!_propositionOfStates.TryGetValue(states, out Proposition? proposition))
        {
            _propositions.Add(proposition = _propositionOfStates[states] = new Proposition(_propositions.Count, states));
            _letters.Clear();
        }

        return proposition;
    }

    public Term Atom(TrackAtom atom) =>
        atom switch
        {
            AtLeast { Count: <= 0 } => True,
            Throughout(var set) when set == Everywhere => True,
            Throughout(var set) when set.States.IsEmpty => False,
            AtEnd(var set, _) when set.States.IsEmpty => False,
            _ => _atoms.TryGetValue(atom, out Term? term)
                ? term
                : _atoms[atom] = new Term(NextId(), TermKind.Atom, [], atom: atom),
        };

    /// <summary>The term, on tracks of more than one state only.</summary>
    public Term Proper(Term term) => And(term, Atom(new AtLeast(Everywhere, 2)));

    /// <summary>
    /// A comparison of a whole number with a bound, from the terms for its being at least the bound, and greater.
    /// </summary>
    public Term Compare(Comparator comparator, Term atLeast, Term greater) =>
        comparator switch
        {
            Comparator.Equal => And(atLeast, greater.Negation),
            Comparator.NotEqual => Or(atLeast.Negation, greater),
            Comparator.Less => atLeast.Negation,
            Comparator.AtMost => greater.Negation,
            Comparator.Greater => greater,
            _ => atLeast,
        };

    /// <summary>The same operator on other operands.</summary>
    public Term With(Term term, Func<Term, Term> map) =>
        term.Kind switch
        {
            _ when term.Operands.Length == 0 => term,
            TermKind.And => And(term.Operands.Select(map)),
            TermKind.Diamond => Diamond(term.Relation, map(term.Operand)),
            TermKind.Chop => Chop(map(term.Operands[0]), map(term.Operands[1])),
            _ => With(term.Negation, operand => map(operand.Negation).Negation).Negation,
        };

    /// <summary>
    /// An equivalent term. Beside an upper bound on <c>len</c>, a balance on the track or on a part of it need only be followed
    /// that far, which an automaton can.
    /// </summary>
    public Term WithBoundsApplied(Term term)
    {
        if (term.Kind == TermKind.Or)
            return WithBoundsApplied(term.Negation).Negation;
        if (term.Kind != TermKind.And || !term.HasOwnBalance || LengthsOf(term).High is not { } most)
            return term;
        var bounded = new Dictionary<Term, Term>();
        return Bounded(term);

        Term Bounded(Term part)
        {
            DeepStack.Check();
            bool extends = part.Kind is TermKind.Diamond or TermKind.Box && part.Relation.IsIn(RelationSet.Extensions);
            if (!part.HasOwnBalance || extends)
                return part;
            if (part.Atom is Inequality balance)
                return Atom(balance with { MaxLength = most }) is var atom && part.IsDual ? atom.Negation : atom;
            return bounded.GetValueOrDefault(part) ?? (bounded[part] = With(part, Bounded));
        }
    }

    public Term Or(params IEnumerable<Term> operands) => And(operands.Select(operand => operand.Negation)).Negation;

    /// <summary>A conjunction. Its propositional operands form one operand, and cheaper operands come first.</summary>
    public Term And(params IEnumerable<Term> operands)
    {
        var distinct = new HashSet<Term>();
        foreach (Term operand in operands)
        {
            bool isFlattened = operand.Kind == TermKind.And && operand.Operands.Length <= _budget.Tuning.LongestFlattened;
            distinct.UnionWith(isFlattened ? operand.Operands : [operand]);
        }

        _budget.Spend(8 * distinct.Count);
        distinct.Remove(True);
        if (distinct.Contains(False) || distinct.Any(operand => distinct.Contains(operand.Negation)))
            return False;
        Term[] sorted =
        [
            .. distinct.OrderBy(operand =>
                (
                    operand.IsPropositional ? 0
                    : operand.TrackRelations == RelationSet.None ? 1
                    : 2,
                    operand.Id
                )
            ),
        ];
        int propositional = sorted.Count(operand => operand.IsPropositional);
        if (propositional > 1 && propositional < sorted.Length)
            sorted = [Compound(TermKind.And, sorted[..propositional]), .. sorted[propositional..]];
        return sorted.Length == 0 ? True
            : sorted.Length == 1 ? sorted[0]
            : Compound(TermKind.And, sorted);
    }

    public Term Diamond(Relation relation, Term operand) =>
        operand == False ? False : Compound(TermKind.Diamond, [operand], relation);

    public Term Chop(Term first, Term second) =>
        first == False || second == False ? False : Compound(TermKind.Chop, [first, second]);

    /// <summary>The numbers of states that the term's own conjuncts over <c>len</c> allow.</summary>
    public Bounds LengthsOf(Term term)
    {
        var lengths = new Bounds(1, null);
        foreach (Term conjunct in term.Conjuncts)
        {
            if (conjunct.Atom is AtLeast(var counted, int count) && counted == Everywhere)
            {
                lengths = conjunct.IsDual
                    ? lengths with
                    {
                        High = Math.Min(count - 1, lengths.High ?? count),
                    }
                    : lengths with
                    {
                        Low = Math.Max(count, lengths.Low),
                    };
            }
        }

        return lengths;
    }

    /// <summary>The most letters that matter on any one track that the term looks at.</summary>
    public int MostLetters(Term term)
    {
        DeepStack.Check();
        if (!_mostLetters.TryGetValue(term, out int most))
        {
            most = _mostLetters[term] = term
                .Operands.Where(_ => !term.IsPropositional)
                .Select(MostLetters)
                .Append(LettersOf(term).Count)
                .Max();
        }
        return most;
    }

    /// <summary>The ids of the letters whose truth on the current track matters to the term: those outside A and Ā.</summary>
    public BitSet LettersOf(Term term)
    {
        if (_letters.TryGetValue(term, out BitSet letters))
            return letters;
        DeepStack.Check();
        letters = new BitSet(_propositions.Count);
        var seen = new HashSet<Term>();
        var pending = new Stack<Term>([term]);
        while (pending.TryPop(out Term? next))
        {
            _budget.Spend(4);
            if (next.IsNeighbour || !seen.Add(next))
                continue;
            if (next.Atom is Throughout(var letter))
                letters.Add(letter.Id);
            else if (next != term && !next.IsPropositional)
                letters.UnionWith(LettersOf(next));
            else
                Array.ForEach(next.Operands, pending.Push);
        }

        return _letters[term] = _letters[term.Negation] = letters;
    }

    private Term Compound(TermKind kind, Term[] operands, Relation relation = default)
    {
        int index = _compoundKeys.Intern([(int)kind, (int)relation, .. operands.Select(operand => operand.Id)]);
        if (index == _compounds.Count)
            _compounds.Add(new Term(NextId(), kind, operands, relation));
        return _compounds[index];
    }

    private int NextId() => 2 * _nextId++;
}
