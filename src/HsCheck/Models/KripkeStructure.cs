using System.Runtime.CompilerServices;
using System.Text;
using HsCheck.Models.Formats;

namespace HsCheck;

/// <summary>A finite Kripke structure. It is immutable, and several threads may check it at once.</summary>
public sealed class KripkeStructure
{
    internal const string DeadlockLetter = "deadlock";

    private readonly StateNames _names;
    private readonly int[] _labelOfState;
    private KripkeStructure? _looped;
    private StrongBox<BitSet>? _unreachable;

    internal KripkeStructure(
        ModelSource source,
        Graph graph,
        BitSet initial,
        StateNames names,
        Labelling labelling,
        int[] labelOfState
    )
    {
        (Source, Graph, Initial, _names, Labelling, _labelOfState) = (source, graph, initial, names, labelling, labelOfState);
        DeadlockStates = graph.Deadlocks();
    }

    /// <summary>The number of states.</summary>
    public int StateCount => Graph.StateCount;

    /// <summary>The number of distinct transitions.</summary>
    public int TransitionCount => Graph.TransitionCount;

    internal ModelSource Source { get; }

    internal Graph Graph { get; }

    internal BitSet Initial { get; }

    internal Labelling Labelling { get; }

    /// <summary>The states that have no successor in the file.</summary>
    internal BitSet DeadlockStates { get; private init; }

    /// <summary>Whether <see cref="DeadlockStates"/> have been given self-loops and the letter <c>deadlock</c>.</summary>
    internal bool IsLooped { get; private init; }

    /// <summary>Where the first deadlock is declared, in formats that declare states.</summary>
    internal SourceLocation? FirstDeadlock { get; set; }

    internal IEnumerable<string> Letters => IsLooped ? Labelling.Letters.Union([DeadlockLetter]) : Labelling.Letters;

    /// <summary>Reads a <c>.kripke</c> file, or a TLC, PRISM, Storm or Aldebaran model.</summary>
    /// <exception cref="InputException">The file is missing or wrong.</exception>
    /// <exception cref="LimitReachedException">The model does not fit in memory.</exception>
    public static KripkeStructure Load(string path) => ModelLoader.Load(path, new Budget());

    /// <summary>Reads a model from text, in any format that <see cref="Load"/> reads.</summary>
    /// <exception cref="InputException">The text is no model.</exception>
    public static KripkeStructure Parse(string text) =>
        ModelLoader.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "<model>", new Budget());

    internal string NameOf(int state) => _names[state];

    /// <summary>The state with this name, or -1.</summary>
    internal int FindState(string name) => _names.Find(name);

    internal int LabelOf(int state) => _labelOfState[state];

    internal List<Fact> FactsOf(int state)
    {
        var facts = new List<Fact>();
        foreach (int fact in Labelling.FactsOf(_labelOfState[state]))
            facts.Add(Labelling[fact]);
        if (IsLooped && DeadlockStates.Contains(state) && !facts.Contains(new Fact(DeadlockLetter)))
            facts.Add(new Fact(DeadlockLetter));
        return facts;
    }

    /// <summary>The states that the letter labels; null for an unknown letter.</summary>
    internal BitSet? StatesWithLetter(string letter, Budget budget)
    {
        BitSet? labelled = Labelling.FindLetter(letter) is { } fact ? StatesWith([fact], budget) : null;
        return IsLooped && letter == DeadlockLetter ? labelled?.UnionWith(DeadlockStates) ?? DeadlockStates : labelled;
    }

    /// <summary>The states that have any of the facts.</summary>
    internal BitSet StatesWith(IEnumerable<int> facts, Budget budget)
    {
        BitSet labels = Labelling.LabelsWith(facts, budget);
        var states = new BitSet(StateCount);
        Span<ulong> words = states.Words;
        for (int state = 0; state < _labelOfState.Length; state++)
            words[state >> 6] |= (labels.Contains(_labelOfState[state]) ? 1UL : 0) << state;
        budget.Spend(StateCount);
        return states;
    }

    internal BitSet Unreachable(Budget budget) =>
        (_unreachable ??= new(BitSet.Full(StateCount).ExceptWith(Initial).ExceptWith(Graph.Reach(Initial, budget)))).Value;

    /// <summary>The structure that is checked, in which every state has a successor. A null policy is the format's own.</summary>
    internal KripkeStructure Total(DeadlockPolicy? policy, Budget budget)
    {
        if ((policy ?? Source.DefaultDeadlocks) == DeadlockPolicy.Loop)
        {
            return _looped ??= new KripkeStructure(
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
