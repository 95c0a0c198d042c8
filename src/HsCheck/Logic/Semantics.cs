namespace HsCheck;

/// <summary>Which sequences of states count as tracks.</summary>
public enum Semantics
{
    /// <summary>Paths of at least two states.</summary>
    Strict,

    /// <summary>Single states too.</summary>
    NonStrict,
}
