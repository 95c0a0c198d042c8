namespace HsCheck.Evidence;

/// <summary>Words about a leaf, and the index on its track of the state they point at.</summary>
internal sealed record Remark(string Text, int? At = null);
