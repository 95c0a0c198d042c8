using HsCheck.Collections;
using HsCheck.Resources;

namespace HsCheck.Models.Listed;

/// <summary>
/// A product that is stored as a graph: the pairs that can be reached from some starts, numbered as they are found.
/// </summary>
internal sealed class ListedProduct : Product
{
    private const int PageBits = 10;

    private readonly int _modelStates;
    private readonly ChunkedList<(int State, int Monitor)> _pairs = new();
    private readonly Budget _budget;

    // For each pair its number plus one, in pages that are made on first use.
    private int[]?[] _numbers = [];

    /// <param name="model">The transitions that the monitor follows.</param>
    /// <param name="starts">The model states where it starts.</param>
    /// <param name="firstStates">The states that it may start in.</param>
    /// <param name="read">Its states after reading a model state.</param>
    /// <param name="budget">The limits.</param>
    /// <param name="within">If given, the only model states that it follows a transition to.</param>
    public ListedProduct(Graph model, BitSet starts, int[] firstStates, Reader read, Budget budget, BitSet? within = null)
    {
        (_modelStates, _budget) = (model.StateCount, budget);
        foreach (int start in starts)
            Array.ForEach(firstStates, first => NumberOf(start, first));
        int initial = Count;
        var steps = new TransitionList("the product with the formula");
        for (int pair = 0; pair < _pairs.Count; pair++)
        {
            (int state, int monitor) = _pairs[pair];
            ReadOnlySpan<int> successors = model.Successors(state);
            foreach (int next in read(monitor, state))
            {
                budget.Spend(1 + successors.Length);
                foreach (int successor in successors)
                    Prefetch(successor, next);
                foreach (int successor in successors)
                {
                    if (within?.Contains(successor) != false)
                        steps.Add(pair, NumberOf(successor, next));
                }
            }
        }

        _numbers = [];
        Space = new ListedSpace(
            steps.ToGraph(Count, null, budget),
            BitSet.Of(Count, [.. Enumerable.Range(0, initial)]),
            budget
        );
    }

    public delegate ReadOnlySpan<int> Reader(int monitorState, int modelState);

    public override StateSpace Space { get; }

    private int Count => (int)_pairs.Count;

    /// <summary>The pairs that pass a test of the monitor's state and the model's.</summary>
    public StateSet Where(Func<int, int, bool> test)
    {
        var pairs = new BitSet(Count);
        _budget.Spend(Count);
        for (int pair = 0; pair < Count; pair++)
        {
            if (test(_pairs[pair].Monitor, _pairs[pair].State))
                pairs.Add(pair);
        }

        return new ListedSet(pairs);
    }

    public override StateSet Lift(StateSet states) => Where((_, state) => states.Contains(state));

    public override StateSet Lower(StateSet pairs) =>
        new ListedSet(BitSet.Of(_modelStates, Array.ConvertAll(pairs.Bits().ToArray(), Lower)));

    public override int Lower(int pair) => _pairs[pair].State;

    public override int Above(int state, StateSet pairs) => pairs.Bits().ToArray().First(pair => Lower(pair) == state);

    private void Prefetch(int state, int monitor)
    {
        long index = ((long)monitor * _modelStates) + state;
        if (index >> PageBits < _numbers.Length && _numbers[index >> PageBits] is { } page)
            MemoryHints.Prefetch(page, (int)index & ((1 << PageBits) - 1));
    }

    private int NumberOf(int state, int monitor)
    {
        long index = ((long)monitor * _modelStates) + state;
        Arrays.Ensure(ref _numbers, (index >> PageBits) + 1);
        ref int number = ref (_numbers[index >> PageBits] ??= new int[1 << PageBits])[index & ((1 << PageBits) - 1)];
        if (number == 0)
        {
            _pairs.Add((state, monitor));
            number = Count;
        }

        return number - 1;
    }
}
