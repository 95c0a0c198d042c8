namespace HsCheck;

/// <summary>Thrown by <see cref="Report.ThrowIfFailed"/>. Its message is the text report.</summary>
public sealed class CheckFailedException : Exception
{
    internal CheckFailedException(Report report)
        : base(report.ToString()) => Report = report;

    /// <summary>The report that did not pass.</summary>
    public Report Report { get; }
}
