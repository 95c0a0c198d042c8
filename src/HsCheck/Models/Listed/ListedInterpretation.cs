using HsCheck.Circuits;

namespace HsCheck.Models.Listed;

/// <summary>What a listed model's file says of its states and transitions.</summary>
internal sealed class ListedInterpretation(ListedModel model) : Interpretation
{
    private readonly Dictionary<int, StateFacts> _factsOfLabel = [];

    public override string NameOf(Valuation state) => model.StateNames[state.Number];

    public override Valuation? StateNamed(string name) =>
        model.StateNames.Find(name) is >= 0 and var state ? Valuation.OfNumber(state) : null;

    public override StateFacts FactsOf(Valuation state)
    {
        int label = model.LabelOfState[state.Number];
        if (_factsOfLabel.TryGetValue(label, out StateFacts? known))
            return known;
        return _factsOfLabel[label] = new StateFacts(
            Array.ConvertAll([.. model.Labelling.FactsOf(label)], fact => model.Labelling[fact])
        );
    }

    public override Move[] MovesAlong(Trace trace) =>
        model.Actions?.Along([trace.States[0].Number, .. trace.Inputs.Select((_, index) => trace.After(index).Number)])
        ?? [.. Enumerable.Repeat(Move.Plain, trace.Inputs.Length)];

    public override bool IsInitial(Valuation state) => model.Initial.Contains(state.Number);

    public override bool IsStep(Valuation source, Valuation inputs, Valuation target) =>
        model.Graph.HasTransition(source.Number, target.Number);

    public override bool IsDeadEnd(Valuation state) => model.DeadlockStates.Contains(state.Number);
}
