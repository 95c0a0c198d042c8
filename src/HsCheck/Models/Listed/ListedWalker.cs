using HsCheck.Circuits;

namespace HsCheck.Models.Listed;

/// <summary>Each initial state is as likely as another, and so is each successor.</summary>
internal sealed class ListedWalker(ListedModel model, Random random) : IWalker
{
    public Valuation Start() => OneOf(model.Initial.ToArray());

    public (Valuation Inputs, Valuation Target)? Step(Valuation source) =>
        model.Graph.Successors(source.Number) is [_, ..] successors ? (default, OneOf(successors)) : null;

    private Valuation OneOf(ReadOnlySpan<int> states) => Valuation.OfNumber(states[random.Next(states.Length)]);
}
