namespace HsCheck;

/// <summary>The forms that a <see cref="Report"/> can be written in. Each job has some of them.</summary>
public enum ReportFormat
{
    /// <summary>For people.</summary>
    Text,

    /// <summary>For scripts.</summary>
    Json,

    /// <summary>JUnit XML.</summary>
    Junit,

    /// <summary>SARIF 2.1.0.</summary>
    Sarif,

    /// <summary>One page without scripts or requests.</summary>
    Html,

    /// <summary>The text, and then annotations for GitHub Actions.</summary>
    Github,

    /// <summary>A path as a waveform.</summary>
    Vcd,

    /// <summary>A path or a list as a table.</summary>
    Csv,

    /// <summary>A model as <c>.kripke</c> text.</summary>
    Kripke,

    /// <summary>A model as a graph to draw.</summary>
    Dot,

    /// <summary>A model as a circuit.</summary>
    Aiger,
}
