using HsCheck.Circuits;

namespace HsCheck.Models;

/// <summary>A path of the whole model as plain valuations. It refers to no engine and no state space.</summary>
/// <param name="States">Its states.</param>
/// <param name="Inputs">For each state that is left, the inputs of that step.</param>
/// <param name="Loop">The index of the state that the last one steps back to.</param>
internal sealed record Trace(Valuation[] States, Valuation[] Inputs, int? Loop = null)
{
    /// <summary>
    /// For a lasso of a cone that does not close on the whole model: the index of the state that the last one equals, as far as
    /// the cone tells. The steps between the two can be repeated there for ever.
    /// </summary>
    public int? RepeatsFrom { get; init; }

    /// <summary>The state that the step at an index comes to.</summary>
    public Valuation After(int index) => States[index + 1 < States.Length ? index + 1 : Loop!.Value];

    /// <summary>The finite path of its first states.</summary>
    public Trace Prefix(int length) => new(States[..length], Inputs[..(length - 1)]);
}
