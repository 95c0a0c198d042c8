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

    /// <summary>Only a warning asks, so this is false unless one is soon found.</summary>
    public override bool MayHaveDeadlocks
    {
        get
        {
            bool isFound = false;
            Space.Budget.Attempt(Space.WarningSteps, () => isFound = !Deadlocks.IsEmpty);
            return isFound;
        }
    }

    protected override bool IsDeadlock(int state) =>
        !Space.Encoding.IsTotalAsWritten && Interpretation.IsDeadEnd(Numbering.ValuationOf(state));
}
