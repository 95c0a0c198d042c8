namespace HsCheck;

/// <summary>What becomes of a recording's missing values.</summary>
public enum Filling
{
    /// <summary>They stay missing.</summary>
    None,

    /// <summary>Each is the value before it.</summary>
    Previous,
}
