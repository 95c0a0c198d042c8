namespace HsCheck;

/// <summary>How one requirement stands to another.</summary>
public enum Strength
{
    /// <summary>They pass on the same runs.</summary>
    Same,

    /// <summary>The first passes on fewer.</summary>
    Stronger,

    /// <summary>The first passes on more.</summary>
    Weaker,

    /// <summary>Each passes on a run that fails the other.</summary>
    Independent,
}
