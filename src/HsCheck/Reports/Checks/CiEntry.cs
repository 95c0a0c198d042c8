namespace HsCheck.Reports.Checks;

/// <summary>A check or a finding, as the formats of CI services list it.</summary>
/// <param name="Group">Its file.</param>
/// <param name="Title">Its name.</param>
/// <param name="Status">How it ended.</param>
/// <param name="Place">Where an annotation of it goes.</param>
internal sealed record CiEntry(string Group, string Title, Status Status, SourceLocation Place)
{
    /// <summary>Its verdict or its code.</summary>
    public string Kind { get; init; } = "";

    /// <summary>The same in a few words.</summary>
    public string Headline { get; init; } = "";

    /// <summary>The limit or the error, if it has one.</summary>
    public string? Message { get; init; }

    /// <summary>Its rule in SARIF, where its status does not tell.</summary>
    public string? Rule { get; init; }

    /// <summary>Writes all about it. That is asked only of one that has not passed.</summary>
    public Func<string> Details { get; init; } = () => "";

    /// <summary>Its own file and line, as far as it has them.</summary>
    public (string? File, int? Line) Source { get; init; }

    public SourceLocation? End { get; init; }

    public double Seconds { get; init; }

    public IReadOnlyList<Warning> Warnings { get; init; } = [];
}
