namespace HsCheck.Diagrams;

/// <summary>
/// Protects diagrams from the kernel's collector. Each result belongs to the scope that is current when it is made, and is
/// released with that unless another keeps it too. A released diagram refuses every use, so a slip is an internal error and
/// never a wrong answer.
/// </summary>
internal sealed class DiagramScope : IDisposable
{
    private readonly Kernel _kernel;
    private readonly DiagramScope? _outer;
    private readonly List<DiagramScope> _children = [];
    private List<Bdd> _held = [];
    private int _sweepAt;

    public DiagramScope(Kernel kernel, DiagramScope? outer) => (_kernel, _outer) = (kernel, outer);

    /// <summary>A scope that is not current, and lasts at most as long as this one.</summary>
    public DiagramScope Child()
    {
        _children.Add(new DiagramScope(_kernel, this));
        return _children[^1];
    }

    public Bdd Keep(Bdd diagram)
    {
        diagram.Protect();
        _held.Add(diagram);
        return diagram;
    }

    /// <summary>Lets a result outlast this scope.</summary>
    public Bdd Export(Bdd diagram) => _outer!.Keep(diagram);

    /// <summary>Makes this the current scope while some work runs. It is for what an object works out late, and keeps.</summary>
    public T Run<T>(Func<T> work)
    {
        (DiagramScope before, _kernel.Scope) = (_kernel.Scope, this);
        try
        {
            return work();
        }
        finally
        {
            _kernel.Scope = before;
        }
    }

    /// <summary>
    /// Says that no other of its diagrams is used any more. It acts only once they have doubled, so that a loop may name all
    /// that it has in every round.
    /// </summary>
    public void KeepOnly(params IEnumerable<Bdd> diagrams)
    {
        if (_held.Count < _sweepAt)
            return;
        List<Bdd> kept = [.. diagrams];
        kept.ForEach(diagram => diagram.Protect());
        _held.ForEach(diagram => diagram.Release());
        (_held, _sweepAt) = (kept, 2 * kept.Count);
    }

    public void Dispose()
    {
        _children.ForEach(child => child.Dispose());
        _children.Clear();
        _held.ForEach(diagram => diagram.Release());
        _held.Clear();
        if (_kernel.Scope == this)
            _kernel.Scope = _outer!;
    }
}
