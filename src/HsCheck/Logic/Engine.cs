namespace HsCheck;

/// <summary>The algorithm that decides a formula. All give the same verdicts.</summary>
public enum Engine
{
    /// <summary>The cheapest engine that takes the formula.</summary>
    Auto,

    /// <summary>The descriptor-element search, for ∀AĀBE.</summary>
    Descriptor,

    /// <summary>The polynomial-space recursive checker, for formulas without B and E.</summary>
    Recursive,

    /// <summary>Track representatives, for every formula.</summary>
    Representative,
}
