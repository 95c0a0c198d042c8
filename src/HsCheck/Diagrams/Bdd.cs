namespace HsCheck.Diagrams;

/// <summary>
/// A Boolean function in a <see cref="Diagrams.Kernel"/>. Its nodes live as long as this object does, and keep their meaning
/// through reordering, so equal functions have equal edges.
/// </summary>
internal sealed class Bdd(Kernel kernel, int edge) : IEquatable<Bdd>
{
    public Kernel Kernel => kernel;

    /// <summary>Twice the index of the root, plus 1 if it is complemented.</summary>
    public int Edge => edge;

    public bool IsTrue => edge == Kernel.TrueEdge;

    public bool IsFalse => edge == Kernel.FalseEdge;

    public static Bdd operator !(Bdd f) => f.Kernel.Not(f);

    public static Bdd operator &(Bdd f, Bdd g) => f.Kernel.And(f, g);

    public static Bdd operator |(Bdd f, Bdd g) => f.Kernel.Or(f, g);

    public static Bdd operator -(Bdd f, Bdd g) => f.Kernel.Except(f, g);

    public static Bdd operator ^(Bdd f, Bdd g) => f.Kernel.Xor(f, g);

    public Bdd Iff(Bdd other) => !(this ^ other);

    /// <summary>The first function where this one is true, and the second elsewhere.</summary>
    public Bdd Select(Bdd then, Bdd otherwise) => kernel.IfThenElse(this, then, otherwise);

    public bool Equals(Bdd? other) => other?.Edge == edge;

    public override bool Equals(object? obj) => Equals(obj as Bdd);

    public override int GetHashCode() => edge;
}
