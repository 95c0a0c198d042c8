namespace HsCheck;

/// <summary>How a check or a job ended, from best to worst.</summary>
public enum Status
{
    /// <summary>It passed.</summary>
    Passed,

    /// <summary>A limit was reached first.</summary>
    Unknown,

    /// <summary>It failed, or a search found nothing.</summary>
    Failed,

    /// <summary>The input is wrong.</summary>
    Error,

    /// <summary>hscheck failed.</summary>
    InternalError,
}
