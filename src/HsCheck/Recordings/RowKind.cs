namespace HsCheck;

/// <summary>What a row of a recording is.</summary>
public enum RowKind
{
    /// <summary>It holds until the next one.</summary>
    Signals,

    /// <summary>It is an instant.</summary>
    Events,
}
