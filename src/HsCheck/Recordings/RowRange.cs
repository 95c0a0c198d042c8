namespace HsCheck.Recordings;

/// <summary>The rows from one to another, both included, by their indices.</summary>
internal readonly record struct RowRange(int First, int Last)
{
    public int Length => Last - First + 1;
}
