using HsCheck.Input;

namespace HsCheck.Logic;

/// <summary>What CTL puts before an operator. LTL has none.</summary>
internal enum PathQuantifier
{
    None,
    Exists,
    All,
}

/// <summary>The operators over runs, by their letters. From <see cref="Y"/> on they look into the past.</summary>
internal enum TemporalOperator
{
    X,
    F,
    G,
    U,
    V,
    W,
    Y,
    Z,
    O,
    H,
    S,
    T,
}

/// <summary>
/// The distances in steps that an operator looks at, both ends included. Without <paramref name="High"/> there is no end.
/// </summary>
internal readonly record struct Bounds(int Low, int? High)
{
    public static Bounds Unbounded => default;

    /// <summary>The greatest number that it names, which a counter for it must reach.</summary>
    public int Largest => Math.Max(Low, High ?? 0);
}

/// <summary>
/// An operator of CTL or LTL. Each is an until within some bounds, or the negation of one, towards the future or the past.
/// The algorithms know only that form.
/// </summary>
internal sealed class Temporal(
    Origin origin,
    PathQuantifier quantifier,
    TemporalOperator kind,
    Bounds written,
    params Formula[] operands
) : Formula(origin, operands)
{
    public PathQuantifier Quantifier => quantifier;

    public TemporalOperator Operator => kind;

    public Bounds WrittenBounds => written;

    /// <summary>Bounds that were written with a unit, and count time in place of steps.</summary>
    public (TimeAmount Low, TimeAmount? High)? Times
    {
        get;
        init => (field, HasTimes) = (value, HasTimes || value is not null);
    }

    public Bounds Bounds => kind is TemporalOperator.X or TemporalOperator.Y or TemporalOperator.Z ? new Bounds(1, 1) : written;

    public bool IsPast => kind >= TemporalOperator.Y;

    /// <summary>Whether it is the negation of its until.</summary>
    public bool IsDual =>
        kind
            is TemporalOperator.G
                or TemporalOperator.V
                or TemporalOperator.W
                or TemporalOperator.Z
                or TemporalOperator.H
                or TemporalOperator.T;

    internal override Shape Shape { get; } =
        Shape.OfChain(Connective.And, operands).In(quantifier == PathQuantifier.None ? Language.Ltl : Language.Ctl);

    /// <summary>The sides of its until, from the meanings of its operands: the left holds until the right does.</summary>
    public (T Left, T Right) AsUntil<T>(IReadOnlyList<T> meanings, T truth, Func<T, T> not, Func<T, T, T> and) =>
        meanings switch
        {
            [var only] => (truth, IsDual ? not(only) : only),
            _ when kind == TemporalOperator.W => (not(meanings[1]), and(not(meanings[0]), not(meanings[1]))),
            _ => IsDual ? (not(meanings[0]), not(meanings[1])) : (meanings[0], meanings[1]),
        };

    public Temporal Within(Bounds steps) => new(Origin, quantifier, kind, steps, Operands);

    public Temporal Along(PathQuantifier other) => new(Origin, other, kind, written, Operands) { Times = Times };

    internal override Formula With(Formula[] others) => new Temporal(Origin, quantifier, kind, written, others) { Times = Times };
}

/// <summary>
/// A state expression that a model states as a property, which says the logic that it is in. As an invariant it speaks of
/// every reachable state, whether or not a run passes through it; in CTL and LTL, of the initial ones.
/// </summary>
internal sealed class Stated(Origin origin, Language language, Formula expression) : Formula(origin, expression)
{
    internal override Shape Shape => Shape.Homogeneous.In(language);

    internal override Formula With(Formula[] others) => new Stated(Origin, language, others[0]);
}
