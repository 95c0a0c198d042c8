using HsCheck.Circuits;

namespace HsCheck.Questions.Monitors;

/// <summary>
/// A circuit that reads a run. It accepts if <paramref name="Breaks"/> is never true, and each signal of <paramref name="Justice"/> is
/// again and again.
/// </summary>
/// <param name="Breaks">Without guesses, it is first true in the state that completes a failure. What it says later means nothing.</param>
/// <param name="Justice">What a run owes beyond that.</param>
internal sealed record RunWatch(Signal Breaks, Signal[] Justice)
{
    /// <summary>Whether it has inputs of its own, and accepts if some values of those make it.</summary>
    public bool Guesses { get; init; }

    public IEnumerable<Signal> Signals => Justice.Prepend(Breaks);
}
