using HsCheck.Input;

namespace HsCheck.Specs;

/// <summary>A <c>check</c> or <c>refute</c> statement.</summary>
internal sealed record SpecCheck(string Name, bool ExpectsViolation, Formula Formula, SourceLocation Location)
{
    /// <summary>Whether it is the line <c>sort</c>, which is a check only on a model that has a letter of that name.</summary>
    public bool IsTentative { get; init; }

    /// <summary>What its <c>with</c> line says for it alone.</summary>
    public SpecFile? Own { get; init; }

    public Warning? OnName { get; init; }
}

/// <summary>The content of a <c>.hsl</c> file.</summary>
internal sealed record SpecFile(string File)
{
    public const string Extension = ".hsl";

    /// <summary>The path of the <c>model</c> line, joined to the spec's directory, and where the line stands.</summary>
    public (string Path, SourceLocation Location)? Model { get; init; }

    /// <summary>What its statements say for the whole file.</summary>
    public CheckOptions Settings { get; init; } = new();

    /// <summary>The names of its <c>const</c> lines.</summary>
    public IReadOnlyList<string> Constants { get; init; } = [];

    /// <summary>The paths of the files that it includes, directly or not.</summary>
    public IReadOnlyList<string> Included { get; init; } = [];

    public IReadOnlyList<SpecCheck> Checks { get; init; } = [];

    /// <summary>What reports call a check that has no name: its formula, on one line and cut if it is long.</summary>
    public static string DefaultName(string formula) => Names.Cut(SourceText.OneLine(formula), 200);

    public static bool IsSpecPath(string path) => path.EndsWith(Extension, StringComparison.OrdinalIgnoreCase);
}
