namespace HsCheck.Reports.Paths;

/// <summary>
/// A line of an explanation as people read it. A formula with a <c>let</c> name has two: the name, and below it what it
/// stands for.
/// </summary>
/// <param name="Node">What the line states.</param>
/// <param name="IsOpened">Whether it shows the formula behind the name.</param>
internal sealed record Reason(Explanation Node, bool IsOpened = false)
{
    private bool IsName => !IsOpened && Node.Formula.LetName is not null;

    public string Formula => IsName ? Node.Formula.LetName! : Node.Formula.Opened;

    /// <summary>How the line comes from its parent: by a relation, or as an instance of a quantifier.</summary>
    public string? Lead => IsOpened ? null : Node.Relation ?? Node.Binding;

    public bool HasOwnTrack => !IsOpened && Node.Relation is not null;

    public bool HasNote => !IsName;

    public bool IsTruncated => !IsName && Node.IsTruncated;

    public IReadOnlyList<Reason> Below =>
        IsName ? [this with { IsOpened = true }] : [.. Node.Because.Select(child => new Reason(child))];

    /// <summary>The index on the track of the state that the line points at.</summary>
    public int? Marked => (HasNote ? Node.Remark?.At : null) ?? Node.Step;

    public static IEnumerable<int> MarkedIn(Explanation? root) =>
        (root?.Flatten() ?? [])
            .Select(entry => entry.Node.Start + new Reason(entry.Node, IsOpened: true).Marked)
            .OfType<int>()
            .Distinct();
}
