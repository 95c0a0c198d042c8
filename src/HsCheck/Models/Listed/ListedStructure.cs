namespace HsCheck.Models.Listed;

/// <summary>A structure whose states are listed.</summary>
internal sealed record ListedStructure : Structure
{
    public ListedStructure(
        Model model,
        ListedSpace space,
        Vocabulary vocabulary,
        Interpretation interpretation,
        Numbering numbering,
        DeadlockPolicy policy,
        StateSet deadlocks
    )
        : base(model, vocabulary, interpretation, numbering, policy) => (Space, Deadlocks) = (space, deadlocks);

    public override ListedSpace Space { get; }

    public override StateSet Deadlocks { get; }
}
