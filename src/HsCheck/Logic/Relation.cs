namespace HsCheck.Logic;

/// <summary>Allen's relations. The low bit marks an inverse; the first six are primitive.</summary>
internal enum Relation
{
    A,
    ABar,
    B,
    BBar,
    E,
    EBar,
    L,
    LBar,
    D,
    DBar,
    O,
    OBar,

    /// <summary>The track itself, or one that is in B, E or D to it: the relation of <c>always</c> and <c>sometime</c>.</summary>
    Within,
}

/// <summary>A set of primitive relations.</summary>
[Flags]
internal enum RelationSet
{
    None = 0,
    A = 1 << Relation.A,
    ABar = 1 << Relation.ABar,
    B = 1 << Relation.B,
    BBar = 1 << Relation.BBar,
    E = 1 << Relation.E,
    EBar = 1 << Relation.EBar,
    Neighbours = A | ABar,
    Parts = B | E,
    Extensions = BBar | EBar,
    Past = ABar | EBar,
    Future = A | BBar,
}

/// <summary>A derived diamond as two primitive ones. The track between them may have to be longer than one state.</summary>
internal readonly record struct Unfolding(Relation Outer, Relation Inner, bool MiddleIsProper);

internal static class Relations
{
    /// <summary>The relations' letters, in the order of <see cref="Relation"/>.</summary>
    public const string Letters = "ABELDO";

    /// <summary>The relations that <see cref="Relation.Within"/> joins, beside equality.</summary>
    public static readonly Relation[] ProperParts = [Relation.E, Relation.B, Relation.D];

    public static string Symbol(this Relation relation) => (((int)relation & 1) == 0 ? "" : "~") + Letters[(int)relation >> 1];

    /// <summary>How one of Allen's derived relations is defined; null for any other.</summary>
    public static Unfolding? Unfold(this Relation relation) =>
        relation switch
        {
            Relation.L => new(Relation.A, Relation.A, true),
            Relation.LBar => new(Relation.ABar, Relation.ABar, true),
            Relation.D => new(Relation.B, Relation.E, false),
            Relation.DBar => new(Relation.BBar, Relation.EBar, false),
            Relation.O => new(Relation.E, Relation.BBar, true),
            Relation.OBar => new(Relation.B, Relation.EBar, true),
            _ => null,
        };

    public static RelationSet Primitives(this Relation relation) =>
        relation == Relation.Within ? RelationSet.Parts
        : relation.Unfold() is { } parts ? parts.Outer.Primitives() | parts.Inner.Primitives()
        : (RelationSet)(1 << (int)relation);

    public static bool IsIn(this Relation relation, RelationSet set) => (relation.Primitives() & set) != 0;

    /// <summary>What a primitive relation becomes when time runs backwards.</summary>
    public static Relation Mirrored(this Relation relation) =>
        relation switch
        {
            Relation.A => Relation.ABar,
            Relation.ABar => Relation.A,
            Relation.B => Relation.E,
            Relation.E => Relation.B,
            Relation.BBar => Relation.EBar,
            Relation.EBar => Relation.BBar,
            _ => throw new ArgumentOutOfRangeException(nameof(relation)),
        };
}
