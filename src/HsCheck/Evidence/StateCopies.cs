using HsCheck.Models;

namespace HsCheck.Evidence;

/// <summary>Copies states out of a model, each once, so that a result does not keep the model's transitions in memory.</summary>
internal sealed class StateCopies(Structure structure)
{
    private readonly Dictionary<int, State> _states = [];

    public State[] Of(int[] track) => Array.ConvertAll(track, Of);

    public State Of(int state) =>
        _states.TryGetValue(state, out State? copy)
            ? copy
            : _states[state] = new State(state, structure.NameOf(state), structure.FactsOf(state));
}
