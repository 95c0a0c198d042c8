using System.Runtime.CompilerServices;
using HsCheck.Collections;
using HsCheck.Input;
using HsCheck.Resources;

namespace HsCheck.Models;

/// <summary>A Kripke structure whose states are listed. It is immutable, and several threads may check it at once.</summary>
internal sealed class ListedModel
{
    public const string DeadlockLetter = "deadlock";

    private readonly StateNames _names;
    private readonly int[] _labelOfState;
    private ListedModel? _looped;
    private StrongBox<BitSet>? _unreachable;

    public ListedModel(ModelSource source, Graph graph, BitSet initial, StateNames names, Labelling labelling, int[] labelOfState)
    {
        (Source, Graph, Initial, _names, Labelling, _labelOfState) = (source, graph, initial, names, labelling, labelOfState);
        DeadlockStates = graph.Deadlocks();
    }

    /// <summary>The number of states.</summary>
    public int StateCount => Graph.StateCount;

    /// <summary>The number of distinct transitions.</summary>
    public int TransitionCount => Graph.TransitionCount;

    public ModelSource Source { get; }

    public Graph Graph { get; }

    public BitSet Initial { get; }

    public Labelling Labelling { get; }

    /// <summary>The states that have no successor in the file.</summary>
    public BitSet DeadlockStates { get; private init; }

    /// <summary>Whether <see cref="DeadlockStates"/> have been given self-loops and the letter <c>deadlock</c>.</summary>
    public bool IsLooped { get; private init; }

    /// <summary>Where the first deadlock is declared, in formats that declare states.</summary>
    public SourceLocation? FirstDeadlock { get; set; }

    public IEnumerable<string> Letters => IsLooped ? Labelling.Letters.Union([DeadlockLetter]) : Labelling.Letters;

    // In an imported model the letter 'deadlock' may come from a Boolean variable, and then must not mix with ours.
    private bool HidesDeadlockVariable =>
        IsLooped
        && Source.Format != ModelFormat.Kripke
        && Labelling.FactsAbout(DeadlockLetter) is not null
        && !Source.ClashingNames.Contains(DeadlockLetter)
        && !DeadlockStates.IsEmpty;

    public string NameOf(int state) => _names[state];

    /// <summary>The state with this name, or -1.</summary>
    public int FindState(string name) => _names.Find(name);

    public int LabelOf(int state) => _labelOfState[state];

    public List<Fact> FactsOf(int state)
    {
        var facts = new List<Fact>();
        foreach (int fact in Labelling.FactsOf(_labelOfState[state]))
            facts.Add(Labelling[fact]);
        if (HidesDeadlockVariable)
            facts.Remove(new Fact(DeadlockLetter));
        if (IsLooped && DeadlockStates.Contains(state) && !facts.Contains(new Fact(DeadlockLetter)))
            facts.Add(new Fact(DeadlockLetter));
        return facts;
    }

    /// <summary>Whether the name is a Boolean variable's, and as a letter means something else.</summary>
    public bool Clashes(string letter) =>
        Source.ClashingNames.Contains(letter) || (letter == DeadlockLetter && HidesDeadlockVariable);

    /// <summary>The states that the letter labels; null for an unknown letter.</summary>
    public BitSet? StatesWithLetter(string letter, Budget budget)
    {
        BitSet? labelled = Labelling.FindLetter(Source.Dialect.Variable(letter)) is { } fact ? StatesWith([fact], budget) : null;
        if (!IsLooped || letter != DeadlockLetter)
            return labelled;
        return labelled is { } own && !HidesDeadlockVariable ? own.UnionWith(DeadlockStates) : DeadlockStates;
    }

    /// <summary>The states that have any of the facts.</summary>
    public BitSet StatesWith(IEnumerable<int> facts, Budget budget) =>
        StatesLabelled(Labelling.LabelsWith(facts, budget), budget);

    /// <summary>The states that have any of the labels.</summary>
    public BitSet StatesLabelled(BitSet labels, Budget budget)
    {
        var states = new BitSet(StateCount);
        Span<ulong> words = states.Words;
        for (int state = 0; state < _labelOfState.Length; state++)
            words[state >> 6] |= (labels.Contains(_labelOfState[state]) ? 1UL : 0) << state;
        budget.Spend(StateCount);
        return states;
    }

    public BitSet Unreachable(Budget budget) =>
        (_unreachable ??= new(BitSet.Full(StateCount).ExceptWith(Initial).ExceptWith(Graph.Reach(Initial, budget)))).Value;

    /// <summary>The structure that is checked, in which every state has a successor. A null policy is the format's own.</summary>
    public ListedModel Total(DeadlockPolicy? policy, Budget budget)
    {
        if ((policy ?? Source.DefaultDeadlocks) == DeadlockPolicy.Loop)
        {
            return _looped ??= new ListedModel(
                Source,
                DeadlockStates.IsEmpty ? Graph : Graph.WithLoops(DeadlockStates.Count, budget),
                Initial,
                _names,
                Labelling,
                _labelOfState
            )
            {
                DeadlockStates = DeadlockStates,
                IsLooped = true,
            };
        }

        if (DeadlockStates.IsEmpty)
            return this;
        string others = DeadlockStates.Count > 1 ? $" (nor have {DeadlockStates.Count - 1} more)" : "";
        throw new InputException(
            $"state {Names.Cite(NameOf(DeadlockStates.First))} has no successor{others}; "
                + "add a transition, or pass --deadlocks loop to give each deadlock a self-loop",
            FirstDeadlock ?? new SourceLocation(Source.File, 1, 1, null)
        );
    }
}
