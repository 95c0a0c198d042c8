namespace HsCheck;

/// <summary>What to do with a state that has no successor.</summary>
public enum DeadlockPolicy
{
    /// <summary>Refuse the model.</summary>
    Error,

    /// <summary>Give the state a self-loop and the letter <c>deadlock</c>.</summary>
    Loop,

    /// <summary>
    /// Leave the state as it is, with the letter <c>deadlock</c>. Tracks may end there, and no run passes through it.
    /// </summary>
    Keep,
}
