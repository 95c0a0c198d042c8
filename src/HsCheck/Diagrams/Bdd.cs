namespace HsCheck.Diagrams;

/// <summary>
/// A Boolean function in a <see cref="Diagrams.Kernel"/>. Its nodes live as long as some <see cref="DiagramScope"/> keeps it, and
/// keep their meaning through reordering, so equal functions have equal edges.
/// </summary>
internal sealed class Bdd(Kernel kernel, int edge) : IEquatable<Bdd>
{
    private const int Released = -1;

    // The constants start with a protection that is never taken away.
    private int _protections = edge <= Kernel.FalseEdge ? 1 : 0;

    public Kernel Kernel => kernel;

    /// <summary>Twice the index of the root, plus 1 if it is complemented.</summary>
    public int Edge => IsReleased ? throw new InvalidOperationException("a diagram was used after its release") : edge;

    public bool IsReleased => _protections == Released;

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

    public void Protect() =>
        _protections = IsReleased
            ? throw new InvalidOperationException("a diagram was kept after its release")
            : _protections + 1;

    public void Release() => _protections = _protections == 1 ? Released : _protections - 1;

    public bool Equals(Bdd? other) => other?.Edge == Edge;

    public override bool Equals(object? obj) => Equals(obj as Bdd);

    public override int GetHashCode() => edge;
}
