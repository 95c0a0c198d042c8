namespace HsCheck.Models.Gates;

/// <summary>A structure that stays gates.</summary>
internal sealed record GateStructure : Structure
{
    public GateStructure(
        Model model,
        GateSpace space,
        Vocabulary vocabulary,
        Interpretation interpretation,
        Numbering numbering,
        DeadlockPolicy policy
    )
        : base(model, vocabulary, interpretation, numbering, policy) => Space = space;

    public override GateSpace Space { get; }

    public override StateSet Deadlocks => WithoutSuccessor & Space.Reachable;

    public override StateSet WithoutSuccessor => Space.SetOf(Space.Encoding.WithoutSuccessor);

    public override bool IsCounted => false;

    public override bool MayHaveDeadlocks => !Space.Encoding.IsTotalAsWritten;

    protected override bool IsDeadlock(int state) =>
        !Space.Encoding.IsTotalAsWritten && Interpretation.IsDeadEnd(Numbering.ValuationOf(state));
}
