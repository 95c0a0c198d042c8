namespace HsCheck;

/// <summary>Something that may make a verdict mean less than it seems.</summary>
/// <param name="Code">A fixed name, such as <c>letter-never-holds</c>.</param>
/// <param name="Message">What was found, and what to do about it.</param>
public sealed record Warning(string Code, string Message)
{
    /// <summary>
    /// Whether it only says that a reading may not be the one meant. <c>--deny-warnings</c> leaves those alone.
    /// </summary>
    public bool IsCaution { get; internal init; }

    /// <summary>What it is about, where the message has figures that differ from case to case.</summary>
    internal string? Topic { get; init; }

    /// <summary>Warnings with the same gist are given once for all cases.</summary>
    internal (string Code, string About) Gist => (Code, Topic ?? Message);

    internal static Warning Caution(string code, string message) => new(code, message) { IsCaution = true };
}
