namespace HsCheck;

/// <summary>What became of the moments, episodes or windows of a sentence in a recording.</summary>
public sealed class InstanceCounts
{
    internal InstanceCounts(int tested, int failed, int excused, int open) =>
        (Tested, Failed, Excused, Open) = (tested, failed, excused, open);

    /// <summary>All that the sentence names. The other three are among these.</summary>
    public int Tested { get; }

    /// <summary>Those that fail. Windows that overlap count as one.</summary>
    public int Failed { get; }

    /// <summary>Those that pass only because of <c>unless</c>.</summary>
    public int Excused { get; }

    /// <summary>Those that pass, but are cut short by the end.</summary>
    public int Open { get; }
}
