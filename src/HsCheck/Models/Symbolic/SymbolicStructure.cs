using HsCheck.Logic;

namespace HsCheck.Models.Symbolic;

/// <summary>A structure on diagrams, or the part of one that lies within a horizon.</summary>
internal sealed record SymbolicStructure : Structure
{
    private readonly DiagramSpace _whole;

    public SymbolicStructure(
        Model model,
        DiagramSpace space,
        Vocabulary vocabulary,
        Interpretation interpretation,
        Numbering numbering,
        DeadlockPolicy policy
    )
        : base(model, vocabulary, interpretation, numbering, policy) => _whole = space;

    public Horizon? Horizon { get; init; }

    public override DiagramSpace Space => Horizon?.Space ?? _whole;

    public override bool IsPartial => Horizon is not null;

    public override bool MayHaveDeadlocks => !_whole.System.AsWritten.IsTotal;

    public override StateSet Deadlocks => _whole.SetOf(_whole.System.AsWritten.Deadlocks);

    public override StateSet WithoutSuccessor => _whole.SetOf(_whole.System.AsWritten.WithoutSuccessor);

    // A bug may be found long before the reachable states are.
    protected override bool IsDeadlock(int state)
    {
        if (_whole.IsExplored || _whole.System.IsTotal)
            return WithoutSuccessor.Contains(state);
        using SetScope scope = _whole.OpenScope();
        return _whole.Step(_whole.Only(state), Direction.Forward).IsEmpty;
    }
}
