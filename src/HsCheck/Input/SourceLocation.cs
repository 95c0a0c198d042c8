namespace HsCheck;

/// <summary>A place in a model, a spec or a formula.</summary>
/// <param name="File">The path as it was given, or a name such as <c>&lt;formula&gt;</c>.</param>
/// <param name="Line">The line, from 1.</param>
/// <param name="Column">The column in characters, from 1.</param>
/// <param name="LineText">The whole line, where it is still at hand.</param>
public sealed record SourceLocation(string File, int Line, int Column, string? LineText)
{
    /// <summary>The place as <c>file:line:column</c>.</summary>
    public override string ToString() => $"{File}:{Line}:{Column}";
}
