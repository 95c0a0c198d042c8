using HsCheck.Logic;
using HsCheck.Resources;

namespace HsCheck.Terms;

/// <summary>Turns a formula into a term over one model, in the fragment of the engine that will take it.</summary>
internal sealed class Binder(
    StateExpressions expressions,
    TermTable terms,
    MeasureBinder measures,
    Semantics semantics,
    Engine engine
)
{
    private readonly Dictionary<Formula, Term> _bound = [];

    /// <exception cref="InputException">The formula uses a name that the model does not know, or orders text.</exception>
    public Term Bind(Formula formula)
    {
        if (_bound.TryGetValue(formula, out Term? term))
            return term;
        DeepStack.Check();
        return _bound[formula] = formula is Atom atom
            ? BindAtom(atom)
            : terms.WithBoundsApplied(Apply(formula, Array.ConvertAll(formula.Operands, Bind)));
    }

    public Term Bind(Claim claim) => claim.Value ? Bind(claim.Formula) : Bind(claim.Formula).Negation;

    /// <summary>The formula's top operator, applied to these operands.</summary>
    private Term Apply(Formula formula, Term[] operands) =>
        formula switch
        {
            Not => operands[0].Negation,
            Modality { IsBox: true } box => Diamond(box.Relation, operands[0].Negation).Negation,
            Modality diamond => Diamond(diamond.Relation, operands[0]),
            Chop => terms.Chop(operands[0], operands[1]),
            Chain { Connective: Connective.And } => terms.And(operands),
            Chain { Connective: Connective.Or } => terms.Or(operands),
            Chain { Connective: Connective.Implies } => terms.Or([
                .. operands[..^1].Select(premise => premise.Negation),
                operands[^1],
            ]),
            _ => Iff(operands),
        };

    private Term Diamond(Relation relation, Term operand) =>
        relation == Relation.Within
            ? terms.Or([operand, .. Relations.ProperParts.Select(part => Unfold(part, operand)[0])])
            : Unfold(relation, operand)[0];

    /// <summary>
    /// A diamond over one of Allen's relations as primitive ones, outermost first. Their witnesses, one after the other, lead to
    /// its witness.
    /// </summary>
    public Term[] Unfold(Relation relation, Term operand)
    {
        if (relation.Unfold() is not var (outer, inner, middleIsProper))
            return [terms.Diamond(relation, operand)];
        Term last = terms.Diamond(inner, operand);
        if (!middleIsProper || semantics == Semantics.Strict)
            return [terms.Diamond(outer, last), last];
        if (engine is not (Engine.Descriptor or Engine.Recursive))
            return [terms.Diamond(outer, terms.Proper(last)), last];

        // The other engines meet only L and its inverse here, and have no len. But a neighbour of more than one state
        // is one that has a suffix, and also one that extends another, and each engine knows one of the two.
        Term middle = terms.Diamond(outer.Outward().See(engine == Engine.Descriptor ? Relation.E : Relation.BBar), last);
        return [terms.Diamond(outer, middle), middle, last];
    }

    // "Iff" is associative and commutative, so equal operands cancel in pairs and a long chain can be a shallow tree.
    private Term Iff(Term[] operands) =>
        Balanced([
            terms.True,
            .. operands.CountBy(operand => operand).Where(entry => entry.Value % 2 == 1).Select(entry => entry.Key),
        ]);

    private Term Balanced(ReadOnlySpan<Term> operands)
    {
        if (operands.Length == 1)
            return operands[0];
        Term left = Balanced(operands[..(operands.Length / 2)]),
            right = Balanced(operands[(operands.Length / 2)..]);
        return terms.And(terms.Or(left.Negation, right), terms.Or(left, right.Negation));
    }

    private Term BindAtom(Atom atom) =>
        atom switch
        {
            Constant constant => expressions.Atoms.ValueOf(constant) ? terms.True : terms.False,
            StateTest { Scope: Scope.Some } test => terms
                .Atom(new Throughout(terms.Proposition(terms.Everywhere.States - expressions.States(test.Expression))))
                .Negation,
            StateTest { Scope: Scope.First } test => terms.Atom(new AtEnd(Proposition(test.Expression), Direction.Forward)),
            StateTest { Scope: Scope.Last } test => terms.Atom(new AtEnd(Proposition(test.Expression), Direction.Backward)),
            Tally tally => BindTally(Proposition(tally.Expression), tally.Comparator, tally.Bound),
            MeasureComparison comparison => measures.Bind(comparison, terms),
            Match match => terms.Atom(
                new Matches(
                    new PatternGraph(match.Pattern, Direction.Forward, Proposition),
                    new PatternGraph(match.Pattern, Direction.Backward, Proposition)
                )
            ),
            _ => terms.Atom(new Throughout(Proposition(atom))),
        };

    private Term BindTally(Proposition counted, Comparator comparator, int bound) =>
        terms.Compare(comparator, terms.Atom(new AtLeast(counted, bound)), terms.Atom(new AtLeast(counted, bound + 1)));

    private Proposition Proposition(Formula? expression) =>
        expression is null ? terms.Everywhere : terms.Proposition(expressions.States(expression));
}
