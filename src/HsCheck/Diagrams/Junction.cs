namespace HsCheck.Diagrams;

/// <summary>
/// A function as a conjunction or a disjunction of diagrams, which are joined only when they must be. Combining two cofactors
/// leaves alone the parts that they share, so a quantifier costs only the parts that mention its variable.
/// </summary>
internal sealed class Junction
{
    private readonly Kernel _kernel;
    private readonly bool _isConjunction;
    private readonly Bdd[] _parts;
    private readonly DiagramScope _home;

    public Junction(Kernel kernel, bool isConjunction, IEnumerable<Bdd> parts)
    {
        Bdd[] proper = [.. parts.Where(part => !part.Equals(kernel.Constant(isConjunction))).Distinct()];
        bool isDecided = proper.Contains(kernel.Constant(!isConjunction));
        (_kernel, _isConjunction, _home) = (kernel, isConjunction, kernel.Scope);
        _parts = isDecided || proper.Length == 0 ? [kernel.Constant(isConjunction != isDecided)] : proper;
    }

    /// <summary>The function as one diagram.</summary>
    public Bdd Whole => _parts is [var only] ? only : field ??= _home.Keep(Joined());

    public static Junction Of(Bdd diagram) => new(diagram.Kernel, isConjunction: true, [diagram]);

    /// <summary>The conjunction of two functions, or their disjunction.</summary>
    public static Junction Combine(bool isConjunction, Junction left, Junction right)
    {
        if (left.Is(isConjunction) || right.Is(!isConjunction))
            return right;
        if (right.Is(isConjunction) || left.Is(!isConjunction))
            return left;

        Junction wider = left._parts.Length >= right._parts.Length ? left : right;
        (Kernel kernel, bool kind) = (wider._kernel, wider._isConjunction);
        (Bdd[] one, Bdd[] other) = (left.PartsAs(kind), right.PartsAs(kind));
        if (kind == isConjunction && wider._parts.Length > 1)
            return new Junction(kernel, kind, [.. one, .. other]);

        Bdd onlyLeft = new Junction(kernel, kind, one.Except(other)).Whole,
            onlyRight = new Junction(kernel, kind, other.Except(one)).Whole;
        return wider._parts.Length == 1
            ? Of(isConjunction ? one[0] & other[0] : one[0] | other[0])
            : new Junction(kernel, kind, [.. one.Intersect(other), isConjunction ? onlyLeft & onlyRight : onlyLeft | onlyRight]);
    }

    public bool Is(bool constant) => _parts is [var only] && only.Equals(_kernel.Constant(constant));

    /// <summary>The same function, for as long as a scope lasts.</summary>
    public Junction KeptIn(DiagramScope scope) =>
        scope.Run(() => new Junction(_kernel, _isConjunction, _parts.Select(scope.Keep)));

    public Junction Not() => new(_kernel, !_isConjunction, _parts.Select(_kernel.Not));

    public Junction Cofactor(Bdd minterm) => new(_kernel, _isConjunction, _parts.Select(part => _kernel.Cofactor(part, minterm)));

    public bool Evaluate(ulong[] valuation) =>
        Array.TrueForAll(_parts, part => _kernel.Evaluate(part, valuation) == _isConjunction) == _isConjunction;

    private Bdd Joined()
    {
        using DiagramScope scope = _kernel.OpenScope();
        Bdd whole = _kernel.Constant(_isConjunction);
        foreach (Bdd part in _parts.OrderBy(_kernel.Size))
            scope.KeepOnly(whole = _isConjunction ? whole & part : whole | part);
        return scope.Export(whole);
    }

    private Bdd[] PartsAs(bool isConjunction) => isConjunction == _isConjunction ? _parts : [Whole];
}
