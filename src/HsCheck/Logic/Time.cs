namespace HsCheck;

/// <summary>What the modalities that leave a track range over.</summary>
public enum Time
{
    /// <summary>All tracks of the model, both before a track and after it.</summary>
    Branching,

    /// <summary>Before a track, the one history that led to it from an initial state. After it, all continuations.</summary>
    LinearPast,

    /// <summary>One run, both before a track and after it. A formula must be true on every run.</summary>
    Linear,
}
