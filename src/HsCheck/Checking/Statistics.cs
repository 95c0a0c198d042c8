namespace HsCheck.Checking;

/// <summary>The size of a check. A step is about the work of following one transition.</summary>
internal sealed record Statistics(int States, int Transitions, long Steps);
