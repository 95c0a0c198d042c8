namespace HsCheck.Resources;

/// <summary>What a run is doing now. The run writes it and a display reads it; a stale reading is harmless.</summary>
internal sealed class Progress
{
    public string Phase { get; private set; } = "starting";

    /// <summary>The share of the phase that is done, where its size is known.</summary>
    public double? Fraction { get; set; }

    public long Steps { get; set; }

    /// <summary>The size of the decision diagrams, where the phase has any.</summary>
    public int Nodes { get; set; }

    public void Enter(string phase, double? fraction = null) => (Phase, Fraction, Steps, Nodes) = (phase, fraction, 0, 0);
}
