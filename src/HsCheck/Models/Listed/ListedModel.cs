using System.Numerics;
using HsCheck.Collections;
using HsCheck.Models.Symbolic;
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

    /// <summary>If it was made by <see cref="ListedMemory"/>: the model before that, and each state's number there.</summary>
    public (ListedModel Model, int[] StateOf, bool HasLoops)? Origin { get; init; }

    public override IEnumerable<string> Names => labelling.Letters.Concat(labelling.Variables);

    public override Representation Native => Representation.Listed;

    public Interpretation Interpretation() => Origin is null ? new ListedInterpretation(this) : ListedMemory.Interpret(this);

    public override Vocabulary Vocabulary(Budget budget) => new ListedVocabulary(this, budget);

    public override BigInteger? CountTransitions(Budget budget) => graph.TransitionCount;

    public override IWalker Walker(Random random, Budget budget) => new ListedWalker(this, random);

    public override Structure OpenStates(Budget budget) => Open(DeadlockPolicy.Keep, budget);

    /// <exception cref="InputException">The policy forbids a deadlock that the model has.</exception>
    public ListedStructure Open(DeadlockPolicy policy, Budget budget)
    {
        bool hasDeadlocks = !DeadlockStates.IsEmpty;
        if (hasDeadlocks && policy == DeadlockPolicy.Error)
        {
            throw DeadlockError(
                Input.Names.Cite(names[DeadlockStates.First]),
                DeadlockStates.Count,
                FirstDeadlock ?? new SourceLocation(Source.File, 1, 1, null)
            );
        }

        Graph steps =
            hasDeadlocks && policy == DeadlockPolicy.Loop ? _looped ??= graph.WithLoops(DeadlockStates.Count, budget) : graph;
        return new ListedStructure(
            this,
            new ListedSpace(steps, initial, budget),
            Vocabulary(budget),
            Interpretation(),
            new OwnNumbering(),
            policy,
            new ListedSet(DeadlockStates)
        );
    }

    /// <summary>The same structure on diagrams.</summary>
    public SymbolicStructure Encode(DeadlockPolicy policy, Budget budget)
    {
        ListedStructure listed = Open(policy, budget);
        var encoded = new EncodedGraph(graph, initial, budget, addsLoops: policy == DeadlockPolicy.Loop);
        return new SymbolicStructure(this, encoded.Space, listed.Vocabulary, listed.Interpretation, listed.Numbering, policy)
        {
            Translate = encoded.Encode,
        };
    }
}
