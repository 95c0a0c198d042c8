namespace HsCheck;

/// <summary>A model, spec or formula is wrong or cannot be read.</summary>
public sealed class InputException : Exception
{
    /// <summary>An error with its cause, and its place if it has one.</summary>
    public InputException(string cause, SourceLocation? location = null)
        : base(location is null ? cause : $"{location}: {cause}") => (Cause, Location) = (cause, location);

    /// <summary>What is wrong, without the place.</summary>
    public string Cause { get; }

    /// <summary>Where it is wrong. Null when the fault has no line, as with a missing file.</summary>
    public SourceLocation? Location { get; }

    /// <summary>The place after what is wrong, if that is known.</summary>
    internal SourceLocation? End { get; init; }

    /// <summary>The cause without its advice on <c>smv(…)</c>, if it has such advice.</summary>
    internal string? CauseOutsideSmv { get; init; }
}
