namespace HsCheck;

/// <summary>The answer to a check.</summary>
public enum Verdict
{
    /// <summary>Every initial track satisfies the formula.</summary>
    Holds,

    /// <summary>Some initial track does not.</summary>
    Violated,

    /// <summary>A time or memory limit was reached first.</summary>
    Unknown,
}
