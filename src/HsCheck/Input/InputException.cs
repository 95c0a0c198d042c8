namespace HsCheck;

/// <summary>A model, spec or formula is wrong or cannot be read.</summary>
public sealed class InputException : Exception
{
    internal InputException(string cause, SourceLocation? location = null)
        : base(location is null ? cause : $"{location}: {cause}") => (Cause, Location) = (cause, location);

    /// <summary>What is wrong, without the place.</summary>
    public string Cause { get; }

    /// <summary>Where it is wrong. Null when the fault has no line, as with a missing file.</summary>
    public SourceLocation? Location { get; }
}
