namespace HsCheck;

/// <summary>A property that an SMV file, a circuit or a design states, in one instance of its module.</summary>
public sealed class ModelProperty
{
    internal ModelProperty(string name, SourceLocation location, string? instance, Formula? formula) =>
        (Name, Location, Instance, Formula) = (name, location, instance, formula);

    /// <summary>Its <c>NAME</c> or label, or else its text or its place.</summary>
    public string Name { get; }

    /// <summary>
    /// Whether it is a design's <c>cover</c>. Its formula says that it is never reached, so it passes by being violated.
    /// </summary>
    public bool IsCover { get; internal init; }

    internal bool HasName { get; init; }

    /// <summary>Where its keyword stands.</summary>
    public SourceLocation Location { get; }

    /// <summary>The module instance, such as <c>p1</c>; null in <c>main</c>.</summary>
    public string? Instance { get; }

    /// <summary>
    /// The formula, to be checked on the model that it came from. Null for a <c>PSLSPEC</c>, which hscheck does not read.
    /// </summary>
    public Formula? Formula { get; }
}
