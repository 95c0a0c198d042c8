namespace HsCheck;

/// <summary>What separates the fraction in a table's numbers. The other sign may group thousands.</summary>
public enum DecimalMark
{
    /// <summary>As in 1.5.</summary>
    Point,

    /// <summary>As in 1,5.</summary>
    Comma,
}
