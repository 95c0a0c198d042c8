namespace HsCheck;

/// <summary>The answer to a check.</summary>
public enum Verdict
{
    /// <summary>The model satisfies the formula: in HS, every initial track does.</summary>
    Holds,

    /// <summary>It does not.</summary>
    Violated,

    /// <summary>A time or memory limit was reached first.</summary>
    Unknown,
}
