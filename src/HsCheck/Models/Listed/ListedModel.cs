using System.Numerics;
using HsCheck.Collections;
using HsCheck.Input;
using HsCheck.Resources;

namespace HsCheck.Models.Listed;

/// <summary>A model whose file lists its states.</summary>
internal sealed class ListedModel(
    ModelSource source,
    Graph graph,
    BitSet initial,
    StateNames names,
    Labelling labelling,
    int[] labelOfState
) : Model(source)
{
    private Graph? _looped;

    public Graph Graph => graph;

    public BitSet Initial => initial;

    public StateNames StateNames => names;

    public Labelling Labelling => labelling;

    public int[] LabelOfState => labelOfState;

    public ActionNames? Actions { get; init; }

    /// <summary>The states that have no successor in the file.</summary>
    public BitSet DeadlockStates { get; } = graph.Deadlocks();

    /// <summary>Where the first deadlock is declared, in formats that declare states.</summary>
    public SourceLocation? FirstDeadlock { get; set; }

    public override Representation Native => Representation.Listed;

    public override BigInteger? CountTransitions(Budget budget) => graph.TransitionCount;

    protected override Structure OpenAs(Representation representation, DeadlockPolicy policy, Budget budget)
    {
        bool hasDeadlocks = !DeadlockStates.IsEmpty;
        if (hasDeadlocks && policy == DeadlockPolicy.Error)
        {
            throw DeadlockError(
                Names.Cite(names[DeadlockStates.First]),
                DeadlockStates.Count,
                FirstDeadlock ?? new SourceLocation(Source.File, 1, 1, null)
            );
        }
        Graph steps =
            hasDeadlocks && policy == DeadlockPolicy.Loop ? _looped ??= graph.WithLoops(DeadlockStates.Count, budget) : graph;
        (var vocabulary, var deadlocks) = (new ListedVocabulary(this, budget), new ListedSet(DeadlockStates));
        if (representation == Representation.Listed)
            return new Structure(this, new ListedSpace(steps, initial, budget), vocabulary, policy, () => deadlocks);
        var encoded = new EncodedGraph(steps, initial, budget);
        return new Structure(this, encoded.Space, vocabulary, policy, () => encoded.Encode(deadlocks))
        {
            Translate = encoded.Encode,
        };
    }
}
