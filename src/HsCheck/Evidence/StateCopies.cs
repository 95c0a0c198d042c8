using HsCheck.Models;

namespace HsCheck.Evidence;

/// <summary>Copies states out of a model, each once, so that a result does not keep the model in memory.</summary>
internal sealed class StateCopies(ListedModel model)
{
    private readonly Dictionary<int, State> _states = [];
    private readonly Dictionary<(int Label, bool IsDeadlock), List<Fact>> _facts = [];

    public State[] Of(int[] track) => Array.ConvertAll(track, Of);

    public State Of(int state)
    {
        if (_states.TryGetValue(state, out State? copy))
            return copy;
        (int, bool) key = (model.LabelOf(state), model.DeadlockStates.Contains(state));
        if (!_facts.TryGetValue(key, out List<Fact>? facts))
            facts = _facts[key] = model.FactsOf(state);
        return _states[state] = new State(state, model.NameOf(state), facts);
    }
}
