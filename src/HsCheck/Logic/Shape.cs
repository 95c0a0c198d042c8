namespace HsCheck.Logic;

/// <summary>What decides a formula's fragment, computed from its operands as the tree is built.</summary>
/// <param name="Relations">The primitive modalities, after the derived ones are unfolded.</param>
/// <param name="IsUniversal">With negations pushed inward, the formula is in ∀AĀBE.</param>
/// <param name="IsExistential">With negations pushed inward, the formula is in ∃AĀBE.</param>
/// <param name="HasExtendedAtom">It has <c>len</c>, <c>count</c>, <c>match</c>, <c>first</c>, <c>last</c> or a chop.</param>
internal readonly record struct Shape(RelationSet Relations, bool IsUniversal, bool IsExistential, bool HasExtendedAtom)
{
    public static Shape Homogeneous => new(RelationSet.None, IsUniversal: true, IsExistential: true, HasExtendedAtom: false);

    public static Shape Extended =>
        new(RelationSet.None, IsUniversal: false, IsExistential: false, HasExtendedAtom: true) { Languages = Language.Hs };

    public Language Languages { get; init; }

    /// <summary>Whether a comparison stands outside braces, as only CTL and LTL allow.</summary>
    public bool HasBareComparison { get; init; }

    public bool IsPropositional => IsUniversal && IsExistential;

    public Shape Negated => this with { IsUniversal = IsExistential, IsExistential = IsUniversal };

    public static Shape OfChain(Connective connective, Formula[] operands)
    {
        Shape all = Homogeneous;
        for (int i = 0; i < operands.Length; i++)
        {
            Shape next =
                connective == Connective.Implies && i < operands.Length - 1 ? operands[i].Shape.Negated : operands[i].Shape;
            all = new Shape(
                all.Relations | next.Relations,
                all.IsUniversal && next.IsUniversal,
                all.IsExistential && next.IsExistential,
                all.HasExtendedAtom || next.HasExtendedAtom
            )
            {
                Languages = all.Languages | next.Languages,
                HasBareComparison = all.HasBareComparison || next.HasBareComparison,
            };
        }

        // Modalities combine only by "and" in the universal fragment, and only by "or" in the existential one.
        return all.IsPropositional
            ? all
            : all with
            {
                IsUniversal = all.IsUniversal && connective == Connective.And,
                IsExistential = all.IsExistential && connective is Connective.Or or Connective.Implies,
            };
    }

    public Shape Under(Relation relation, bool isBox)
    {
        bool staysInside = !relation.IsIn(RelationSet.Extensions);
        return In(Language.Hs) with
        {
            Relations = Relations | relation.Primitives(),
            IsUniversal = IsUniversal && isBox && staysInside,
            IsExistential = IsExistential && !isBox && staysInside,
        };
    }

    public Shape In(Language language) => this with { Languages = Languages | language };
}
