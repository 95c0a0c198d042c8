namespace HsCheck;

/// <summary>What a job is doing now. The job writes it, and any thread may read it; a stale reading is harmless.</summary>
public sealed class Progress
{
    internal string Phase { get; private set; } = "starting";

    /// <summary>The share of the phase that is done, where its size is known.</summary>
    internal double? Fraction { get; set; }

    internal long Steps { get; set; }

    /// <summary>The size of the decision diagrams, where the phase has any.</summary>
    internal int Nodes { get; set; }

    internal (int Done, int Total) Checks { get; set; }

    /// <summary>One short line, such as <c>[2/9] finding the reachable states: 0.25M nodes</c>.</summary>
    public override string ToString()
    {
        const int LongestPhase = 44;
        string phase = Phase.Length <= LongestPhase ? Phase : $"{Phase[..(LongestPhase - 1)]}…";
        string extent =
            Nodes > 0 ? $"{Nodes / 1e6:0.00}M nodes"
            : Fraction is { } share ? $"{share * 100:0}%"
            : $"{Steps / 1e6:0.0}M steps";
        return $"{(Checks.Total > 1 ? $"[{Checks.Done}/{Checks.Total}] " : "")}{phase}: {extent}";
    }

    internal void Enter(string phase) => (Phase, Fraction, Steps, Nodes) = (phase, null, 0, 0);
}
