using HsCheck.Logic;
using HsCheck.Resources;
using static HsCheck.Sentences.Writing;

namespace HsCheck.Sentences;

/// <summary>HS in linear time as LTL. A formula holds on a run if it does on each track from the run's start.</summary>
internal static class Pointwise
{
    /// <summary>Any formula of HS or LTL, for non-strict semantics. What looks out of its track stays in <c>sofar</c>.</summary>
    public static Formula InLtl(Formula formula, Semantics semantics)
    {
        formula = semantics == Semantics.Strict ? NonStrict(formula) : formula;
        return formula.Language == Language.Hs ? Ltl(TemporalOperator.G, new Sofar(formula.Origin, formula)) : formula;
    }

    /// <summary>
    /// The same with nothing but inner formulas in <c>sofar</c>, for the usual ways to ask what follows a stretch or came before it;
    /// null for any other.
    /// </summary>
    public static Formula? WithoutNeighbours(Formula formula, Semantics semantics)
    {
        Claim whole = new(semantics == Semantics.Strict ? NonStrict(formula) : formula, true);
        Formula?[] parts = [.. whole.Conjuncts(Language.Hs).SelectMany(part => Clauses(part, isAlways: false))];
        return parts.Contains(null) ? null : And(parts!);
    }

    /// <summary>Strict semantics only leaves out the tracks of one state.</summary>
    private static Formula NonStrict(Formula formula)
    {
        Formula isTrack = Len(formula.Origin, Comparator.AtLeast, 2);
        Formula inner = formula.Map(intoAtoms: true, node => node switch
            {
                Modality { IsBox: true } box => box.With([If(isTrack, box.Operand)]),
                Modality or Chop or Sofar => node.With(Array.ConvertAll(node.Operands, operand => And(isTrack, operand))),
                _ => node,
            });
        return formula.Language == Language.Hs ? If(isTrack, inner) : inner;
    }

    private static IEnumerable<Formula?> Clauses(Claim claim, bool isAlways)
    {
        DeepStack.Check();
        if (claim.Always is { } body)
            return body.Conjuncts(Language.Hs).SelectMany(part => Clauses(part, isAlways: true));

        // A failure needs all of these.
        ILookup<bool, Claim> looksOut = claim
            .Denial.Conjuncts(Language.Hs)
            .ToLookup(part => !Safety.LooksOnlyInside(part.Formula));
        Formula inside = And([.. looksOut[false].Select(part => part.Asserted)]);
        if (looksOut[true].ToArray() is [{ Value: false, Formula: Chain { Connective: Connective.And } both }])
            return both.Operands.SelectMany(each => Clauses(new Claim(If(inside, each), true), isAlways));

        Formula?[] atEnd = [.. looksOut[true].Select(part => AtEnd(part, Relation.A))],
            atStart = [.. looksOut[true].Select(part => AtEnd(part, Relation.ABar))];
        if (!atEnd.Contains(null))
            return [Ltl(TemporalOperator.G, No(And([isAlways ? Ending(inside) : new Sofar(inside.Origin, inside), .. atEnd!])))];
        return
        [
            isAlways && !atStart.Contains(null) && Reaching(inside) is { } ahead
                ? Ltl(TemporalOperator.G, No(And([ahead, .. atStart!])))
                : null,
        ];
    }

    /// <summary>A claim about the neighbours on one side, at the state that they share with its track.</summary>
    private static Formula? AtEnd(Claim claim, Relation side)
    {
        if (
            claim.Bare is not (Modality modality, var value)
            || modality.Relation != side
            || !Safety.LooksOnlyInside(modality.Operand)
        )
        {
            return null;
        }

        Formula sought = new Claim(modality.Operand, !modality.IsBox).Asserted;
        return (side == Relation.A ? Reaching(sought) : Ending(sought)) is { } exists
            ? new Claim(exists, value != modality.IsBox).Asserted
            : null;
    }

    /// <summary>Some stretch that ends here satisfies it.</summary>
    private static Sofar Ending(Formula inner) => new(inner.Origin, Or(inner, Diamond(Relation.E, inner)));

    /// <summary>Some stretch that starts here does, if it speaks just of its length, its ends and all its states.</summary>
    private static Formula? Reaching(Formula inner)
    {
        (List<Formula> first, List<Formula> each, List<Formula> last, List<Formula> some, int low, int? high) = (
            [],
            [],
            [],
            [],
            0,
            null
        );
        foreach (Claim part in new Claim(inner, true).Conjuncts(Language.Hs).Where(part => !Is(part.Formula, part.Value)))
        {
            if (
                part.Formula is Tally { Expression: null } length
                && (part.Value ? length.Comparator : length.Comparator.Negated()) is var order and not Comparator.NotEqual
            )
            {
                low = order.Holds(0, 1) ? low : Math.Max(low, length.Bound - (order.Holds(0, 0) ? 1 : 0));
                high = order.Holds(1, 0) ? high : Math.Min(high ?? int.MaxValue, length.Bound - (order.Holds(0, 0) ? 1 : 2));
            }
            else if (part.Formula is StateTest or Letter or Edge && (part.Formula as StateTest)?.Scope is var scope)
            {
                List<Formula> kind =
                    scope == Scope.First ? first
                    : scope == Scope.Last ? last
                    : scope == Scope.Some == part.Value ? some
                    : each;
                kind.Add(new Claim((part.Formula as StateTest)?.Expression ?? part.Formula, part.Value).Asserted);
            }
            else
            {
                return null;
            }
        }

        if (high < low)
            return new Constant(inner.Origin, false);

        // A stretch that has a state may end there, or go on until it is long enough.
        if (some is [var goal] && (last, each) is ([], []))
            return And([.. first, Until(And(), goal, 0), low == 0 ? And() : Until(And(), new Constant(inner.Origin, true), low)]);
        return some is [] && (high ?? low) <= Limits.TemporalBound
            ? And([.. first, Until(And([.. each]), And([.. each, .. last]), low)])
            : null;

        Formula Until(Formula left, Formula right, int from) =>
            new Temporal(
                inner.Origin,
                PathQuantifier.None,
                TemporalOperator.U,
                new Bounds(from, high),
                left.Origin == default ? new Constant(inner.Origin, true) : left,
                right
            );
    }
}
